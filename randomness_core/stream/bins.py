"""Chi-square on a stream of unknown length."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Self

import numpy as np

from ..common.arrays import Floats, Ints
from ..engine.nulls.evidence import Alternative, Evidence, Null
from ..engine.nulls.simulated import SimulatedNull
from ..engine.seeds import stream
from ..engine.simulation import DEFAULT_DRAWS, simulate
from ..engine.test import Explanation
from ..fit.chi_square import BinCounts, ChiSquare, bin_counts, chi_square_null, default_bins, explain_counts
from ..fit.null_model import SIMULATED_VALUES
from ..result import Result
from ..statistics.pearson import pearson_statistic
from .kind import Plan, StreamTest
from .scale import Block, Scale, slices
from .survey import Survey

_FINEST = 4096


@dataclass(frozen=True, eq=False)
class StreamBins(BinCounts):
    distance: float
    """The largest between the running total of the finest bins and the curve."""


@dataclass(frozen=True)
class StreamChiSquare(StreamTest["Bins"]):
    alternative: Alternative = "two-sided"

    name = ChiSquare.name
    lesson = ChiSquare.lesson

    def statistics(self, u: Floats, plan: Plan) -> Floats:
        return pearson_statistic(bin_counts(u, _bins_for(u.shape[1])))

    def accumulator(self, plan: Plan) -> "Bins":
        return Bins(self, plan.scale)

    def explain(self, bins: "Bins", evidence: Evidence) -> Explanation:
        counts = bins.joined()
        distance = float(np.abs(np.cumsum(bins.counts / counts.sum() - 1 / _FINEST)).max())
        return replace(explain_counts(counts, bins.scale.dist, evidence), details=StreamBins(counts, distance))


def _bins_for(n: int) -> int:
    """The usual number, brought down to a power of two so that the fine bins join evenly."""
    return min(_FINEST, 1 << (default_bins(n).bit_length() - 1))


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

    def joined(self) -> Ints:
        return self.counts.reshape(_bins_for(int(self.counts.sum())), -1).sum(axis=1)

    def result(self, survey: Survey, _: object) -> Result:
        counts = self.joined()
        null = _null(survey.n, self.test.alternative, self.scale.seed)
        evidence = null.evidence(pearson_statistic(counts))
        return self.test.result(self, evidence, self.scale.seed)


@lru_cache(8)
def _null(n: int, alternative: Alternative, seed: int) -> Null:
    bins = _bins_for(n)
    if n > SIMULATED_VALUES:
        return chi_square_null(n, bins, alternative)
    rng, shares = stream(seed, "bin null", n), np.full(bins, 1 / bins)
    draws = simulate(lambda rows: rng.multinomial(n, shares, rows), pearson_statistic, DEFAULT_DRAWS, width=bins)
    return SimulatedNull(draws, alternative)
