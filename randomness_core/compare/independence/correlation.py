"""Spearman's rank correlation."""

from dataclasses import dataclass

import numpy as np

from ...common.arrays import Floats, Ints
from ...engine.nulls.evidence import Evidence
from ...engine.test import Explanation
from ...result import Lesson
from .kind import Blocks, Margins, Pairs, PairTest


@dataclass(frozen=True)
class RankCorrelation(PairTest):
    name = "correlation"
    lesson = Lesson(
        title="Rank correlation",
        textbook_name="Spearman's test",
        asks="Does one column tend to rise, or fall, as the other rises?",
        catches="Slopes, however slight.",
        misses="Rings, funnels and U-shapes, whose ups and downs cancel.",
        axis="Size of the rank correlation",
        maths=r"""Replace each value by its rank, centred on zero; tied values share one. With ranks $a_i$ and $b_i$,
$$\rho=\frac{\sum_i a_ib_i}{\sqrt{\sum_i a_i^2\sum_i b_i^2}}.$$
The p-value comes from reshuffling which values are paired.""",
    )

    def statistics(self, batch: Ints, margins: Margins | Blocks) -> Floats:
        if isinstance(margins, Blocks):
            y, z = _block_scores(margins.y_ends), _block_scores(margins.z_ends)
            return np.abs(batch @ z @ y)
        return np.abs(_scores(margins.z_ends)[batch] @ _scores(margins.y_ends))

    def explain(self, pairs: Pairs, evidence: Evidence) -> Explanation:
        size, typical = evidence.statistic, evidence.expected
        return Explanation(f"The rank correlation is {size:.2g} in size; reshuffled pairs give about {typical:.2g}.")


def _scores(ends: Ints) -> Floats:
    """Mid-ranks, with a mean of 0 and a length of 1."""
    centred = ends + np.searchsorted(ends, ends) - len(ends) + 0.0
    return centred / np.linalg.norm(centred)


def _block_scores(ends: Ints) -> Floats:
    sizes = np.diff(ends, prepend=0)
    centred = 2.0 * ends - sizes - ends[-1]
    return centred / np.sqrt(sizes @ centred**2)
