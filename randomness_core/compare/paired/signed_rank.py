"""Wilcoxon's signed-rank test, given the ties."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from ...common.arrays import Floats, Ints
from ...common.wording import FLAG_LEVEL
from ...engine.nulls.analytic import AnalyticNull
from ...engine.nulls.evidence import Evidence
from ...engine.test import Explanation
from ...notes import About, Note
from ...result import Lesson
from .kind import Differences, DifferenceTest, Sizes

_EXACT_UP_TO = 400


@dataclass(frozen=True)
class SignedRank(DifferenceTest):
    name = "signed_rank"
    lesson = Lesson(
        title="Signed ranks",
        textbook_name="Wilcoxon signed-rank test",
        asks="Within each pair, does one value tend to be the higher?",
        catches="A steady change from before to after, however much the subjects differ.",
        misses="A change of spread, and rises that cancel falls.",
        axis="Size of the sum of signed ranks",
        maths=r"""Leave out the pairs that are equal, and rank the other differences $d_i$ by size; ties share a rank.
$$W=\Big|\sum_i \operatorname{sign}(d_i)\,r_i\Big|.$$
If nothing changed, each sign is a coin flip. The p-value is the share of all ways to flip them that reach $W$.""",
    )

    def statistics(self, signs: Ints, sizes: Sizes) -> Floats:
        return np.abs(signs @ sizes.ranks)

    def null(self, sizes: Sizes) -> AnalyticNull:
        doubled, sd = np.rint(2 * sizes.ranks).astype(int), float(np.linalg.norm(sizes.ranks))
        span = (0.0, max(1.0, min(4 * sd, float(sizes.ranks.sum()))))
        if len(doubled) > _EXACT_UP_TO:
            half = np.gcd.reduce(doubled) / 2  # of the step between possible sums
            text = f"Above {_EXACT_UP_TO} unequal pairs, the sum of signed ranks is taken to be normal."
            return AnalyticNull(
                lambda w: (1 - 2 * ndtr(-(w + half) / sd), 2 * ndtr((half - w) / sd)),
                span,
                method="asymptotic",
                notes=(Note(About.METHOD, text),),
            )
        chances, total = np.zeros(doubled.sum() + 1), 0  # of each doubled sum of the positive ranks
        chances[0] = 1
        for rank in doubled:
            total += rank
            chances[rank : total + 1] += chances[: total + 1 - rank]
        at_most = np.append(0, np.cumsum(chances)) / 2.0 ** len(doubled)

        def at_least(w: Floats) -> Floats:
            return np.minimum(2 * at_most[np.maximum(np.floor(total / 2 - w).astype(int) + 1, 0)], 1)

        return AnalyticNull(lambda w: (1 - at_least(w + 0.25), at_least(w)), span)

    def explain(self, differences: Differences, evidence: Evidence) -> Explanation:
        return Explanation(f"{differences.evidence if evidence.pvalue <= FLAG_LEVEL else differences.tally}.")
