"""A large sample in few points, with nearly the same likelihood."""

import numpy as np

from toppleone.sample import Floats, Sample, merge_ties


def condensed(sample: Sample, bins: int) -> Sample:
    """A single sample in a few times `bins` points."""
    return Sample.joined(
        *_condense(sample.failed[0], sample.failed_count, bins),
        *_condense(sample.censored[0], sample.censored_count, bins),
    )


def _condense(x: Floats, count: Floats, bins: int) -> tuple[Floats, Floats]:
    """Replace each bin by the two-point Gauss rule that has its first three moments."""
    n = len(x)
    if n <= 4 * bins:
        return x, count
    order = np.argsort(x, kind="stable")
    x, count = x[order], count[order]
    # Bins are narrow in rank, in value and in log value, and hold one point at either end.
    ends = np.geomspace(1, n / 2, bins // 2).astype(np.intp)
    cuts = [np.arange(0, n, n // bins), ends, n - ends]
    cuts.append(np.searchsorted(x, np.linspace(x[0], x[-1], bins // 2)))
    if x[0] > 0:
        cuts.append(np.searchsorted(x, np.geomspace(x[0], x[-1], bins // 2)))
    first = np.unique(np.minimum(np.concatenate(cuts), n - 1))
    sizes = np.diff(first, append=n)
    low, width = x[first], x[first + sizes - 1] - x[first]
    place = (x - np.repeat(low, sizes)) / np.repeat(np.where(width > 0, width, 1), sizes)
    total = np.add.reduceat(count, first)
    mean = np.add.reduceat(count * place, first) / total
    place -= np.repeat(mean, sizes)
    variance = np.add.reduceat(count * place * place, first) / total
    lean = np.add.reduceat(count * place * place * place, first) / total
    lean /= 2 * np.where(variance > 0, variance, 1)
    reach = np.sqrt(variance + lean * lean)
    upper_share = 0.5 - lean / (2 * np.where(reach > 0, reach, 1))
    nodes = [low + width * np.clip(mean + lean + sign * reach, 0, 1) for sign in (-1, 1)]
    return merge_ties(
        np.concatenate(nodes), np.concatenate([total * (1 - upper_share), total * upper_share])
    )
