"""The widest gap in linear time, after Gonzalez's pigeonhole idea.

One pass marks which buckets hold a value. The widest gap must span one of the longest empty stretches,
so a second pass measures only the values that border on those.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, Self

import numpy as np

from ..common.arrays import Floats, Ints
from .scale import Block, Scale, slices

Rescan = Callable[[Callable[[], Any]], Any]
"""Makes another pass over the data, into the accumulators that its argument makes."""

_FILTER = 1 << 17
_MOST_CELLS = 1 << 18
_SLICE = 1 << 20
_FEWEST_BUCKETS = 1 << 12


def buckets_for(n: float, spare: float = 1.0) -> int:
    """So that a widest gap under two buckets has a chance below 1e-20. `spare` allows for a longer stream.

    Fuller buckets than four to one would leave the second pass tens of thousands of stretches to tell apart.
    """
    return max(_FEWEST_BUCKETS, int(spare * n / np.clip((np.log(n + 1) - 4) / 2, 1, 4)))


def _bucket_of(u: Floats, buckets: float) -> Ints:
    return np.multiply(u, buckets, out=np.empty(len(u), np.intp), casting="unsafe")


class Occupancy:
    """A byte for each bucket. The ends of the scale, 0 and 1, count as values."""

    def __init__(self, buckets: int) -> None:
        self.buckets = buckets
        self.ends: list[float] = []
        """Each block's lowest and highest value."""
        self.held = np.zeros(buckets + 1, dtype=bool)
        self.held[[0, -1]] = True

    def update(self, block: Block) -> None:
        self.ends += (block.low, block.high)
        for u in slices(block.any_order[0]):
            self.held[_bucket_of(u, self.buckets)] = True

    def twin(self) -> Self:
        return self  # a mark is never taken back, so threads can share the table

    def merge(self, other: Self) -> Self:
        if other is not self:
            self.ends += other.ends
            self.held |= other.held
        return self

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"held": np.packbits(self.held)}  # an eighth of the traffic on a cluster

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, held=np.unpackbits(state["held"], count=state["buckets"] + 1).view(bool))

    def longest_stretches(self) -> tuple[Ints, Ints]:
        """The occupied buckets on the left and right of each empty stretch that could hold the widest gap."""
        found, carried, longest = [], np.empty(0, np.intp), 0
        for start in range(0, self.buckets, _SLICE):
            part = self.held[start : start + _SLICE + 1]
            changes = np.concatenate((carried, start + np.flatnonzero(part[1:] != part[:-1])))
            paired = len(changes) // 2 * 2
            ends, carried = changes[:paired].reshape(-1, 2), changes[paired:]
            lengths = ends[:, 1] - ends[:, 0]
            longest = max(longest, lengths.max(initial=0))
            found.append(ends[lengths >= longest - 1])
        ends = np.concatenate(found)
        ends = ends[ends[:, 1] - ends[:, 0] >= longest - 1]
        return ends[:, 0], ends[:, 1] + 1


class _Sieve:
    """Finds the values that could fall into the `wanted` buckets, without transforming any."""

    def __init__(self, scale: Scale, wanted: Ints, buckets: int) -> None:
        self.start, stop = np.quantile(scale.prefix, [0.001, 0.999])
        cells = min(_MOST_CELLS, buckets // 16)
        self.step = max((stop - self.start) / cells, 1e-300)
        # To allow for rounding, a cell reaches over both its neighbours, and then over a rounding interval.
        edges = self.start + self.step * np.arange(-1, cells + 2)
        widths = scale.rounding.widths(edges)
        reach = np.maximum(widths[:-3], widths[3:])
        low, high = (scale.cdf(ends) * buckets for ends in (edges[:-3] - reach, edges[3:] + reach))
        self.near = wanted.searchsorted(low - 2) != wanted.searchsorted(high + 2)
        self.near[[0, -1]] = True  # these take all that lies beyond them

    def passing(self, x: Floats) -> Ints:
        with np.errstate(over="ignore", invalid="ignore"):  # too large a cell number still lands at an end
            cells = (_bucket_of(part - self.start, 1 / self.step) for part in slices(x))
            return np.flatnonzero(np.concatenate([self.near.take(part, mode="clip") for part in cells]))


class Borders:
    """The last value before each stretch, and the first after it."""

    def __init__(self, buckets: int, left: Ints, right: Ints) -> None:
        self.buckets, self.left, self.right = buckets, left, right
        self.before, self.after = np.zeros(len(left)), np.ones(len(left))
        self._alike = np.zeros(_FILTER, dtype=bool)
        self._alike[left % _FILTER] = self._alike[right % _FILTER] = True
        self._sieve: _Sieve | None = None

    def update(self, block: Block) -> None:
        # Two tables small enough for the cache, on the value and on its bucket's low bits, dismiss nearly every one.
        self._sieve = self._sieve or _Sieve(block.scale, np.union1d(self.left, self.right), self.buckets)
        u = block.u_at(self._sieve.passing(block.x))
        u = np.sort(u.compress(self._alike.take(_bucket_of(u, self.buckets) & (_FILTER - 1))))
        bucket = _bucket_of(u, self.buckets)
        for borders, best, better in ((self.left, self.before, np.maximum), (self.right, self.after, np.minimum)):
            at = np.minimum(np.searchsorted(borders, bucket), len(borders) - 1)
            hit = borders[at] == bucket
            better.at(best, at[hit], u[hit])

    def merge(self, other: Self) -> Self:
        self.before, self.after = np.maximum(self.before, other.before), np.minimum(self.after, other.after)
        return self

    def gaps(self) -> tuple[Floats, Floats]:
        return self.before, self.after


class Extremes:
    """Gonzalez's own form: with more buckets than values, the widest gap joins two buckets. 16 bytes a value."""

    def __init__(self, n: int) -> None:
        self.lowest, self.highest = np.full(n + 3, np.inf), np.full(n + 3, -np.inf)
        self.lowest[[0, -1]] = self.highest[[0, -1]] = 0, 1

    def update(self, block: Block) -> None:
        bucket = _bucket_of(block.u, len(self.lowest) - 1)
        np.minimum.at(self.lowest, bucket, block.u)
        np.maximum.at(self.highest, bucket, block.u)

    def merge(self, other: Self) -> Self:
        np.minimum(self.lowest, other.lowest, out=self.lowest)
        np.maximum(self.highest, other.highest, out=self.highest)
        return self

    def gaps(self) -> tuple[Floats, Floats]:
        held = self.lowest <= 1
        return self.highest[held][:-1], self.lowest[held][1:]


@dataclass(frozen=True)
class Gap:
    """On the probability scale. If not `exact`, the gap is only known to be no wider, and has no place."""

    start: float
    end: float
    exact: bool = True


def widest_gap(occupancy: Occupancy, n: int, rescan: Rescan, *, spend_memory: bool) -> Gap:
    """Data so regular that no two buckets' width is empty needs `Extremes`, or else gets a bound."""
    left, right = occupancy.longest_stretches()
    if len(left):
        gap = _widest(rescan(partial(Borders, occupancy.buckets, left, right)))
        if gap.end - gap.start >= 2 / occupancy.buckets:
            return gap
    if spend_memory:
        return _widest(rescan(partial(Extremes, n)))
    if occupancy.buckets < buckets_for(n):  # the length was underestimated
        return widest_gap(rescan(partial(Occupancy, buckets_for(n))), n, rescan, spend_memory=False)
    return Gap(0, 2 / occupancy.buckets, exact=False)


def _widest(found: Borders | Extremes) -> Gap:
    starts, ends = found.gaps()
    at = int(np.argmax(ends - starts))
    return Gap(float(starts[at]), float(ends[at]))
