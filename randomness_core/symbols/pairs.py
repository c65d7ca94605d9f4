"""Which symbol follows which."""

from dataclasses import dataclass

import numpy as np

from ..common.arrays import Bits, Floats, Ints, tallies
from ..common.wording import about, count
from ..engine.nulls.analytic import AnalyticNull
from ..engine.nulls.evidence import Evidence
from ..engine.test import Explanation
from ..result import Lesson
from .kind import Die, SymbolTest
from .large import chi_square_limit
from .reading import Symbols


def _pair_counts(batch: Bits, k: int) -> Ints:
    return tallies(batch[:, :-1].astype(np.intp) * k + batch[:, 1:], k * k).reshape(-1, k, k)


@dataclass(frozen=True)
class Pairs(SymbolTest):
    name = "pairs"
    lesson = Lesson(
        title="Pairs",
        textbook_name="serial test",
        asks="Does one symbol give away the next?",
        catches="Favourite pairs, such as fingers that always go from 7 to 3.",
        misses="Patterns longer than two, and much else until each pair has had a few chances.",
        axis="Unevenness of pairs (chi-square)",
        maths=r"""Count each of the $k^2$ pairs of neighbours in a table $O_{ij}$. Take away the average of its row and
of its column, so that a favourite symbol alone does not count:

$$\chi^2=\frac{k^2}{n-1}\sum_{ij}\left(O_{ij}-\bar O_{i\cdot}-\bar O_{\cdot j}+\bar O\right)^2.$$

This is Good's serial statistic. In a long sequence it has $(k-1)^2$ degrees of freedom, though the pairs overlap.""",
    )

    def statistics(self, batch: Bits, die: Die) -> Floats:
        counts, pairs = _pair_counts(batch, die.k), die.n - 1
        margins = (counts.sum(axis=1) ** 2 + counts.sum(axis=2) ** 2).sum(axis=1)
        return (die.k**2 * (counts**2).sum(axis=(1, 2)) - die.k * margins + pairs**2) / pairs

    def null(self, die: Die) -> AnalyticNull | None:
        return chi_square_limit((die.k - 1) ** 2) if die.long else None

    def explain(self, data: Symbols, evidence: Evidence) -> Explanation:
        counts = _pair_counts(data.codes[None], len(data.alphabet))[0]
        odd = np.sqrt(counts + 0.375) - np.sqrt(counts.mean() + 0.375)
        first, second = np.unravel_index(np.abs(odd).argmax(), counts.shape)
        seen = (
            f"“{data.alphabet[second]}” followed “{data.alphabet[first]}” {count(int(counts[first, second]), 'time')}"
        )
        return Explanation(f"{seen}; the average for a pair is {about(counts.mean())}.")
