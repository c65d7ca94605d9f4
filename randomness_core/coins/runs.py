"""The number of runs, not conditioned on the number of heads."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..common.arrays import Bits, Floats, Ints
from ..common.wording import about, count
from ..engine.nulls.evidence import Evidence
from ..engine.nulls.exact import CACHED_NULLS, DiscreteNull
from ..engine.test import Explanation
from ..result import Lesson, Result
from .flips import FlipsLike
from .kind import Coin, CoinTest, Tossed, run_test

_SCALE = 2.0**500  # keeps products of tiny chances clear of underflow, which is slow


def runs_test(flips: FlipsLike, *, p: float = 0.5) -> Result:
    """Test the number of runs, not conditioned on the number of heads. Exact at any length.

    Null: the flips are independent, each with chance `p` of heads.
    Args:
        flips: A string such as "HTTH", or a sequence of 0 and 1 with 1 for heads.
        p: The coin's chance of heads.
    Source: Warwick Data Science Society, "Random Coin Flips".
    Example:
        >>> from randomness_core import runs_test
        >>> result = runs_test("10101001010010101001010101010110")
        >>> result.statistic, f"{result.pvalue:.5f}"
        (28.0, '0.00003')

        Three fair coins in 100,000 give a count as unlikely as 28 runs in 32 flips: far too much switching.
    """
    return run_test(Runs(), flips, p)


def count_runs(bits: Bits) -> Ints:
    return 1 + (bits[..., 1:] != bits[..., :-1]).sum(axis=-1, dtype=np.int32)


@lru_cache(CACHED_NULLS)
def null(n: int, p: float) -> DiscreteNull:
    # table[first, last, k]: the chance of going from one side to another with k steps from tails to heads.
    step = np.array([[[1 - p, 0], [0, p]], [[1 - p, 0], [p, 0]]]) * _SCALE
    table: Floats = np.eye(2)[:, :, None] * _SCALE
    fewest = 0
    for digit in f"{n - 1:b}":
        table, dropped = _chain(table, table)
        fewest = 2 * fewest + dropped
        if digit == "1":
            table, dropped = _chain(table, step)
            fewest += dropped
    rises = fewest + np.arange(table.shape[2])
    pmf = np.zeros(2 * n + 3)
    for first, last in np.ndindex(2, 2):
        pmf[2 * rises + 1 + first - last] += table[first, last] * (p if first else 1 - p) / _SCALE
    return DiscreteNull(pmf[: n + 1].copy())


def _chain(before: Floats, after: Floats) -> tuple[Floats, int]:
    """Join two stretches of flips. Also returns how many impossible low counts were trimmed off."""
    joined = np.zeros((2, 2, before.shape[2] + after.shape[2] - 1))
    for first, middle, last in np.ndindex(2, 2, 2):
        joined[first, last] += np.convolve(before[first, middle], after[middle, last]) / _SCALE
    kept = np.flatnonzero(joined.max(axis=(0, 1)) > 1e-320 * _SCALE)
    return joined[:, :, kept[0] : kept[-1] + 1], int(kept[0])


@dataclass(frozen=True)
class Runs(CoinTest):
    name = "runs"
    lesson = Lesson(
        title="Switching",
        textbook_name="runs test",
        asks="Do the flips change sides as often as a coin does?",
        catches="Switching too often, the commonest human habit, and sticking too long.",
        misses="Patterns that switch half the time, such as HHTTHHTT.",
        axis="Runs (switches + 1)",
        maths=r"""A run is a stretch of one side, so the number of runs is
$R = 1 + \sum_i |X_{i+1}-X_i|$. For a fair coin every switch is itself a fair flip:

$$P(R=r)=\binom{n-1}{r-1}\,2^{-(n-1)}.$$

For any bias, we follow the chance of each count flip by flip. The p-value adds up the chance of every
count that is no likelier than yours.""",
    )

    def statistics(self, batch: Bits, coin: Coin) -> Ints:
        return count_runs(batch)

    def null(self, coin: Coin) -> DiscreteNull:
        return null(coin.n, coin.p)

    def explain(self, data: Tossed, evidence: Evidence) -> Explanation:
        switched, expected = (
            count(int(evidence.statistic) - 1, "time"),
            2 * data.p * (1 - data.p) * (len(data.bits) - 1),
        )
        return Explanation(f"You switched sides {switched}; a coin does so about {about(expected)} times.")
