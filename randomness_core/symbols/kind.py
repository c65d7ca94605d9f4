"""Simulated dice, shared by every simulated test of symbols and by the grade that combines them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..coins.kind import SIMULATED_FLIPS
from ..common.arrays import Bits, Floats
from ..common.choices import DEFAULT_SEED
from ..engine.battery import Battery, Measure, over_draws
from ..engine.simulation import simulate, stream
from ..engine.test import Test


@dataclass(frozen=True)
class Die:
    """The null hypothesis: `n` independent symbols, each equally likely to be any of `k`."""

    n: int
    k: int

    @property
    def long(self) -> bool:
        """Too dear to simulate at full length."""
        return self.n > SIMULATED_FLIPS


def roll(rng: np.random.Generator, rows: int, n: int, k: int) -> Bits:
    return rng.integers(0, k, (rows, n), np.uint8)


def over_null_rolls(measure: Measure, die: Die, draws: int, seed: int) -> Floats:
    rng = stream(seed, "die null", die.n, die.k)
    return simulate(lambda rows: roll(rng, rows, die.n, die.k), measure, draws, width=max(die.n, die.k**2))


@lru_cache(64)
def battery(tests: tuple[Test, ...], die: Die, draws: int, seed: int = DEFAULT_SEED) -> Battery:
    def simulated(chosen: Sequence[Test]) -> list[Floats]:
        # Of a long sequence, a test with no null of its own reads only the start.
        rolled = Die(SIMULATED_FLIPS // 8, die.k) if die.long else die
        return over_draws(chosen, die, lambda measure: over_null_rolls(measure, rolled, draws, seed))

    return Battery(tests, die, simulated, seed, bound=die.long)
