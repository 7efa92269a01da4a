"""What a printed formula can claim to be, and the names by which it reaches its model."""

from typing import NamedTuple


class Claim(NamedTuple):
    title: str  # what the formula is, in words
    left: str  # its left-hand side, for display
    reference: str  # the expression that it must equal


CLAIMS = {
    "cdf": Claim("cdf", "F(x)", "cdf(x)"),
    "pdf": Claim("density", "f(x)", "derivative(x, cdf(x))"),
    "survival": Claim("survival function", "S(x)", "sf(x)"),
    "hazard": Claim("hazard", "h(x)", "hazard(x)"),
    "reversed-hazard": Claim("reversed hazard", "r(x)", "pdf(x)/cdf(x)"),
    "cumulative-hazard": Claim("cumulative hazard", "H(x)", "-ln(sf(x))"),
    "baseline-cdf": Claim("baseline cdf", "G(x)", "baseline_cdf(x)"),
    "baseline-pdf": Claim("baseline density", "g(x)", "derivative(x, baseline_cdf(x))"),
    "quantile": Claim("quantile function", "Q(u)", "quantile(u)"),
    "median": Claim("median", "M", "quantile(0.5)"),
    "quantile-density": Claim("quantile density", "q(u)", "derivative(u, quantile(u))"),
    "hazard-quantile": Claim("hazard quantile function", "H(u)", "hazard_quantile(u)"),
    "reversed-hazard-quantile": Claim(
        "reversed hazard quantile function", "A(u)", "reversed_hazard_quantile(u)"
    ),
    "mean-residual-life": Claim("mean residual life", "m(x)", "mean_residual_life(x)"),
    "mean-residual-quantile": Claim(
        "mean residual quantile function", "M(u)", "mean_residual_quantile(u)"
    ),
    "mean": Claim("mean", "E(X)", "mean"),
    "variance": Claim("variance", "Var(X)", "variance"),
    "moment": Claim("moment", "mu'[r]", "moment(r)"),
    "central-moment": Claim("central moment", "mu[r]", "central_moment(r)"),
    "incomplete-moment": Claim("incomplete moment", "m[r](y)", "incomplete_moment(r, y)"),
    "l-moment": Claim("L-moment", "L[r]", "l_moment(r)"),
    "mgf": Claim("moment generating function", "M(t)", "mgf(t)"),
    "shannon-entropy": Claim("Shannon entropy", "eta", "shannon_entropy"),
    "renyi-entropy": Claim("Rényi entropy", "I_R(gamma)", "renyi_entropy(gamma)"),
    "order-statistic-pdf": Claim(
        "density of an order statistic", "f[r](x)", "order_statistic_pdf(r, n, x)"
    ),
    "likelihood": Claim("likelihood", "L", "exp(loglik)"),
    "loglik": Claim("log-likelihood", "ell", "loglik"),
}
SCORE = "score-"  # followed by a parameter
# Differences of a cdf have no digits left in a tail, so limits use the density itself.
IN_A_LIMIT = {"pdf": "pdf(x)", "baseline-pdf": "baseline_pdf(x)"}

DEFAULT_RANGES: dict[str, str | tuple[str, str]] = {
    "x": "support",
    "y": "support",
    "u": ("0.05", "0.95"),
    "t": ("-0.3", "0.3"),
    "gamma": ("0.6", "1.4"),
    "n": "4..6",
    "r": "1..4",
}
DEFAULT_DEFINITIONS = {"loglik": "sum(i = 1..n, ln(pdf(x[i])))"}
