"""The shapes of every answer: one test's `Result`, and a `Report` that combines several."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .common.arrays import Floats
from .common.wording import SMALLEST_PVALUE

Method = Literal["exact", "simulated", "asymptotic"]


class Aside(str):
    """Marks a note on method that does not bear on the verdict. An answer lists these in `details["asides"]`."""


@dataclass(frozen=True, eq=False)
class NullDistribution:
    """What chance gives, ready to draw as bars. `extreme` marks the bars that make up the p-value."""

    values: NDArray[Any]
    probabilities: Floats
    extreme: NDArray[np.bool_]


@dataclass(frozen=True, kw_only=True)
class Result:
    """One test's answer, with the evidence to draw it.

    `summary` is a sentence in the data's own numbers. `observed` and `expected` are the quantity that
    it speaks of. `details` holds extra material for charts; its keys are not part of the public interface.
    """

    name: str
    statistic: float
    pvalue: float
    method: Method
    notes: tuple[str, ...] = ()
    summary: str = ""
    observed: Any = field(default=None, compare=False)
    expected: Any = field(default=None, compare=False)
    null: NullDistribution | None = field(default=None, compare=False, repr=False)
    draws: int | None = None
    seed: int | None = None
    details: Mapping[str, Any] = field(default_factory=dict, compare=False, repr=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "statistic", float(self.statistic))
        _settle(self)


class Cells(NamedTuple):
    """Cells of one table. Rows are positions from 0."""

    sheet: str
    columns: tuple[str, ...]
    rows: tuple[int, ...]


@dataclass(frozen=True, kw_only=True)
class Finding:
    """Something odd in a table. `places` holds its cells: one entry, or one for each copy.

    It `counts` toward the verdict, or is merely worth knowing. The p-value of one that counts allows for everything
    that the audit looked at; the others' allow only for their own search, and are 1 where nothing was tested.
    """

    kind: str
    pvalue: float
    summary: str
    places: tuple[Cells, ...]
    counts: bool = False
    innocent: str = ""

    @property
    def sheet(self) -> str:
        return self.places[0].sheet

    @property
    def columns(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for place in self.places for name in place.columns))

    @property
    def rows(self) -> tuple[int, ...]:
        return tuple(sorted({row for place in self.places for row in place.rows}))


@dataclass(frozen=True, kw_only=True)
class Report:
    """Several tests of the same data, and one calibrated p-value for them all."""

    n: int
    pvalue: float
    verdict: str
    method: Method
    notes: tuple[str, ...] = ()
    results: Mapping[str, Result] = field(hash=False)
    findings: tuple[Finding, ...] = ()
    details: Mapping[str, Any] = field(default_factory=dict, compare=False, repr=False)

    def __post_init__(self) -> None:
        _settle(self)


def _settle(answer: Result | Report) -> None:
    pvalue, notes = float(answer.pvalue), tuple(answer.notes)
    if not 0 <= pvalue <= 1 + 1e-6:
        raise ArithmeticError(f"Computed an impossible p-value, {pvalue}. This is a bug; please report it.")
    bound = "The p-value is below 1e-300, and is reported as that bound."
    notes = tuple(note for note in notes if note != bound) + (Aside(bound),) * (pvalue <= SMALLEST_PVALUE)
    if asides := {str(note) for note in notes if isinstance(note, Aside)}:
        object.__setattr__(
            answer, "details", {**answer.details, "asides": asides | answer.details.get("asides", set())}
        )
    object.__setattr__(answer, "pvalue", min(max(pvalue, SMALLEST_PVALUE), 1.0))
    object.__setattr__(answer, "notes", tuple(map(str, notes)))
