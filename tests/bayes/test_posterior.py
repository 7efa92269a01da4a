"""Posteriors of two and three unknowns, against a plain grid of SciPy's densities."""

import numpy as np
import pytest
from scipy import stats

from toppleone.bayes.fitting import bayes_fit
from toppleone.bayes.losses import Loss
from toppleone.bayes.priors import Prior
from toppleone.distributions import get_model
from toppleone.errors import InputError
from toppleone.sample import Sample

X = stats.weibull_min(1.5).rvs(12, random_state=2)
LAWS = {
    "weibull": lambda a, b: stats.weibull_min(b, scale=1 / a),
    "exponentiated(weibull)": lambda alpha, a, b: stats.exponweib(alpha, b, scale=1 / a),
}


@pytest.mark.parametrize(("name", "failed"), [(name, 12) for name in LAWS] + [("weibull", 8)])
def test_moments_and_their_stated_error(name, failed):
    model, event = get_model(name), np.arange(12) < failed
    axes = np.meshgrid(*[np.geomspace(0.03, 9, 50)] * len(model.names))
    law = LAWS[name](*(axis[..., None] for axis in axes))
    with np.errstate(all="ignore"):
        logs = np.where(event, law.logpdf(X), law.logsf(X)).sum(-1)
    weights = np.exp(logs + sum(stats.gamma.logpdf(t, 6, scale=1 / 4) + np.log(t) for t in axes))
    weights /= weights.sum()
    found = bayes_fit(
        model, Sample.of(X, event), Prior.parse("gamma(6, 4)"), Loss.parse("linex(1)")
    )
    for symbol, axis in zip(model.names, axes, strict=True):
        estimate = found.estimate[symbol]
        assert estimate.error < 0.005
        expected = -np.log(np.sum(weights * np.exp(-axis)))
        assert estimate.value == pytest.approx(expected, abs=estimate.error + 2e-5)


def test_a_prior_by_its_formula():
    found = bayes_fit(get_model("exponential"), Sample.of(X), Prior.parse("lambda^2*exp(-lambda)"))
    assert found.params["lambda"] == pytest.approx(15 / (1 + X.sum()), rel=1e-7)


def test_an_improper_posterior_gives_no_estimate():
    found = bayes_fit(get_model("exponential"), Sample.of(X[:2]), Prior.parse("1/lambda^4"))
    assert not found.params
    assert "improper" in found.trouble


@pytest.mark.parametrize(("kind", "text"), [(Prior, "gama(1, 2)"), (Loss, "precautionery")])
def test_an_unknown_name_gets_the_nearest(kind, text):
    with pytest.raises(InputError, match="did you mean"):
        kind.parse(text)
