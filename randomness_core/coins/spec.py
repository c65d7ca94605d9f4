"""What a coin test declares about itself, so that the grade, the pages and the command can run it."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..arrays import Bits, Floats
from ..errors import probability
from ..result import Result
from ..wording import Lesson
from .flips import Flips, FlipsLike, read_flips

BatchFunction = Callable[[Bits, float], Floats]
"""Takes sequences of one length, a row each, and the bias. Returns a number per row."""


@dataclass(frozen=True, kw_only=True)
class CoinTest:
    """An exact test's `batch` gives p-values, and its `statistic` statistics. A simulated test's `batch` gives
    statistics, large when extreme, and its `run` also takes `seed` and `draws`. `weight` is its share of the grade's
    false alarms.
    """

    name: str
    lesson: Lesson
    run: Callable[..., Result]
    batch: BatchFunction
    statistic: Callable[[Bits, float], np.ndarray] | None = None
    simulated: bool = False
    weight: float = 1.0


def checked(flips: FlipsLike, p: float) -> tuple[Flips, float]:
    return read_flips(flips), probability(p, "The bias p (the chance of heads)")
