"""How likely two values of a column are to be equal, judged from their digits and not from their repeats.

Only the distinct values are used. Copying adds none, so it cannot make a column look coarser than it is.
"""

import numpy as np

from ..common.arrays import Floats

_FINEST = 1e-7  # of the range: digits beyond this come from arithmetic, and not from a measurement
_LARGEST_LOGARITHM = 20
_NEIGHBOURS = 10  # on each side of a value, to show how crowded its part of the range is
_WRITTEN_TO = 0.8  # the share of the values that must fit a decimal place


def are_multiples(values: Floats, step: float) -> np.ndarray:
    units = values / step
    return np.abs(units - units.round()) < 1e-6 + 1e-13 * np.abs(units)


def usual_step(values: Floats) -> float:
    """The last decimal place of most of the values, such as 0.01. It is 1 for whole numbers."""
    finest = _FINEST * float(np.ptp(values))
    step = 1.0
    while step > finest > 0 and np.mean(are_multiples(values, step)) < _WRITTEN_TO:
        step = float(f"{step / 10:.0e}")
    return step


def chances_from_digits(distinct: Floats) -> Floats:
    """For each of the sorted distinct values, its step times the density of the column around it."""
    total = len(distinct)
    if total < 2:
        return np.ones(total)
    distinct = _before_logarithms(distinct)
    places = np.arange(total)
    low, high = np.maximum(places - _NEIGHBOURS, 0), np.minimum(places + _NEIGHBOURS, total - 1)
    occupied = np.minimum(1, _steps(distinct) * (high - low) / (distinct[high] - distinct[low]))
    return np.maximum(occupied / total, _FINEST)


def _steps(distinct: Floats) -> Floats:
    """A value that ends as many others do, such as a price in .99 or a round thousand, has a larger step."""
    step = max(usual_step(distinct), 10 ** np.floor(np.log10(_FINEST * np.ptp(distinct) + 1e-300)))
    steps = np.full(len(distinct), step)
    units = (distinct / step).round()
    if step < 0.1:  # a whole number among decimals was written by a coarser rule
        steps[distinct % 1 == 0] = 1
    for larger in (10, 100, 1_000, 10_000):
        _, ending, times = np.unique(units % larger, return_inverse=True, return_counts=True)
        # The value itself, and one more that may be chance, are not counted.
        steps = np.maximum(steps, step * larger * (times[ending] - 2) / max(len(distinct) - 2, 1))
    return steps


def _before_logarithms(distinct: Floats) -> Floats:
    """The logarithm of a round number has many digits, but is no more precise than that number."""
    if np.abs(distinct).max() < _LARGEST_LOGARITHM and (step := usual_step(distinct)) <= 1e-5:
        for base in (np.e, 10, 2):
            numbers = base**distinct
            rounded = numbers.round(2)
            fits = np.abs(numbers - rounded) <= np.minimum(3 * step * numbers, 5e-4)
            if np.mean(fits & (rounded > 0)) >= _WRITTEN_TO and (np.diff(rounded) > 0).all():
                return rounded
    return distinct
