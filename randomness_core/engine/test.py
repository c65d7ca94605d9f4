"""The one way to declare a test. docs/architecture.md says what each kind of data gives its tests."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Protocol

import numpy as np

from ..common.arrays import Floats
from ..result import Report, Result
from .nulls.simulated import Alternative, check_alternative


@dataclass(frozen=True, kw_only=True)
class Lesson:
    """A test explained. `maths` is Markdown with LaTeX; `axis` names its statistic on a chart."""

    title: str
    asks: str
    catches: str
    misses: str
    maths: str
    axis: str


class Null(Protocol):
    """A statistic's distribution when nothing is wrong."""

    def pvalues(self, statistics: Any) -> Floats: ...

    def evidence(self, observed: Any) -> dict[str, Any]:
        """The fields of a `Result` that follow from one observed statistic."""


@dataclass(frozen=True)
class Test:
    """An instance is a test with its options. `given` is the null hypothesis, in the form that its kind uses.

    A subclass needs `name`, `lesson`, `statistics` and `explain`. The rest have defaults.
    """

    name: ClassVar[str]
    lesson: ClassVar[Lesson]
    alternative: Alternative = "greater"

    def __post_init__(self) -> None:
        check_alternative(self.alternative)

    def statistics(self, batch: Any, given: Any) -> np.ndarray:
        """One for each sample in the batch; or several, of which the most significant is used."""
        raise NotImplementedError

    def explain(self, data: Any, found: Result) -> Result:
        """`found`, put into words by `told`. Of several statistics, `details["choice"]` is the one used."""
        raise NotImplementedError

    def null(self, given: Any) -> Null | None:
        """None has it simulated, on the draws that the other tests use."""
        return None

    def weight(self, given: Any) -> float:
        """Its share of the verdict's false alarms. At 0 it is left out."""
        return 1.0

    def cost(self, given: Any) -> float:
        """Of one draw's statistic, in simulated normal values."""
        return 0.0

    def scale(self, n: int) -> float:
        """The factor that makes the statistic's null the same at all large sizes."""
        return 1.0

    def variants(self) -> dict[str, tuple[str, "Test"]]:
        """The forms that the power lab offers: a title and a test, by the name that links use."""
        return {self.name: (self.lesson.title, self)}

    def accumulator(self, plan: Any) -> Any:
        """For streams only: what gathers the evidence, a block at a time."""
        raise NotImplementedError

    def found(self, null: Null, observed: Any, seed: int | None = None) -> Result:
        """The result, before it is explained."""
        fields = null.evidence(observed)
        details = {"lesson": self.lesson, **fields.pop("details", {})}
        return Result(name=self.name, seed=seed if fields.get("draws") else None, details=details, **fields)


def told(found: Result, summary: str, *notes: str, **details: Any) -> Result:
    """With a sentence in the data's own numbers, more notes, and material for charts."""
    return replace(found, summary=summary, notes=found.notes + notes, details={**found.details, **details})


def lesson_of(result: Result) -> Lesson:
    return result.details["lesson"]


def by_evidence(report: Report) -> list[Result]:
    """The strongest first. Tests that the verdict leaves out come last."""
    return sorted(report.results.values(), key=lambda r: (not r.details.get("applies", True), r.pvalue, _sharp(r)))


def deciding(results: Iterable[Result], weights: Mapping[str, float]) -> Result:
    """The one that counts most in the verdict."""
    used = (result for result in results if result.details.get("applies", True))
    return min(used, key=lambda result: _sharp(result) / weights.get(result.name, 1))


def _sharp(result: Result) -> float:
    """Tells apart simulated p-values that share a floor."""
    return min(result.pvalue, result.details.get("sharp", 1))
