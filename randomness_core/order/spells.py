"""Whether large swings come together."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from ..common.arrays import Floats, Ints
from ..common.wording import FLAG_LEVEL
from ..engine.nulls.analytic import AnalyticNull
from ..engine.nulls.evidence import Evidence
from ..engine.test import Explanation
from ..result import Lesson
from .kind import OrderTest
from .series import Levels, Series, autocorrelations, normal_score, tidy


def _widths(levels: Levels) -> list[int]:
    widest = levels.n / (50 if levels.long else 3)
    return [2 * 3**power for power in range(12) if 2 * 3**power <= max(widest, 2)]


def _scores(swings: Floats, levels: Levels) -> Floats:
    """For each width, how much the swings' moving average varies, in standard errors."""
    widths = _widths(levels)
    z, scores = autocorrelations(swings, widths[-1] - 1), []
    for width in widths:
        weights = 2 * (1 - np.arange(1, width) / width) / np.sqrt(levels.n)
        scores.append(normal_score(1 + z[:, : width - 1] @ weights, 2 / (weights @ weights)))
    return np.column_stack(scores)


@dataclass(frozen=True)
class Spells(OrderTest):
    name = "spells"
    lesson = Lesson(
        title="Calm and wild spells",
        textbook_name="volatility clustering",
        asks="Do large swings come together?",
        catches="Stormy weeks in a market, a loose sensor, and a spread that grows.",
        misses="Anything that leaves the size of the swings alone.",
        axis="Bunching of swings (standard errors)",
        maths=r"""A value's swing is the size of its normal score. Average the swings over moving windows of 2, 6, 18, …
values. If spells exist, those averages vary more than shuffling allows. The statistic is the largest excess, in
standard errors.""",
    )

    def statistics(self, batch: Ints, levels: Levels) -> Floats:
        return tidy(_scores(levels.swings[batch], levels).max(axis=1))

    def null(self, levels: Levels) -> AnalyticNull | None:
        return levels.limit(lambda z: len(_widths(levels)) * special.ndtr(-z), (0, 4.5))

    def explain(self, data: Series, evidence: Evidence) -> Explanation:
        swings = data.levels.swings[data.places]
        if evidence.pvalue > FLAG_LEVEL:
            return Explanation("Large swings are no more bunched than chance allows.")
        width = max(_widths(data.levels)[int(_scores(swings[None], data.levels).argmax())], min(6, len(swings) // 2))
        totals = np.append(0, swings.cumsum())
        sums = totals[width:] - totals[:-width]
        wild, calm = (f"{start + 1:,} to {start + width:,}" for start in (sums.argmax(), sums.argmin()))
        return Explanation(f"Large swings come together. Values {wild} are the wildest, and {calm} the calmest.")
