"""The shortest shift register that could have made the flips."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..common.arrays import Bits, Floats, Ints
from ..common.wording import FLAG_LEVEL, count
from ..engine.nulls.evidence import Evidence
from ..engine.test import Explanation
from ..notes import About, Note
from ..result import Lesson, NullDistribution
from .kind import Coin, CoinTest, Tossed

FLIPS_READ = 20_000
"""The search takes a time that grows as the square of the length."""

_BARS = 7  # on each side of half the length


def linear_complexity(bits: Bits) -> int:
    """By the Berlekamp-Massey algorithm. Each polynomial, and the flips so far, are the bits of one Python integer."""
    rule = last_rule = 1
    recent = length = 0
    last_change = -1
    for place, bit in enumerate(bits.tolist()):
        recent = recent << 1 | bit
        if (rule & recent).bit_count() & 1:  # the rule predicts the wrong flip
            mended = rule ^ last_rule << (place - last_change)
            if 2 * length <= place:
                length, last_rule, last_change = place + 1 - length, rule, place
            rule = mended
    return length


@dataclass(frozen=True)
class ComplexityNull:
    """Rueppel's count of the sequences with each complexity, times the chance of the likeliest sequence."""

    n: int
    p: float

    def pvalues(self, statistics: Ints) -> Floats:
        lengths = np.asarray(statistics, float)
        # Up to n / 2, (2 * 4^L + 1) / 3 sequences have at most L. Beyond it, (4^(n - L) - 1) / 3 have more.
        few = np.logaddexp2(2 * lengths + 1, 0) - np.log2(3) - self.n
        more = (np.exp2(np.minimum(self.n - 2 * lengths, 0)) - np.exp2(-self.n)) / 3
        of_a_fair_coin = np.where(2 * lengths <= self.n, few, np.log2(1 - more))
        return np.exp2(np.minimum(of_a_fair_coin + self.n * np.log2(2 * max(self.p, 1 - self.p)), 0))

    def evidence(self, observed: int) -> Evidence:
        lengths = np.arange(max(self.n // 2 - _BARS, 0), min(self.n // 2 + _BARS, self.n) + 1)
        chances = np.exp2(np.minimum(2 * self.n - 2 * lengths, 2 * lengths - 1).clip(0) - float(self.n))
        notes = []
        if self.p != 0.5:
            text = "For a lopsided coin the p-value is a very cautious bound, and the chart is that of a fair coin."
            notes.append(Note(About.METHOD, text))
        return Evidence(
            statistic=int(observed),
            pvalue=float(self.pvalues(np.asarray(observed))),
            method="exact" if self.p == 0.5 else "asymptotic",
            expected=self.n / 2,
            distribution=NullDistribution(lengths, chances, lengths <= observed),
            notes=tuple(notes),
        )


@lru_cache(1)
def _of_one(flips: bytes) -> int:
    """A close call grades the same flips twice."""
    return linear_complexity(np.frombuffer(flips, np.uint8))


@dataclass(frozen=True)
class LinearComplexity(CoinTest):
    name = "linear_complexity"
    is_set_apart = True
    lesson = Lesson(
        title="Hidden rule",
        textbook_name="linear complexity test",
        asks="Could a short rule have worked out each flip from the ones before it?",
        catches="Shift registers, which are simple machines whose flips pass most other tests.",
        misses="People, a rule that is not linear, and a rule with a single slip in the middle.",
        axis="Flips that the shortest rule looks back",
        maths=r"""A shift register makes each flip by adding up some of the last $L$, modulo 2. The linear complexity is
the smallest $L$ that gives all $n$ flips, and the Berlekamp-Massey algorithm finds it. Any flips have such a rule with
$L$ near $n/2$. Of the $2^n$ sequences, one has $L=0$, and

$$2^{\min(2n-2L,\;2L-1)}$$

have each $L$ from 1 to $n$ (Rueppel, 1986). The p-value is the share of sequences whose rule is as short as yours.""",
    )

    def statistics(self, batch: Bits, coin: Coin) -> Ints:
        return np.array([_of_one(flips[:FLIPS_READ].astype(np.uint8).tobytes()) for flips in batch])

    def null(self, coin: Coin) -> ComplexityNull:
        return ComplexityNull(min(coin.n, FLIPS_READ), coin.p)

    def weight(self, coin: Coin) -> float:
        return 0.02  # each further flip of a register halves its p-value, so the least of shares is enough

    def cost(self, coin: Coin) -> float:
        return 8 * min(coin.n, FLIPS_READ) * (1 + min(coin.n, FLIPS_READ) / 3_000)

    def explain(self, data: Tossed, evidence: Evidence) -> Explanation:
        read, length = min(len(data.bits), FLIPS_READ), count(int(evidence.statistic), "flip")
        which = f"all {read:,}" if read == len(data.bits) else f"the first {read:,}"
        if evidence.pvalue <= FLAG_LEVEL:
            seen = f"One rule that looks back only {length} gives {which}"
        else:
            seen = f"The shortest rule that gives {which} flips looks back {length}"
        return Explanation(f"{seen}; a fair coin's needs about {read // 2:,}.")
