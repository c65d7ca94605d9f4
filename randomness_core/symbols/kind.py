"""Dice, digits and other equally likely symbols as a kind of data."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from ..coins.kind import SIMULATED_FLIPS
from ..common.arrays import Bits
from ..engine.kind import Kind, Sampler
from ..engine.seeds import stream
from ..engine.simulation import affordable_draws
from ..engine.test import Test
from .human.model import symbols_read
from .reading import Symbols

FACES = 6
"""Of the die that the power lab rolls."""


@dataclass(frozen=True)
class Die:
    """The null hypothesis: `n` independent symbols, each equally likely to be any of `k`."""

    n: int
    k: int

    @property
    def long(self) -> bool:
        """Whether it is too slow to simulate at full length for every test."""
        return self.n > SIMULATED_FLIPS


class SymbolTest(Test[Die, Bits, Symbols]):
    """A batch has a sequence in each row, with each symbol given by its place in the alphabet."""


class Dice(Kind[Die, Bits, Symbols]):
    name = "symbols"
    title = "Dice rolls"
    samples_called = "simulated sequences"
    when_large = f"Above {SIMULATED_FLIPS:,} symbols"
    cached_batteries = 64
    verdict_key = "grade"
    verdict_title = "The whole grade"

    def given(self, data: Symbols) -> Die:
        return Die(len(data), len(data.alphabet))

    def as_batch(self, data: Symbols) -> Bits:
        return data.codes[None]

    def sampler(self, die: Die, tests: Sequence[object], seed: int) -> Sampler[Bits]:
        rng = stream(seed, "die null", die.n, die.k)
        return Sampler(partial(roll, rng, n=die.n, k=die.k), width=max(die.n, die.k**2))

    def default_draws(self, die: Die, tests: Sequence[object]) -> int:
        """Few enough that a grade keeps up with typing."""
        return affordable_draws(_cost_of_a_draw(die), 1e6, least=1999)

    def borderline_draws(self, die: Die) -> int:
        """From 29,999 for a short sequence down to 3,999 for a long one."""
        return int(np.clip(12_000 // _cost_of_a_draw(die), 4, 30)) * 1_000 - 1

    def is_large(self, die: Die) -> bool:
        return die.long

    def standard_given(self, n: int, bias: float) -> Die:
        return Die(n, FACES)

    def samples_as_batch(self, samples: np.ndarray, die: Die) -> Bits:
        return samples


SYMBOLS = Dice()


def roll(rng: np.random.Generator, rows: int, n: int, k: int) -> Bits:
    return rng.integers(0, k, (rows, n), np.uint8)


def _cost_of_a_draw(die: Die) -> float:
    """Most of it is the model of people, which weighs every possible symbol at each place that it reads."""
    return die.k * min(die.n, symbols_read(die.k)) + die.n / 4
