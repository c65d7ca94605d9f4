"""A discrete null as a few hundred cells at most, so that a simulated sample costs the same at any size."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy import special

from ...common.arrays import Floats, Ints, tallies
from ...distributions.discrete import CountFamily, held
from ...engine.seeds import fingerprint

_LEVELS = special.ndtr(np.linspace(-6, 6, 241))
_WIDEST = 2**17


@dataclass(frozen=True, eq=False)
class Tallies:
    """A batch, a sample a row: its counts by cell, and what its own fit expects."""

    counts: Ints
    chances: Floats
    spread: Floats
    """Its variance, over the distribution's."""

    @property
    def n(self) -> int:
        return int(self.counts[0].sum())


@dataclass(frozen=True, eq=False)
class CountModel:
    """Cell i holds the values above `tops[i - 1]` up to `tops[i]`, and one more cell holds the rest."""

    n: int
    dist: Any
    family: CountFamily | None
    tops: Floats
    chances: Floats
    bins: int | None
    key: int
    """Differs between data sets, so that each gets its own simulated samples."""

    @classmethod
    def of(cls, x: Floats, dist: Any, bins: int | None) -> "CountModel":
        family = dist if isinstance(dist, CountFamily) else None
        if family:
            values, counts = np.unique(x, return_counts=True)
            fitted = family.estimate(values, counts[None], x.mean()[None], x.var()[None])
            dist = family.scipy(*(float(column[0]) for column in fitted))
        tops, below = _cells(dist, tabulate=family is None)
        return cls(len(x), dist, family, tops, _chances(below), bins, fingerprint(np.sort(x)))

    @cached_property
    def values(self) -> Floats:
        """One that stands for each cell."""
        middles = self.tops[1:] - np.maximum(np.diff(self.tops) - 1, 0) / 2
        return np.concatenate((self.tops[:1], middles, self.tops[-1:] + 1))

    @cached_property
    def groups(self) -> Ints:
        """The first cell of each group, pooled until it expects five values and its share of the bins."""
        bins = self.bins or (self.n if len(self.tops) <= 30 else 4 * self.n**0.4)
        least = max(min(5 / self.n, 0.2), 1 / bins)
        starts, gathered = [0], 0.0
        for cell, chance in enumerate(self.chances):
            if gathered >= least * (1 - 1e-9):
                starts.append(cell)
                gathered = 0.0
            gathered += chance
        return np.array(starts[:-1] if gathered < least / 2 and len(starts) > 1 else starts)

    def counts_in(self, samples: Floats) -> Ints:
        """How many values of each row fall in each cell."""
        return tallies(np.searchsorted(self.tops, samples), len(self.chances))

    def observed(self, x: Floats) -> Tallies:
        counts = self.counts_in(x[None])
        if not self.family:
            return self._known(counts)
        return Tallies(counts, self.chances[None], (x.var() / max(self.dist.var(), 1e-300))[None])

    def refitted(self, counts: Ints) -> Tallies:
        if not self.family:
            return self._known(counts)
        # Where a cell holds several values, put back what the cells miss of the true moments.
        (mean, variance), (centre, spread) = self._moments(counts / self.n), self._moments(self.chances)
        if (np.diff(self.tops) > 1).any():
            mean, variance = mean + self.dist.mean() - centre, variance * self.dist.var() / spread
        fitted = np.column_stack(self.family.estimate(self.values, counts, mean, variance))
        distinct, place = np.unique(fitted, axis=0, return_inverse=True)
        columns, scipy = distinct.T[:, :, None], self.family.scipy
        with np.errstate(all="ignore"):  # SciPy works out the skewness too, which a degenerate fit lacks
            expected = np.maximum(scipy.var(*columns)[:, 0], 1e-300)
        place = place.ravel()
        return Tallies(counts, _chances(scipy.cdf(self.tops, *columns))[place], variance / expected[place])

    def _moments(self, shares: Floats) -> tuple[Floats, Floats]:
        middle = self.chances @ self.values
        shift = shares @ (self.values - middle)
        return middle + shift, np.maximum(shares @ (self.values - middle) ** 2 - shift**2, 0)

    def _known(self, counts: Ints) -> Tallies:
        spread = self._moments(counts / self.n)[1] / np.maximum(self._moments(self.chances)[1], 1e-300)
        return Tallies(counts, self.chances[None], spread)


def _chances(below: Floats) -> Floats:
    return np.maximum(np.diff(np.clip(below, 0, 1), prepend=0, append=1), 0)


def _cells(dist: Any, *, tabulate: bool) -> tuple[Floats, Floats]:
    """Each cell's top, and the chance of a value up to it."""
    if table := _table(dist) if tabulate else None:
        points, below = table
        places = np.minimum(np.searchsorted(below, _LEVELS), len(points) - 1)
        places = np.arange(places[0], places[-1] + 1) if np.ptp(places) < len(_LEVELS) else np.unique(places)
        return points[places], below[places]
    low, high = dist.ppf(_LEVELS[[0, -1]])
    tops = np.arange(low, high + 1) if high - low < len(_LEVELS) else np.unique(dist.ppf(_LEVELS))
    tops = tops[np.isfinite(tops)]
    return tops, dist.cdf(tops)


def _table(dist: Any) -> tuple[Floats, Floats] | None:
    """Values and their running chance. SciPy finds some quantiles by summing, which a heavy tail makes endless."""
    if hasattr(dist.dist, "xk"):
        return dist.dist.xk + float(held(dist)[-1]), np.cumsum(dist.dist.pk)
    (start, end), middle, reach = dist.support(), float(dist.median()), 64
    while reach <= _WIDEST:
        points = np.arange(max(start, middle - reach), min(end, middle + reach) + 0.5)
        below = np.cumsum(dist.pmf(points))
        if below[-1] > _LEVELS[-1] or (reach == _WIDEST and points[0] == start and not np.isfinite(dist.var())):
            return points, below
        reach *= 2
    return None
