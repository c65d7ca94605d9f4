"""The textbook's two questions about groups: whether they differ in level, and whether they differ in spread."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from ...common.arrays import Floats, Ints
from ...common.wording import FLAG_LEVEL
from ...engine.nulls.evidence import Evidence
from ...engine.test import Explanation
from ...result import Lesson
from ..pooled import Pooled
from .kind import Groups, GroupTest


def _standard_sums(below: Ints, pooled: Pooled, power: int) -> Floats:
    """Each group's sum of the normal scores to this power, in standard errors of a sample of its size."""
    totals = pooled.totals
    ties = np.diff(totals, prepend=0)
    scores = special.ndtri((totals - ties / 2 + 0.5) / (totals[-1] + 1)) ** power
    scores -= ties @ scores / totals[-1]
    spread = np.sqrt(ties @ scores**2 / (totals[-1] - 1))
    # Summing by parts uses the running counts as they are.
    steps = -np.diff(scores, append=0) / spread if spread > 1e-9 else np.zeros(len(scores))
    return np.einsum("...j,j->...", below, steps) / np.sqrt(pooled.sizes)


def _ends(groups: Groups, power: int) -> tuple[str, str]:
    """The names of the groups with the highest mean score and the lowest."""
    means, names = (
        _standard_sums(groups.blocks.below, groups.blocks, power) / np.sqrt(groups.blocks.sizes),
        [*groups.named],
    )
    return names[int(means.argmax())], names[int(means.argmin())]


@dataclass(frozen=True)
class Shift(GroupTest):
    name = "shift"
    lesson = Lesson(
        title="Higher or lower",
        textbook_name="van der Waerden test",
        asks="Does one group tend to have higher values than another?",
        catches="A shift in level, about as well as a t-test or an analysis of variance does.",
        misses="Groups with the same middle, and different spreads or shapes.",
        axis="Difference in level (score)",
        maths=r"""Replace each value by the normal score of its rank among all the values. If group $g$ has $n_g$ values
with a mean score of $\bar a_g$, and all the scores have the variance $s^2$, the statistic is

$$\sum_g n_g\bar a_g^2/s^2.$$

Reshuffling the group labels gives the p-value.""",
    )

    def statistics(self, below: Ints, pooled: Pooled) -> Floats:
        return (_standard_sums(below, pooled, 1) ** 2).sum(axis=-1).round(8)

    def weight(self, pooled: Pooled) -> float:
        return 2 if len(pooled.sizes) == 2 else 1

    def explain(self, groups: Groups, evidence: Evidence) -> Explanation:
        if evidence.pvalue > FLAG_LEVEL:
            return Explanation("Going by the ranks, no group is clearly higher than another.")
        return Explanation("Going by the ranks, “{}” tends to be higher than “{}”.".format(*_ends(groups, 1)))


@dataclass(frozen=True)
class Spread(GroupTest):
    name = "spread"
    lesson = Lesson(
        title="Spread",
        textbook_name="Klotz test",
        asks="Does one group have more of the extreme values, at both ends?",
        catches="A group that varies more than the others, or has outliers.",
        misses="A shift in level.",
        axis="Difference in spread (score)",
        maths=r"""Replace each value by the square of the normal score of its rank, so that both ends score highly. The
statistic is the sum of squares between the groups' mean scores, divided by the variance of all the scores.
Reshuffling the group labels gives the p-value.""",
    )

    def statistics(self, below: Ints, pooled: Pooled) -> Floats:
        return (_standard_sums(below, pooled, 2) ** 2).sum(axis=-1).round(8)

    def weight(self, pooled: Pooled) -> float:
        return 1.5 if len(pooled.sizes) == 2 else 0.7

    def explain(self, groups: Groups, evidence: Evidence) -> Explanation:
        if evidence.pvalue > FLAG_LEVEL:
            return Explanation("No group has clearly more of the extreme values than another.")
        return Explanation(
            "The values of “{}” lie further from the middle of all than those of “{}”.".format(*_ends(groups, 2))
        )
