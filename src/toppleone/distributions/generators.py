"""The catalogue's generators and transforms: each makes a further model of one with cdf G."""

from toppleone.distributions.entry import LINE, Generator, Transform
from toppleone.distributions.parameters import Parameter

SIGNED, SHARE = (Parameter("lambda", -1.0, 1.0),), (Parameter("theta", 0.0, 1.0),)

# The aliases that end in g, g1 or g2 are the names in the R package MPS, with its parameters.
GENERATORS = (
    Generator("topp-leone", "Topp-Leone", "(1 - (1 - G)^2)^alpha", "alpha", "TL"),
    Generator(
        "marshall-olkin", "Marshall-Olkin", "1/(1 + alpha*((1 - G)/G))", "alpha",
        "marshall-olkin-extended mog MO MOE",
    ),
    Generator("exponentiated", "exponentiated", "G^alpha", "alpha", "lehmann1 expg E Exp"),
    Generator(
        "kumaraswamy", "Kumaraswamy", "1 - (1 - G^alpha)^beta", "alpha beta", "kumg K Kw Kum"
    ),
    Generator("lehmann2", "Lehmann type II", "1 - (1 - G)^alpha", "alpha", "proportional-hazards"),
    Generator(
        "exponentiated-generalized", "exponentiated generalized", "(1 - (1 - G)^a)^b", "a b",
        "expgg EG",
    ),
    Generator(
        "exponentiated-kumaraswamy", "exponentiated Kumaraswamy", "(1 - (1 - G^a)^b)^c", "a b c",
        "expkumg",
    ),
    Generator(
        "marshall-olkin-kumaraswamy", "Marshall-Olkin Kumaraswamy",
        "1/(1 + c*((1 - G^a)^b/(1 - (1 - G^a)^b)))", "a b c", "mokumg",
    ),
    Generator("topp-leone2", "type II Topp-Leone", "1 - (1 - G^2)^alpha", "alpha", "TIITL"),
    Generator("beta", "beta", "beta_cdf(a, b, G)", "a b", "betag B"),
    Generator("mcdonald", "McDonald", "beta_cdf(a, b, G^c)", "a b c", "generalized-beta gbetag Mc"),
    Generator(
        "modified-beta", "modified beta", "beta_cdf(a, b, 1/(1 + ((1 - G)/G)/c))", "a b c",
        "mbetag MB",
    ),
    Generator(
        "beta-exponential", "beta exponential", "1 - beta_cdf(a, b, (1 - G)^c)", "a b c", "betaexpg"
    ),
    Generator(
        "gamma", "gamma", "gamma_cdf(a, -ln(1 - G))", "a",
        "zografos-balakrishnan gamma1 gammag1 G Ga ZB",
    ),
    Generator(
        "ristic-balakrishnan", "Ristić-Balakrishnan", "1 - gamma_cdf(a, -ln(G))", "a",
        "gamma2 gammag2 RB",
    ),
    Generator("odd-gamma", "odd gamma", "gamma_cdf(a, G/(1 - G))", "a", "gamma3 gammag OGa"),
    Generator("log-gamma1", "log-gamma type I", "gamma_cdf(a, -b*ln(1 - G))", "a b", "loggammag1"),
    Generator("log-gamma2", "log-gamma type II", "1 - gamma_cdf(a, -b*ln(G))", "a b", "loggammag2"),
    Generator(
        "transmuted", "transmuted", "G*(1 + lambda*(1 - G))", "lambda", "T", SIGNED,
        quantile="2*p_/(1 + lambda + sqrt((1 + lambda)^2 - 4*lambda*p_))",
    ),
    Generator(
        "exponentiated-transmuted", "exponentiated transmuted", "(G*(1 + lambda*(1 - G)))^a",
        "a lambda", "generalized-transmuted gtransg GT", SIGNED,
        quantile="2*p_^(1/a)/(1 + lambda + sqrt((1 + lambda)^2 - 4*lambda*p_^(1/a)))",
    ),
    Generator(
        "alpha-power", "alpha power", "(alpha^G - 1)/(alpha - 1)", "alpha",
        "alpha-power-transformed AP APT",
    ),
    Generator(
        "odd-log-logistic", "odd log-logistic", "1/(1 + (G/(1 - G))^-alpha)", "alpha", "OLL"
    ),
    Generator(
        "generalized-odd-log-logistic", "generalized odd log-logistic",
        "1/(1 + (G^theta/(1 - G^theta))^-alpha)", "alpha theta", "GOLL",
    ),
    Generator(
        "kumaraswamy-odd-log-logistic", "Kumaraswamy odd log-logistic",
        "1 - (1 - (1/(1 + (G/(1 - G))^-c))^a)^b", "a b c", "ologlogg",
    ),
    Generator(
        "weibull", "Weibull", "1 - exp(-alpha*(G/(1 - G))^beta)", "alpha beta", "odd-weibull W OW"
    ),
    Generator(
        "weibull-extended", "Weibull extended", "1 - exp(-b*(G/(1 - G))^a)", "a b", "weibullextg"
    ),
    Generator("weibull-x", "Weibull-X", "1 - exp(-(-ln(1 - G)/b)^a)", "a b", "weibullg"),
    Generator("logistic-x", "logistic-X", "1/(1 + (-ln(1 - G))^-a)", "a", "gxlogisticg"),
    Generator(
        "odd-generalized-exponential", "odd generalized exponential",
        "(1 - exp(-b*(G/(1 - G))))^a", "a b", "gmbetaexpg OGE",
    ),
    Generator("odd-frechet", "odd Fréchet", "exp(-((1 - G)/G)^theta)", "theta", "OFr"),
    Generator("odd-lomax", "odd Lomax", "1 - (1 + (G/(1 - G))/b)^-a", "a b", "OLx"),
    Generator("odd-burr", "odd Burr", "1 - (1 + (G/(1 - G))^a)^-b", "a b", "OB OBu"),
    Generator("burr10", "Burr X", "(1 - exp(-(G/(1 - G))^2))^theta", "theta", "BX"),
    Generator("lomax", "Lomax", "1 - (1 - ln(1 - G)/b)^-a", "a b", "Lx"),
    Generator("gompertz", "Gompertz", "1 - exp(a/b*(1 - (1 - G)^-b))", "a b", "Go"),
    Generator(
        "half-logistic", "type I half-logistic", "1/(1 + 2/((1 - G)^-lambda - 1))", "lambda",
        "HL TIHL",
    ),
    Generator("sine", "sine", "sin(pi/2*G)", "", "sin"),
    # Power-series compounds: the least of N lifetimes, or for a complementary one the greatest.
    Generator(
        "poisson", "Poisson", "(1 - exp(-lambda*G))/(1 - exp(-lambda))", "lambda", "texpsg"
    ),
    Generator(
        "complementary-poisson", "complementary Poisson", "(exp(lambda*G) - 1)/(exp(lambda) - 1)",
        "lambda",
    ),
    Generator("geometric", "geometric", "1/(1 + (1 - theta)*((1 - G)/G))", "theta", "", SHARE),
    Generator(
        "complementary-geometric", "complementary geometric", "1/(1 + ((1 - G)/G)/(1 - theta))",
        "theta", "", SHARE,
    ),
    Generator(
        "logarithmic", "logarithmic", "1 - ln(1 - theta*(1 - G))/ln(1 - theta)", "theta", "", SHARE
    ),
    Generator(
        "exponentiated-exponential-poisson", "exponentiated exponential Poisson",
        "(1 - exp(-b*G^a))/(1 - exp(-b))", "a b", "expexppg",
    ),
    # For a transform, `support` is where the baseline's values must lie.
    Transform("inverse", "inverse", "1 - G(1/x)", "", "inverted I"),
    Transform("power", "power", "G(x^beta)", "beta", "P"),
    Transform("unit", "unit", "1 - G(-ln(x))", "", "U"),
    Transform("unit-ratio", "unit ratio", "G(x/(1 - x))", ""),
    Transform("log", "log", "G(ln(x))", "", support=LINE),
    Transform("scaled", "scaled", "G(x/scale)", "scale", support=LINE),
    Transform("shifted", "shifted", "G(x - mu)", "mu", "", (Parameter("mu", *LINE),), LINE),
)  # fmt: skip
