"""Values that were rounded, put into other units, and rounded again: whole °F written as °C to one decimal."""

import math
from dataclasses import dataclass

import numpy as np

from ..common.arrays import Floats
from ..common.wording import number
from ..rounding.detect import STRAYS, decimal_step, detect_rounding
from ..rounding.intervals import Rounding

_COINCIDENCE = 20  # a log; strict, because the grid is fitted to the values that vouch for it


@dataclass(frozen=True)
class Converted(Rounding):
    """The first grid, which the written values miss by up to `slack`."""

    slack: float = 0.0

    def __str__(self) -> str:
        return f"steps of about {number(self.step, 3)} (as after a change of units)"


def written_rounding(x: Floats) -> Rounding:
    """The last rounding. `detect_rounding` may give the first, which the values only lie beside."""
    found = detect_rounding(x)
    if found.figures or not 0 < (step := decimal_step(x)) < found.step:
        return found
    misses = np.abs(found.apply(x) - x)
    return Rounding(step) if misses.max() < step and np.mean(misses > 1e-3 * step) > 2 * STRAYS else found


def converted_grid(x: Floats, written: Rounding) -> Converted | None:
    """An even grid, coarser than the `written` one, that nearly every value lies beside."""
    values, times = np.unique(x, return_counts=True)
    repeated, slack = values[times > 1], 0.75 * written.step  # half a step, and the fit's own error
    if written.figures or not slack or len(repeated) < 5:
        return None
    middle = repeated[len(repeated) // 6 : len(repeated) - len(repeated) // 6]
    gaps = np.diff(middle)
    step = gaps[gaps < np.quantile(gaps, 0.3, method="lower") + 1.5 * written.step].mean()
    if step <= 2 * slack:
        return None
    step, origin = np.polyfit(np.append(0, np.cumsum(np.rint(gaps / step))), middle - middle[0], 1)
    for reach in (2 * slack, slack, slack):
        places = np.rint((values - middle[0] - origin) / step)
        near = np.abs(values - middle[0] - origin - places * step) <= reach
        if len(np.unique(places[near])) < 5:
            return None
        step, origin = np.polyfit(places[near], values[near] - middle[0], 1)
    grid = Converted(float(step), math.remainder(middle[0] + origin, step), slack=slack)
    near = np.abs(grid.apply(values) - values) <= slack
    if times[~near].sum() > max(1, STRAYS * len(x)) or len(np.unique(grid.apply(values[near]))) < 0.9 * near.sum():
        return None
    return grid if len(x) * math.log(step / (2 * slack)) > _COINCIDENCE else None
