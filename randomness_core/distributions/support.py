"""Values that a distribution cannot give."""

from ..common.arrays import Floats
from ..common.wording import count, number
from ..notes import About, Note
from ..rounding.intervals import Rounding
from .reference import Dist, describe


def count_outside(x: Floats, dist: Dist, rounding: Rounding) -> int:
    """How many values the distribution cannot give, even by rounding."""
    start, end = dist.support()
    suspects = x[(x <= start) | (x >= end)]
    if not rounding:
        return int(((suspects < start) | (suspects > end)).sum())
    low, high = rounding.cells(suspects)
    return int((((high <= start) | (low >= end)) & ((low < high) | (suspects < start) | (suspects > end))).sum())


def outside_note(outside: int, dist: Dist) -> Note:
    start, end = map(number, dist.support())
    return Note(
        About.OUTSIDE_SUPPORT,
        f"Outside the range of {describe(dist)}, {start} to {end}: {count(outside, 'value')}. "
        "That alone rules the distribution out.",
    )
