"""Made-up and simulated sequences to try."""

import numpy as np

from ..engine.seeds import stream
from .flips import Flips, read_flips
from .kind import flip_coins


def real_coin(n: int, p: float, seed: int) -> Flips:
    return Flips(flip_coins(stream(seed, "coin example"), 1, n, p)[0])


def _switcher(n: int, chance: float, seed: int) -> Flips:
    return Flips((np.cumsum(real_coin(n, chance, seed).bits) % 2).astype(np.uint8))


EXAMPLES = {
    "Switches too much": _switcher(100, 0.68, 1),
    "Too streaky": _switcher(100, 0.28, 2),
    "A hidden rhythm": read_flips("HHTHTTHT" * 8),
    "A lopsided coin": real_coin(100, 0.7, 3),
}
