"""The value furthest into an endless tail. Chunks and bins barely notice a few wild values."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy import special

from ..common.arrays import Floats
from ..common.wording import number
from ..engine.nulls.analytic import AnalyticNull
from ..engine.nulls.evidence import Evidence
from ..engine.test import Explanation
from ..result import Lesson, Result
from .kind import Plan, StreamTest
from .scale import Block, Scale
from .survey import Survey


@dataclass(frozen=True)
class Extreme(StreamTest[float]):
    name = "extreme"
    lesson = Lesson(
        title="Furthest value",
        textbook_name="outlier test",
        asks="Is the most extreme value further out than a stream of this length should reach?",
        catches="A few wild values, such as missing-value codes or a sensor's spikes.",
        misses="Everything else.",
        axis="Rarity of the furthest value (−log10)",
        maths=r"""If a share $q$ of the distribution lies further out than the most extreme of $n$ values, then

$$p=1-(1-q)^n.$$""",
    )

    def statistics(self, u: Floats, _: object) -> Floats:
        return _rarity(2 * np.minimum(u, 1 - u).min(axis=1))

    def weight(self, _: object) -> float:
        return 0.1  # a wild value needs little

    def accumulator(self, plan: Plan) -> "Furthest | None":
        return Furthest(self, plan.scale) if np.isinf(plan.scale.support).any() else None

    def explain(self, furthest: float, evidence: Evidence) -> Explanation:
        effect = "Even one such value is too many, however well the rest fit."
        return Explanation(f"The furthest value is {number(furthest, 6)}.", effect=effect)


def _rarity(shares: Floats) -> Floats:
    return -np.log10(np.clip(shares, 1e-320, 1))


@dataclass
class Furthest:
    """The survey already holds the two extremes."""

    test: Extreme
    scale: Scale

    def update(self, block: Block) -> None:
        pass

    def merge(self, other: Self) -> Self:
        return self

    def result(self, survey: Survey, _: object) -> Result:
        def tails(rarity: Floats) -> tuple[Floats, Floats]:
            log_lower = special.xlog1py(survey.n, -(10.0**-rarity))
            return np.exp(log_lower), -np.expm1(log_lower)

        ends, dist = np.array([survey.low, survey.high]), self.scale.dist
        low, high = self.scale.rounding.cells(ends)
        endless = np.isinf(self.scale.support)
        shares = np.where(endless, endless.sum() * np.array([dist.cdf(high[0]), dist.sf(low[1])]), np.inf)
        usual = np.log10(survey.n)
        evidence = AnalyticNull(tails, (max(usual - 1, 0), usual + 3)).evidence(float(_rarity(shares.min())))
        return self.test.result(float(ends[np.argmin(shares)]), evidence)
