"""Sample sizes against brute force and exact arithmetic."""

import math
from itertools import count

import mpmath as mp
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy import stats

from toppleone import plans
from toppleone.distributions import get_model
from toppleone.errors import InputError

seeded = settings(max_examples=40, derandomize=True, deadline=None, database=None)
LAWS = st.sampled_from(["binomial", "poisson"])
TLQE = get_model("tlqe")(2, 1, 1.1)


def accepting(p, n, c, law):
    return stats.binom.cdf(c, n, p) if law == "binomial" else stats.poisson.cdf(c, n * p)


@seeded
@given(st.integers(20, 996), st.integers(0, 30), st.sampled_from([0.7501, 0.9001, 0.9901]), LAWS)
def test_sample_size_is_the_least_and_acceptance_number_the_greatest(share, c, confidence, law):
    p, sizes = share / 997, np.arange(1, 4000)
    n = plans.sample_size(p, c, confidence, law)
    assert n == sizes[accepting(p, sizes, c, law) <= 1 - confidence][0]
    allowed = np.flatnonzero(accepting(p, n, np.arange(n), law) <= 1 - confidence)
    assert plans.acceptance_number(p, n, confidence, law) == allowed[-1]


@pytest.mark.parametrize("p", ["3e-7", "1.7e-10", "2.3e-14"])
@pytest.mark.parametrize("c", [0, 7])
def test_huge_sample_sizes_are_exactly_minimal(p, c):
    n = plans.sample_size(float(p), c, 0.95)
    with mp.workdps(50):
        p = mp.mpf(p)
        before, at = (
            sum(mp.binomial(m, k) * p**k * (1 - p) ** (m - k) for k in range(c + 1))
            for m in (n - 1, n)
        )
        assert at <= mp.mpf("0.05") < before


@pytest.mark.parametrize(
    ("p", "c", "confidence", "n"),
    [
        (0.5, 0, 0.75, 2),
        (0.9, 0, 0.99, 2),
        (0.9, 0, 0.9, 1),
        (0.1, 0, 0.271, 3),
        (0.5, 3, 0.5, 7),
        (1, 4, 0.9, 5),
    ],
)
def test_a_tie_meets_the_requirement(p, c, confidence, n):
    assert plans.sample_size(p, c, confidence) == n


@seeded
@given(st.integers(100, 990), st.floats(0.05, 0.6), LAWS)
def test_the_plan_for_both_risks_is_the_smallest(share, relative, law):
    p_bad, p_good = share / 997, relative * share / 997
    sizes, numbers = np.arange(1, 700)[:, None], np.arange(70)
    suits = (accepting(p_bad, sizes, numbers, law) <= 0.1) & (
        accepting(p_good, sizes, numbers, law) >= 0.95
    )
    row, c = np.argwhere(suits)[0]
    assert plans.smallest_plan(p_bad, p_good, 0.9, 0.05, law) == (row + 1, c)


def test_both_risks_with_rare_failures():
    n, c = plans.smallest_plan(2e-9, 1e-9, 0.9, 0.05)
    means = ((c, stats.gamma.ppf(0.9, c + 1)) for c in count())
    least, mean = next((c, m) for c, m in means if stats.poisson.cdf(c, m / 2) >= 0.95)
    assert c == least
    assert_allclose(n, mean / 2e-9, rtol=1e-8)


@pytest.mark.parametrize(
    ("on", "life"),
    [
        ("scale", 1),
        ("mean", math.gamma(1.5)),
        ("median", math.log(2) ** 0.5),
        (0.1, (-math.log(0.9)) ** 0.5),
    ],
)
@pytest.mark.parametrize("law", ["binomial", "poisson"])
def test_each_kind_of_requirement(on, life, law):
    weibull = get_model("weibull")(0.003, 2)  # its own scale must play no part
    p = plans.failure_probability(weibull, 0.7, [1, 3], on)
    assert_allclose(p, -np.expm1(-((0.7 * life / np.array([1, 3])) ** 2)), rtol=1e-12)
    least = plans.minimum_quality(weibull, 0.7, 20, 2, 0.05, on, law)
    assert_allclose(
        accepting(-math.expm1(-((0.7 * life / least) ** 2)), 20, 2, law), 0.95, rtol=1e-12
    )


def test_reference_values():
    assert round(plans.minimum_quality(TLQE, 0.241, 32, 2, 0.05), 4) == 2.4528
    assert round(plans.reference_life(TLQE, "mean"), 3) == 0.891
    assert plans.sample_size(plans.failure_probability(TLQE, 0.361), 3, 0.95, "poisson") == 35


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (plans.sample_size, (0, 1, 0.9), "test for longer"),
        (plans.sample_size, (math.nan, 1, 0.9), "p must be"),
        (plans.sample_size, (0.1, 1.5, 0.9), "accept must be a whole number"),
        (plans.sample_size, (0.1, 1, 1), "confidence must be"),
        (plans.sample_size, (0.1, 1, 0.9, "normal"), "binomial or poisson"),
        (plans.acceptance_probability, (0.1, 0, 0), "n must be"),
        (plans.acceptance_number, (0.1, 5, 0.9), "that takes 22"),
        (plans.smallest_plan, (0.1, 0.1, 0.9, 0.05), "tells the lots apart"),
        (plans.smallest_plan, (0.1, 0.099999, 0.9, 0.05), "too alike"),
        (plans.failure_probability, (get_model("lomax")(1, 1), 1, 1, "mean"), "no finite mean"),
        (plans.failure_probability, (TLQE, 1, 1, "mode"), "on must be"),
    ],
)
def test_refusals(function, arguments, message):
    with pytest.raises(InputError, match=message):
        function(*arguments)
