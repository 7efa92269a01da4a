"""The catalogue's baselines."""

from toppleone.distributions.entry import LINE, UNIT, Baseline
from toppleone.distributions.parameters import Parameter

INF = LINE[1]
SCALE, RATE = ("scale", 1), ("lambda", -1)
MU, XI = Parameter("mu", *LINE), Parameter("xi", *LINE)

#: With the named models, these are what `fit` tries when it is given no model.
USUAL = (
    Baseline("exponential", "exponential", "1 - exp(-lambda*x)", "lambda", "exp E Ex", scale=RATE),
    Baseline(
        "qexp", "q-exponential", "1 - (1 + (q - 1)*lambda*x)^((2 - q)/(1 - q))", "lambda q", "qE",
        (Parameter("q", -INF, 2.0),), (0.0, "1/max((1 - q)*lambda, 0)"), RATE,
    ),
    Baseline("weibull", "Weibull", "1 - exp(-(a*x)^b)", "a b", "W We", scale=("a", -1)),
    Baseline(
        "gamma", "gamma", "gamma_cdf(shape, x/scale)", "shape scale", "G Ga", scale=SCALE,
        pdf="(x/scale)^shape*exp(-x/scale - lnGamma(shape))/x",
        quantile="scale*gamma_quantile(shape, p_)",
    ),
    Baseline("loglogistic", "log-logistic", "1/(1 + (x/s)^-c)", "c s", "fisk LL", scale=("s", 1)),
    Baseline("logistic", "logistic", "1/(1 + exp(-lambda*x))", "lambda", "Lc", (), LINE, RATE),
    Baseline(
        "lomax", "Lomax", "1 - (1 + x/scale)^-shape", "shape scale", "pareto2 pareto-ii L Lx Lo",
        scale=SCALE,
    ),
    Baseline("lognormal", "lognormal", "Phi(ln(x/scale)/sigma)", "sigma scale", "LN", scale=SCALE),
    Baseline("frechet", "Fréchet", "exp(-(x/scale)^-shape)", "shape scale", "F Fr", scale=SCALE),
    Baseline(
        "burr12", "Burr XII", "1 - (1 + (x/scale)^c)^-k", "c k scale",
        "burr singh-maddala BXII BrXII", scale=SCALE,
    ),
    Baseline("uniform", "uniform", "x", "", "U", support=UNIT),
)  # fmt: skip

BASELINES = (
    *USUAL,
    Baseline("rayleigh", "Rayleigh", "1 - exp(-(x/sigma)^2/2)", "sigma", "R", scale=("sigma", 1)),
    Baseline(
        "lindley", "Lindley", "1 - (1 + theta*x/(1 + theta))*exp(-theta*x)", "theta", "L Li",
        pdf="theta^2/(1 + theta)*(1 + x)*exp(-theta*x)",
    ),
    Baseline(
        "xgamma", "xgamma",
        "1 - (1 + (theta*x + (theta*x)^2/2)/(1 + theta))*exp(-theta*x)", "theta", "XG",
        pdf="theta^2/(1 + theta)*(1 + theta*x^2/2)*exp(-theta*x)",
    ),
    Baseline("gompertz", "Gompertz", "1 - exp(-a/b*(exp(b*x) - 1))", "a b", "G Go Gz"),
    Baseline(
        "gompertz-makeham", "Gompertz-Makeham", "1 - exp(-lambda*x - a/b*(exp(b*x) - 1))",
        "a b lambda", "makeham GM",
    ),
    Baseline("chen", "Chen", "1 - exp(lambda*(1 - exp(x^beta)))", "lambda beta", "C Ch"),
    Baseline("dagum", "Dagum", "(1 + (x/scale)^-a)^-p", "a p scale", "D Da", scale=SCALE),
    Baseline("burr3", "Burr III", "(1 + x^-c)^-k", "c k", "BIII"),
    Baseline(
        "burr10", "Burr X", "(1 - exp(-(lambda*x)^2))^alpha", "alpha lambda",
        "generalized-rayleigh BX GR", scale=RATE,
    ),
    Baseline(
        "generalized-exponential", "generalized exponential", "(1 - exp(-lambda*x))^alpha",
        "alpha lambda", "GE", scale=RATE,
    ),
    Baseline(
        "nadarajah-haghighi", "Nadarajah-Haghighi", "1 - exp(1 - (1 + lambda*x)^alpha)",
        "alpha lambda", "NH", scale=RATE,
    ),
    Baseline(
        "power-generalized-weibull", "power generalized Weibull",
        "1 - exp(1 - (1 + (x/scale)^beta)^alpha)", "alpha beta scale", "PGW", scale=SCALE,
    ),
    Baseline(
        "modified-weibull", "modified Weibull", "1 - exp(-a*x^b*exp(lambda*x))", "a b lambda", "MW"
    ),
    Baseline("flexible-weibull", "flexible Weibull", "1 - exp(-exp(a*x - b/x))", "a b", "FW FWE"),
    Baseline(
        "additive-weibull", "additive Weibull", "1 - exp(-(a*x)^b - (c*x)^d)", "a b c d", "AW AddW"
    ),
    Baseline(
        "linear-failure-rate", "linear failure rate", "1 - exp(-a*x - b*x^2/2)", "a b",
        "lfr linear-exponential LE", quantile="(sqrt(a^2 - 2*b*ln(1 - p_)) - a)/b",
    ),
    Baseline(
        "exponential-power", "exponential power", "1 - exp(1 - exp((x/scale)^shape))",
        "shape scale", "smith-bain EP", scale=SCALE,
    ),
    Baseline(
        "half-logistic", "half-logistic", "1/(1 + 2/(exp(lambda*x) - 1))", "lambda", "HL",
        scale=RATE,
    ),
    Baseline(
        "half-normal", "half-normal", "gamma_cdf(0.5, (x/sigma)^2/2)", "sigma", "HN",
        scale=("sigma", 1), quantile="sigma*probit((1 + p_)/2)",
    ),
    Baseline(
        "maxwell", "Maxwell", "gamma_cdf(1.5, (x/sigma)^2/2)", "sigma", "M", scale=("sigma", 1)
    ),
    Baseline(
        "nakagami", "Nakagami", "gamma_cdf(m, m*x^2/omega)", "m omega", "Na", scale=("omega", 2)
    ),
    Baseline("chi-squared", "chi-squared", "gamma_cdf(nu/2, x/2)", "nu", "chi-square chisq"),
    Baseline(
        "generalized-gamma", "generalized gamma", "gamma_cdf(k, (x/scale)^c)", "k c scale",
        "stacy GG GGa", scale=SCALE,
    ),
    Baseline(
        "birnbaum-saunders", "Birnbaum-Saunders", "Phi((sqrt(x/beta) - sqrt(beta/x))/alpha)",
        "alpha beta", "fatigue-life BS", scale=("beta", 1),
        quantile="beta*(alpha*probit(p_)/2 + sqrt(1 + (alpha*probit(p_)/2)^2))^2",
    ),
    Baseline(
        "inverse-gaussian", "inverse Gaussian",
        "Phi(sqrt(lambda/x)*(x/mu - 1)) + exp(2*lambda/mu)*Phi(-sqrt(lambda/x)*(x/mu + 1))",
        "mu lambda", "wald IG", pdf="sqrt(lambda/(2*pi))*x^-1.5*exp(-lambda*(x/mu - 1)^2/(2*x))",
    ),
    Baseline("beta-prime", "beta prime", "beta_cdf(a, b, 1/(1 + 1/x))", "a b", "BP"),
    Baseline(
        "fisher-snedecor", "Fisher-Snedecor", "beta_cdf(m/2, n/2, 1/(1 + n/(m*x)))", "m n", "f"
    ),
    Baseline(
        "pareto", "Pareto", "1 - (x/scale)^-shape", "shape scale", "pareto1 pareto-i P Pa",
        support=("scale", INF), scale=SCALE,
    ),
    Baseline(
        "generalized-pareto", "generalized Pareto", "1 - (1 + xi*x/scale)^(-1/xi)", "xi scale",
        "gpd GP", (XI,), (0.0, "scale/max(0 - xi, 0)"), SCALE,
    ),
    Baseline(
        "power-function", "power function", "(x/scale)^shape", "shape scale", "PF",
        support=(0.0, "scale"), scale=SCALE,
    ),
    Baseline("beta", "beta", "beta_cdf(a, b, x)", "a b", "B", support=UNIT),
    Baseline("kumaraswamy", "Kumaraswamy", "1 - (1 - x^a)^b", "a b", "K Kw Kum", support=UNIT),
    Baseline("normal", "normal", "Phi((x - mu)/sigma)", "mu sigma", "gaussian N", (MU,), LINE),
    Baseline("gumbel", "Gumbel", "exp(-exp(-(x - mu)/sigma))", "mu sigma", "Gu", (MU,), LINE),
    Baseline(
        "gev", "generalized extreme value", "exp(-(1 + xi*(x - mu)/sigma)^(-1/xi))", "mu sigma xi",
        "", (MU, XI), ("mu - sigma/max(xi, 0)", "mu + sigma/max(0 - xi, 0)"),
    ),
)  # fmt: skip
