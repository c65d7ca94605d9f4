"""What every null distribution can do, and what it says about one observed statistic."""

from dataclasses import dataclass
from typing import Any, Literal, Protocol, get_args

import numpy as np
from numpy.typing import ArrayLike

from ...common.arrays import Floats
from ...errors import one_of
from ...notes import About, Note, Notes, Option
from ...result import Method, NullDistribution

Alternative = Literal["two-sided", "greater", "less"]

TIE_TOLERANCE = 1e-10
"""Numbers this close, relative to their size, differ by rounding error only."""


@dataclass(frozen=True, kw_only=True)
class Evidence:
    """One statistic held against its null distribution. It is all of a `Result` but the words."""

    statistic: float
    pvalue: float
    method: Method
    expected: Any = None
    """What chance typically gives."""
    distribution: NullDistribution | None = None
    draws: int | None = None
    """The number of simulated samples, if the null was simulated."""
    at_floor: bool = False
    """Whether none of those samples was as extreme as the data."""
    bound_name: str = ""
    """Which bound took over from the simulation at its floor, if one did."""
    choice: int = 0
    """For a test with several statistics, the place of the most significant one."""
    notes: Notes = ()


class Null(Protocol):
    """A statistic's distribution when nothing is wrong."""

    def pvalues(self, statistics: Any) -> Floats:
        """The p-values of many samples at once."""

    def evidence(self, observed: Any) -> Evidence:
        """The p-value of one sample, with all that is needed to show it."""


def floor_note(draws: int, samples: str = "simulated samples", bound_name: str = "") -> Note:
    """A simulation cannot give a p-value below 1 / (1 + draws). This is the one note that says so."""
    text = f"None of {draws:,} {samples} was as extreme as the data, so the p-value is an upper bound"
    if bound_name:
        text += f", taken from {bound_name}"
    return Note(About.SIMULATION_FLOOR, f"{text}.")


def check_alternative(alternative: str) -> None:
    one_of(alternative, "The alternative", get_args(Alternative), option=Option("alternative"))


def tail_pvalues(lower: ArrayLike, upper: ArrayLike, alternative: Alternative) -> Floats:
    """From the chances of a statistic at most, and at least, as large. A two-sided p-value is twice the smaller."""
    if alternative == "greater":
        pvalues = upper
    elif alternative == "less":
        pvalues = lower
    else:
        pvalues = 2 * np.minimum(lower, upper)
    return np.clip(pvalues, 0.0, 1.0)
