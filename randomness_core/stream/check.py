"""CAKS, chi-square and max-gap on one stream, and their verdict."""

from dataclasses import replace
from typing import Self

from ..fit.check import NOT_PROOF
from ..fit.max_gap import MaxGap
from ..fit.reference import family_name
from ..fit.registry import FIT_TESTS
from ..result import Report, Result
from ..simulation import bonferroni
from ..wording import FLAG_LEVEL, STRONG_LEVEL, count, number
from . import caks
from .bins import Bins
from .gaps import Occupancy, Rescan, buckets_for, widest_gap
from .scale import Block, Scale

LESSONS = {"caks": caks.LESSON} | {name: FIT_TESTS[name].lesson for name in ("max_gap", "chi_square")}
_SMALL = 2_000_000  # values, whose gap may take 16 bytes each


class Tally:
    """All the accumulators of the first pass. Max-gap needs a guess at the length; None leaves it out."""

    def __init__(self, scale: Scale, chunk_size: int, length: float | None) -> None:
        self.chunks, self.bins = caks.Chunks(chunk_size, scale), Bins()
        self.occupancy = None if length is None else Occupancy(buckets_for(length, spare=1.25))

    @property
    def n(self) -> int:
        return self.chunks.survey.n

    def update(self, block: Block) -> None:
        self.chunks.update(block)
        self.bins.update(block)
        if self.occupancy:
            self.occupancy.update(block)

    def merge(self, other: Self) -> Self:
        self.chunks.merge(other.chunks)
        self.bins.merge(other.bins)
        if self.occupancy and other.occupancy:
            self.occupancy.merge(other.occupancy)
        return self

    def max_gap(self, rescan: Rescan) -> Result:
        assert self.occupancy is not None
        gap = widest_gap(self.occupancy, self.n, rescan, spend_memory=self.n <= _SMALL)
        return MaxGap().result_of(gap, self.n, self.chunks.scale.dist)

    def report(self, max_gap: Result | None = None) -> Report:
        """The answer so far. The tests are combined by Bonferroni's bound."""
        survey, scale = self.chunks.survey, self.chunks.scale
        results = {r.name: r for r in (self.chunks.result(), max_gap, self.bins.result(scale)) if r}
        if survey.outside:
            results = {name: replace(result, pvalue=0, method="exact") for name, result in results.items()}
        notes = survey.notes(scale)
        if fooled := survey.ordered and survey.n > self.chunks.size:
            notes += ("The values are sorted, so the verdict leaves out CAKS, which depends on their order.",)
        pvalue = float(bonferroni([r.pvalue for name, r in results.items() if not (fooled and name == "caks")]))
        name, distance = f"this {family_name(scale.dist)} distribution", self.bins.largest_distance
        size = f"Overall, the data and the curve are about {number(100 * distance, 2)} percentage points apart at most."
        verdict = f"The values are consistent with {name}. {size} No test can prove a fit."
        if survey.outside:
            verdict = f"The values do not fit {name}. It cannot give {count(survey.outside, 'value')} of them."
        elif pvalue <= FLAG_LEVEL:
            verdict = f"The values {'do' if pvalue <= STRONG_LEVEL else 'may'} not fit {name}. {size}"
            notes += (NOT_PROOF,)
        return Report(n=survey.n, pvalue=pvalue, verdict=verdict, method="asymptotic", notes=notes, results=results)
