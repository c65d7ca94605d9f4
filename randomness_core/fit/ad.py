"""Anderson-Darling: the squared distance from the reference curve, with the tails weighted up."""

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
from ..notes import About, Note
from ..result import Lesson, Result
from .kind import FitTest
from .run import run_test
from .sample import Sample


def ad_test(
    x: ValuesLike,
    *,
    dist: Dist = STANDARD_UNIFORM,
    resolution: float | None = None,
    rounding: Direction = "nearest",
    seed: int = DEFAULT_SEED,
    draws: int | None = None,
) -> Result:
    """Test the tail-weighted distance A² between the data's distribution function and that of `dist`.

    The p-value is simulated. For many values, p = 0.05 at A² = 2.49 if `dist` is known, and at 0.75 for a fitted
    normal.

    Null: the values are independent draws from `dist`, rounded to `resolution`.
    Args:
        x: The values, in any order.
        dist: A frozen SciPy distribution, or a family such as `scipy.stats.norm` to fit; default uniform(0, 1).
        resolution: The rounding step; None detects it, and 0 means exact.
        rounding: Which way the values were rounded: "nearest", "down" (as ages are) or "up".
        seed, draws: The seed for un-rounding and simulation, and the number of null samples; None picks the number.
    Source: Anderson and Darling (1952).
    Example:
        >>> from randomness_core import ad_test
        >>> result = ad_test([0.001, 0.01, 0.5, 0.99, 0.999], resolution=0)
        >>> round(result.statistic, 2), result.pvalue < 0.05
        (4.71, True)

        Four of the five values sit far out in the tails: under 5% of uniform samples give so large a distance.
    """
    return run_test(AndersonDarling(), x, dist, resolution, rounding, seed, draws)


@dataclass(frozen=True)
class AndersonDarling(FitTest):
    name = "ad"
    lesson = Lesson(
        title="Anderson-Darling",
        textbook_name="Anderson-Darling",
        asks="How far does the data stray from the expected curve, counting the tails extra?",
        catches="Outliers, heavy tails and skew. A good first choice.",
        misses="Narrow holes and copied values.",
        axis="Tail-weighted distance A²",
        maths=r"""With the sorted values on the probability scale, $u_i=F(x_{(i)})$,

$$A^2=-n-\frac1n\sum_i(2i-1)\left[\ln u_i+\ln(1-u_{n+1-i})\right].$$""",
    )

    def statistics(self, u: Floats, _: object) -> Floats:
        n = u.shape[1]
        weights = (2 * np.arange(n) + 1) / n
        inside = np.clip(u, 1e-300, 1 - 2**-53)
        both_tails = 1 - inside[:, ::-1]
        both_tails *= inside  # one logarithm for the two
        return -n - np.log(both_tails, out=both_tails) @ weights

    def scale(self, n: int) -> float:
        return 1.0  # A² has a limiting distribution as it stands

    def explain(self, sample: Sample, evidence: Evidence) -> Explanation:
        summary = (
            f"With the tails weighted up, the distance is {number(evidence.statistic, 3)}; "
            f"chance gives about {number(evidence.expected, 2)}."
        )
        if sample.u[-1] >= 1 or sample.u[0] <= 0:
            text = "A value lies too far out in a tail to measure, so the statistic is a lower bound."
            return Explanation(summary, (Note(About.INTERPRETATION, text),))
        return Explanation(summary)
