"""Do two samples come from one distribution?"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...common.arrays import Floats, Ints
from ...common.choices import DEFAULT_SEED
from ...common.values import ValuesLike
from ...common.wording import number
from ...engine.nulls.evidence import Evidence
from ...engine.test import Explanation, Test
from ...result import Lesson, Result
from ..distances import check_statistic, distance, edf_gaps
from ..pooled import Pooled
from .check import run_test
from .kind import GROUPS, Groups, GroupTest

_SHUFFLE = "The p-value comes from reshuffling the group labels, so it is right with any number of ties."


def two_sample_test(
    x: ValuesLike, y: ValuesLike, *, statistic: str = "ad", seed: int = DEFAULT_SEED, draws: int | None = None
) -> Result:
    """Test the distance between two samples' distribution functions, by permuting their labels.

    For long samples with few ties, an "ad" statistic of 2.49 gives p = 0.05. Samples that are rounded
    differently are compared at the coarser rounding.

    Null: `x` and `y` are independent draws from one distribution.
    Args:
        x, y: The two samples. Their lengths may differ, and ties are allowed.
        statistic: "ad" (Anderson-Darling), "ks" (Kolmogorov-Smirnov) or "cvm" (Cramér-von Mises).
        seed, draws: The seed and the number of simulated reshuffles; None picks the number.
    Source: Gölz, Koivunen and Zoubir, "Nonparametric Detection Using Empirical Distributions and Bootstrapping", for
        the three statistics.
    Example:
        >>> from randomness_core import two_sample_test
        >>> result = two_sample_test(list(range(20)), list(range(12, 32)), statistic="ks", draws=999)
        >>> round(result.statistic, 2), result.pvalue < 0.01
        (0.6, True)

        At or below 11 lie 60% of `x` and none of `y`, a gap that under 1% of reshuffles reach.
    """
    return run_test(distance_test(statistic), {"x": x, "y": y}, seed, draws)


def distance_test(statistic: str) -> Test[Pooled, Ints, Groups]:
    check_statistic(statistic)
    return next(test for test in GROUPS.tests() if test.name == statistic)


@dataclass(frozen=True)
class Distance(GroupTest):
    def statistics(self, below: Ints, pooled: Pooled) -> Floats:
        (n, m), totals = pooled.sizes, pooled.totals
        return distance(self.name, edf_gaps(below[..., 0, :], totals, n, m), totals, np.diff(totals, prepend=0), n, m)

    def weight(self, pooled: Pooled) -> float:
        return 1 if len(pooled.sizes) == 2 else 0

    def explain(self, groups: Groups, evidence: Evidence) -> Explanation:
        full = float(self.statistics(groups.pooled.below, groups.pooled))  # the p-value may be that of blocks
        summary = f"The distance is {number(full, 3)}; reshuffled labels give about {number(evidence.expected, 2)}."
        return Explanation(summary, statistic=full)


class KolmogorovSmirnov(Distance):
    name = "ks"
    lesson = Lesson(
        title="Kolmogorov-Smirnov",
        textbook_name="KS test",
        asks="How far apart, at most, are the two running totals?",
        catches="A shift in the middle.",
        misses="Differences in the tails.",
        axis="Largest distance D",
        maths=rf"$$D=\max_x|F_n(x)-G_m(x)|.$$ {_SHUFFLE}",
    )

    def explain(self, groups: Groups, evidence: Evidence) -> Explanation:
        distance_said = super().explain(groups, evidence)
        pooled, (first, second) = groups.pooled, groups.named
        shares = pooled.below / pooled.sizes[:, None]
        gaps = np.abs(shares[0] - shares[1])
        at = int(np.argmax(gaps))
        places = 1 if gaps[at] < 0.03 else 0
        summary = (
            f"At the furthest point, {shares[0, at]:.{places}%} of “{first}” and {shares[1, at]:.{places}%} of "
            f"“{second}” lie at or below {number(pooled.values[at])}."
        )
        return replace(distance_said, summary=summary)


class CramerVonMises(Distance):
    name = "cvm"
    lesson = Lesson(
        title="Cramér-von Mises",
        textbook_name="Cramér-von Mises",
        asks="Added up along their length, how far apart are the two running totals?",
        catches="Small, steady differences.",
        misses="Differences in the far tails.",
        axis="Summed distance",
        maths=rf"With $H$ for both samples pooled, $$\frac{{nm}}{{n+m}}\int(F_n-G_m)^2\,dH.$$ {_SHUFFLE}",
    )


class AndersonDarling(Distance):
    name = "ad"
    lesson = Lesson(
        title="Anderson-Darling",
        textbook_name="Anderson-Darling",
        asks="How far apart are the two running totals, counting the tails extra?",
        catches="Shifts, changes of spread and heavier tails. A good first choice.",
        misses="Narrow spikes.",
        axis="Tail-weighted distance",
        maths=r"With $H$ for both samples pooled, $$\frac{nm}{n+m}\int\frac{(F_n-G_m)^2}{H(1-H)}\,dH.$$ " + _SHUFFLE,
    )
