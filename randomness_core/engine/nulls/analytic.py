"""A null distribution that is given by a formula, and so needs no simulation."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...common.arrays import Floats
from ...notes import Notes
from ...result import Method, NullDistribution
from .evidence import Alternative, Evidence, tail_pvalues

_BARS = 48


@dataclass(frozen=True)
class AnalyticNull:
    """`tails(x)` gives P(statistic <= x) and P(statistic >= x). `span` is the range of x that is worth drawing."""

    tails: Callable[[Floats], tuple[Floats, Floats]]
    span: tuple[float, float]
    alternative: Alternative = "greater"
    method: Method = "exact"
    notes: Notes = ()

    def pvalues(self, statistics: Floats) -> Floats:
        return tail_pvalues(*self.tails(statistics), self.alternative)

    def evidence(self, observed: float) -> Evidence:
        statistic = float(observed)
        pvalue = float(self.pvalues(np.array([statistic]))[0])

        edges = np.linspace(*self.span, _BARS + 1)
        lower, upper = self.tails(edges)
        bar_pvalues = tail_pvalues(_midpoints(lower), _midpoints(upper), self.alternative)
        bars = NullDistribution(_midpoints(edges), np.maximum(np.diff(lower), 0), bar_pvalues <= pvalue)

        median = float(np.interp(0.5, lower, edges))
        return Evidence(
            statistic=statistic, pvalue=pvalue, method=self.method, expected=median, distribution=bars, notes=self.notes
        )


def _midpoints(values: Floats) -> Floats:
    return (values[1:] + values[:-1]) / 2
