"""Coin flips as a kind of data."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from ..common.arrays import Bits
from ..common.choices import DEFAULT_SEED
from ..engine.battery import run_one_test
from ..engine.kind import Kind, Sampler
from ..engine.seeds import stream
from ..engine.simulation import affordable_draws
from ..engine.test import Test
from ..errors import probability
from ..notes import Notes, Option
from ..result import Result
from .flips import FlipsLike, read_flips

SIMULATED_FLIPS = 4096
"""Longer sequences are too slow to simulate at full length for every test."""


@dataclass(frozen=True)
class Coin:
    """The null hypothesis: `n` independent flips, each with chance `p` of heads."""

    n: int
    p: float


class Tossed(NamedTuple):
    """The user's flips, the chance of heads that they are held against, and notes on how they were read."""

    bits: Bits
    p: float
    notes: Notes = ()


class CoinTest(Test[Coin, Bits, Tossed]):
    """A batch has a sequence of flips in each row, with 1 for heads."""


class Coins(Kind[Coin, Bits, Tossed]):
    name = "coins"
    title = "Coin flips"
    samples_called = "simulated coins"
    when_large = f"Above {SIMULATED_FLIPS:,} flips"
    uses_tie_breaks = False  # the exact tests, and the human test's bound, already go on falling beyond the last draw
    cached_batteries = 64
    verdict_key = "grade"
    verdict_title = "The whole grade"
    microseconds_per_value = 1 / 10

    def given(self, data: Tossed) -> Coin:
        return Coin(len(data.bits), data.p)

    def as_batch(self, data: Tossed) -> Bits:
        return data.bits[None]

    def sampler(self, coin: Coin, tests: Sequence[object], seed: int) -> Sampler[Bits]:
        rng = stream(seed, "coin null", coin.n)
        return Sampler(partial(flip_coins, rng, n=coin.n, p=coin.p), width=coin.n // 2)

    def default_draws(self, coin: Coin, tests: Sequence[object]) -> int:
        """Few enough that a grade keeps up with typing: 2,999 from 100 flips, and 1,999 above 1,000."""
        return min(affordable_draws(coin.n, 3e5, least=2999), affordable_draws(coin.n, 3e6, least=1999))

    def borderline_draws(self, coin: Coin) -> int:
        """From 29,999 for a short sequence down to 3,999 for a long one."""
        return int(np.clip(8_000 // coin.n, 4, 30)) * 1_000 - 1

    def is_large(self, coin: Coin) -> bool:
        return coin.n > SIMULATED_FLIPS

    def standard_given(self, n: int, bias: float) -> Coin:
        return Coin(n, bias)

    def samples_as_batch(self, samples: np.ndarray, coin: Coin) -> Bits:
        return samples


COINS = Coins()


def flip_coins(rng: np.random.Generator, rows: int, n: int, p: float) -> Bits:
    return (rng.random((rows, n)) < p).view(np.uint8)


def read_tossed(flips: FlipsLike, p: float) -> Tossed:
    sequence = read_flips(flips)
    bias = probability(p, "The bias (the chance of heads)", option=Option("bias", argument="p"))
    return Tossed(sequence.bits, bias, sequence.notes)


def run_test(test: CoinTest, flips: FlipsLike, p: float, seed: int = DEFAULT_SEED, draws: int | None = None) -> Result:
    tossed = read_tossed(flips, p)
    return run_one_test(COINS, tossed, test, seed=seed, draws=draws).adding_notes(before=tossed.notes)
