"""Turn what a caller passed into finite numbers, or say exactly what is wrong with it."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from ..errors import InputError
from .arrays import Floats
from .wording import count

ValuesLike = ArrayLike | Iterable[float]

_LARGEST = 1e150  # squares must not overflow


def as_floats(values: ValuesLike, name: str = "The data") -> Floats:
    """One flat array of doubles, not yet checked for gaps."""
    remedy = "Give one flat sequence of numbers."
    is_array = hasattr(values, "__array__")
    if isinstance(values, str | bytes | dict) or not (is_array or isinstance(values, Iterable)):
        raise InputError(f"{name} is of type {type(values).__name__}. {remedy}")
    if np.ma.is_masked(values):
        raise InputError(f"{name} has masked values. Remove them first.")
    try:
        original = np.asarray(values if is_array else list(values))  # type: ignore[arg-type]
        if original.dtype.kind in "cmM":  # complex numbers, durations and dates would convert without complaint
            raise TypeError(f"its type is {original.dtype}")
        array = original.astype(float, copy=False)
    except (ValueError, TypeError, OverflowError) as error:
        raise InputError(f"{name} is not all numbers ({error}). {remedy}") from None
    if original.dtype.kind in "iu" and _has_lost_its_differences(array):
        raise InputError(f"{name} differs only in digits beyond a float's precision. Subtract a constant first.")
    if array.ndim == 2 and array.shape[1] == 1:
        return array[:, 0]
    if array.ndim != 1:
        raise InputError(f"{name} has {array.ndim} dimensions. {remedy}")
    return array


def _has_lost_its_differences(integers: Floats) -> bool:
    """Whether huge whole numbers were rounded, on becoming floats, by over a millionth of their range."""
    if integers.size == 0:
        return False
    precision = np.spacing(np.abs(integers).max())
    return bool(precision > 1 and 1e6 * precision > np.ptp(integers))


def check_finite(values: Floats, name: str = "The data", first_position: int = 1) -> tuple[float, float]:
    """Refuse missing and infinite values. Returns the smallest and the largest."""
    low, high = float(values.min()), float(values.max())
    if low > -_LARGEST and high < _LARGEST:  # false if either is NaN
        return low, high
    bad = np.flatnonzero(~(np.abs(values) < _LARGEST))
    if np.isnan(values[bad[0]]):
        fault = "missing (NaN)"
    elif np.isinf(values[bad[0]]):
        fault = "infinite"
    else:
        fault = "too large to test"
    raise InputError(
        f"{name} has {count(len(bad), 'value')} that cannot be tested: the one at position "
        f"{bad[0] + first_position:,} is {fault}. Remove or correct such values."
    )


def check_varied(low: float, high: float, name: str = "The data") -> None:
    if low == high:
        raise InputError(f"{name} is constant: every value is {low:g}. Choose data whose values differ.")


def read_values(values: ValuesLike, name: str = "The data", *, least: int = 2, varied: bool = True) -> Floats:
    array = as_floats(values, name)
    if len(array) < least:
        found = f"has only {count(len(array), 'value')}" if len(array) else "is empty"
        raise InputError(f"{name} {found}. Give at least {least}.")
    ends = check_finite(array, name)
    if varied:
        check_varied(*ends, name)
    return array
