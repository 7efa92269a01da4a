"""Each estimator against SciPy or R's fitdistrplus."""

import subprocess
from functools import partial

import numpy as np
import pytest
from inference_helpers import formula, needs_r, stopped_at
from scipy import optimize, stats

from toppleone.errors import InputError
from toppleone.inference import fit
from toppleone.inference.estimators import ESTIMATORS
from toppleone.sample import Sample

X = np.sort(stats.gamma(2.5, scale=40).rvs(35, random_state=1))
RANK = np.arange(1, 36)
LAWS = {
    "gamma": lambda shape, scale: stats.gamma(shape, scale=scale),
    formula("1 - exp(-(x/s)^c)", "cs"): lambda c, s: stats.weibull_min(c, scale=s),
}


def estimates(model, x, estimator, event=None):
    return list(fit(model, x, event, estimator=estimator).params.values())


def minimised(cost):
    found = optimize.minimize(cost, [2, 60], method="Nelder-Mead", options={"xatol": 1e-7})
    return pytest.approx(found.x, rel=1e-5)


@pytest.mark.parametrize("model", LAWS)
def test_least_squares_of_the_cdf_and_of_the_percentiles(model):
    def fitted(method, at, to, sigma=None):
        def curve(at, *params):
            return getattr(LAWS[model](*params), method)(at)

        found = optimize.curve_fit(curve, at, to, [2, 60], sigma, xtol=1e-13, ftol=1e-13)[0]
        return pytest.approx(found, rel=1e-5)

    weight = 36**2 * 37 / (RANK * (36 - RANK))
    assert estimates(model, X, "ls") == fitted("cdf", X, RANK / 36)
    assert estimates(model, X, "wls") == fitted("cdf", X, RANK / 36, weight**-0.5)
    assert estimates(model, X, "percentile") == fitted("ppf", RANK / 36, X)


@pytest.mark.parametrize("model", LAWS)
def test_cramer_von_mises(model):
    best = minimised(lambda p: stats.cramervonmises(X, LAWS[model](*p).cdf).statistic)
    assert estimates(model, X, "cvm") == best


def test_maximum_spacing():
    bounds = {"a": (0.5, 9), "scale": (5, 200), "loc": (0, 0)}
    theirs = stats.fit(
        stats.gamma,
        X,
        bounds,
        method="mse",
        optimizer=partial(optimize.differential_evolution, rng=1),
    ).params
    assert estimates("gamma", X, "mps") == pytest.approx([theirs.a, theirs.scale], rel=1e-3)


def test_maximum_spacing_with_ties_and_running_units():
    x, event = stopped_at(X.round(-1), 150)
    failed = x[event == 1]

    def cost(p):
        law = LAWS["gamma"](*p)
        spacings = np.diff(law.cdf([0, *failed, np.inf]))
        spacings = np.where(spacings > 0, spacings, law.pdf([*failed, 1]))
        return -np.log(spacings).sum() - law.logsf(x[event == 0]).sum()

    assert len(set(failed)) < len(failed) < len(x)
    assert estimates("gamma", x, "mps", event) == minimised(cost)


@needs_r
def test_distances_against_fitdistrplus():
    names = {"cvm": "CvM", "ad": "AD", "rad": "ADR", "ltad": "ADL"}
    script = f"""x <- c({", ".join(map(str, X))})
    for (gof in c({", ".join(map(repr, names.values()))})) cat(fitdistrplus::mgedist(x, "gamma",
        gof, list(shape = 2, scale = 60), control = list(reltol = 1e-14))$estimate, "\\n")"""
    done = subprocess.run(
        ["Rscript", "-"], input=script, capture_output=True, text=True, check=True
    )
    for name, line in zip(names, done.stdout.splitlines(), strict=True):
        assert estimates("gamma", X, name) == pytest.approx(np.array(line.split(), float), rel=1e-4)


@pytest.mark.parametrize("name", sorted(set(ESTIMATORS) - {"local-mle"}))
def test_a_batch_gives_what_its_samples_give_alone(name):
    model, x = list(LAWS)[1], 7 * np.random.default_rng(2).weibull(1.4, (4, 90))
    found = ESTIMATORS[name].estimate(model, Sample(x), truth=[1.4, 7])
    alone = np.transpose([estimates(model, row, name) for row in x])
    assert found.peak == pytest.approx(alone, rel=1e-5)


@pytest.mark.parametrize(
    ("estimator", "cause"),
    [("ls", "complete sample"), ("local-mle", "only a simulation"), ("mpe", "did you mean")],
)
def test_an_estimator_that_does_not_apply_is_refused(estimator, cause):
    with pytest.raises(InputError, match=cause):
        fit("gamma", *stopped_at(X, 150), estimator=estimator)
