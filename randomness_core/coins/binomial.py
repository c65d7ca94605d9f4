"""The number of heads."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..common.arrays import Bits, Ints
from ..common.wording import about, count
from ..engine.nulls.evidence import Evidence
from ..engine.nulls.exact import CACHED_NULLS, DiscreteNull, log_binomial, log_sides
from ..engine.test import Explanation
from ..result import Lesson, Result
from .flips import FlipsLike
from .kind import Coin, CoinTest, Tossed, run_test


def binomial_test(flips: FlipsLike, *, p: float = 0.5) -> Result:
    """Test the number of heads. Exact at any length.

    Null: the flips are independent, each with chance `p` of heads.
    Args:
        flips: A string such as "HTTH", or a sequence of 0 and 1 with 1 for heads.
        p: The coin's chance of heads.
    Source: Warwick Data Science Society, "Random Coin Flips".
    Example:
        >>> from randomness_core import binomial_test
        >>> result = binomial_test("H" * 15 + "T" * 17)
        >>> result.statistic, round(result.pvalue, 2)
        (15.0, 0.86)

        In 32 flips, 86% of fair coins give a count no likelier than 15 heads: nothing unusual.
    """
    return run_test(Binomial(), flips, p)


@lru_cache(CACHED_NULLS)
def null(n: int, p: float) -> DiscreteNull:
    return DiscreteNull(np.exp(log_binomial(np.arange(n + 1), n, *log_sides(p))))


@dataclass(frozen=True)
class Binomial(CoinTest):
    name = "binomial"
    lesson = Lesson(
        title="Heads count",
        textbook_name="binomial test",
        asks="Are there about as many heads as the coin would give?",
        catches="A lopsided coin, or a favourite key.",
        misses="Anything about order: HTHTHTHT looks perfect to it.",
        axis="Heads",
        maths=r"""The number of heads $K$ in $n$ flips is binomial:

$$P(K=k)=\binom{n}{k}p^k(1-p)^{n-k}.$$

The p-value adds up the chance of every count that is no likelier than yours.""",
    )

    def statistics(self, batch: Bits, coin: Coin) -> Ints:
        return batch.sum(axis=1, dtype=np.int32)

    def null(self, coin: Coin) -> DiscreteNull:
        return null(coin.n, coin.p)

    def explain(self, data: Tossed, evidence: Evidence) -> Explanation:
        n, heads = len(data.bits), count(int(evidence.statistic), "head")
        return Explanation(f"You got {heads} in {n:,} flips; a coin gets about {about(n * data.p)}.")
