"""The stretch of a series that is least like the rest, with a p-value that has no floor.

If nothing changed, a stretch is a sample without replacement from the baseline and the series pooled. Chernoff's bound
on the sum of its scores then holds (Hoeffding 1963, Theorem 4), with any ties and however short the baseline is. The
union bound allows for every score, length and place that was tried.
"""

from dataclasses import dataclass

import numpy as np
from scipy import optimize, special, stats

from ...common.arrays import Floats

_SHORTEST = 4
_LEVELS = 2_000


@dataclass(frozen=True)
class Stretch:
    start: int
    stop: int
    pvalue: float


def worst_stretch(baseline: Floats, series: Floats) -> Stretch:
    n, pool = len(series), np.concatenate((baseline, series))
    normal = special.ndtri((stats.rankdata(pool) - 0.5) / len(pool))
    grid, places, counts = np.unique(np.rint(normal * _LEVELS / 10), return_inverse=True, return_counts=True)
    z = grid * 10 / _LEVELS
    shapes = (z, z * z, np.cos(3 * np.pi * special.ndtr(z)), np.cos(4 * np.pi * special.ndtr(z)))
    scores = [sign * (shape - np.average(shape, weights=counts)) for shape in shapes for sign in (1, -1)]
    lengths = np.unique(np.geomspace(min(_SHORTEST, n), n, max(1, int(2 * np.log2(n / _SHORTEST)))).round().astype(int))
    best, climb = 0.0, np.arange(n + 1.0)
    for score in scores:
        usual, sums = score[places[:-n]].mean(), np.append(0, np.cumsum(score[places[-n:]]))
        for length in lengths:
            starts = np.append(np.arange(0, n - length, max(1, length // 8)), n - length)
            start = int(starts[np.argmax(sums[starts + length] - sums[starts])])
            mean = (sums[start + length] - sums[start]) / length
            # Once most of a series has drifted, the part that has not is the odd one in the pool. Pass it over.
            if mean > max(0, 2 * usual) + 1e-9:
                tries = len(scores) * len(lengths) * len(starts)
                log_bound = np.log(tries) + length * _log_chernoff(score - mean, counts / len(pool))
                if log_bound < best:
                    best, climb = log_bound, sums - (mean + usual) / 2 * np.arange(n + 1)
    # The lengths tried are coarse, so the ends are placed where the scores turn nearer to the stretch's than the usual.
    stop = int(np.argmax(climb - np.minimum.accumulate(climb)))
    return Stretch(int(np.argmin(climb[:stop])), stop, float(np.exp(best)))


def _log_chernoff(excess: Floats, shares: Floats) -> float:
    """Every tilt gives a valid bound, so the search need not be precise."""
    top = excess.max()

    def bound(log_tilt: float) -> float:
        tilt = np.exp(log_tilt)
        return tilt * top + np.log(shares @ np.exp(tilt * (excess - top)))

    return float(optimize.minimize_scalar(bound, bounds=(-8, 6), method="bounded", options={"xatol": 0.02}).fun)
