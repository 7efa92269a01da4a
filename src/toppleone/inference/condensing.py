"""A large sample in few points, with nearly the same likelihood."""

import numpy as np

from toppleone.sample import Floats, Indices, Sample, merge_ties


def condensed(sample: Sample, bins: int) -> Sample:
    """A single sample in a few times `bins` points."""
    return Sample.joined(
        *_condense(sample.failed[0], sample.failed_count, bins),
        *_condense(sample.censored[0], sample.censored_count, bins),
    )


def outline(sample: Sample) -> Sample:
    """Each sample of a batch in two dozen failures or so: single ones at the ends, else pairs."""
    n = sample.failed.shape[1]
    edges = np.unique(
        np.geomspace(1, n / 2, 2 + round(np.log(n / 2) / 1.1)).round().astype(np.intp)
    )
    first = np.unique(np.concatenate([[0], edges, n - edges]))
    if 3 * len(first) > n:
        return sample
    count = np.broadcast_to(sample.failed_count, sample.failed.shape)
    if (count == 1).all():
        x, count = np.sort(sample.failed), count[:1]
    else:
        order = np.argsort(sample.failed)
        x, count = (np.take_along_axis(a, order, axis=1) for a in (sample.failed, count))
    positive = x[:, 0].min() > 0
    nodes, weights = _gauss_pairs(np.log(x) if positive else x, count, first)
    nodes = np.clip(np.exp(nodes), x[:, :1], x[:, -1:]) if positive else nodes
    censored_count = np.broadcast_to(sample.censored_count, sample.censored.shape)
    times, count = np.hstack([nodes, sample.censored]), np.hstack([weights, censored_count])
    return Sample(times, np.arange(times.shape[1]) < nodes.shape[1], count)


def _condense(x: Floats, count: Floats, bins: int) -> tuple[Floats, Floats]:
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
    nodes, weights = _gauss_pairs(
        x[None], count[None], np.unique(np.minimum(np.concatenate(cuts), n - 1))
    )
    return merge_ties(nodes[0], weights[0])


def _gauss_pairs(x: Floats, count: Floats, first: Indices) -> tuple[Floats, Floats]:
    """Replace each bin of the sorted rows by the two points that have its first three moments."""
    sizes = np.diff(first, append=x.shape[1])
    low, width = x[:, first], x[:, first + sizes - 1] - x[:, first]
    place = x - np.repeat(low, sizes, axis=1)
    place /= np.repeat(np.where(width > 0, width, 1), sizes, axis=1)
    total, term, moments = np.add.reduceat(count, first, axis=1), count, []
    for _ in range(3):
        term = term * place
        moments.append(np.add.reduceat(term, first, axis=1) / np.maximum(total, 1e-300))
    mean, second, third = moments
    variance = np.maximum(second - mean * mean, 0)
    lean = (third - mean * (3 * variance + mean * mean)) / (
        2 * np.where(variance > 0, variance, np.inf)
    )
    reach = np.sqrt(variance + lean * lean)
    upper = np.where(sizes > 1, 0.5 - lean / (2 * np.where(reach > 0, reach, 1)), 0)
    below, above = (low + width * np.clip(mean + lean + sign * reach, 0, 1) for sign in (-1, 1))
    weights = [total * (1 - upper), (total * upper)[:, sizes > 1]]
    return np.hstack([below, above[:, sizes > 1]]), np.hstack(weights)
