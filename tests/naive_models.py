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
}
GENERATORS = {
    "topp-leone": (1, lambda g, alpha: (g * (2 - g)) ** alpha),
    "exponentiated": (1, lambda g, alpha: g**alpha),
    "marshall-olkin": (1, lambda g, alpha: 1 - alpha * (1 - g) / (1 - (1 - alpha) * (1 - g))),
    "kumaraswamy": (2, lambda g, alpha, beta: 1 - (1 - g**alpha) ** beta),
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
    count, apply = GENERATORS[generator]
    return apply(cdf(inner, x, params[count:]), *params[:count])


def cdf_and_pdf(model_id, x, params):
    step = (abs(mp.mpf(x)) or 1) * mp.mpf(10) ** -45
    here = cdf(model_id, x, params)
    return here, (cdf(model_id, x + step, params) - here) / step
