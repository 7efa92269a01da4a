"""The catalogue's baselines."""

import math

from toppleone.distributions.entry import LINE, UNIT, Entry
from toppleone.distributions.links.elementary import raised
from toppleone.distributions.logspace import Logs
from toppleone.distributions.parameters import Parameter

SCALE = ("scale", 1)

BASELINES = (
    Entry("exponential", "exponential", "1 - exp(-lambda*x)", "lambda", scale=("lambda", -1)),
    Entry(
        "qexp", "q-exponential", "1 - (1 + (q - 1)*lambda*x)^((2 - q)/(1 - q))", "lambda q",
        (Parameter("q", -math.inf, 2.0),), (0.0, "1/max((1 - q)*lambda, 0)"), ("lambda", -1),
    ),
    Entry("weibull", "Weibull", "1 - exp(-(a*x)^b)", "a b", scale=("a", -1)),
    Entry(
        "gamma", "gamma", "gamma_cdf(shape, x/scale)", "shape scale", scale=SCALE,
        pdf="(x/scale)^shape*exp(-x/scale - lnGamma(shape))/x",
    ),
    Entry("loglogistic", "log-logistic", "1/(1 + (x/s)^-c)", "c s", scale=("s", 1)),
    Entry("logistic", "logistic", "1/(1 + exp(-lambda*x))", "lambda", (), LINE, ("lambda", -1)),
    Entry("lomax", "Lomax", "1 - (1 + x/scale)^-shape", "shape scale", scale=SCALE),
    Entry("lognormal", "lognormal", "Phi(ln(x/scale)/sigma)", "sigma scale", scale=SCALE),
    Entry("frechet", "Fréchet", "exp(-(x/scale)^-shape)", "shape scale", scale=SCALE),
    Entry("burr12", "Burr XII", "1 - (1 + (x/scale)^c)^-k", "c k scale", scale=SCALE),
    Entry("uniform", "uniform", "x", "", support=UNIT),
)  # fmt: skip


def power_of_sf(logs: Logs, power: float) -> Logs:
    return raised(logs.mirrored(), power).mirrored()
