"""Simulated coins, shared by every simulated coin test and by the grade that combines them."""

from functools import lru_cache

import numpy as np

from ..arrays import Bits, Floats
from ..simulation import SimulatedNull, affordable_draws, simulate, stream
from .spec import BatchFunction

SIMULATED_FLIPS = 4096
"""Longer sequences are too dear to simulate at full length."""


def default_draws(n: int) -> int:
    """Few enough that a grade keeps up with typing."""
    return min(affordable_draws(n, 4e5, least=4999), affordable_draws(n, 4e6, least=1999))


def flip_coins(rng: np.random.Generator, rows: int, n: int, p: float) -> Bits:
    return (rng.random((rows, n)) < p).view(np.uint8)


def over_null_flips(function: BatchFunction, n: int, p: float, draws: int, seed: int) -> Floats:
    """`function` of each simulated sequence. The same arguments always meet the same sequences."""
    rng = stream(seed, "coin null", n)
    return simulate(lambda rows: function(flip_coins(rng, rows, n, p), p), draws, width=n)


@lru_cache(64)
def simulated_null(statistic: BatchFunction, n: int, p: float, draws: int, seed: int) -> SimulatedNull:
    return SimulatedNull(over_null_flips(statistic, n, p, draws, seed))
