"""The group that differs most from all the others."""

from dataclasses import dataclass

import numpy as np

from ...common.arrays import Floats, Ints
from ...common.wording import number
from ...engine.test import Lesson, Test, told
from ...result import Result
from ..pooled import Pooled
from .check import ODD_GROUP, Groups


@dataclass(frozen=True)
class OddGroup(Test):
    name = ODD_GROUP
    lesson = Lesson(
        title="Odd group out",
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
        return 0.8 * (len(pooled.sizes) > 2)

    def variants(self) -> dict[str, tuple[str, Test]]:
        return {}  # the lab has two samples, for which this is Anderson-Darling

    def explain(self, groups: Groups, found: Result) -> Result:
        name = list(groups.named)[int(np.argmax(groups.blocks.against_the_rest(groups.blocks.below)))]
        return told(
            found,
            f"“{name}” lies furthest from the rest, at {number(found.statistic, 3)}; after reshuffling, the furthest "
            f"lies at about {number(found.expected, 2)}.",
        )
