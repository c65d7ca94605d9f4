"""Samples as the null hypothesis would give them: rounded, refitted and un-rounded as the data was."""

from dataclasses import dataclass

import numpy as np

from ..common.arrays import Floats
from ..distributions.families import Family
from ..distributions.rounded_fit import interval_fit
from ..rounding.intervals import EXACT, Rounding, unround

SIMULATED_VALUES = 2_000
"""Larger samples use formulas, or a null simulated at this size and scaled."""


@dataclass(frozen=True)
class NullModel:
    """With no family, the distribution is known, and un-rounded values are exactly uniform."""

    n: int
    family: Family | None = None
    theta: tuple[float, ...] = ()
    rounding: Rounding = EXACT
    edges: tuple[float, ...] = ()

    @property
    def fitted(self) -> int:
        return self.family.size if self.family else 0

    @property
    def cost(self) -> float:
        """Of one draw, in normal values."""
        refit = 2 * self.n + 8 * len(self.edges) if self.rounding else self.n
        return self.family.cost * refit if self.family else self.n / 2

    def draw(self, rng: np.random.Generator, rows: int) -> tuple[Floats, Floats]:
        """Exact values, and where in its interval each will be put once rounded."""
        shape = (rows, self.n)
        x = self.family.sample(rng, np.array(self.theta), shape) if self.family else rng.random(shape)
        return x, rng.random(shape if self.family and self.rounding else 0)

    def scaled(self, x: Floats, shares: Floats) -> Floats:
        """What `draw` gave, as sorted samples on the probability scale."""
        x.sort()
        if self.family is None:
            return x
        if not self.rounding:
            return self.family.own_cdf(x)
        x = self.rounding.record(x)
        theta = interval_fit(self.family, x, self.rounding, np.array(self.edges))
        low, high = (self.family.cdf(edge, theta) for edge in self.rounding.cells(x))
        return unround(low, high, shares)
