"""Simulated coins, shared by every simulated coin test and by the grade that combines them."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple, TypeVar

import numpy as np

from ..arrays import Bits, Floats
from ..choices import DEFAULT_SEED
from ..declaration import Null, Test
from ..errors import probability
from ..result import Report, Result
from ..simulation import SimulatedNull, affordable_draws, choose_draws, simulate, stream
from ..wording import FLAG_LEVEL
from .flips import Flips, FlipsLike, read_flips

SIMULATED_FLIPS = 4096
"""Longer sequences are too dear to simulate at full length."""

_READ_FLIPS = 1_000
Answer = TypeVar("Answer", Result, Report)

_CLOSE = 0.01


@dataclass(frozen=True)
class Coin:
    """The null hypothesis: `n` independent flips with chance `p` of heads; and how to simulate it."""

    n: int
    p: float
    draws: int
    seed: int = DEFAULT_SEED


class Tossed(NamedTuple):
    """The flips that a test explains, and the chance of heads that they were held against."""

    bits: Bits
    p: float


def default_draws(n: int) -> int:
    """Few enough that a grade keeps up with typing."""
    return min(affordable_draws(n, 3e5, least=2999), affordable_draws(n, 3e6, least=1999))


def close_call_draws(n: int) -> int:
    return int(np.clip(8_000 // n, 4, 30)) * 1_000 - 1


def settled(answer_with: Callable[[int], Answer], n: int, draws: int | None) -> Answer:
    return settled_with(answer_with, draws, default_draws(n), close_call_draws(n))


def settled_with(answer_with: Callable[[int], Answer], draws: int | None, usual: int, more: int) -> Answer:
    """Unless `draws` is given, an answer near the 5% line is found again with `more`.

    With a fixed seed, the error of a small simulation would be a standing bias in the false-alarm rate.
    """
    answer: Answer = answer_with(choose_draws(draws, usual))
    close = answer.method == "simulated" and abs(answer.pvalue - FLAG_LEVEL) < _CLOSE
    return answer_with(more) if close and draws is None else answer


def flip_coins(rng: np.random.Generator, rows: int, n: int, p: float) -> Bits:
    return (rng.random((rows, n)) < p).view(np.uint8)


def over_null_flips(measure: Callable[[Bits], np.ndarray], coin: Coin) -> Floats:
    """`measure` of each simulated sequence. The same coin always gives the same sequences."""
    rng = stream(coin.seed, "coin null", coin.n)
    return simulate(lambda rows: flip_coins(rng, rows, coin.n, coin.p), measure, coin.draws, width=coin.n)


@lru_cache(64)
def simulated_null(test: Test, coin: Coin) -> SimulatedNull:
    return SimulatedNull(over_null_flips(lambda batch: test.statistics(batch, coin), coin))


def null_of(test: Test, coin: Coin) -> Null:
    return test.null(coin) or simulated_null(test, coin)


def flips_read(bits: Bits) -> Bits:
    """The part that a test reads if its null must be simulated."""
    return bits if len(bits) <= SIMULATED_FLIPS else bits[:_READ_FLIPS]


def result_of(test: Test, bits: Bits, coin: Coin) -> Result:
    read = bits if test.null(coin) else flips_read(bits)
    coin = replace(coin, n=len(read))
    found = test.found(null_of(test, coin), test.statistics(read[None], coin)[0], coin.seed)
    result = test.explain(Tossed(read, coin.p), found)
    if len(read) == len(bits):
        return result
    note = f"In a sequence this long, this test reads only the first {len(read):,} flips."
    return replace(result, notes=(*result.notes, note))


def checked(flips: FlipsLike, p: float) -> tuple[Flips, float]:
    return read_flips(flips), probability(p, "The bias p (the chance of heads)")


def run_test(test: Test, flips: FlipsLike, p: float, seed: int = DEFAULT_SEED, draws: int | None = None) -> Result:
    sequence, p = checked(flips, p)
    n = len(sequence.bits)
    result = settled(lambda draws: result_of(test, sequence.bits, Coin(n, p, draws, seed)), n, draws)
    return replace(result, notes=sequence.notes + result.notes)
