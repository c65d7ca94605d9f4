"""The longest run of either side."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..common.arrays import Bits, Ints
from ..common.wording import about
from ..engine.nulls.evidence import Evidence
from ..engine.nulls.exact import CACHED_NULLS, DiscreteNull
from ..engine.test import Explanation
from ..notes import About, Note
from ..result import Lesson, Result
from .flips import FlipsLike
from .kind import Coin, CoinTest, Tossed, run_test
from .longest_run_null import longest_run_pmf


def longest_run_test(flips: FlipsLike, *, p: float = 0.5) -> Result:
    """Test the longest run of either side.

    Exact to 1,500 flips at any bias, and further for coins near fair; `method` says which applied.

    Null: the flips are independent, each with chance `p` of heads.
    Args:
        flips: A string such as "HTTH", or a sequence of 0 and 1 with 1 for heads.
        p: The coin's chance of heads.
    Source: Schilling (1990), "The Longest Run of Heads", as given in Warwick Data Science Society, "Random Coin Flips".
    Example:
        >>> from randomness_core import longest_run_test
        >>> result = longest_run_test("10101001010010101001010101010110")
        >>> result.statistic, round(result.pvalue, 3)
        (2.0, 0.004)

        Four fair coins in 1,000 give a longest run as unlikely as 2 in 32 flips: real coins are streakier.
    """
    return run_test(LongestRun(), flips, p)


def longest_runs(batch: Bits) -> Ints:
    starts_run = np.ones(batch.shape, dtype=bool)
    starts_run[:, 1:] = batch[:, 1:] != batch[:, :-1]
    starts = np.flatnonzero(starts_run)
    row_starts = np.searchsorted(starts, np.arange(len(batch)) * batch.shape[1])
    return np.maximum.reduceat(np.diff(starts, append=batch.size), row_starts)


@lru_cache(CACHED_NULLS)
def null(n: int, p: float) -> DiscreteNull:
    return DiscreteNull(*longest_run_pmf(n, p))


@dataclass(frozen=True)
class LongestRun(CoinTest):
    name = "longest_run"
    lesson = Lesson(
        title="Longest streak",
        textbook_name="longest run test",
        asks="Is the longest streak of one side as long as a coin's?",
        catches="Fear of streaks: 100 real flips usually hold a streak of 6 or more.",
        misses="A faker who plants one long streak on purpose.",
        axis="Longest streak",
        maths=r"""Build a sequence from runs of at most $m$. With $H(z)=\sum_{l=1}^{m}(pz)^l$ for a run of
heads, and $T(z)$ likewise for tails, $P(\text{longest}\le m)$ is the coefficient of $z^n$ in

$$\frac{(1+H)(1+T)}{1-HT}.$$

This is Schilling's recursion with the subtractions taken out. The p-value adds up the chance of every
length that is no likelier than yours.""",
    )

    def statistics(self, batch: Bits, coin: Coin) -> Ints:
        return longest_runs(batch)

    def null(self, coin: Coin) -> DiscreteNull:
        return null(coin.n, coin.p)

    def explain(self, data: Tossed, evidence: Evidence) -> Explanation:
        summary = f"Your longest streak is {evidence.statistic:,.0f}; a coin's is about {about(evidence.expected)}."
        if evidence.method == "exact":
            return Explanation(summary)
        note = Note(About.METHOD, "At this length the recursion is replaced by its long-sequence approximation.")
        return Explanation(summary, (note,))
