"""Pearson's statistic of two paired rankings, cut at the observations, for many pairings at once."""

import itertools
import math
from functools import lru_cache

import numpy as np

from ...common.arrays import Floats, Ints
from ...engine.seeds import stream

ALL_PARTITIONS = 4_000
SOME_PARTITIONS = 400


class Corners:
    """Observations stand in order of y. A pairing gives each one its place in the order of z.

    `y_ends[i]` counts the values of y that are at most the i-th, and `z_ends` likewise, so ties go together.
    Sets of observations are held as bits, which makes counting a corner 64 times quicker.
    """

    def __init__(self, y_ends: Ints, z_ends: Ints, pairings: Ints) -> None:
        rows, self.n = pairings.shape
        self.y_ends, self.z_ends = y_ends, z_ends[pairings]
        self._words = -(-self.n // 64)
        self._up_to_y = self._running_sets(np.arange(self.n)[None])
        self._up_to_z = self._running_sets(pairings)
        self._row_starts = (self.n + 1) * np.arange(rows)

    def _running_sets(self, places: Ints) -> np.ndarray:
        """For each word, pairing and t: the observations among the first t places."""
        sets = np.zeros((self._words, len(places), self.n + 1), dtype=np.uint64)
        index = np.arange(self.n)
        sets[index // 64, np.arange(len(places))[:, None], places + 1] = np.uint64(1) << (index % 64).astype(np.uint64)
        return np.cumsum(sets, axis=2, out=sets).reshape(self._words, -1)

    def count(self, y_cuts: Ints, z_cuts: Ints) -> Ints:
        """How many observations lie at or below both cuts. The first axis of `z_cuts` is the pairing."""
        at = z_cuts + self._row_starts.reshape(-1, *[1] * (z_cuts.ndim - 1))
        total = np.zeros(np.broadcast_shapes(y_cuts.shape, at.shape), dtype=np.int16)
        for up_to_y, up_to_z in zip(self._up_to_y, self._up_to_z, strict=True):
            total += np.bitwise_count(up_to_y[y_cuts] & up_to_z[at])
        return total

    def mean_pearson(self, partitions: Ints, columns: int) -> Floats:
        """Each partition lists the `columns` - 1 observations that cut both axes, then those that cut z alone."""
        y_cuts, z_cuts = self.y_ends[partitions[:, : columns - 1].T], self.z_ends[:, partitions.T]
        exists = (y_cuts < self.n).all(axis=0) & (z_cuts < self.n).all(axis=1)
        mean = (self._pearson(y_cuts, np.sort(z_cuts, axis=1)) * exists).sum(axis=1) / np.maximum(exists.sum(axis=1), 1)
        if exists.any(axis=1).all():
            return mean
        # When every observation is at a maximum, as with opposed yes/no answers, cut just below both maxima.
        y_top, z_top = (ends[ends < self.n].max() for ends in (self.y_ends, self.z_ends))
        return np.where(
            exists.any(axis=1), mean, self._pearson(np.array([[y_top]]), np.full((len(mean), 1, 1), z_top))[:, 0]
        )

    def _pearson(self, y_cuts: Ints, z_cuts: Ints) -> Floats:
        """Cuts that coincide make one cut, and no empty cell."""
        n = float(self.n)
        excess = self.count(y_cuts[:, None], z_cuts[:, None]) - y_cuts[:, None] * (z_cuts[:, None] / n)
        if excess.shape[1:3] == (1, 1):
            return (
                excess[:, 0, 0] ** 2 * n**3 / np.maximum(y_cuts * (n - y_cuts) * z_cuts[:, 0] * (n - z_cuts[:, 0]), 1)
            )
        cells = np.diff(np.diff(excess, axis=1, prepend=0, append=0), axis=2, prepend=0, append=0)
        per_y = 1 / np.maximum(np.diff(y_cuts, axis=0, prepend=0, append=n), 1)
        per_z = 1 / np.maximum(np.diff(z_cuts, axis=1, prepend=0, append=n), 1)
        return n * np.einsum("bzp,bzp->bp", np.einsum("byzp,yp->bzp", cells * cells, per_y), per_z)


@lru_cache(16)
def choose_partitions(n: int, rows: int, columns: int, seed: int) -> tuple[Ints, bool]:
    """Partitions for `Corners.mean_pearson`, and whether they are all that there are."""
    both, extra = columns - 1, rows - columns
    if rows == 2 or math.comb(n, both) * math.comb(n - both, extra) <= ALL_PARTITIONS:
        listed = [
            (*first, *rest)
            for first in itertools.combinations(range(n), both)
            for rest in (itertools.combinations(sorted(set(range(n)) - set(first)), extra) if extra else [()])
        ]
        return np.array(listed), True
    rng = stream(seed, "partitions", rows, columns)
    drawn = np.array([rng.choice(n, rows - 1, replace=False) for _ in range(SOME_PARTITIONS)])
    drawn[:, :both].sort()
    return drawn, False
