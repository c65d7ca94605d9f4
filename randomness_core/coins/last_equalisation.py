"""The last time that heads and tails were level."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..common.arrays import Bits, Ints
from ..engine.nulls.evidence import Evidence
from ..engine.nulls.exact import CACHED_NULLS, DiscreteNull
from ..engine.test import Explanation
from ..notes import About, Note
from ..result import Lesson, Result
from .flips import FlipsLike
from .kind import Coin, CoinTest, Tossed, run_test

_WEAK = "This test has almost no power against people: it is here for what it teaches about coins."


def last_equalisation_test(flips: FlipsLike, *, p: float = 0.5) -> Result:
    """Test the last flip at which heads and tails were level (0 if never). Exact at any length.

    It has almost no power against people.

    Null: the flips are independent, each with chance `p` of heads.
    Args:
        flips: A string such as "HTTH", or a sequence of 0 and 1 with 1 for heads.
        p: The coin's chance of heads.
    Source: Warwick Data Science Society, "Random Coin Flips".
    Example:
        >>> from randomness_core import last_equalisation_test
        >>> result = last_equalisation_test("H" * 32)
        >>> result.statistic, round(result.pvalue, 3)
        (0.0, 1.0)

        For a fair coin the two ends are likeliest, so 32 heads, never level, do not surprise this test at all.
    """
    return run_test(LastEqualisation(), flips, p)


def last_ties(batch: Bits) -> Ints:
    pairs = batch.shape[1] // 2
    heads = np.cumsum(batch[:, 0 : 2 * pairs : 2] + batch[:, 1::2], axis=1, dtype=np.int32)
    steps = np.arange(1, pairs + 1, dtype=np.int32)
    return 2 * ((heads == steps) * steps).max(axis=1)


@lru_cache(CACHED_NULLS)
def null(n: int, p: float) -> DiscreteNull:
    k = np.arange(1, n // 2 + 1)
    level = np.cumprod(np.concatenate(([1.0], (2 * k - 1) / (2 * k) * (4 * p * (1 - p)))))
    # For a fair coin the two are equal, and using that keeps mirror-image outcomes exactly tied.
    never_again = level if p == 0.5 else 1 - np.concatenate(([0.0], np.cumsum(level[1:] / (2 * k - 1))))
    pmf = np.zeros(n + 1)
    pmf[::2] = level * never_again[::-1]
    return DiscreteNull(pmf)


@dataclass(frozen=True)
class LastEqualisation(CoinTest):
    name = "last_equalisation"
    lesson = Lesson(
        title="Last tie",
        textbook_name="last equalisation",
        asks="When were heads and tails last level?",
        catches="A supposedly biased coin that keeps coming back to level.",
        misses="Nearly every person: they stay level to the end, which is also likely for a fair coin.",
        axis="Flip of the last tie",
        maths=r"""The last tie is at flip $2k$ if the walk is level there and never again:

$$P(L=2k)=\binom{2k}{k}(pq)^k\,P(\text{no tie in } n-2k \text{ flips}),$$

with $q=1-p$. For a fair coin this is the U-shaped arcsine law. The p-value adds up the chance of every
position that is no likelier than yours.""",
    )

    def statistics(self, batch: Bits, coin: Coin) -> Ints:
        return last_ties(batch)

    def null(self, coin: Coin) -> DiscreteNull:
        return null(coin.n, coin.p)

    def explain(self, data: Tossed, evidence: Evidence) -> Explanation:
        last_tie = int(evidence.statistic)
        yours = f"were last level at flip {last_tie:,}" if last_tie else "were never level"
        nearly_fair = abs(data.p - 0.5) * len(data.bits) ** 0.5 < 0.25
        usual = "very early or very late" if nearly_fair else "early or never"
        summary = f"Your heads and tails {yours}; a coin's last tie tends to come {usual}."
        return Explanation(summary, (Note(About.METHOD, _WEAK),))
