"""The number of heads."""

from functools import lru_cache

import numpy as np

from ..arrays import Bits, Floats
from ..result import Result
from ..wording import Lesson, about, count
from .exact import CACHED_NULLS, DiscreteNull, log_binomial, log_sides
from .flips import FlipsLike
from .spec import CoinTest, checked


def binomial_test(flips: FlipsLike, *, p: float = 0.5) -> Result:
    """Test the number of heads against independent flips with chance `p` of heads. Exact at any length.

    15 heads in 32 fair flips gives p = 0.86: nothing unusual.
    Source: Warwick Data Science Society, "Random Coin Flips".
    """
    sequence, p = checked(flips, p)
    n, heads = len(sequence.bits), int(sequence.bits.sum())
    summary = f"You got {count(heads, 'head')} in {n:,} flips; a coin gets about {about(n * p)}."
    return null(n, p).result("binomial", heads, summary=summary, notes=sequence.notes)


@lru_cache(CACHED_NULLS)
def null(n: int, p: float) -> DiscreteNull:
    return DiscreteNull(np.exp(log_binomial(np.arange(n + 1), n, *log_sides(p))))


def _pvalues(batch: Bits, p: float) -> Floats:
    return null(batch.shape[1], p).pvalues[batch.sum(axis=1, dtype=np.int32)]


TEST = CoinTest(
    name="binomial",
    run=binomial_test,
    batch=_pvalues,
    statistic=lambda batch, _: batch.sum(axis=1),
    lesson=Lesson(
        title="Heads count",
        asks="Are there about as many heads as the coin would give?",
        catches="A lopsided coin, or a favourite key.",
        misses="Anything about order: HTHTHTHT looks perfect to it.",
        axis="Heads",
        maths=r"""The number of heads $K$ in $n$ flips is binomial:

$$P(K=k)=\binom{n}{k}p^k(1-p)^{n-k}.$$

The p-value adds up the chance of every count that is no likelier than yours.""",
    ),
)
