"""Simulated coins, shared by every simulated coin test and by the grade that combines them."""

from collections.abc import Callable
from functools import lru_cache
from typing import TypeVar

import numpy as np

from ..arrays import Bits, Floats
from ..result import Report, Result
from ..simulation import SimulatedNull, affordable_draws, choose_draws, simulate, stream
from ..wording import FLAG_LEVEL
from .spec import BatchFunction

SIMULATED_FLIPS = 4096
"""Longer sequences are too dear to simulate at full length."""

Answer = TypeVar("Answer", Result, Report)

_CLOSE = 0.01


def default_draws(n: int) -> int:
    """Few enough that a grade keeps up with typing."""
    return min(affordable_draws(n, 3e5, least=2999), affordable_draws(n, 3e6, least=1999))


def close_call_draws(n: int) -> int:
    return int(np.clip(8_000 // n, 4, 30)) * 1_000 - 1


def settled(answer_with: Callable[[int], Answer], n: int, draws: int | None) -> Answer:
    """Unless `draws` is given, an answer near the 5% line is found again with many more.

    With a fixed seed, the error of a small simulation would be a standing bias in the false-alarm rate.
    """
    answer: Answer = answer_with(choose_draws(draws, default_draws(n)))
    close = answer.method == "simulated" and abs(answer.pvalue - FLAG_LEVEL) < _CLOSE
    return answer_with(close_call_draws(n)) if close and draws is None else answer


def flip_coins(rng: np.random.Generator, rows: int, n: int, p: float) -> Bits:
    return (rng.random((rows, n)) < p).view(np.uint8)


def over_null_flips(function: BatchFunction, n: int, p: float, draws: int, seed: int) -> Floats:
    """`function` of each simulated sequence. The same arguments always meet the same sequences."""
    rng = stream(seed, "coin null", n)
    return simulate(lambda rows: function(flip_coins(rng, rows, n, p), p), draws, width=n)


@lru_cache(64)
def simulated_null(statistic: BatchFunction, n: int, p: float, draws: int, seed: int) -> SimulatedNull:
    return SimulatedNull(over_null_flips(statistic, n, p, draws, seed))
