"""The `human` test of symbols, and `predict_symbol`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from ...coins.human import likelihood as coins
from ...common.arrays import Bits, Floats
from ...engine.nulls.evidence import Evidence
from ...engine.test import Explanation, Shortcut
from ...errors import InputError
from ..kind import Die, SymbolTest
from ..reading import Symbols, read_sequence
from .model import Model, shipped_model, symbols_read

_LONGER_THAN_IS_READ = 512  # `symbols_read` is at most 500, so simulating more would change nothing


def predict_symbol(symbols: str | Sequence[Any], alphabet: str | Sequence[Any] | None = None) -> Floats:
    """For a person who is trying to be random and has given these symbols, the chance of each symbol coming next.

    The chances are in the alphabet's order. Only the last few hundred symbols count.

    Null: none, as this is a prediction; for a fair die all the chances are equal.
    Args:
        symbols: A string such as "3162", or a sequence of labels. With an alphabet, it may be empty.
        alphabet: A string of symbols, or a sequence of labels. Without it, dice, digits and R, P, S are recognised.
    Source: this project's own model; see docs/symbols.md.
    Example:
        >>> from randomness_core import predict_symbol
        >>> int(predict_symbol("316245216354", alphabet="123456").argmin()) + 1
        4

        This person has just given a 4 and has never repeated a roll, so another 4 is the least likely.
    """
    read = read_sequence(symbols, alphabet, least=0)
    if isinstance(read, Symbols):
        k = len(read.alphabet)
        return shipped_model().chances(read.codes[-symbols_read(k) :], k)[-1]
    if alphabet is None:
        raise InputError("These symbols do not show their alphabet. Give it, such as alphabet='123456'.")
    return coins.sides_next(read)


@dataclass(frozen=True)
class Human(SymbolTest):
    model: Model | None = None

    name = "human"
    lesson = replace(
        coins.Human.lesson,
        asks="Are these symbols likelier from a person than from chance?",
        catches="The mix of small habits that people have: few repeats, taking turns, counting, finger patterns.",
        misses="People who are nearly as patternless as a die, and flaws that no person would make.",
        maths=r"""A model fitted to real people gives a chance $q_t$ to each symbol before seeing it, and learns your
habits as it goes. A fair die gives each of its $k$ faces the chance $1/k$. The evidence is

$$\log\frac{q_1q_2\cdots q_n}{(1/k)^n},$$

and the p-value is the share of simulated dice with as much. A wrong model can only miss fakes: it cannot make real
dice fail more often.""",
    )

    def statistics(self, batch: Bits, die: Die) -> Floats:
        # Rounded, so that a sequence ties with itself in a batch of any size.
        return (self.model or shipped_model()).log_ratios(batch[:, : symbols_read(die.k)], die.k).round(3)

    def weight(self, die: Die) -> float:
        return 20 if die.n <= symbols_read(die.k) else 2

    def shortcut(self, die: Die) -> Shortcut[Die]:
        return Shortcut(Die(_LONGER_THAN_IS_READ, die.k))

    def bound(self, data: Symbols, statistic: float) -> tuple[float, str]:
        return coins.markov_bound(statistic)

    def cost(self, die: Die) -> float:
        return 12 * die.k * min(die.n, symbols_read(die.k))

    def explain(self, data: Symbols, evidence: Evidence) -> Explanation:
        summary = coins.odds_in_words(evidence.statistic, data.source, f"{data.noun}s")
        return Explanation(summary, coins.start_only_notes(symbols_read(len(data.alphabet)), len(data), data.noun))
