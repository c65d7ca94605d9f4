"""Names for the kinds of array that the core passes around."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]
Bits = NDArray[np.uint8]

Array = TypeVar("Array", bound=np.ndarray)


def frozen(array: Array) -> Array:
    """Make an array read-only, since cached arrays are shared by every caller."""
    array.flags.writeable = False
    return array


def tallies(batch: np.ndarray, kinds: int) -> np.ndarray:
    """How often each row holds each number below `kinds`."""
    places = batch + kinds * np.arange(len(batch))[:, None]
    return np.bincount(places.ravel(), minlength=len(batch) * kinds).reshape(-1, kinds)
