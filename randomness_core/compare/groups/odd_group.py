"""The group that differs most from all the others."""

from dataclasses import dataclass

import numpy as np

from ...common.arrays import Floats, Ints
from ...common.wording import number
from ...engine.nulls.evidence import Evidence
from ...engine.test import Explanation, Test
from ...result import Lesson
from ..pooled import Pooled
from .check import ODD_GROUP
from .kind import Groups, GroupTest


@dataclass(frozen=True)
class OddGroup(GroupTest):
    name = ODD_GROUP
    lesson = Lesson(
        title="Odd group out",
        textbook_name="one-against-the-rest Anderson-Darling",
        asks="Hold each group against all the others: how far off is the furthest?",
        catches="One odd group among many.",
        misses="Groups that all differ a little.",
        axis="Largest tail-weighted distance",
        maths=r"""With $A_g$ for the Anderson-Darling distance between group $g$ and the rest, $$\max_g A_g.$$
Reshuffling the group labels gives the p-value, which so allows for picking the furthest.""",
    )

    def statistics(self, below: Ints, pooled: Pooled) -> Floats:
        return pooled.against_the_rest(below).max(axis=-1)

    def weight(self, pooled: Pooled) -> float:
        return 0.8 if len(pooled.sizes) > 2 else 0

    def variants(self) -> dict[str, tuple[str, Test[Pooled, Ints, Groups]]]:
        return {}  # the lab has two samples, for which this is Anderson-Darling

    def explain(self, groups: Groups, evidence: Evidence) -> Explanation:
        name = list(groups.named)[int(np.argmax(groups.blocks.against_the_rest(groups.blocks.below)))]
        return Explanation(
            f"“{name}” lies furthest from the rest, at {number(evidence.statistic, 3)}; after reshuffling, the "
            f"furthest lies at about {number(evidence.expected, 2)}.",
        )
