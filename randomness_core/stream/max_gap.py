"""The widest gap without sorting: in a stream, and in a long array."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from typing import Self

import numpy as np

from ..cautions.codes import code_notes, looks_like_a_code
from ..common.arrays import Floats
from ..common.choices import DEFAULT_SEED, Direction
from ..common.values import ValuesLike, as_floats
from ..common.wording import about
from ..distributions.reference import STANDARD_UNIFORM, Dist, family_to_fit
from ..engine.nulls.evidence import Alternative, Evidence
from ..engine.test import Explanation
from ..fit.max_gap import MaxGap, gaps_of
from ..fit.null_model import NullModel
from ..fit.run import run_test
from ..notes import About, Note
from ..result import Result
from .gaps import Gap, Occupancy, Rescan, buckets_for, widest_gap
from .kind import Plan, StreamTest
from .scale import Block, Scale
from .scan import scan
from .survey import Survey

_EVEN = "They are spaced too evenly to be random."
_SMALL = 2_000_000  # values, whose gap may take 16 bytes each
_LINEAR_FROM = 100_000


def max_gap_test(
    x: ValuesLike,
    *,
    dist: Dist = STANDARD_UNIFORM,
    resolution: float | None = None,
    rounding: Direction = "nearest",
    alternative: Alternative = "two-sided",
    seed: int = DEFAULT_SEED,
    draws: int | None = None,
) -> Result:
    """Test the widest gap on the probability scale, ends included.

    Exact if `dist` is known. Long exact data is never sorted.

    Null: the values are independent draws from `dist`, rounded to `resolution`.
    Args:
        x: The values, in any order.
        dist: A frozen SciPy distribution, or a family such as `scipy.stats.norm` to fit; default uniform(0, 1).
        resolution: The rounding step; None detects it, and 0 means exact.
        rounding: Which way the values were rounded: "nearest", "down" (as ages are) or "up".
        alternative: "greater" looks for a hole, "less" for values spread too regularly, "two-sided" for both.
        seed, draws: The seed for un-rounding and simulation, and the number of null samples; None picks the number.
    Source: Le and Uhlmann, "Gap-Measure Tests with Applications to Data Integrity Verification".
    Example:
        >>> from randomness_core import max_gap_test
        >>> x = [0.98 * i / 999 for i in range(1, 1000)]
        >>> result = max_gap_test(x, resolution=0, alternative="greater")
        >>> round(result.statistic, 3), round(result.pvalue, 7)
        (0.02, 1.7e-06)

        Nothing lies above 0.98, and fewer than two samples of 999 uniform values in a million leave so wide a gap.
    """
    test, values = MaxGap(alternative), as_floats(x)
    if len(values) >= _LINEAR_FROM and not family_to_fit(dist) and np.ptp(values[:2]):
        scale = Scale.of(values, dist, resolution, seed, rounding)
        if not scale.rounding and (result := _without_sorting(StreamMaxGap(alternative), values, scale)):
            return result
    return run_test(test, values, dist, resolution, rounding, seed, draws)


def _without_sorting(test: StreamMaxGap, values: Floats, scale: Scale) -> Result | None:
    """None if a value lies outside the distribution's range, which the sorting route reports."""
    rescan = partial(scan, values, scale)
    occupancy = rescan(partial(Occupancy, buckets_for(len(values))))
    low, high = min(occupancy.ends), max(occupancy.ends)
    if low <= scale.support[0] or high >= scale.support[1]:
        return None
    gap = widest_gap(occupancy, len(values), rescan, spend_memory=True)
    result = test.result_of(GapFound(gap, len(values), scale.dist))
    codes = code_notes(values) if looks_like_a_code(low) or looks_like_a_code(high) else ()
    return result.adding_notes(before=codes + scale.notes, after=scale.related)


@dataclass(frozen=True)
class GapFound:
    """The widest gap among `n` values that are held against `dist`."""

    gap: Gap
    n: int
    dist: Dist


@dataclass(frozen=True)
class StreamMaxGap(StreamTest[GapFound]):
    alternative: Alternative = "two-sided"

    name = MaxGap.name
    lesson = MaxGap.lesson

    def statistics(self, u: Floats, plan: Plan) -> Floats:
        return gaps_of(np.sort(u)).max(axis=1)

    def accumulator(self, plan: Plan) -> Gaps | None:
        return None if plan.length is None else Gaps(self, plan.scale.dist, plan.length)

    def explain(self, found: GapFound, evidence: Evidence) -> Explanation:
        gap = found.gap
        if not gap.exact:
            summary = f"No gap has room for {about(found.n * evidence.statistic)} values: the data is far too regular."
            note = Note(About.INTERPRETATION, "The statistic and the p-value are upper bounds.")
            return Explanation(summary, (note,), effect=_EVEN)
        below, above = found.dist.ppf([gap.start, gap.end])
        below, above = below if gap.start else -np.inf, above if gap.end < 1 else np.inf
        return MaxGap(self.alternative).explain_gap(evidence, found.n, below, above)

    def result_of(self, found: GapFound) -> Result:
        exact = MaxGap(self.alternative).null(NullModel(found.n))
        assert exact is not None
        return self.result(found, exact.evidence(found.gap.end - found.gap.start))


class Gaps:
    def __init__(self, test: StreamMaxGap, dist: Dist, length: float) -> None:
        self.test, self.dist, self.occupancy = test, dist, Occupancy(buckets_for(length, spare=1.25))

    def update(self, block: Block) -> None:
        self.occupancy.update(block)

    def twin(self) -> Self:
        return self

    def merge(self, other: Self) -> Self:
        self.occupancy.merge(other.occupancy)
        return self

    def result(self, survey: Survey, rescan: Rescan | None) -> Result | None:
        if rescan is None:
            return None
        gap = widest_gap(self.occupancy, survey.n, rescan, spend_memory=survey.n <= _SMALL)
        return self.test.result_of(GapFound(gap, survey.n, self.dist))
