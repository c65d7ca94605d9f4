"""The longest stretch that stands twice."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..coins.repeat import RepeatedStretch
from ..common.arrays import Bits, Ints
from ..common.wording import about
from ..engine.nulls.evidence import Evidence
from ..engine.nulls.exact import CACHED_NULLS, DiscreteNull
from ..engine.test import Explanation
from ..notes import About, Note
from ..result import Lesson
from ..statistics.repeats import rarest_repeats
from .kind import Die, SymbolTest
from .reading import Symbols

_SHORT = 500  # up to here, a plain search of one sequence beats sorting


@lru_cache(CACHED_NULLS)
def _bound(die: Die) -> DiscreteNull:
    lengths = np.arange(die.n)
    places = (die.n - lengths).astype(float)
    at_least = (places + (1 - 1 / die.k) * places * (places - 1) / 2) * np.exp(-lengths * np.log(die.k))
    return DiscreteNull(np.abs(np.diff(np.minimum(at_least, 1), append=0)), "asymptotic", alternative="greater")


@lru_cache(1)
def _search_one(codes: bytes, k: int) -> tuple[int, int, int]:
    """Where the copies start, and their length. A grade asks twice: to score and to explain."""
    if len(codes) > _SHORT:
        first, second, length, _ = (
            int(part[0]) for part in rarest_repeats(np.frombuffer(codes, np.uint8)[None], np.ones(k))
        )
        return first, second, length
    first = second = length = 0
    for start in range(len(codes)):
        while start + length < len(codes) and (again := codes.find(codes[start : start + length + 1], start + 1)) > 0:
            first, second, length = start, again, length + 1
    return first, second, length


@dataclass(frozen=True)
class Repeat(SymbolTest):
    name = "repeat"
    lesson = Lesson(
        title="Repeated stretch",
        textbook_name="longest repeated substring",
        asks="Does a stretch turn up twice that is too long to be luck?",
        catches="Copy and paste, a favourite run of keys, and machines that go round in a loop.",
        misses="A copy that is backwards, or changed every few symbols.",
        axis="Longest repeat",
        maths=r"""Pick two places. The chance that the second copies the first for $L$ symbols is $k^{-L}$. But there
are many pairs of places, just as there are many pairs of birthdays in a class. With $m=n-L$, adding them up gives

$$P(\text{a repeat of }L)\le\left(m+\left(1-\frac1k\right)\binom{m}{2}\right)k^{-L}.$$

The factor $1-1/k$ counts each repeat once: the symbols just before the two copies must differ.""",
    )

    def statistics(self, batch: Bits, die: Die) -> Ints:
        if len(batch) == 1:
            return np.array(_search_one(batch.astype(np.uint8).tobytes(), die.k)[2:])
        return rarest_repeats(batch, np.ones(die.k)).length

    def null(self, die: Die) -> DiscreteNull:
        return _bound(die)

    def explain(self, data: Symbols, evidence: Evidence) -> Explanation:
        first, second, length = _search_one(data.codes.tobytes(), len(data.alphabet))
        note = Note(About.METHOD, "The p-value is an upper bound.")
        if length < 2:
            return Explanation("No stretch of two or more stands twice.", (note,), RepeatedStretch(()))
        copies = (range(first, first + length), range(second, second + length))
        one, other = (f"{data.noun}s {copy.start + 1:,} to {copy.stop:,}" for copy in copies)
        usual = f"By chance, the longest match is about {about(round(evidence.expected))}."
        summary = f"{one.capitalize()} come again as {other}: a match of {length:,} in a row. {usual}"
        return Explanation(summary, (note,), RepeatedStretch(copies))
