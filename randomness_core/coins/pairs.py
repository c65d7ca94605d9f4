"""The counts of HH, HT, TH and TT among non-overlapping pairs."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..common.arrays import Bits, Floats, Ints
from ..common.wording import about
from ..engine.nulls.evidence import Evidence
from ..engine.test import Explanation
from ..notes import About, Note
from ..result import Lesson, Result
from ..statistics.pearson import furthest_cell
from .flips import FlipsLike
from .kind import Coin, CoinTest, Tossed, run_test
from .pairs_null import PairsNull, null

PAIR_NAMES = ("HH", "HT", "TH", "TT")


def pairs_test(flips: FlipsLike, *, p: float = 0.5) -> Result:
    """Test the counts of HH, HT, TH and TT among non-overlapping pairs, by a multinomial test.

    The statistic is minus the log of the chance of the four counts. Exact to 40,000 flips, and beyond that while some
    pair is rare.

    Null: the flips are independent, each with chance `p` of heads.
    Args:
        flips: A string such as "HTTH", or a sequence of 0 and 1 with 1 for heads. An odd last flip is left out.
        p: The coin's chance of heads.
    Source: Warwick Data Science Society, "Random Coin Flips".
    Example:
        >>> from randomness_core import pairs_test
        >>> result = pairs_test("HH" * 16)
        >>> round(result.statistic, 1), f"{result.pvalue:.0e}"
        (22.2, '9e-10')

        About one fair coin in a billion gives sixteen pairs that are all alike.
    """
    return run_test(Pairs(), flips, p)


def count_pairs(batch: Bits) -> Ints:
    first, second = batch[:, : batch.shape[1] // 2 * 2 : 2], batch[:, 1::2]
    both, firsts, seconds = (part.sum(axis=1, dtype=np.int32) for part in (first & second, first, second))
    return np.stack([both, firsts - both, seconds - both, first.shape[1] - firsts - seconds + both], axis=1)


@dataclass(frozen=True)
class Pairs(CoinTest):
    name = "pairs"
    lesson = Lesson(
        title="Pairs",
        textbook_name="multinomial pairs test",
        asks="Taken two at a time, do HH, HT, TH and TT turn up in the right shares?",
        catches="Too many HT and TH, and a bias towards one side.",
        misses="Longer patterns that use all four pairs, such as HH HT TH TT repeated.",
        axis="Rarity of the four counts (−log chance)",
        maths=r"""The counts $a,b,c,d$ of HH, HT, TH and TT in $N$ pairs are multinomial:

$$P=\frac{N!}{a!\,b!\,c!\,d!}\,(p^2)^a\,(pq)^{b+c}\,(q^2)^d,$$

with $q=1-p$. The p-value adds up the chance of every set of four counts that is no likelier than yours.""",
    )

    def statistics(self, batch: Bits, coin: Coin) -> Floats:
        return self.null(coin).surprise(count_pairs(batch))

    def null(self, coin: Coin) -> PairsNull:
        return null(coin.n // 2, coin.p)

    def explain(self, data: Tossed, evidence: Evidence) -> Explanation:
        counts, expected, notes = count_pairs(data.bits[None])[0], evidence.expected, []
        if len(data.bits) % 2:
            notes.append("The last flip has no partner, so this test leaves it out.")
        if evidence.method == "asymptotic":
            notes.append("At this length the p-value comes from the chi-square limit with 3 degrees of freedom.")
        furthest = furthest_cell(counts, expected)
        summary = (
            f"{counts[furthest]:,} of your {counts.sum():,} pairs came out {PAIR_NAMES[furthest]}; "
            f"a coin gives about {about(expected[furthest])}."
        )
        return Explanation(summary, tuple(Note(About.METHOD, note) for note in notes), observed=counts)
