"""Chi-square on a stream of unknown length."""

from dataclasses import replace
from typing import Self

import numpy as np

from ..engine.nulls.simulated import Ranking
from ..engine.simulation import DEFAULT_DRAWS, simulate, stream
from ..engine.test import Null, told
from ..fit.chi_square import ChiSquare, bin_counts, default_bins, explain_counts, pearson
from ..fit.null_model import NullModel
from ..result import Result
from .scale import Block, Scale, slices
from .survey import Survey
from .tally import Plan

_FINEST = 4096


class StreamChiSquare(ChiSquare):
    def bins_for(self, n: int) -> int:
        return min(_FINEST, 1 << (default_bins(n).bit_length() - 1))

    def accumulator(self, plan: Plan) -> "Bins":
        return Bins(self, plan.scale)


class Bins:
    """Counts in fine bins, which are joined to suit the length once that is known."""

    def __init__(self, test: StreamChiSquare, scale: Scale) -> None:
        self.test, self.scale = test, scale
        self.counts = np.zeros(_FINEST, dtype=np.int64)

    def update(self, block: Block) -> None:
        u, ordered = block.any_order
        if ordered:
            self.counts += np.diff(u.searchsorted(np.arange(_FINEST) / _FINEST), append=len(u))
        else:
            self.counts += sum(bin_counts(part[None], _FINEST)[0] for part in slices(u))

    def merge(self, other: Self) -> Self:
        self.counts += other.counts
        return self

    def result(self, survey: Survey, _: object) -> Result:
        n, bins, seed = survey.n, self.test.bins_for(survey.n), self.scale.seed
        counts = self.counts.reshape(bins, -1).sum(axis=1)
        null: Null | None = self.test.null(NullModel(n))
        if null is None:
            rng, shares = stream(seed, "bin null", n), np.full(bins, 1 / bins)
            draws = simulate(lambda rows: rng.multinomial(n, shares, rows), pearson, DEFAULT_DRAWS, width=bins)
            null = Ranking(draws, self.test.alternative)
        found = replace(self.test.found(null, pearson(counts), seed), notes=())
        result = explain_counts(counts, self.scale.dist, found)
        return told(result, result.summary, distance=float(np.abs(np.cumsum(self.counts / n - 1 / _FINEST)).max()))
