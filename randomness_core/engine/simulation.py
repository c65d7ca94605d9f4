"""Monte Carlo simulation: how many samples to draw, and drawing them in batches on every core."""

from collections.abc import Callable
from typing import TypeVar

import numpy as np

from ..common.arrays import Floats
from ..errors import whole_number
from ..notes import Option
from .progress import report_progress
from .threads import in_order

DEFAULT_DRAWS = 9_999
"""With the data itself that makes 10,000, so that a p-value of exactly 0.05 is possible."""
MAX_DRAWS = 10_000_000

_BATCH_VALUES = 1 << 16  # keeps a batch and its temporaries in the processor's cache

_Drawn = TypeVar("_Drawn")


def choose_draws(draws: int | None, default: int = DEFAULT_DRAWS) -> int:
    """The caller's number of draws, checked, or the default."""
    if draws is None:
        return default
    return whole_number(draws, "The number of draws", least=1, most=MAX_DRAWS, option=Option("draws"))


def affordable_draws(cost: float, budget: float, *, least: int = 999) -> int:
    """The most draws that `budget` buys at `cost` each: one of 999, 1,999 and so on, up to the default."""
    thousands = budget // (1000 * cost)
    return int(min(max(1000 * thousands - 1, least), DEFAULT_DRAWS))


def simulate(
    draw: Callable[[int], _Drawn], measure: Callable[[_Drawn], np.ndarray], draws: int, *, width: int
) -> Floats:
    """Join `measure(draw(rows))` along its first axis until there are `draws` rows.

    Batches are drawn one after another and measured on any core, so only `draw` may use a generator.
    `width` is about how many doubles one draw works on; it bounds the memory in use.
    """
    rows = max(1, _BATCH_VALUES // width)
    batches = (draw(min(rows, draws - done)) for done in range(0, draws, rows))
    parts = []
    for part in in_order(measure, batches):
        parts.append(part)
        report_progress(min(1.0, len(parts) * rows / draws))
    return np.concatenate(parts).astype(float, copy=False)
