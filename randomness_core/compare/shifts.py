"""By how much one sample lies above another: Hodges and Lehmann's estimate, with its confidence interval."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..common.arrays import Floats
from ..common.wording import number

_Z = 1.96
_MOST_VALUES = 20_000  # a longer sample is represented by this many of its quantiles
_HALVINGS = 60


class Shift(NamedTuple):
    """The ends are NaN where there are too few values for a 95% interval."""

    size: float
    low: float
    high: float

    def turned(self) -> "Shift":
        return Shift(-self.size + 0.0, -self.high + 0.0, -self.low + 0.0)

    @property
    def interval(self) -> str:
        if np.isnan(self.low):
            return "too few values for a confidence interval"
        return f"95% confidence interval {number(self.low, 3)} to {number(self.high, 3)}"


def shift_between(x: Floats, y: Floats) -> Shift:
    """The median of the differences between each value of `y` and each of `x`."""
    error = np.sqrt((len(x) + len(y) + 1) / (12 * len(x) * len(y)))
    x, y = _thinned(x), _thinned(y)
    ends = float(y[0] - x[-1]), float(y[-1] - x[0])
    total = len(x) * len(y)
    return _estimate(lambda shift: total - int(x.searchsorted(y - shift).sum()), total, error, ends)


def shift_within(changes: Floats) -> Shift:
    """The median of the means of every two changes."""
    n = len(changes)
    error = np.sqrt((2 * n + 1) / (6 * n * (n + 1)))
    x = _thinned(changes)
    places = np.arange(len(x))

    def at_most(shift: float) -> int:
        return int(np.maximum(x.searchsorted(2 * shift - x, "right") - places, 0).sum())

    return _estimate(at_most, len(x) * (len(x) + 1) // 2, error, (float(x[0]), float(x[-1])))


def _thinned(x: Floats) -> Floats:
    x = np.sort(x)
    return x if len(x) <= _MOST_VALUES else x[((np.arange(_MOST_VALUES) + 0.5) * len(x) / _MOST_VALUES).astype(int)]


def _estimate(at_most: Callable[[float], int], total: int, error: float, ends: tuple[float, float]) -> Shift:
    """`at_most` counts how many of the `total` are at most a value. `error` is the standard error of their share."""

    def ranked(rank: int) -> float:
        # Halving finds it without listing them all.
        low, high = ends
        if low <= 0 <= high and at_most(-1e-300) < rank <= at_most(0):
            return 0.0
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            low, high = (low, middle) if at_most(middle) >= rank else (middle, high)
        return high if abs(high) > 1e-14 * (ends[1] - ends[0]) else 0.0

    size = float(np.mean([ranked(rank) for rank in {(total + 1) // 2, total // 2 + 1}]))
    outside = int(total * (0.5 - _Z * error) + 0.5)
    return Shift(size, ranked(outside), ranked(total + 1 - outside)) if outside >= 1 else Shift(size, np.nan, np.nan)
