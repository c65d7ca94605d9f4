"""The two commonest distributions without `scipy.stats`, which takes longer to load than most commands take to run."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike
from scipy import special

from ..common.arrays import Floats

QUICK = ("norm", "uniform")


@dataclass(frozen=True)
class Quick:
    """Stands in for a frozen SciPy distribution, and gives the same numbers. SciPy answers whatever is not here."""

    name: str
    location: float
    scale: float

    def support(self) -> tuple[float, float]:
        return (-np.inf, np.inf) if self.name == "norm" else (self.location, self.location + self.scale)

    def cdf(self, x: ArrayLike) -> Floats:
        z = self._standardised(x)
        return special.ndtr(z) if self.name == "norm" else np.clip(z, 0, 1)

    def sf(self, x: ArrayLike) -> Floats:
        return special.ndtr(-self._standardised(x)) if self.name == "norm" else 1 - self.cdf(x)

    def ppf(self, q: ArrayLike) -> Floats:
        shares = np.asarray(q, dtype=float)
        z = special.ndtri(shares) if self.name == "norm" else np.where((shares >= 0) & (shares <= 1), shares, np.nan)
        return z * self.scale + self.location

    def _standardised(self, x: ArrayLike) -> Floats:
        values = np.asarray(x, dtype=float)
        return values if (self.location, self.scale) == (0, 1) else (values - self.location) / self.scale

    def __getattr__(self, wanted: str) -> Any:
        if wanted.startswith("_"):
            raise AttributeError(wanted)
        return getattr(_by_scipy(self.name, self.location, self.scale), wanted)


@lru_cache(32)
def _by_scipy(name: str, *held: float) -> Any:
    return getattr(scipy.stats, name)(*held)


def named(name: str, *held: float) -> Any:
    """The distribution that SciPy calls `name`, with its shapes, loc and scale."""
    return Quick(name, *map(float, held)) if name in QUICK else _by_scipy(name, *held)
