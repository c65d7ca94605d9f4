"""The widest gap between neighbouring values: a hole if too wide, a forgery if too narrow."""

from dataclasses import dataclass, replace

import numpy as np

from ..common.arrays import Floats
from ..common.wording import about, between, number, p_equals, percent
from ..distributions.families import Normal
from ..engine.nulls.analytic import AnalyticNull
from ..engine.nulls.simulated import Alternative, tail_pvalues
from ..engine.test import Lesson, Test, told
from ..result import Aside, Result
from .max_gap_null import gumbel_tails, max_gap_tails
from .null_model import SIMULATED_VALUES, NullModel
from .sample import Sample


def gaps_of(u: Floats) -> Floats:
    return np.diff(u, prepend=0.0, append=1.0)


def gap_null(formula: AnalyticNull, model: NullModel) -> AnalyticNull | None:
    """A gap's exact null holds for a fitted distribution only in the limit."""
    if not model.fitted:
        return formula
    note = "At this size fitting barely moves a gap, so the null for a known distribution is used."
    return replace(formula, method="asymptotic", notes=(Aside(note),)) if model.n > SIMULATED_VALUES else None


@dataclass(frozen=True)
class MaxGap(Test):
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

    def statistics(self, u: Floats, _: object = None) -> Floats:
        return gaps_of(u).max(axis=1)

    def null(self, model: NullModel) -> AnalyticNull | None:
        n, gaps = model.n, model.n + 1
        span = (max(np.log(gaps) - 2, 1) / gaps, 1 - (1e-3 / gaps) ** (1 / n))
        return gap_null(AnalyticNull(lambda x: max_gap_tails(x, gaps), span, self.alternative), model)

    def weight(self, model: NullModel) -> float:
        return 3 if isinstance(model.family, Normal) else 1  # Shapiro-Wilk takes most there, and cannot see a hole

    def explain(self, sample: Sample, found: Result) -> Result:
        at = int(np.argmax(gaps_of(sample.u)))
        below = sample.x[at - 1] if at else -np.inf
        return self.explain_gap(found, sample.n, below, sample.x[at] if at < sample.n else np.inf)

    def explain_gap(self, found: Result, n: int, below: float, above: float) -> Result:
        """`below` and `above` are the values on either side; an end of the distribution is infinite."""
        if np.isinf(below) or np.isinf(above):
            where = f"below {number(above)}" if np.isinf(below) else f"above {number(below)}"
        else:
            where = between(below, above) if below != above else f"within the values rounded to {number(below)}"
        limit = float(tail_pvalues(*gumbel_tails(found.statistic, n + 1), self.alternative))
        return told(
            found,
            f"The widest gap, {where}, has room for {about(n * found.statistic)} values; "
            f"by chance the widest has room for about {about(n * found.expected)}.",
            Aside(f"For comparison, the Gumbel limit gives {p_equals(limit)}."),
            between=(float(below), float(above)),
            gumbel_pvalue=limit,
            effect=f"That is {'a trifling ' * (found.statistic < 0.005)}{percent(found.statistic)} of the distribution."
            if found.statistic > found.expected
            else "The values are spaced too evenly to be random.",
        )
