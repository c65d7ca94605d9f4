"""The step from each symbol to the next. Round a circle, a fair die's steps are fair rolls too, so counts are exact."""

from dataclasses import dataclass

import numpy as np

from ..coins import binomial
from ..common.arrays import Bits, Ints
from ..common.wording import about, count
from ..engine.nulls.evidence import Evidence
from ..engine.nulls.exact import DiscreteNull
from ..engine.test import Explanation
from ..result import Lesson
from .kind import Die, SymbolTest
from .reading import Symbols


def _steps(batch: Bits, k: int) -> Bits:
    return (batch[:, 1:] + np.uint8(k) - batch[:, :-1]) % np.uint8(k)


@dataclass(frozen=True)
class Doubles(SymbolTest):
    name = "doubles"
    lesson = Lesson(
        title="Same again",
        textbook_name="binomial test of repeats",
        asks="Does a symbol repeat straight away as often as it should?",
        catches="People, who hate to give the same thing twice; and a key held down.",
        misses="Everything further back than one place.",
        axis="Times the same again",
        maths=r"""Whatever came last, the next symbol matches it with chance $1/k$. So the number of matches in $n$
symbols is binomial:

$$P(D=d)=\binom{n-1}{d}\left(\frac1k\right)^d\left(1-\frac1k\right)^{n-1-d}.$$

The p-value adds up the chance of every number that is no likelier than yours.""",
    )

    def statistics(self, batch: Bits, die: Die) -> Ints:
        return (batch[:, 1:] == batch[:, :-1]).sum(axis=1)

    def null(self, die: Die) -> DiscreteNull:
        return binomial.null(die.n - 1, 1 / die.k)

    def explain(self, data: Symbols, evidence: Evidence) -> Explanation:
        seen = f"You gave the same {data.noun} twice running {count(int(evidence.statistic), 'time')}"
        return Explanation(f"{seen}; {data.source} does so about {about(evidence.expected)} times.")


@dataclass(frozen=True)
class Steps(SymbolTest):
    name = "steps"
    lesson = Lesson(
        title="Steps up and down",
        textbook_name="adjacency test",
        asks="Is the next symbol a neighbour of the last as often as it should be?",
        catches="Counting, fingers that walk along the keys, and cycling through rock, paper, scissors.",
        misses="Larger jumps, such as counting in twos.",
        axis="Steps of one",
        maths=r"""Put the $k$ symbols round a circle, so that each has two neighbours. Every step lands on a neighbour
with chance $2/k$, whatever came before, so the number of such steps is binomial with $n-1$ tries.

Among three symbols every change is to a neighbour, so only steps up are counted, with chance $1/3$.""",
    )

    def statistics(self, batch: Bits, die: Die) -> Ints:
        steps = _steps(batch, die.k)
        return ((steps == 1) | (steps == die.k - 1) & (die.k > 3)).sum(axis=1)

    def null(self, die: Die) -> DiscreteNull:
        return binomial.null(die.n - 1, (1 if die.k == 3 else 2) / die.k)

    def explain(self, data: Symbols, evidence: Evidence) -> Explanation:
        first, second, *_, last = data.alphabet
        way = "one up" if len(data.alphabet) == 3 else "one up or down"
        times = count(int(evidence.statistic), "time")
        seen = f"You stepped {way} ({first} to {second}, or round from {last} to {first}) {times}"
        return Explanation(f"{seen}; {data.source} does so about {about(evidence.expected)} times.")
