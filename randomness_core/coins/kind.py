"""Simulated coins, shared by every simulated coin test and by the grade that combines them."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import Any, NamedTuple, TypeVar

import numpy as np

from ..common.arrays import Bits
from ..common.choices import DEFAULT_SEED
from ..common.wording import FLAG_LEVEL
from ..engine.battery import over_draws
from ..engine.simulation import Combination, SimulatedNull, affordable_draws, choose_draws, simulate, stream
from ..engine.test import Null, Test
from ..errors import probability
from ..result import Report, Result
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


class Flipped:
    """One pass over a coin's simulated sequences, for all of `tests`. The same coin always gives the same sequences."""

    def __init__(self, tests: tuple[Test, ...], coin: Coin) -> None:
        rng, own = stream(coin.seed, "coin null", coin.n), {test: test.null(coin) for test in tests}
        draw = partial(flip_coins, rng, n=coin.n, p=coin.p)
        drawn = over_draws(tests, coin, lambda measure: simulate(draw, measure, coin.draws, width=coin.n // 2))
        self.nulls: dict[Test, Any] = {t: own[t] or SimulatedNull(row) for t, row in zip(tests, drawn, strict=True)}
        pvalues = [
            null.pvalues(row) if own[test] else null.own_pvalues()
            for (test, null), row in zip(self.nulls.items(), drawn, strict=True)
        ]
        self.combination = Combination.calibrate(np.column_stack(pvalues), [test.weight(coin) for test in tests])


flipped = lru_cache(64)(Flipped)


def simulated_null(test: Test, coin: Coin, among: tuple[Test, ...] = ()) -> SimulatedNull:
    return flipped(among or (test,), coin).nulls[test]


def null_of(test: Test, coin: Coin, among: tuple[Test, ...] = ()) -> Null:
    """`among` are the tests that will be run together, and so share the pass."""
    return test.null(coin) or simulated_null(test, coin, among)


def flips_read(bits: Bits) -> Bits:
    """The part that a test reads if its null must be simulated."""
    return bits if len(bits) <= SIMULATED_FLIPS else bits[:_READ_FLIPS]


def result_of(test: Test, bits: Bits, coin: Coin, among: tuple[Test, ...] = ()) -> Result:
    read = bits if test.null(coin) else flips_read(bits)
    coin = replace(coin, n=len(read))
    found = test.found(null_of(test, coin, among), test.statistics(read[None], coin)[0], coin.seed)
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
