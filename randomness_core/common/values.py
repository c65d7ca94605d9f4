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
    if isinstance(values, str | bytes | dict) or not (isinstance(values, Iterable) or hasattr(values, "__array__")):
        raise InputError(f"{name} is of type {type(values).__name__}. {remedy}")
    if np.ma.is_masked(values):
        raise InputError(f"{name} has masked values. Remove them first.")
    try:
        array = np.asarray(values if hasattr(values, "__array__") else list(values))
        if array.dtype.kind in "cmM":
            raise TypeError(f"its type is {array.dtype}")
        whole, array = array, array.astype(float, copy=False)
    except (ValueError, TypeError, OverflowError) as error:
        raise InputError(f"{name} is not all numbers ({error}). {remedy}") from None
    if whole.dtype.kind in "iu" and whole.size and 1e6 * np.spacing(np.abs(array).max()) > max(1e6, np.ptp(array)):
        raise InputError(f"{name} differs only in digits beyond a float's precision. Subtract a constant first.")
    if array.ndim == 2 and array.shape[1] == 1:
        return array[:, 0]
    if array.ndim != 1:
        raise InputError(f"{name} has {array.ndim} dimensions. {remedy}")
    return array


def check_finite(values: Floats, name: str = "The data", first_position: int = 1) -> tuple[float, float]:
    """Refuse missing and infinite values. Returns the smallest and the largest."""
    low, high = float(values.min()), float(values.max())
    if not -_LARGEST < low <= high < _LARGEST:
        bad = np.flatnonzero(~(np.abs(values) < _LARGEST))
        value = values[bad[0]]
        kind = "missing (NaN)" if np.isnan(value) else "infinite" if np.isinf(value) else "too large to test"
        raise InputError(
            f"{name} has {count(len(bad), 'value')} that cannot be tested: the one at position "
            f"{bad[0] + first_position:,} is {kind}. Remove or correct such values."
        )
    return low, high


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
