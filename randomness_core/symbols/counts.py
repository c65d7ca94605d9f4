"""How often each symbol came up: too uneven, or too even."""

from dataclasses import dataclass

import numpy as np

from ..common.arrays import Bits, Floats, Ints, tallies
from ..common.wording import FLAG_LEVEL, about, count
from ..engine.nulls.analytic import AnalyticNull
from ..engine.nulls.evidence import Alternative, Evidence
from ..engine.test import Explanation
from ..result import Lesson
from ..statistics.pearson import pearson_statistic
from .human.model import symbols_read
from .kind import Die, SymbolTest
from .large import chi_square_limit
from .reading import Symbols

# The lengths over which the test for a loaded die gains its weight. By then nearly every person is caught.
_GROWS_BETWEEN, _GROWS_BETWEEN_FOR_THREE = (90, 120), (300, 600)


@dataclass(frozen=True, eq=False)
class SymbolCounts:
    counts: Ints
    """In the alphabet's order."""


@dataclass(frozen=True)
class Counts(SymbolTest):
    alternative: Alternative = "two-sided"

    name = "counts"
    lesson = Lesson(
        title="Counts",
        textbook_name="chi-square test",
        asks="Did each symbol come up about as often as it should, but not too exactly?",
        catches="A loaded die or a favourite key; and people who share out the symbols too fairly.",
        misses="Anything about order.",
        axis="Unevenness (chi-square)",
        maths=r"""Each of $k$ symbols is expected $E=n/k$ times, and came up $O_i$ times. Pearson's statistic

$$\chi^2=\sum_i\frac{(O_i-E)^2}{E}$$

averages $k-1$ by chance. A large value is too uneven, and one near 0 is too good to be true. The p-value is twice the
smaller tail, among simulated fair sequences.""",
    )

    def statistics(self, batch: Bits, die: Die) -> Floats:
        return pearson_statistic(tallies(batch, die.k), die.n / die.k)

    def null(self, die: Die) -> AnalyticNull | None:
        return chi_square_limit(die.k - 1, step=2 * die.k / die.n) if die.long else None

    def weight(self, die: Die) -> float:
        return 2

    def explain(self, data: Symbols, evidence: Evidence) -> Explanation:
        counts = tallies(data.codes[None], len(data.alphabet))[0]
        most, fewest = (
            f"“{data.alphabet[i]}” {count(int(counts[i]), 'time')}" for i in (counts.argmax(), counts.argmin())
        )
        seen = f"You gave {most} and {fewest}" if counts.max() > counts.min() else "You gave every symbol equally often"
        manner = "more" if evidence.statistic < evidence.expected else "less"
        remark = f" That is {manner} even than chance manages." if evidence.pvalue <= FLAG_LEVEL else ""
        return Explanation(f"{seen}; the average is {about(counts.mean())}.{remark}", details=SymbolCounts(counts))


@dataclass(frozen=True)
class Loaded(Counts):
    """The textbook's form of the same test, which gets much of the verdict once people are caught anyway."""

    alternative: Alternative = "greater"

    name = "loaded"
    lesson = Lesson(
        title="Loaded die",
        textbook_name="upper-tail chi-square test",
        asks="Does some symbol come up more often than the others?",
        catches="A loaded die, a tilted wheel, or a favourite key.",
        misses="Anything about order, and counts that are too even.",
        axis="Unevenness (chi-square)",
        maths=r"""The statistic is Pearson's, $\chi^2=\sum_i(O_i-E)^2/E$, as in the test of the counts. Here only a
large value counts: the p-value is the share of fair sequences that are at least as uneven.""",
    )

    def null(self, die: Die) -> AnalyticNull | None:
        return chi_square_limit(die.k - 1) if die.long else None

    def weight(self, die: Die) -> float:
        lengths = _GROWS_BETWEEN_FOR_THREE if die.k == 3 else _GROWS_BETWEEN
        return float(np.interp(die.n, lengths, (0.25, 30 if die.n <= symbols_read(die.k) else 10)))

    def explain(self, data: Symbols, evidence: Evidence) -> Explanation:
        counts = tallies(data.codes[None], len(data.alphabet))[0]
        worst = int(np.argmax(np.abs(counts - counts.mean())))
        seen = f"“{data.alphabet[worst]}” came up {count(int(counts[worst]), 'time')}"
        opening = "The counts are uneven" if evidence.pvalue <= FLAG_LEVEL else "No symbol is clearly favoured"
        return Explanation(f"{opening}: {seen}, where {data.source} gives about {about(counts.mean())}.")
