"""Ranking a value among simulated draws, which is what every simulated p-value comes down to."""

import numpy as np
from numpy.typing import ArrayLike

from ...common.arrays import Floats, frozen
from ...result import NullDistribution
from .evidence import TIE_TOLERANCE

_BARS = 40
_SHARE_DRAWN = 0.995  # the few largest draws would stretch a histogram far to the right


class UpperTail:
    """Simulated draws of a statistic whose large values are extreme."""

    def __init__(self, statistics: Floats) -> None:
        self.statistics = frozen(statistics)
        self.ordered = frozen(np.sort(statistics))
        self.draws = len(statistics)

    def count_at_least(self, observed: ArrayLike) -> np.ndarray:
        """How many draws are as large as each value. Those that fall short by rounding error alone are ties."""
        values = np.asarray(observed, dtype=float)
        just_below = values * np.where(values > 0, 1 - TIE_TOLERANCE, 1 + TIE_TOLERANCE)
        return self.draws - self.ordered.searchsorted(just_below)

    def pvalues(self, observed: ArrayLike) -> Floats:
        """(1 + draws at least as extreme) / (1 + draws)."""
        return (1 + self.count_at_least(observed)) / (1 + self.draws)

    def pvalues_of_draws(self) -> Floats:
        """Each draw's p-value among the others, in the order drawn."""
        pvalues = np.empty(self.draws)
        # Searching for values that are already sorted is quicker.
        pvalues[self.statistics.argsort()] = self.count_at_least(self.ordered) / (1 + self.draws)
        return pvalues

    def rarity_beyond(self, values: ArrayLike, *, skip_largest: bool = False) -> Floats:
        """How much rarer than the largest draw each value is, as a factor from 0 to 1.

        This is a rough guess, which takes the log of the statistic to have an exponential tail. To judge the draws
        themselves, set `skip_largest`: the largest is then measured from the next one, as new data would be.
        """
        values = np.asarray(values)
        kept = self.ordered[: max(1, self.draws - 1)] if skip_largest else self.ordered
        top = kept[-max(3, self.draws // 20) :]
        edge = top[-1]
        if not (values > edge).any():
            return np.ones(values.shape)
        tail_scale = max(float(np.abs(_log_size(top) - _log_size(top[0])).mean()), 0.02)
        distance = np.abs(_log_size(values) - _log_size(edge)) / tail_scale
        return np.where(values > edge, np.exp(-np.minimum(distance, 600)), 1.0)

    def histogram(self, observed: float) -> NullDistribution:
        """One of its edges is at the observed value, so that each bar lies wholly on one side of it."""
        finite = self.ordered[np.isfinite(self.ordered)]
        if len(finite) == 0:
            return NullDistribution(np.empty(0), np.empty(0), np.empty(0, dtype=bool))
        low, high = finite[0], finite[int(_SHARE_DRAWN * (len(finite) - 1))]
        width = (high - low) / _BARS
        if width == 0:
            width = max(abs(low), 1.0) / _BARS
        anchor = low
        if low <= observed <= high:
            anchor = observed - abs(observed) * TIE_TOLERANCE
        edges = anchor + width * np.arange(np.floor((low - anchor) / width), (high - anchor) / width + 1.5)
        centres = edges[:-1] + width / 2
        shares = np.diff(np.searchsorted(self.ordered, edges)) / self.draws
        return NullDistribution(centres, shares, centres >= observed)

    def typical_values(self, bars: NullDistribution) -> Floats:
        """The median draw in each bar of its histogram, or an empty bar's centre.

        A statistic that moves in steps seldom takes the value at a bar's centre, and may have another p-value there.
        """
        counts = np.rint(bars.probabilities * self.draws).astype(int)
        middles = np.cumsum(counts) - counts // 2 - 1
        return np.where(counts > 0, self.ordered[middles], bars.values)


def _log_size(statistics: Floats) -> Floats:
    return np.log(np.clip(np.abs(statistics), 1e-300, 1e300))
