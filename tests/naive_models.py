"""The models' cdfs written as textbooks print them, in enough digits to survive that."""

import re

import mpmath as mp


def _qexp(x, rate, q):
    if q == 1:
        return 1 - mp.exp(-rate * x)
    return 1 - (1 - (1 - q) * rate * x) ** ((2 - q) / (1 - q))


def _gamma(x, shape, scale):
    z = x / scale
    return z**shape * mp.exp(-z) * mp.hyp1f1(1, shape + 1, z, maxterms=10**6) / mp.gamma(shape + 1)


def _beta(x, a, b):
    return mp.betainc(a, b, 0, x, regularized=True)


def _odds(g):
    return g / (1 - g)


def _inverse_gaussian(x, mu, shape):
    root = mp.sqrt(shape / x)
    return mp.ncdf(root * (x / mu - 1)) + mp.exp(2 * shape / mu) * mp.ncdf(-root * (x / mu + 1))


def _series(total, g, theta):
    """The least of N lifetimes, where P(N = n) is a term of the power series `total`."""
    return 1 - total(theta * (1 - g)) / total(theta)


def _log_logistic(g, a):
    return g**a / (g**a + (1 - g) ** a)


def _marshall_olkin(g, alpha):
    return 1 - alpha * (1 - g) / (1 - (1 - alpha) * (1 - g))


def _kumaraswamy(g, a, b):
    return 1 - (1 - g**a) ** b


BASELINES = {
    "uniform": lambda x: x,
    "exponential": lambda x, rate: 1 - mp.exp(-rate * x),
    "qexp": _qexp,
    "weibull": lambda x, a, b: 1 - mp.exp(-((a * x) ** b)),
    "gamma": _gamma,
    "loglogistic": lambda x, c, s: 1 - 1 / (1 + (x / s) ** c),
    "logistic": lambda x, rate: 1 / (1 + mp.exp(-rate * x)),
    "lomax": lambda x, shape, scale: 1 - (1 + x / scale) ** -shape,
    "lognormal": lambda x, sigma, scale: mp.ncdf(mp.log(x / scale) / sigma),
    "frechet": lambda x, shape, scale: mp.exp(-((x / scale) ** -shape)),
    "burr12": lambda x, c, k, scale: 1 - (1 + (x / scale) ** c) ** -k,
    "rayleigh": lambda x, sigma: 1 - mp.exp(-(x**2) / (2 * sigma**2)),
    "lindley": lambda x, t: (t * _gamma(t * x, 1, 1) + _gamma(t * x, 2, 1)) / (1 + t),
    "xgamma": lambda x, t: (t * _gamma(t * x, 1, 1) + _gamma(t * x, 3, 1)) / (1 + t),
    "gompertz": lambda x, a, b: 1 - mp.exp(a * (1 - mp.exp(b * x)) / b),
    "gompertz-makeham": lambda x, a, b, rate: 1 - mp.exp(a * (1 - mp.exp(b * x)) / b - rate * x),
    "chen": lambda x, rate, b: 1 - mp.exp(-rate * (mp.exp(x**b) - 1)),
    "dagum": lambda x, a, p, scale: (x**a / (x**a + scale**a)) ** p,
    "burr3": lambda x, c, k: (x**c / (1 + x**c)) ** k,
    "burr10": lambda x, alpha, rate: (1 - mp.exp(-(rate**2) * x**2)) ** alpha,
    "generalized-exponential": lambda x, alpha, rate: (1 - mp.exp(-rate * x)) ** alpha,
    "nadarajah-haghighi": lambda x, alpha, rate: 1 - mp.e / mp.exp((1 + rate * x) ** alpha),
    "power-generalized-weibull": lambda x, a, b, s: 1 - mp.e / mp.exp((1 + (x / s) ** b) ** a),
    "modified-weibull": lambda x, a, b, rate: 1 - mp.exp(-a * x**b * mp.exp(rate * x)),
    "flexible-weibull": lambda x, a, b: 1 - mp.exp(-mp.exp(a * x - b / x)),
    "additive-weibull": lambda x, a, b, c, d: 1 - mp.exp(-((a * x) ** b)) / mp.exp((c * x) ** d),
    "linear-failure-rate": lambda x, a, b: 1 - mp.exp(-x * (a + b * x / 2)),
    "exponential-power": lambda x, shape, scale: 1 - mp.e / mp.exp(mp.exp((x / scale) ** shape)),
    "half-logistic": lambda x, rate: mp.tanh(rate * x / 2),
    "half-normal": lambda x, sigma: mp.erf(x / sigma / mp.sqrt(2)),
    "maxwell": lambda x, s: mp.erf(x / s / mp.sqrt(2)) - 2 * x / s * mp.npdf(x / s),
    "nakagami": lambda x, m, omega: _gamma(x**2, m, omega / m),
    "chi-squared": lambda x, nu: _gamma(x, nu / 2, 2),
    "generalized-gamma": lambda x, k, c, scale: _gamma(x**c, k, scale**c),
    "birnbaum-saunders": lambda x, a, b: mp.ncdf((x - b) / (a * mp.sqrt(b * x))),
    "inverse-gaussian": _inverse_gaussian,
    "beta-prime": lambda x, a, b: _beta(x / (1 + x), a, b),
    "fisher-snedecor": lambda x, m, n: _beta(m * x / (m * x + n), m / 2, n / 2),
    "pareto": lambda x, shape, scale: 1 - (scale / x) ** shape,
    "generalized-pareto": lambda x, xi, scale: 1 - (scale / (scale + xi * x)) ** (1 / xi),
    "power-function": lambda x, shape, scale: x**shape / scale**shape,
    "beta": _beta,
    "kumaraswamy": _kumaraswamy,
    "normal": mp.ncdf,
    "gumbel": lambda x, mu, sigma: mp.exp(-mp.exp((mu - x) / sigma)),
    "gev": lambda x, mu, s, xi: mp.exp(-((s / (s + xi * (x - mu))) ** (1 / xi))),
}
GENERATORS = {
    "topp-leone": (1, lambda g, alpha: (g * (2 - g)) ** alpha),
    "exponentiated": (1, lambda g, alpha: g**alpha),
    "marshall-olkin": (1, _marshall_olkin),
    "kumaraswamy": (2, _kumaraswamy),
    "lehmann2": (1, lambda g, a: _kumaraswamy(g, 1, a)),
    "exponentiated-generalized": (2, lambda g, a, b: _kumaraswamy(g, 1, a) ** b),
    "exponentiated-kumaraswamy": (3, lambda g, a, b, c: _kumaraswamy(g, a, b) ** c),
    "marshall-olkin-kumaraswamy": (3, lambda g, a, b, c: _marshall_olkin(_kumaraswamy(g, a, b), c)),
    "topp-leone2": (1, lambda g, a: _kumaraswamy(g, 2, a)),
    "beta": (2, _beta),
    "mcdonald": (3, lambda g, a, b, c: _beta(g**c, a, b)),
    "modified-beta": (3, lambda g, a, b, c: _beta(c * g / (1 - (1 - c) * g), a, b)),
    "beta-exponential": (3, lambda g, a, b, c: _beta(1 - (1 - g) ** c, b, a)),
    "gamma": (1, lambda g, a: _gamma(-mp.log(1 - g), a, 1)),
    "ristic-balakrishnan": (1, lambda g, a: 1 - _gamma(-mp.log(g), a, 1)),
    "odd-gamma": (1, lambda g, a: _gamma(_odds(g), a, 1)),
    "log-gamma1": (2, lambda g, a, b: _gamma(-mp.log(1 - g), a, 1 / b)),
    "log-gamma2": (2, lambda g, a, b: 1 - _gamma(-mp.log(g), a, 1 / b)),
    "transmuted": (1, lambda g, c: (1 + c) * g - c * g**2),
    "exponentiated-transmuted": (2, lambda g, a, c: ((1 + c) * g - c * g**2) ** a),
    "alpha-power": (1, lambda g, a: (1 - a**g) / (1 - a)),
    "odd-log-logistic": (1, _log_logistic),
    "generalized-odd-log-logistic": (2, lambda g, a, t: _log_logistic(g**t, a)),
    "kumaraswamy-odd-log-logistic": (3, lambda g, a, b, c: _kumaraswamy(_log_logistic(g, c), a, b)),
    "weibull": (2, lambda g, a, b: 1 - mp.exp(-a * _odds(g) ** b)),
    "weibull-extended": (2, lambda g, a, b: 1 - mp.exp(-b * _odds(g) ** a)),
    "weibull-x": (2, lambda g, a, b: BASELINES["weibull"](-mp.log(1 - g), 1 / b, a)),
    "logistic-x": (1, lambda g, a: BASELINES["loglogistic"](-mp.log(1 - g), a, 1)),
    "odd-generalized-exponential": (2, lambda g, a, b: (1 - mp.exp(-b * _odds(g))) ** a),
    "odd-frechet": (1, lambda g, t: BASELINES["frechet"](_odds(g), t, 1)),
    "odd-lomax": (2, lambda g, a, b: BASELINES["lomax"](_odds(g), a, b)),
    "odd-burr": (2, lambda g, a, b: 1 - (1 - _log_logistic(g, a)) ** b),
    "burr10": (1, lambda g, t: BASELINES["burr10"](_odds(g), t, 1)),
    "lomax": (2, lambda g, a, b: BASELINES["lomax"](-mp.log(1 - g), a, b)),
    "gompertz": (2, lambda g, a, b: BASELINES["gompertz"](-mp.log(1 - g), a, b)),
    "half-logistic": (1, lambda g, c: (1 - (1 - g) ** c) / (1 + (1 - g) ** c)),
    "sine": (0, lambda g: mp.sinpi(g / 2)),
    "poisson": (1, lambda g, c: _series(mp.expm1, g, c)),
    "complementary-poisson": (1, lambda g, c: 1 - _series(mp.expm1, 1 - g, c)),
    "geometric": (1, lambda g, t: _series(_odds, g, t)),
    "complementary-geometric": (1, lambda g, t: 1 - _series(_odds, 1 - g, t)),
    "logarithmic": (1, lambda g, t: _series(lambda z: mp.log(1 - z), g, t)),
    "exponentiated-exponential-poisson": (2, lambda g, a, b: _series(mp.expm1, g**a, b)),
}
TRANSFORMS = {
    "inverse": (0, lambda cdf, x: 1 - cdf(1 / x)),
    "power": (1, lambda cdf, x, beta: cdf(x**beta)),
    "unit": (0, lambda cdf, x: 1 - cdf(-mp.log(x))),
    "unit-ratio": (0, lambda cdf, x: cdf(_odds(x))),
    "log": (0, lambda cdf, x: cdf(mp.log(x))),
    "scaled": (1, lambda cdf, x, scale: cdf(x / scale)),
    "shifted": (1, lambda cdf, x, mu: cdf(x - mu)),
}
NAMED = {
    "tl": "topp-leone(uniform)",
    "tle": "topp-leone(exponential)",
    "tlqe": "topp-leone(qexp)",
    "tlw": "topp-leone(weibull)",
    "tlga": "topp-leone(gamma)",
    "tllc": "topp-leone(logistic)",
    "tll": "topp-leone(loglogistic)",
    "moetl": "marshall-olkin(tl)",
}


def cdf(model_id, x, params):
    """Call within `mpmath.workdps`."""
    model_id = NAMED.get(model_id, model_id)
    x, params = mp.mpf(x), [mp.mpf(value) for value in params]
    if model_id in BASELINES:
        return BASELINES[model_id](x, *params)
    generator, inner = re.fullmatch(r"(.*?)\((.*)\)", model_id).groups()
    if generator in TRANSFORMS:
        count, apply = TRANSFORMS[generator]
        return apply(lambda at: cdf(inner, at, params[count:]), x, *params[:count])
    count, apply = GENERATORS[generator]
    return apply(cdf(inner, x, params[count:]), *params[:count])


def cdf_and_pdf(model_id, x, params):
    step = (abs(mp.mpf(x)) or 1) * mp.mpf(10) ** -45
    here = cdf(model_id, x, params)
    return here, (cdf(model_id, x + step, params) - here) / step
