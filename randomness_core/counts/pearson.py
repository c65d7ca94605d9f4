"""Pearson's chi-square test of counts against the shares that they should have."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import stats

from ..common.arrays import Floats, Ints
from ..common.wording import FLAG_LEVEL, about
from ..engine.nulls.analytic import AnalyticNull
from ..engine.nulls.evidence import Evidence
from ..engine.test import Explanation
from ..result import Lesson
from ..statistics.pearson import pearson_statistic
from .cells import Cells, listed
from .kind import Chances, CountsTest
from .nulls import pearson_null

_NAMED = 4


@dataclass(frozen=True, eq=False)
class CellsOff:
    labels: tuple[str, ...]
    off: list[int]
    """The places of the counts that are off by more than chance, the worst first."""


@dataclass(frozen=True)
class Pearson(CountsTest):
    name = "counts"
    lesson = Lesson(
        title="Counts against shares",
        textbook_name="chi-square test",
        asks="Did each label come up about as often as it should?",
        catches="A loaded die, a broken A/B split, a favourite number.",
        misses="Anything about order: 1, 2, 3, 4, 5, 6 over and over has perfect counts.",
        maths=r"""With counts $O_i$ and expected counts $E_i = n\,p_i$,

$$X^2=\sum_i\frac{(O_i-E_i)^2}{E_i}.$$

When each round draws $m$ of $k$ labels without replacement, it is multiplied by $(k-1)/(k-m)$.""",
        axis="Pearson's chi-square",
    )

    def statistics(self, batch: Ints, given: Chances) -> Floats:
        with np.errstate(over="ignore"):  # a count in a cell with a tiny share makes the statistic infinite
            return given.factor * pearson_statistic(batch, given.expected)

    def null(self, given: Chances) -> AnalyticNull | None:
        return pearson_null(given)

    def bound(self, cells: Cells, statistic: float) -> tuple[float, str]:
        return float(cell_pvalues(cells).min()), "the exact test of the count that is furthest off"

    def explain(self, cells: Cells, evidence: Evidence) -> Explanation:
        each = cell_pvalues(cells)
        order = np.lexsort((-np.abs(cells.counts - cells.expected), each))
        flagged = evidence.pvalue <= FLAG_LEVEL
        off = [int(cell) for cell in order if flagged and each[cell] <= FLAG_LEVEL]
        impossible = [cells.labels[cell] for cell in np.flatnonzero((cells.shares == 0) & (cells.counts > 0))]
        if impossible:
            summary = f"A share of 0 cannot give what was counted for {listed(impossible)}."
        elif off:
            named = [_said(cells, cell) for cell in off[:_NAMED]]
            if len(off) > _NAMED:
                named.append(f"and {len(off) - _NAMED:,} more")
            summary = f"Off by more than chance: {'; '.join(named)}."
        elif flagged:
            summary = f"No one count is to blame. The furthest off is {_said(cells, order[0])}."
        else:
            summary = f"The furthest off is {_said(cells, order[0])}."
        details = CellsOff(cells.labels, off)
        return Explanation(summary, cells.notes, details, observed=cells.counts, expected=cells.expected)


def cell_pvalues(cells: Cells) -> Floats:
    """Each cell's exact two-sided p-value, times the number of cells. Two cells are only one question."""
    trials = sum(cells.rounds) or cells.n
    chances = np.minimum(cells.shares * (cells.n / trials), 1)
    tails = stats.binom.cdf(cells.counts, trials, chances), stats.binom.sf(cells.counts - 1, trials, chances)
    possible = np.count_nonzero(cells.shares)
    return 2 * np.minimum(*tails) * (possible if possible > 2 else 1)


def _said(cells: Cells, cell: int) -> str:
    expected = cells.expected[cell]
    return f"“{cells.labels[cell][:40]}”, with {cells.counts[cell]:,} where about {about(expected)} are expected"
