"""The narrowest gap between neighbouring values: copies if too narrow."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import special

from ..common.arrays import Floats
from ..common.choices import DEFAULT_SEED, Direction
from ..common.values import ValuesLike
from ..common.wording import number
from ..distributions.reference import STANDARD_UNIFORM, Dist
from ..engine.nulls.analytic import AnalyticNull
from ..engine.nulls.evidence import Alternative, Evidence
from ..engine.test import Explanation
from ..notes import About, Note, Notes
from ..result import Lesson, Result
from .kind import FitTest
from .max_gap import gap_null, gaps_of
from .null_model import NullModel
from .run import run_test
from .sample import Sample


def min_gap_test(
    x: ValuesLike,
    *,
    dist: Dist = STANDARD_UNIFORM,
    resolution: float | None = None,
    rounding: Direction = "nearest",
    alternative: Alternative = "two-sided",
    seed: int = DEFAULT_SEED,
    draws: int | None = None,
) -> Result:
    """Test the narrowest gap on the probability scale, ends included.

    Exact if `dist` is known. Among 99 uniform values the narrowest gap averages 0.0001.

    Null: the values are independent draws from `dist`, rounded to `resolution`.
    Args:
        x: The values, in any order.
        dist: A frozen SciPy distribution, or a family such as `scipy.stats.norm` to fit; default uniform(0, 1).
        resolution: The rounding step; None detects it, and 0 means exact.
        rounding: Which way the values were rounded: "nearest", "down" (as ages are) or "up".
        alternative: "less" looks for near copies, "greater" for values that keep apart, "two-sided" for both.
        seed, draws: The seed for un-rounding and simulation, and the number of null samples; None picks the number.
    Source: Le and Uhlmann, "Gap-Measure Tests with Applications to Data Integrity Verification", corrected.
    Example:
        >>> from randomness_core import min_gap_test
        >>> x = [i / 99 for i in range(1, 99)] + [1 / 99 + 1e-8]
        >>> result = min_gap_test(x, resolution=0, alternative="less")
        >>> round(result.statistic, 10), round(result.pvalue, 4)
        (1e-08, 0.0001)

        Only one sample of 99 uniform values in 10,000 has a gap as narrow as 1e-8, which suggests a near copy.
    """
    return run_test(MinGap(alternative), x, dist, resolution, rounding, seed, draws)


def min_gap_tails(x: Floats, gaps: int) -> tuple[Floats, Floats]:
    log_upper = special.xlog1py(gaps - 1, -np.clip(gaps * x, 0, 1))
    return -np.expm1(log_upper), np.exp(log_upper)


@dataclass(frozen=True)
class MinGap(FitTest):
    alternative: Alternative = "two-sided"

    name = "min_gap"
    lesson = Lesson(
        title="Narrowest gap",
        textbook_name="min-gap test",
        asks="Are two values closer together, or all further apart, than chance allows?",
        catches="Copied values, and values placed to avoid each other.",
        misses="Copies among rounded values, and everything about the overall shape.",
        axis="Narrowest gap (share of the distribution)",
        maths=r"""Among the $N$ gaps on the probability scale,

$$P(\min\le x)=1-(1-Nx)^{N-1},$$

and the mean is $1/N^2$. The p-value is twice the smaller tail.""",
    )

    def statistics(self, u: Floats, _: object) -> Floats:
        return np.maximum(gaps_of(u).min(axis=1), 0)

    def null(self, model: NullModel) -> AnalyticNull | None:
        n = model.n
        span = (0.0, -np.expm1(np.log(1e-3) / n) / (n + 1))
        return gap_null(AnalyticNull(lambda x: min_gap_tails(x, n + 1), span, self.alternative), model)

    def explain(self, sample: Sample, evidence: Evidence) -> Explanation:
        gaps = gaps_of(sample.u)
        at = sample.n if gaps[-1] == gaps.min() else int(np.argmin(gaps))
        notes: Notes = ()
        if (sample.high - sample.low).mean() * sample.n**2 > 10:  # a rounding interval holds ten such gaps
            notes = (Note(About.LITTLE_POWER, "Rounding hides gaps this small, so here the test has little to go on."),)
        near, at_an_end = number(sample.x[min(at, sample.n - 1)], 6), at == sample.n or gaps[0] == gaps.min()
        summary = (
            f"The narrowest gap, at {near}, is {evidence.statistic:.2g}; by chance it is about {evidence.expected:.2g}."
        )
        close = max(1, int(np.count_nonzero(gaps < 1e-3 / sample.n**2)))
        if evidence.statistic > evidence.expected:
            effect = "The values keep apart too well to be random."
        elif at_an_end:
            summary = f"The value {near} leaves next to nothing of the distribution beyond it."
            effect = f"So far out: {close:,} of the {sample.n:,} values."
        else:
            effect = f"Values that all but coincide with another: {close:,} of {sample.n:,}."
        return Explanation(summary, notes, effect=effect)
