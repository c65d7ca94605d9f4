"""How values were rounded, and so which interval each one stands for."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..common.arrays import Floats
from ..common.choices import Direction
from ..common.wording import number

SINGLE_BITS = 24
DOUBLE_BITS = 52
_SHARE_BELOW = {"nearest": 0.5, "down": 0.0, "up": 1.0}


@dataclass(frozen=True)
class Rounding:
    """To multiples of `step` from `offset`, or to `figures` digits in `base`, whichever is coarser."""

    step: float = 0.0
    offset: float = 0.0
    figures: int = 0
    base: int = 10
    direction: Direction = "nearest"

    def __bool__(self) -> bool:
        return bool(self.step or self.figures)

    def __str__(self) -> str:
        if not self.figures:
            return f"{'the nearest' if self.direction == 'nearest' else 'multiples of'} {number(self.step, 6)}"
        if self.base == 2:
            return f"{'single' if self.figures == SINGLE_BITS else 'double'} precision"
        return f"{self.figures} significant figures"

    def widths(self, x: Floats) -> Floats:
        if not self.figures:
            return np.full(x.shape, self.step)
        if self.base == 2:
            unit = np.ldexp(1.0, np.frexp(x)[1] - self.figures)
        else:
            unit = 10.0 ** (decade(x) + 1 - self.figures)
        return np.maximum(self.step, np.where(x == 0, 0, unit))

    def cells(self, x: Floats) -> tuple[Floats, Floats]:
        """The interval that each value stands for."""
        below = _SHARE_BELOW[self.direction]
        if not self.figures:
            return x - self.step * below, x + self.step * (1 - below)
        # To two figures, 100 stands for 99.5 to 105.
        outer, inner = self.widths(x), self.widths(x * (1 - 1e-13))
        return x - below * np.where(x > 0, inner, outer), x + (1 - below) * np.where(x > 0, outer, inner)

    def apply(self, x: Floats, whole: Callable[[Floats], Floats] = np.rint) -> Floats:
        """The nearest value that could have been written."""
        if not self:
            return x
        widths = np.maximum(self.widths(x), 1e-300) if self.figures else self.step
        return whole((x - self.offset) / widths) * widths + self.offset

    def record(self, x: Floats) -> Floats:
        """Exact values, as they would have been written."""
        return self.apply(x, {"nearest": np.rint, "down": np.floor, "up": np.ceil}[self.direction])


EXACT = Rounding()


def decade(x: Floats) -> Floats:
    """The power of ten of each leading digit."""
    return np.floor(np.log10(np.maximum(np.abs(x), 1e-290) * (1 + 4e-15)))


def unround(low: Floats, high: Floats, shares: Floats) -> Floats:
    """Sorted rows, with each value that share of the way between its interval's two probabilities."""
    u = low + (high - low) * shares
    u.sort()
    return u
