"""Cramér-von Mises: the squared distance from the reference curve, added up along its length."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..common.arrays import Floats
from ..common.choices import DEFAULT_SEED, Direction
from ..common.values import ValuesLike
from ..common.wording import number
from ..distributions.reference import STANDARD_UNIFORM, Dist
from ..engine.nulls.evidence import Evidence
from ..engine.test import Explanation
from ..result import Lesson, Result
from .kind import FitTest
from .run import run_test
from .sample import Sample


def cvm_test(
    x: ValuesLike,
    *,
    dist: Dist = STANDARD_UNIFORM,
    resolution: float | None = None,
    rounding: Direction = "nearest",
    seed: int = DEFAULT_SEED,
    draws: int | None = None,
) -> Result:
    """Test the summed squared distance W² between the data's distribution function and that of `dist`.

    The p-value is simulated. For a known `dist` and many values, W² = 0.461 gives p = 0.05.

    Null: the values are independent draws from `dist`, rounded to `resolution`.
    Args:
        x: The values, in any order.
        dist: A frozen SciPy distribution, or a family such as `scipy.stats.norm` to fit; default uniform(0, 1).
        resolution: The rounding step; None detects it, and 0 means exact.
        rounding: Which way the values were rounded: "nearest", "down" (as ages are) or "up".
        seed, draws: The seed for un-rounding and simulation, and the number of null samples; None picks the number.
    Source: Cramér (1928) and von Mises (1931).
    Example:
        >>> from randomness_core import cvm_test
        >>> result = cvm_test([0.05, 0.1, 0.2, 0.25, 0.3], resolution=0)
        >>> round(result.statistic, 2), result.pvalue < 0.05
        (0.71, True)

        These five values crowd the low end: under 5% of uniform samples lie so far from the curve.
    """
    return run_test(CramerVonMises(), x, dist, resolution, rounding, seed, draws)


@dataclass(frozen=True)
class CramerVonMises(FitTest):
    name = "cvm"
    lesson = Lesson(
        title="Cramér-von Mises",
        textbook_name="Cramér-von Mises",
        asks="Added up along its whole length, how far does the data stray from the expected curve?",
        catches="Small, steady departures that never get large in one place.",
        misses="Narrow holes, and the far tails.",
        axis="Summed distance W²",
        maths=r"""With the sorted values on the probability scale, $u_i=F(x_{(i)})$,

$$W^2=\frac1{12n}+\sum_i\left(u_i-\frac{2i-1}{2n}\right)^2.$$""",
    )

    def statistics(self, u: Floats, _: object) -> Floats:
        n = u.shape[1]
        off_centre = u - (np.arange(n) + 0.5) / n
        return 1 / (12 * n) + np.einsum("ij,ij->i", off_centre, off_centre)

    def scale(self, n: int) -> float:
        return 1.0  # W² has a limiting distribution as it stands

    def explain(self, sample: Sample, evidence: Evidence) -> Explanation:
        distance, typical = number(evidence.statistic, 3), number(evidence.expected, 2)
        return Explanation(f"The summed distance is {distance}; chance gives about {typical}.")
