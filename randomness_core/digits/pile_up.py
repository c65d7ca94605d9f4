"""Pile-ups and cliffs at round numbers: what is odd about leading digits, whatever the column's smooth shape.

Counts are compared only with their neighbours on the log scale, so no law is assumed, and a hard end does no harm.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy import special

from ..common.arrays import Floats, Ints
from ..common.wording import about, count, number, percent
from ..engine.nulls.analytic import AnalyticNull
from ..engine.nulls.evidence import Evidence
from ..engine.test import Explanation
from ..notes import About, Note
from ..result import Lesson
from ..rounding.detect import detect_rounding
from ..rounding.intervals import Rounding
from .kind import Column, DigitTest
from .written import Written, once_a_column

_LIMITS = np.array([1, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 7.5, 8, 9])
_WINDOWS = np.array([0.5, 0.67, 0.8, 0.9, 0.97])  # where a window starts, as a share of its limit
_SLICES = np.array([0.8, 0.92])
_TOLERANCE = 1.07  # smooth shapes stray this far from the local rules below, and no sample size should show it
_FEWEST = 12
_EDGES = 10  # only windows at an honest end or step beat their neighbours' mean, so few must be allowed for
_NARROWEST = 5  # the ratio of the largest values to the smallest


@dataclass(frozen=True)
class Heap:
    """The most unusual place found. A pile-up runs from `low` to `high`; for a cliff, both are 0."""

    pvalue: float
    summary: str
    low: float = 0.0
    high: float = 0.0


class PileUp(DigitTest):
    """The statistic is -log10 of the smallest p-value, after Bonferroni's allowance for every place looked at."""

    name = "pile_up"
    lesson = Lesson(
        title="Pile-ups",
        textbook_name="bunching test",
        asks="Do amounts crowd just under a round number, or jump where the first digit changes?",
        catches="Amounts kept under a limit, and invented first digits, without assuming Benford's law.",
        misses="Forgeries that are as smooth as the rest, and anything in a narrow or short column.",
        axis="Surprise (−log10 p)",
        maths=r"""On the log scale, set each window that ends at a round number beside windows as wide on each side.
A pile-up must beat *both* in a binomial test, and by more than their own slopes suggest. A cliff is a jump at one first
digit that remains when its strongest decade is left out. With $m$ places looked at, the p-value is

$$\min(1,\;m\min_i p_i).$$""",
    )

    def statistics(self, batch: Sequence[Written], _: object) -> Floats:
        found = (_strongest(written) for written in batch)
        return -np.log10([max(finding.pvalue, 1e-300) if finding else 1.0 for finding in found]) + 0.0

    def null(self, column: Column) -> AnalyticNull:
        note = Note(About.METHOD, "The p-value is a cautious bound, which holds for any smooth shape.")
        return AnalyticNull(lambda x: (1 - 10.0**-x, 10.0**-x), (0, 3), method="asymptotic", notes=(note,))

    def explain(self, column: Column, evidence: Evidence) -> Explanation:
        if finding := _strongest(column.written):
            return Explanation(finding.summary, details=finding)
        why = "The values are too few, too narrow or too coarse to look for pile-ups."
        return Explanation("Nowhere to look.", unsuitable=why)


@once_a_column
def _strongest(written: Written) -> Heap | None:
    sizes = np.sort(np.abs(written.values[written.values != 0]))
    if len(sizes) < 3 * _FEWEST or np.divide(*np.quantile(sizes, [0.99, 0.01])) < _NARROWEST:
        return None
    if sizes[-1] < 10 and not (sizes % 1).any():  # single digits, as in a tally of first digits
        return None
    # Whether the values were rounded or cut short is unknown, so a finding must hold either way.
    rounding = detect_rounding(sizes)
    ways = [rounding, replace(rounding, direction="down")] if rounding else [rounding]
    found = [finding for way in ways if (finding := _search(sizes, way))]
    return max(found, key=lambda finding: finding.pvalue, default=None)


def _search(sizes: Floats, rounding: Rounding) -> Heap | None:
    low, high = rounding.cells(sizes)
    spread = np.sort(low + (high - low) * (0.618033988749895 * np.arange(1, len(sizes) + 1) % 1))
    top = np.floor(np.log10(sizes[-1]))
    decades = 10.0 ** np.arange(max(np.floor(np.log10(sizes[0])), top - 30), top + 1)
    looks = [look for look in (_piles(spread, rounding, decades), _cliffs(spread, rounding, decades)) if look]
    if not looks:
        return None
    best = min(looks, key=lambda finding: finding.pvalue)
    return replace(best, pvalue=min(1.0, len(looks) * best.pvalue))


def _counts(spread: Floats, rounding: Rounding, limits: Floats, ratios: Floats, steps: Ints) -> tuple[Floats, Any]:
    """Between the edges limit / ratio^step, on the last axis; and whether rounding is fine enough there."""
    edges = limits[..., None] / ratios[..., None] ** steps
    fine = (4 * rounding.widths(edges[..., :-1]) <= np.diff(edges))[..., len(steps) // 2 - 1 : len(steps) // 2 + 1]
    return np.diff(np.searchsorted(spread, edges)) + 0.0, fine.all(axis=-1)


def _above(seen: Floats, other: Floats, ratio: float | Floats) -> Floats:
    """The binomial chance of so many in one window, if it should hold `ratio` times the other's count."""
    return np.where(seen > 0, special.betainc(np.maximum(seen, 1), other + 1, ratio / (1 + ratio)), 1.0)


def _slope(higher: Floats, lower: Floats) -> Floats:
    """The ratio of two counts, at least 1: a standard error more where a slope is clear, and one less elsewhere."""
    higher, lower = higher + 0.5, lower + 0.5
    log_ratio, error = np.log(higher / lower), np.sqrt(1 / higher + 1 / lower)
    return np.exp(np.maximum(log_ratio + np.where(log_ratio > 2.5 * error, error, -error), 0))


def _piles(spread: Floats, rounding: Rounding, decades: Floats) -> Heap | None:
    limits, ratios = (part.ravel() for part in np.meshgrid(np.outer(decades, _LIMITS), _WINDOWS))
    counts, fine = _counts(spread, rounding, limits, ratios, np.arange(-3, 3))
    far_left, left, inside, right, far_right = counts.T
    usable = fine & (left + inside + right >= _FEWEST) & (3 * inside < len(spread))
    usable &= (limits * ratios**1.25 > spread[0]) & (
        limits / ratios**0.25 < spread[-1]
    )  # at an end, any height is honest
    if not usable.any():
        return None
    # A smooth peak beats its neighbours too, but by less than they beat theirs.
    near, far = left + right + 1, far_left + far_right + 1
    bend = np.clip(np.log(near / far), 0, None) / 2
    excess = np.log((inside + 0.5) / (_TOLERANCE * near / 2)) - bend
    beyond_a_peak = special.ndtr(-excess / np.sqrt(1 / (inside + 0.5) + (9 / near + 1 / far) / 4))

    def beats(side: Floats, further: Floats, opposite: Floats) -> Floats:
        # Beside a step, the last window of an even stretch holds more, being wider.
        at_a_step = np.where(side > 2 * opposite, 1 / ratios, 1)
        return _above(inside, side, np.maximum(_slope(side, further), at_a_step))

    beats_both = np.maximum(beats(left, far_left, right), beats(right, far_right, left))
    pvalues = np.where(usable, np.maximum(_EDGES * beats_both, usable.sum() * beyond_a_peak), np.inf)
    at = int(np.argmin(pvalues))
    start, usual = limits[at] * ratios[at], (left[at] + right[at]) / 2
    summary = (
        f"From {number(start)} to just under {number(limits[at])} lie {count(int(inside[at]), 'value')}, where the "
        f"stretches on either side suggest about {about(usual)}"
    )
    extra = (
        f": an excess of {percent((inside[at] - usual) / len(spread))} of all values." if inside[at] > usual else "."
    )
    return Heap(pvalues[at], summary + extra, start, limits[at])


def _cliffs(spread: Floats, rounding: Rounding, decades: Floats) -> Heap | None:
    digits, ratios, powers = np.meshgrid(np.arange(1, 10), _SLICES, decades, indexing="ij")
    limits = digits * powers
    counts, fine = _counts(spread, rounding, limits, ratios, np.arange(-2, 3))
    inner = fine & (limits * ratios > spread[0]) & (limits / ratios < spread[-1])
    counts = np.stack([counts, counts[..., ::-1]]) * inner[..., None]  # a fall, and a rise
    # One decade may hold an honest end or a steep slope. The rest must agree, beyond the column's own slopes.
    strongest = np.argmax(counts[..., 1] - counts[..., 2], axis=-1)[..., None, None]
    behind, more, fewer, ahead = np.moveaxis(
        counts.sum(axis=-2) - np.take_along_axis(counts, strongest, axis=-2)[..., 0, :], -1, 0
    )
    usable = more + fewer >= _FEWEST
    if not usable.any():
        return None
    steepest = np.maximum(np.maximum(_slope(behind, more), _slope(fewer, ahead)) ** 1.5, ratios[..., 0] ** -2)
    pvalues = np.where(usable, _above(more, fewer, _TOLERANCE * steepest), np.inf)
    at = np.unravel_index(np.argmin(pvalues), pvalues.shape)
    (_, before, after, _), digit = counts[0][at[1:]].sum(axis=0), int(at[1]) + 1
    summary = (
        f"Just before the first digit turns to {digit} lie {count(int(before), 'value')}, and just after it "
        f"{after:,.0f}; a smooth spread gives about as many on each side."
    )
    return Heap(usable.sum() * pvalues[at], summary)
