"""Fits that allow for rounding: each value says only that the truth lay in its interval."""

import numpy as np
from scipy import special

from ..common.arrays import Floats
from ..rounding.intervals import Rounding
from .families import Family, Uniform

_BIN_SHARES = special.ndtr(np.linspace(-3.3, 3.3, 32))
_GOLDEN = (5**0.5 - 1) / 2
_NUDGE = 1e-5


def first_fit(family: Family, x: Floats, rounding: Rounding) -> Floats:
    """The ordinary fit, with each row's sorted values spread evenly over their intervals."""
    if not rounding:
        return family.estimate(x)
    low, high = rounding.cells(x)
    if family.positive:
        low = np.maximum(low, 0)
    return family.estimate(low + (high - low) * ((0.5 + _GOLDEN * np.arange(x.shape[1])) % 1))


def bin_edges(family: Family, theta: Floats, rounding: Rounding) -> Floats:
    """Boundaries of the rounding that split the distribution finely enough to lose next to nothing."""
    low, high = rounding.cells(rounding.record(family.freeze(theta).ppf(_BIN_SHARES)))
    edges = np.concatenate((low[:1], high))
    return np.unique(edges[edges > 0] if family.positive else edges)


def interval_fit(family: Family, x: Floats, rounding: Rounding, edges: Floats) -> Floats:
    """Maximise the likelihood of the counts between `edges`, by Fisher scoring with step halving."""
    if isinstance(family, Uniform):
        return _uniform_ends(x, rounding)
    rows, n = x.shape
    bins = len(edges) + 1
    places = (
        np.searchsorted(edges, x if rounding.direction == "nearest" else np.add(*rounding.cells(x)) / 2)
        + bins * np.arange(rows)[:, None]
    )
    shares = np.bincount(places.ravel(), minlength=rows * bins).reshape(rows, bins) / n

    def chances(theta: Floats) -> Floats:
        return np.maximum(np.diff(family.cdf(edges, theta), prepend=0, append=1), 1e-12)

    best = first_fit(family, x, rounding)
    trial, score, active = best.copy(), np.full(rows, -np.inf), np.arange(rows)
    for _ in range(30):
        theta = trial[active]
        expected = chances(theta)
        likelihood = (shares[active] * np.log(expected)).sum(axis=1)
        better = likelihood > score[active]
        best[active[better]], score[active[better]] = theta[better], likelihood[better]
        units = family.units(theta)
        slopes = np.stack([chances(theta + _NUDGE * units * axis) - expected for axis in np.eye(family.size)], 1)
        slopes /= _NUDGE
        step, gain = _scoring_step(family, theta, slopes, expected, shares[active])
        halved = (theta + best[active]) / 2
        trial[active] = np.where(better[:, None], family.bounded(theta + step * units), halved)
        active = active[~better | (n * gain > 0.002)]
        if len(active) == 0:
            break
    return best


def _scoring_step(
    family: Family, theta: Floats, slopes: Floats, expected: Floats, shares: Floats
) -> tuple[Floats, Floats]:
    """The step, in the family's units, and twice the gain in mean log likelihood that it promises."""
    gradient = np.einsum("rkb,rb->rk", slopes, shares / expected)
    information = (slopes / expected[:, None]) @ slopes.transpose(0, 2, 1)
    ridge = np.full(theta.shape, 1e-6)
    for _ in range(2):  # the second time round, a parameter that presses on its bound is held still
        step = np.linalg.solve(information + ridge[:, None] * np.eye(family.size), gradient[..., None])[..., 0]
        pressed = theta + 1e-6 * np.sign(step)
        ridge[family.bounded(pressed) != pressed] = 1e9
    return step / np.maximum(np.abs(step).max(axis=1, keepdims=True), 1), (step * gradient).sum(axis=1)


def widened_ends(x: Floats, theta: Floats, rounding: Rounding) -> Floats:
    """Uniform parameters to simulate from: an end that may well fill its interval, as a die's does, is put there.

    Simulating from just inside that boundary would give too many false alarms.
    """
    bottom, top = rounding.cells(x[:1])[0][0], rounding.cells(x[-1:])[1][0]
    low, width = theta[0], np.exp(theta[1])
    high, slack = low + width, 3 * np.sqrt(rounding.widths(x[[0, -1]]) * width / len(x))
    low = bottom if 0 < low - bottom < slack[0] else low
    high = top if 0 < top - high < slack[1] else high
    return np.array([low, np.log(high - low)])


def _uniform_ends(x: Floats, rounding: Rounding) -> Floats:
    """Each end lies as far into the outermost interval as that interval's count warrants."""
    (bottom, inner_low), (inner_high, top) = rounding.cells(x[:, 0]), rounding.cells(x[:, -1])
    first, last = (x == x[:, :1]).sum(axis=1), (x == x[:, -1:]).sum(axis=1)
    inside = x.shape[1] - first - last
    gap = np.where(inside > 0, (inner_high - inner_low) / np.maximum(inside, 1), 0)
    low = np.maximum(inner_low - first * gap, np.minimum(bottom, inner_low - gap))
    high = np.minimum(inner_high + last * gap, np.maximum(top, inner_high + gap))
    low, high = np.where(gap > 0, low, bottom), np.where(gap > 0, high, top)
    return np.column_stack([low, np.log(high - low)])
