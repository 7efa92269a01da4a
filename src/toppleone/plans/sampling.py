"""The counting side of a plan: everything that depends only on a unit's failure probability p."""

from collections.abc import Callable
from functools import partial

import numpy as np
import scipy

from toppleone.distributions.logspace import Values
from toppleone.errors import InputError
from toppleone.plans import checks
from toppleone.plans.checks import MAX_ACCEPT, MAX_SAMPLE_SIZE

_TOO_CLOSE = 1e-12  # doubles are not trusted to order probabilities nearer than this
_MAX_EXACT_TERMS = 5000
_MAX_ROUNDS = 20_000


def _accepting(p: Values, n: Values, accept: Values, law: str) -> Values:
    if law == "poisson":
        return scipy.special.gammaincc(accept + 1.0, n * p)
    return np.where(
        accept >= n, 1.0, scipy.special.betaincc(accept + 1.0, np.maximum(n - accept, 1), p)
    )


def _rejection_shortfall(target: float, p: float, n: int, c: int, law: str) -> float:
    """`target` less the probability of rejection, with the right sign however small it is.

    Close calls are settled in 60 digits, reading the inputs as the decimals that they print as,
    so that a tie such as (1 - 0.9)**2 against 1 - 0.99 is one.
    """
    goal = 1 - target
    difference = float(_accepting(p, n, c, law)) - goal
    if abs(difference) > _TOO_CLOSE * goal + 2e-16 or c > _MAX_EXACT_TERMS or p == 1:
        return difference
    import mpmath

    with mpmath.workdps(60):
        chance, exact_target = mpmath.mpf(repr(float(p))), mpmath.mpf(repr(float(target)))
        poisson = law == "poisson"
        total = term = mpmath.exp(-n * chance if poisson else n * mpmath.log1p(-chance))
        for k in range(c):
            term *= (n if poisson else (n - k) / (1 - chance)) * chance / (k + 1)
            total += term
        exact = total - (1 - exact_target)
        return 0.0 if abs(exact) < 1e-45 else float(exact)


def _protects_consumer(p: float, n: int, c: int, confidence: float, law: str) -> bool:
    return _rejection_shortfall(confidence, p, n, c, law) <= 0


def _protects_producer(p: float, n: int, c: int, risk: float, law: str) -> bool:
    return _rejection_shortfall(risk, p, n, c, law) >= 0


def _first(holds: Callable[[int], bool], least: int, most: int) -> int | None:
    """The first whole number in [least, most] from which on `holds` is true."""
    below, above, step = least - 1, least, 1
    while not holds(above):
        if above >= most:
            return None
        below, above, step = above, min(above + step, most), 2 * step
    while above - below > 1:
        middle = (below + above) // 2
        below, above = (below, middle) if holds(middle) else (middle, above)
    return above


def acceptance_probability(p: Values, n: Values, accept: Values, law: str = "binomial") -> Values:
    """The probability that at most `accept` of n units fail: the operating characteristic.

    >>> float(acceptance_probability(0.5, 3, 1))
    0.5
    """
    checks.law(law)
    p, n, accept = checks.probability("p", p), checks.units(n), checks.acceptance(accept)
    return np.asarray(_accepting(p, n, accept, law))[()]


def _sample_size(p: float, accept: int, confidence: float, law: str, least: int = 1) -> int:
    n = _first(
        lambda n: _protects_consumer(p, n, accept, confidence, law),
        max(least, accept + 1),
        MAX_SAMPLE_SIZE,
    )
    if n is None:
        raise InputError(
            f"a unit fails during the test with probability {p:.3g}, so the plan would need "
            f"more than {MAX_SAMPLE_SIZE:.0e} units; test for longer"
        )
    return n


def sample_size(p: Values, accept: Values, confidence: Values, law: str = "binomial") -> Values:
    """The least n above `accept` at which the lot is rejected with probability `confidence`.

    An int for numbers, an array of ints for arrays.

    >>> sample_size(1e-9, 0, 0.95)
    2995732273
    """
    checks.law(law)
    cases = np.broadcast(
        checks.probability("p", p),
        checks.acceptance(accept),
        checks.level("confidence", confidence),
    )
    sizes = [_sample_size(float(p), int(c), float(level), law) for p, c, level in cases]
    return np.reshape(sizes, cases.shape) if cases.shape else sizes[0]


def _acceptance_number(p: float, n: int, confidence: float, law: str) -> int:
    too_many = _first(lambda c: c >= n or not _protects_consumer(p, n, c, confidence, law), 0, n)
    return (too_many or 0) - 1


def acceptance_number(p: float, n: int, confidence: float, law: str = "binomial") -> int:
    """The most failures that n units may show and still give this confidence."""
    checks.law(law)
    p, n = float(checks.probability("p", p)), int(checks.units(n))
    confidence = float(checks.level("confidence", confidence))
    accept = _acceptance_number(p, n, confidence, law)
    if accept < 0:
        raise InputError(
            f"{n:,} units cannot give confidence {confidence:g} even if none fails; "
            f"that takes {_sample_size(p, 0, confidence, law):,}"
        )
    return accept


def smallest_plan(
    p_bad: float, p_good: float, confidence: float, risk: float, law: str = "binomial"
) -> tuple[int, int]:
    """The least n, and for it the least c, that meet the consumer's and the producer's risk.

    A bad lot is rejected with probability `confidence` or more, a good one with `risk` or less.

    >>> smallest_plan(0.06, 0.01, confidence=0.9, risk=0.05)
    (110, 3)
    """
    checks.law(law)
    p_bad, p_good = map(float, checks.probability("p", [p_bad, p_good]))
    confidence = float(checks.level("confidence", confidence))
    risk = float(checks.level("the producer's risk", risk))
    if p_good >= p_bad:
        raise InputError(
            "no plan tells the lots apart: a unit of the good lot fails during the test with "
            f"probability {p_good:.6g}, and one of the bad lot with {p_bad:.6g}"
        )

    def randomised_test_suffices(n: int) -> bool:
        """Necessary for a plan and, unlike the existence of a plan, monotone in n."""
        c = _acceptance_number(p_bad, n, confidence, law)
        bad, good = (
            [float(_accepting(p, n, k, law)) if k >= 0 else 0.0 for k in (c, c + 1)]
            for p in (p_bad, p_good)
        )
        share = (1 - confidence - bad[0]) / (bad[1] - bad[0]) if bad[1] > bad[0] else 1.0
        return good[0] + share * (good[1] - good[0]) >= 1 - risk - 1e-9

    _sample_size(p_bad, 0, confidence, law)  # says so if the test is too short for any plan
    most = int(min(MAX_SAMPLE_SIZE, 2 * MAX_ACCEPT / p_bad))
    n, c = _first(randomised_test_suffices, 1, most), 0
    # Each round raises c to what the producer needs at n, then n to what the consumer needs at c.
    for _ in range(_MAX_ROUNDS):
        if n is None:
            break
        needed = _first(partial(_protects_producer, p_good, n, risk=risk, law=law), c, MAX_ACCEPT)
        if needed is None:
            break
        c, before = needed, n
        n = _sample_size(p_bad, c, confidence, law, least=n)
        if n == before:
            return n, c
    raise InputError(
        f"the lots are too alike for a plan to be found: their units fail during the test with "
        f"probabilities {p_good:.9g} and {p_bad:.9g}; choose a higher quality or another test time"
    )


def tolerable_failure_probability(n: Values, accept: Values, risk: Values, law: str) -> Values:
    """The p at which the lot is rejected with probability `risk`; 1 if no p is that bad."""
    checks.law(law)
    n, accept = checks.units(n), checks.acceptance(accept)
    risk = checks.level("the producer's risk", risk)
    if law == "poisson":
        return np.minimum(scipy.special.gammaincinv(accept + 1, risk) / n, 1.0)
    return np.where(accept >= n, 1.0, scipy.special.betaincinv(accept + 1, n - accept, risk))
