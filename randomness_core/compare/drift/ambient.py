"""The detector's ambient data, and its distances from itself and from new windows."""

from collections.abc import Sequence

import numpy as np

from ...common.arrays import Floats, Ints
from ...engine.seeds import fingerprint, stream
from ...engine.simulation import simulate
from ...rounding.detect import SINGLE_NOISE, is_single
from ...rounding.intervals import EXACT
from ..common_rounding import tidied
from ..converted import written_rounding
from ..distances import distances_of_rows


class Ambient:
    """Every distance is from a fresh sample of `n` of the values. Tables have a column for each of the `statistics`."""

    def __init__(self, values: Floats, n: int, statistics: Sequence[str], seed: int) -> None:
        self.n, self.statistics, self.seed = n, statistics, seed
        self._rounding = written_rounding(values) if len(np.unique(values)) < len(values) else EXACT
        self._tidy = tidied(values, self._rounding)

    def bootstrap(self, m: int, draws: int) -> Floats:
        """Of windows of `m` values that are drawn from the ambient data too."""
        ranks = np.unique(self._tidy, return_inverse=True)[1].astype(np.int32)
        rng, width = stream(self.seed, "detector training"), self.n + m

        def draw(rows: int) -> Ints:
            return rng.integers(len(ranks), size=(rows, width))

        return simulate(draw, lambda places: self._between(ranks.take(places)), draws, width=width)

    def distances(self, windows: Floats) -> Floats:
        """Of each row."""
        return self._between(np.array([self._ranks(window) for window in windows], np.int32))

    def _between(self, ranks: Ints) -> Floats:
        return distances_of_rows(self.statistics, ranks[:, : self.n], ranks[:, self.n :])

    def _ranks(self, window: Floats) -> Ints:
        rng = stream(self.seed, "detector window", fingerprint(window))
        pooled = np.concatenate((self._tidy[rng.integers(len(self._tidy), size=self.n)], window))
        if self._rounding:  # a value stored in single precision still ties with its double
            cells = self._rounding.apply(pooled)
            error = np.maximum(1e-3 * self._rounding.widths(pooled), SINGLE_NOISE * is_single(window) * np.abs(pooled))
            pooled = np.where(np.abs(cells - pooled) <= error, cells, pooled)
        return np.unique(pooled, return_inverse=True)[1]
