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
