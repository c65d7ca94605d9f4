"""Chi-square on a stream of unknown length."""

from typing import Self

import numpy as np

from ..fit.chi_square import bin_counts, chi_square_formula, default_bins, explain_counts, pearson
from ..fit.null_model import SIMULATED_VALUES
from ..ranking import Ranking
from ..result import Result
from ..simulation import DEFAULT_DRAWS, simulate, stream
from .scale import Block, Scale

_FINEST = 4096


class Bins:
    """Counts in fine bins, which are joined to suit the length once that is known."""

    def __init__(self) -> None:
        self.counts = np.zeros(_FINEST, dtype=np.int64)

    def update(self, block: Block) -> None:
        self.counts += bin_counts(block.u[None], _FINEST)[0]

    def merge(self, other: Self) -> Self:
        self.counts += other.counts
        return self

    @property
    def largest_distance(self) -> float:
        """Between the whole stream's running total and the curve, at the bins' edges."""
        return float(np.abs(np.cumsum(self.counts / self.counts.sum() - 1 / _FINEST)).max())

    def result(self, scale: Scale) -> Result:
        n = int(self.counts.sum())
        bins = min(_FINEST, 1 << (default_bins(n).bit_length() - 1))
        counts = self.counts.reshape(bins, -1).sum(axis=1)
        statistic = pearson(counts)
        if n > SIMULATED_VALUES:
            fields = chi_square_formula(n, bins).evidence(float(statistic), "two-sided")
        else:
            rng, shares = stream(scale.seed, "bin null", n), np.full(bins, 1 / bins)
            null = simulate(lambda rows: pearson(rng.multinomial(n, shares, rows)), DEFAULT_DRAWS, width=bins)
            fields = Ranking(null, "two-sided").evidence(statistic)[0] | {"seed": scale.seed}
        told = explain_counts(counts, scale.dist, float(statistic), fields["expected"])
        return Result(name="chi_square", summary=told.summary, details=told.details, **fields)
