"""Spearman's rank correlation."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints
from ..declaration import Lesson, Test, told
from ..result import Result
from .pairs import Margins, Pairs


@dataclass(frozen=True)
class RankCorrelation(Test):
    name = "correlation"
    lesson = Lesson(
        title="Rank correlation",
        asks="Does one column tend to rise, or fall, as the other rises?",
        catches="Slopes, however slight.",
        misses="Rings, funnels and U-shapes, whose ups and downs cancel.",
        axis="Size of the rank correlation",
        maths=r"""Replace each value by its rank, centred on zero; tied values share one. With ranks $a_i$ and $b_i$,
$$\rho=\frac{\sum_i a_ib_i}{\sqrt{\sum_i a_i^2\sum_i b_i^2}}.$$
The p-value comes from reshuffling which values are paired.""",
    )

    def statistics(self, pairings: Ints, margins: Margins) -> Floats:
        y, z = _scores(margins.y_ends), _scores(margins.z_ends)
        return np.abs(z[pairings] @ y)

    def weight(self, margins: Margins) -> float:
        return 0  # the power lab's yardstick

    def explain(self, pairs: Pairs, found: Result) -> Result:
        size, typical = found.statistic, found.expected
        return told(found, f"The rank correlation is {size:.2g} in size; reshuffled pairs give about {typical:.2g}.")


def _scores(ends: Ints) -> Floats:
    """Mid-ranks, with a mean of 0 and a length of 1."""
    centred = ends + np.searchsorted(ends, ends) - len(ends) + 0.0
    return centred / np.linalg.norm(centred)
