"""The widest gap in linear time, after Gonzalez's pigeonhole idea.

One pass marks which buckets hold a value. The widest gap must span one of the longest empty stretches,
so a second pass measures only the values that border on those.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, Self

import numpy as np

from ..arrays import Floats, Ints
from .scale import Block

Rescan = Callable[[Callable[[], Any]], Any]
"""Makes another pass over the data, into the accumulators that its argument makes."""

_FILTER = 1 << 17
_SLICE = 1 << 20
_FEWEST_BUCKETS = 1 << 12


def buckets_for(n: float, spare: float = 1.0) -> int:
    """So that a widest gap under two buckets has a chance below 1e-20. `spare` allows for a longer stream."""
    return max(_FEWEST_BUCKETS, int(spare * n / max(1, (np.log(n + 1) - 4) / 2)))


def _bucket_of(u: Floats, buckets: float) -> Ints:
    return np.multiply(u, buckets, out=np.empty(len(u), np.intp), casting="unsafe")


class Occupancy:
    """A byte for each bucket. The ends of the scale, 0 and 1, count as values."""

    def __init__(self, buckets: int) -> None:
        self.buckets, self.inside = buckets, True
        self.held = np.zeros(buckets + 1, dtype=bool)
        self.held[[0, -1]] = True

    def update(self, block: Block) -> None:
        self.inside &= block.inside
        self.held[_bucket_of(block.u, self.buckets)] = True

    def merge(self, other: Self) -> Self:
        self.inside &= other.inside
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


class Borders:
    """The last value before each stretch, and the first after it."""

    def __init__(self, buckets: int, left: Ints, right: Ints) -> None:
        self.buckets, self.left, self.right = buckets, left, right
        self.before, self.after = np.zeros(len(left)), np.ones(len(left))
        # Two tables small enough for the cache, on a bucket's high and low bits, dismiss nearly every value.
        self._shift = (buckets // _FILTER).bit_length()
        self._near = np.zeros((buckets >> self._shift) + 1, dtype=bool)
        self._near[left >> self._shift] = self._near[right >> self._shift] = True
        self._alike = np.zeros(_FILTER, dtype=bool)
        self._alike[left % _FILTER] = self._alike[right % _FILTER] = True

    def update(self, block: Block) -> None:
        u = block.u.compress(self._near.take(_bucket_of(block.u, self.buckets / 2**self._shift)))
        u = u.compress(self._alike.take(_bucket_of(u, self.buckets) & (_FILTER - 1)))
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
