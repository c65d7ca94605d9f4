"""The chi-square limit, for sequences too long to simulate."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import special

from ..arrays import Floats
from ..ranking import tail_pvalues
from ..result import NullDistribution


@dataclass(frozen=True)
class ChiSquareLimit:
    """Given the `step` in which the statistic moves, small values are extreme too."""

    freedom: int
    step: float = 0.0

    def pvalues(self, statistics: Floats) -> Floats:
        # A whole step keeps a perfect fit, whose chance is not 0, from looking impossible.
        lower, upper = special.chdtr(self.freedom, statistics + self.step), special.chdtrc(self.freedom, statistics)
        return tail_pvalues(lower, upper, "two-sided" if self.step else "greater")

    def evidence(self, observed: float) -> dict[str, Any]:
        edges = np.linspace(special.chdtri(self.freedom, 0.9999), special.chdtri(self.freedom, 0.0005), 41)
        centres, pvalue = (edges[1:] + edges[:-1]) / 2, float(self.pvalues(np.asarray(observed)))
        null = NullDistribution(centres, np.diff(special.chdtr(self.freedom, edges)), self.pvalues(centres) <= pvalue)
        fields = {"statistic": observed, "observed": float(observed), "expected": float(self.freedom)}
        return fields | {"pvalue": pvalue, "method": "asymptotic", "null": null}
