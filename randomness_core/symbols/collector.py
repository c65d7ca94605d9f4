"""The wait for every symbol to appear."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..common.arrays import Bits, Ints
from ..common.wording import about
from ..engine.nulls.evidence import Evidence
from ..engine.nulls.exact import CACHED_NULLS, DiscreteNull
from ..engine.test import Explanation
from ..result import Lesson
from .kind import Die, SymbolTest
from .reading import Symbols

_PATIENCE = 100  # times the number of symbols: a fair die waits longer once in 1e42


@lru_cache(4 * CACHED_NULLS)
def _null(n: int, k: int) -> DiscreteNull:
    """The wait n + 1 stands for any longer one."""
    seen, fresh, pmf = np.eye(k)[0], 1 - np.arange(k) / k, np.zeros(n + 2)
    for t in range(1, n + 1):
        moved = seen * fresh
        pmf[t], seen = moved[-1], seen - moved + np.append(0, moved[:-1])
    pmf[-1] = seen.sum()
    return DiscreteNull(pmf, alternative="two-sided")


@dataclass(frozen=True)
class Collector(SymbolTest):
    name = "collector"
    lesson = Lesson(
        title="The full set",
        textbook_name="coupon collector test",
        asks="How long did it take for every symbol to appear?",
        catches="People who tick off each symbol in turn; and a symbol that never comes.",
        misses="Everything after the first full set.",
        axis="Wait for the full set",
        maths=r"""With $j$ of the $k$ symbols seen, the next is new with chance $1-j/k$. So the last few take long, as
every sticker collector knows. The average wait is

$$k\left(1+\frac12+\frac13+\dots+\frac1k\right),$$

which is 14.7 rolls of a die. The p-value is exact: twice the chance of a wait as short, or as long, as yours.""",
    )

    def statistics(self, batch: Bits, die: Die) -> Ints:
        seen = np.bitwise_or.accumulate(np.int64(1) << batch[:, : _PATIENCE * die.k], axis=1)
        return 1 + (seen != 2**die.k - 1).sum(axis=1)

    def null(self, die: Die) -> DiscreteNull:
        return _null(min(die.n, _PATIENCE * die.k), die.k)

    def explain(self, data: Symbols, evidence: Evidence) -> Explanation:
        k, read = len(data.alphabet), min(len(data), _PATIENCE * len(data.alphabet))
        usual = f"{data.source} takes about {about(sum(k / j for j in range(1, k + 1)))}"
        if int(evidence.statistic) <= read:
            return Explanation(f"You had used all {k} symbols after {int(evidence.statistic)} {data.noun}s; {usual}.")
        absent = [data.alphabet[code] for code in np.setdiff1d(np.arange(k), data.codes[:read])]
        named = f"“{absent[0]}” had" if len(absent) == 1 else f"{len(absent)} symbols had"
        return Explanation(f"After {read:,} {data.noun}s, {named} not appeared; for the full set, {usual}.")
