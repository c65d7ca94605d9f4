"""What a test of fit declares about itself, so that `check_fit`, the pages and the power lab can run it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, ClassVar

import numpy as np

from ..arrays import Floats
from ..ranking import Alternative, check_alternative, tail_pvalues
from ..result import Method, NullDistribution
from ..wording import Lesson
from .sample import Sample


@dataclass(frozen=True)
class Formula:
    """A null distribution that needs no simulation. `tails` gives P(at most) and P(at least)."""

    tails: Callable[[Floats], tuple[Floats, Floats]]
    span: tuple[float, float]
    method: Method = "exact"
    notes: tuple[str, ...] = ()

    def pvalues(self, statistics: Floats, alternative: Alternative) -> Floats:
        return tail_pvalues(*self.tails(statistics), alternative)

    def evidence(self, statistic: float, alternative: Alternative) -> dict[str, Any]:
        """The fields of a `Result` that follow from the formula."""
        edges = np.linspace(*self.span, 49)
        lower, upper = self.tails(edges)
        pvalue = float(self.pvalues(np.array([statistic]), alternative)[0])
        extreme = tail_pvalues((lower[1:] + lower[:-1]) / 2, (upper[1:] + upper[:-1]) / 2, alternative) <= pvalue
        null = NullDistribution((edges[1:] + edges[:-1]) / 2, np.maximum(np.diff(lower), 0), extreme)
        typical = float(np.interp(0.5, lower, edges))
        return {"statistic": statistic, "pvalue": pvalue, "method": self.method, "null": null, "expected": typical}


@dataclass(frozen=True)
class Explanation:
    summary: str
    notes: tuple[str, ...] = ()
    details: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class FitTest:
    """An instance is a test with its options. `u` is always sorted samples on the probability scale, a row each."""

    name: ClassVar[str]
    lesson: ClassVar[Lesson]
    alternative: Alternative = "greater"

    def __post_init__(self) -> None:
        check_alternative(self.alternative)

    def statistics(self, u: Floats) -> Floats:
        """One for each row; or several, of which the most significant is used."""
        raise NotImplementedError

    def formula(self, n: int, fitted: int) -> Formula | None:
        """The null, where it need not be simulated. `fitted` counts the fitted parameters."""
        return None

    def scale(self, n: int) -> float:
        """The factor that makes the statistic's null the same at all large sizes."""
        return 1.0

    def cost(self, n: int) -> float:
        """Of one draw's statistic, in simulated normal values."""
        return 0.0

    def explain(self, sample: Sample, statistic: float, typical: float, choice: int) -> Explanation:
        """`typical` is the null's median, and `choice` says which of several statistics was used."""
        raise NotImplementedError
