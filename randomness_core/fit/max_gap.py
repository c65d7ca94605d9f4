"""The widest gap between neighbouring values: a hole if too wide, a forgery if too narrow."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from ..arrays import Floats
from ..ranking import Alternative, tail_pvalues
from ..result import Result
from ..simulation import DEFAULT_SEED
from ..stream.gaps import Gap, Occupancy, buckets_for, widest_gap
from ..stream.scale import Scale
from ..stream.scan import scan
from ..values import ValuesLike, as_floats
from ..wording import Lesson, about, between, number, p_equals
from .battery import run_test
from .max_gap_null import gumbel_tails, max_gap_tails
from .null_model import SIMULATED_VALUES
from .reference import STANDARD_UNIFORM, Dist, family_to_fit
from .sample import Sample
from .spec import Explanation, FitTest, Formula

_LINEAR_FROM = 100_000


def max_gap_test(
    x: ValuesLike,
    *,
    dist: Dist = STANDARD_UNIFORM,
    resolution: float | None = None,
    alternative: Alternative = "two-sided",
    seed: int = DEFAULT_SEED,
    draws: int | None = None,
) -> Result:
    """Test the widest gap on the probability scale, ends included, for independent draws from `dist`.

    "greater" looks for a hole, and "less" for values spread too regularly. Exact if `dist` is known: among
    999 uniform values, a gap of 0.02 has an upper p-value of 1.7e-6. Long exact data is never sorted.
    Source: Le and Uhlmann, "Gap-Measure Tests with Applications to Data Integrity Verification".
    """
    test, values = MaxGap(alternative), as_floats(x)
    if len(values) >= _LINEAR_FROM and not family_to_fit(dist) and np.ptp(values[:2]):
        scale = Scale.of(values, dist, resolution, seed)
        if not scale.rounding and (gap := _without_sorting(values, scale)):
            return test.result_of(gap, len(values), dist)
    return run_test(test, values, dist, resolution, seed, draws)


def _without_sorting(values: Floats, scale: Scale) -> Gap | None:
    """None if a value lies outside the distribution's range, which the sorting route reports."""
    rescan = partial(scan, values, scale)
    occupancy = rescan(partial(Occupancy, buckets_for(len(values))))
    return widest_gap(occupancy, len(values), rescan, spend_memory=True) if occupancy.inside else None


def gaps_of(u: Floats) -> Floats:
    return np.diff(u, prepend=0.0, append=1.0)


def gap_formula(formula: Formula, n: int, fitted: int) -> Formula | None:
    """A gap's exact null holds for a fitted distribution only in the limit."""
    if not fitted:
        return formula
    note = "At this size fitting barely moves a gap, so the null for a known distribution is used."
    return Formula(formula.tails, formula.span, "asymptotic", (note,)) if n > SIMULATED_VALUES else None


@dataclass(frozen=True)
class MaxGap(FitTest):
    alternative: Alternative = "two-sided"

    name = "max_gap"
    lesson = Lesson(
        title="Widest gap",
        asks="Is the biggest empty stretch wider, or narrower, than chance leaves?",
        catches="A band of deleted values, and values spaced too evenly to be real.",
        misses="Gentle changes of shape.",
        axis="Widest gap (share of the distribution)",
        maths=r"""Put each value on the probability scale, $u=F(x)$. With both ends, $N-1$ values leave $N$ gaps, and

$$P(\max\le x)=\sum_{v\ge0}(-1)^v\binom{N}{v}\max(1-vx,\,0)^{N-1}.$$

The p-value is twice the smaller tail. The Gumbel limit, $\exp(-Ne^{-Nx})$, is far off for narrow gaps.""",
    )

    def statistics(self, u: Floats) -> Floats:
        return gaps_of(u).max(axis=1)

    def formula(self, n: int, fitted: int) -> Formula | None:
        gaps = n + 1
        span = (max(np.log(gaps) - 2, 1) / gaps, 1 - (1e-3 / gaps) ** (1 / n))
        return gap_formula(Formula(lambda x: max_gap_tails(x, gaps), span), n, fitted)

    def explain(self, sample: Sample, statistic: float, typical: float, choice: int) -> Explanation:
        at = int(np.argmax(gaps_of(sample.u)))
        below = sample.x[at - 1] if at else -np.inf
        return self.explain_gap(sample.n, statistic, typical, below, sample.x[at] if at < sample.n else np.inf)

    def result_of(self, gap: Gap, n: int, dist: Dist) -> Result:
        """For a gap found without sorting, against a known distribution."""
        formula, width = self.formula(n, 0), gap.end - gap.start
        assert formula is not None
        fields = formula.evidence(width, self.alternative)
        below, above = dist.ppf([gap.start, gap.end])
        told = self.explain_gap(
            n, width, fields["expected"], below if gap.start else -np.inf, above if gap.end < 1 else np.inf
        )
        if not gap.exact:
            summary = f"No gap has room for {about(n * width)} values: the data is far too regular."
            told = Explanation(summary, ("The statistic and the p-value are upper bounds.",))
        return Result(
            name=self.name, observed=width, summary=told.summary, notes=told.notes, details=told.details, **fields
        )

    def explain_gap(self, n: int, statistic: float, typical: float, below: float, above: float) -> Explanation:
        """`below` and `above` are the values on either side; an end of the distribution is infinite."""
        if np.isinf(below) or np.isinf(above):
            where = f"below {number(above)}" if np.isinf(below) else f"above {number(below)}"
        else:
            where = between(below, above) if below != above else f"within the values rounded to {number(below)}"
        limit = float(tail_pvalues(*gumbel_tails(statistic, n + 1), self.alternative))
        return Explanation(
            f"The widest gap, {where}, has room for {about(n * statistic)} values; "
            f"by chance the widest has room for about {about(n * typical)}.",
            (f"For comparison, the Gumbel limit gives {p_equals(limit)}.",),
            {"between": (float(below), float(above)), "gumbel_pvalue": limit},
        )
