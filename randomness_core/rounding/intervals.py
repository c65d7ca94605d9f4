"""How values were rounded, and so which interval each one stands for."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from ..wording import number

SINGLE_BITS = 24
DOUBLE_BITS = 52


@dataclass(frozen=True)
class Rounding:
    """To multiples of `step` from `offset`, or to `figures` digits in `base`, whichever is coarser."""

    step: float = 0.0
    offset: float = 0.0
    figures: int = 0
    base: int = 10

    def __bool__(self) -> bool:
        return bool(self.step or self.figures)

    def __str__(self) -> str:
        if not self.figures:
            return f"the nearest {number(self.step, 6)}"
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
        if not self.figures:
            return x - self.step / 2, x + self.step / 2
        # To two figures, 100 stands for 99.5 to 105.
        outer, inner = self.widths(x) / 2, self.widths(x * (1 - 1e-13)) / 2
        return x - np.where(x > 0, inner, outer), x + np.where(x > 0, outer, inner)

    def apply(self, x: Floats) -> Floats:
        if not self:
            return x
        widths = np.maximum(self.widths(x), 1e-300) if self.figures else self.step
        return np.rint((x - self.offset) / widths) * widths + self.offset


EXACT = Rounding()


def decade(x: Floats) -> Floats:
    """The power of ten of each leading digit."""
    return np.floor(np.log10(np.maximum(np.abs(x), 1e-290) * (1 + 4e-15)))


def unround(rng: np.random.Generator, low: Floats, high: Floats, rows: int) -> Floats:
    """Sorted rows, with each value drawn uniformly between its interval's two probabilities."""
    u = low + (high - low) * rng.random((rows, low.shape[-1]))
    u.sort()
    return u
