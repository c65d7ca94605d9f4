"""The least likely stretch that stands twice."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..common.arrays import Bits, Floats, frozen
from ..common.wording import about, count
from ..engine.nulls.evidence import Evidence
from ..engine.nulls.exact import CACHED_NULLS, log_sides
from ..engine.test import Explanation
from ..notes import About, Note
from ..result import Lesson, NullDistribution
from ..statistics.repeats import Repeats, rarest_repeats
from .kind import Coin, CoinTest, Tossed


@dataclass(frozen=True)
class RepeatedStretch:
    copies: tuple[range, ...]
    """The positions of the stretch and of its repeat; empty if nothing repeats."""


@lru_cache(CACHED_NULLS)
def _surprisals(p: float) -> Floats:
    """Of tails and of heads, in bits, so that a fair coin's stretch scores its length."""
    return frozen(-np.array(log_sides(p)[::-1]) / np.log(2))


def _search(batch: Bits, p: float) -> Repeats:
    if len(batch) == 1:
        return _search_one(batch.astype(np.uint8).tobytes(), p)
    return rarest_repeats(batch, _surprisals(p))


@lru_cache(1)
def _search_one(flips: bytes, p: float) -> Repeats:
    """A grade asks about the same flips twice: to score and to explain."""
    return rarest_repeats(np.frombuffer(flips, np.uint8)[None], _surprisals(p))


@dataclass(frozen=True)
class RepeatBound:
    """The union bound over every pair of places where two copies could start."""

    n: int
    p: float

    def _expected_repeats(self, bits: Floats) -> Floats:
        """At most this many repeats of that surprisal, on average.

        Whatever came before the second copy fixes every flip that it needs, even if the copies overlap. So a pair of
        places has a chance of at most 2^-bits. A repeat is counted once, where it cannot be extended to the left.
        """
        shortest = np.ceil(bits / _surprisals(self.p).max() - 1e-3)  # rounding error must not cost a place
        places = np.maximum(self.n - shortest, 0)
        return (places + self.p * (1 - self.p) * places * (places - 1)) * np.exp2(-bits)

    def pvalues(self, statistics: Floats) -> Floats:
        return np.minimum(self._expected_repeats(statistics), 1.0)

    def evidence(self, observed: float) -> Evidence:
        statistic = float(observed)
        # Bars one bit wide, with an edge at the statistic. Repeats are rare, so their number is close to Poisson.
        edges = statistic % 1 + np.arange(2 * self.n.bit_length() + 14)
        below = np.exp(-self._expected_repeats(edges))
        chances = np.diff(below[1:], prepend=0)
        visible = chances >= 1e-4 * chances.max()
        values = edges[:-1][visible]
        note = "The p-value is an upper bound and the chart a guide. Both are cautious for a lopsided coin."
        return Evidence(
            statistic=statistic,
            pvalue=float(self.pvalues(np.asarray(statistic))),
            method="asymptotic",
            expected=float(edges[np.argmax(below[1:] >= 0.5)]),
            distribution=NullDistribution(values, chances[visible], values > statistic - 0.5),
            notes=(Note(About.METHOD, note),),
        )


def _where(first: int, second: int, length: int) -> str:
    def span(start: int, stop: int) -> str:
        return f"{start + 1:,} to {stop:,}"

    if length == 1:
        return f"Flip {second + 1:,} is the same as flip {first + 1:,}, and no rarer stretch repeats."
    copies = f"Flips {span(first, first + length)} come again as flips {span(second, second + length)}"
    if (period := second - first) == 1:
        return f"{copies}: one streak of {length + 1:,}."
    if period < length:
        return f"{copies}: the same {period:,} flips go round and round, for a match of {length:,} in a row."
    return f"{copies}: a match of {length:,} in a row."


@dataclass(frozen=True)
class Repeat(CoinTest):
    name = "repeat"
    lesson = Lesson(
        title="Repeated stretch",
        textbook_name="longest repeated substring",
        asks="Does a stretch of flips turn up twice that is too long to be luck?",
        catches="Copy and paste, and machines that go round in a loop. In 100 fair flips, a repeat of 11 is normal.",
        misses="A copy that is backwards, or changed every few flips; and a loop that has not yet come round.",
        axis="Rarest repeat (in fair flips)",
        maths=r"""A stretch with $h$ heads and $t$ tails is as hard to match as $s=-h\log_2p-t\log_2(1-p)$ flips of a
fair coin. The statistic $S$ is the largest $s$ of any stretch that stands twice; the copies may overlap.

Pick two places. The chance that the second goes on copying the first for that long is at most $2^{-s}$. But there are
many pairs of places, just as there are many pairs of birthdays in a class. If the second copy has room to start at $m$
places, adding up the pairs gives

$$P(S\ge s)\le\left(m+2p(1-p)\binom{m}{2}\right)2^{-s}.$$

The factor $2p(1-p)$ counts each repeat once: the flips just before the two copies must differ.""",
    )

    def statistics(self, batch: Bits, coin: Coin) -> Floats:
        return _search(batch, coin.p).surprisal.copy()  # the search may be cached

    def null(self, coin: Coin) -> RepeatBound:
        return RepeatBound(coin.n, coin.p)

    def explain(self, data: Tossed, evidence: Evidence) -> Explanation:
        first, second, length = (int(column[0]) for column in _search(data.bits[None], data.p)[:3])
        if length == 0:
            return Explanation("No stretch stands twice.", details=RepeatedStretch(()))
        if data.p == 0.5:
            scale = f"A coin's longest match is about {about(evidence.expected)}."
        else:
            scale = f"With this coin, that is as hard to match as {count(round(evidence.statistic), 'fair flip')}."
        copies = (range(first, first + length), range(second, second + length))
        return Explanation(f"{_where(first, second, length)} {scale}", details=RepeatedStretch(copies))
