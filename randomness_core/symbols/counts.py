"""How often each symbol came up: too uneven, or too even."""

from dataclasses import dataclass

from ..common.arrays import Bits, Floats, tallies
from ..common.wording import about, count
from ..engine.nulls.analytic import AnalyticNull
from ..engine.nulls.simulated import Alternative
from ..engine.test import Lesson, Test, told
from ..result import Result
from .kind import Die
from .large import chi_square_limit
from .reading import Symbols


@dataclass(frozen=True)
class Counts(Test):
    alternative: Alternative = "two-sided"

    name = "counts"
    lesson = Lesson(
        title="Counts",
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
        return (die.k * (tallies(batch, die.k) ** 2).sum(axis=1) - die.n**2) / die.n

    def null(self, die: Die) -> AnalyticNull | None:
        return chi_square_limit(die.k - 1, step=2 * die.k / die.n) if die.long else None

    def weight(self, die: Die) -> float:
        return 2

    def explain(self, data: Symbols, found: Result) -> Result:
        counts = tallies(data.codes[None], len(data.alphabet))[0]
        most, fewest = (
            f"“{data.alphabet[i]}” {count(int(counts[i]), 'time')}" for i in (counts.argmax(), counts.argmin())
        )
        seen = f"You gave {most} and {fewest}" if counts.max() > counts.min() else "You gave every symbol equally often"
        manner = "more" if found.statistic < found.expected else "less"
        remark = f" That is {manner} even than chance manages." if found.pvalue <= 0.05 else ""
        return told(found, f"{seen}; the average is {about(counts.mean())}.{remark}", counts=counts)
