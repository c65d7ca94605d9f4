"""The widest gap between neighbouring values: a hole if too wide, a forgery if too narrow."""

from dataclasses import dataclass, replace

import numpy as np

from ..common.arrays import Floats
from ..common.wording import about, between, number, p_equals, percent
from ..distributions.families import Normal
from ..engine.nulls.analytic import AnalyticNull
from ..engine.nulls.evidence import Alternative, Evidence, tail_pvalues
from ..engine.test import Explanation
from ..notes import About, Note
from ..result import Lesson
from .kind import FitTest
from .max_gap_null import gumbel_tails, max_gap_tails
from .null_model import SIMULATED_VALUES, NullModel
from .sample import Sample


def gaps_of(u: Floats) -> Floats:
    return np.diff(u, prepend=0.0, append=1.0)


def gap_null(exact: AnalyticNull, model: NullModel) -> AnalyticNull | None:
    """A gap's exact null holds for a fitted distribution only in the limit."""
    if not model.fitted:
        return exact
    if model.n <= SIMULATED_VALUES:
        return None
    text = "At this size fitting barely moves a gap, so the null for a known distribution is used."
    return replace(exact, method="asymptotic", notes=(Note(About.METHOD, text),))


@dataclass(frozen=True)
class WidestGap:
    between: tuple[float, float]
    """The values on either side. An end of the distribution is infinite."""
    gumbel_pvalue: float


@dataclass(frozen=True)
class MaxGap(FitTest):
    alternative: Alternative = "two-sided"

    name = "max_gap"
    lesson = Lesson(
        title="Widest gap",
        textbook_name="max-gap test",
        asks="Is the biggest empty stretch wider, or narrower, than chance leaves?",
        catches="A band of deleted values, and values spaced too evenly to be real.",
        misses="Gentle changes of shape.",
        axis="Widest gap (share of the distribution)",
        maths=r"""Put each value on the probability scale, $u=F(x)$. With both ends, $N-1$ values leave $N$ gaps, and

$$P(\max\le x)=\sum_{v\ge0}(-1)^v\binom{N}{v}\max(1-vx,\,0)^{N-1}.$$

The p-value is twice the smaller tail. The Gumbel limit, $\exp(-Ne^{-Nx})$, is far off for narrow gaps.""",
    )

    def statistics(self, u: Floats, _: object) -> Floats:
        return gaps_of(u).max(axis=1)

    def null(self, model: NullModel) -> AnalyticNull | None:
        n, gaps = model.n, model.n + 1
        span = (max(np.log(gaps) - 2, 1) / gaps, 1 - (1e-3 / gaps) ** (1 / n))
        return gap_null(AnalyticNull(lambda x: max_gap_tails(x, gaps), span, self.alternative), model)

    def weight(self, model: NullModel) -> float:
        return 3 if isinstance(model.family, Normal) else 1  # Shapiro-Wilk takes most there, and cannot see a hole

    def explain(self, sample: Sample, evidence: Evidence) -> Explanation:
        at = int(np.argmax(gaps_of(sample.u)))
        below = sample.x[at - 1] if at else -np.inf
        return self.explain_gap(evidence, sample.n, below, sample.x[at] if at < sample.n else np.inf)

    def explain_gap(self, evidence: Evidence, n: int, below: float, above: float) -> Explanation:
        """`below` and `above` are the values on either side; an end of the distribution is infinite."""
        if np.isinf(below) or np.isinf(above):
            where = f"below {number(above)}" if np.isinf(below) else f"above {number(below)}"
        else:
            where = between(below, above) if below != above else f"within the values rounded to {number(below)}"
        limit = float(tail_pvalues(*gumbel_tails(evidence.statistic, n + 1), self.alternative))
        if evidence.statistic <= evidence.expected:
            effect = "The values are spaced too evenly to be random."
        elif evidence.statistic < 0.005:
            effect = f"That is a trifling {percent(evidence.statistic)} of the distribution."
        else:
            effect = f"That is {percent(evidence.statistic)} of the distribution."
        return Explanation(
            f"The widest gap, {where}, has room for {about(n * evidence.statistic)} values; "
            f"by chance the widest has room for about {about(n * evidence.expected)}.",
            (Note(About.METHOD, f"For comparison, the Gumbel limit gives {p_equals(limit)}."),),
            WidestGap((float(below), float(above)), limit),
            effect,
        )
