"""A null distribution that needs no simulation."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...common.arrays import Floats
from ...result import Method, NullDistribution
from .simulated import Alternative, tail_pvalues


@dataclass(frozen=True)
class AnalyticNull:
    """`tails` gives P(at most) and P(at least). `span` is the part worth drawing."""

    tails: Callable[[Floats], tuple[Floats, Floats]]
    span: tuple[float, float]
    alternative: Alternative = "greater"
    method: Method = "exact"
    notes: tuple[str, ...] = ()

    def pvalues(self, statistics: Floats) -> Floats:
        return tail_pvalues(*self.tails(statistics), self.alternative)

    def evidence(self, observed: float) -> dict[str, Any]:
        edges, statistic = np.linspace(*self.span, 49), float(observed)
        lower, upper = self.tails(edges)
        pvalue = float(self.pvalues(np.array([statistic]))[0])
        extreme = tail_pvalues((lower[1:] + lower[:-1]) / 2, (upper[1:] + upper[:-1]) / 2, self.alternative) <= pvalue
        return {
            "statistic": statistic,
            "observed": statistic,
            "expected": float(np.interp(0.5, lower, edges)),
            "pvalue": pvalue,
            "method": self.method,
            "notes": self.notes,
            "null": NullDistribution((edges[1:] + edges[:-1]) / 2, np.maximum(np.diff(lower), 0), extreme),
        }
