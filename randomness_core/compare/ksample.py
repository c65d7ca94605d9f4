"""The k-sample sample space partition test."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..arrays import Floats, Ints
from ..choices import DEFAULT_SEED
from ..declaration import Lesson, Test, told
from ..partitions import cell_shares, size_notes, sizes_to_try
from ..result import Aside, Result
from ..wording import number
from .groups import Groups, run_test
from .pooled import Pooled, Samples, thinned

ALL_CUTS = 500


def ssp_ksample_test(
    samples: Samples, *, size: int | None = None, seed: int = DEFAULT_SEED, draws: int | None = None
) -> Result:
    """Test whether samples differ, by the mean Pearson statistic T over partitions of the pooled values.

    With k samples, T is usually near (size - 1)(k - 1). Tied values are one cut point. Samples that are rounded
    differently are compared at the coarser rounding.

    Null: all the values are independent draws from one distribution.
    Args:
        samples: Two or more samples, as a list or a mapping from names.
        size: The number of pieces. None takes the best of 2 to 4, and the p-value allows for that.
        seed, draws: The seed and the number of simulated reshuffles; None picks the number.
    Source: Thas and Ottoy, "Goodness-of-Fit Tests Based on Sample Space Partitions: a Unifying Overview". The rule for
        choosing the size is this project's own.
    Example:
        >>> from randomness_core import ssp_ksample_test
        >>> result = ssp_ksample_test([[1, 2, 4, 7, 9], [3, 5, 6, 8, 10, 11]], size=3, draws=999)
        >>> round(result.statistic, 3), result.pvalue > 0.05
        (2.069, True)

        T is close to the 2 that chance gives, so no difference shows.
    """
    return run_test(GroupPartitions(size=size), samples, seed, draws)


@dataclass(frozen=True)
class GroupPartitions(Test):
    size: int | None = None

    name = "ssp"
    lesson = Lesson(
        title="Partitions (SSP)",
        asks="Cut the pooled values in every possible way: does each group get its share of each piece?",
        catches="Any difference between any of the groups, including clusters and spread.",
        misses="Slight shifts, which a test of means finds sooner.",
        axis="Mean chi-square T",
        maths=r"""Choose $c-1$ of the pooled values as cut points, and count each group in each piece. Take Pearson's
statistic of that $c\times k$ table, and average over all choices:

$$T=\operatorname{mean}\sum_{i,j}\frac{(N_{ij}-M_{ij})^2}{M_{ij}}.$$

We try $c=2,3,4$, and reshuffle the group labels to get the p-value of the best.""",
    )

    def _cuts(self, pooled: Pooled) -> tuple[Ints, tuple[int, ...]]:
        """The cut points, and the sizes to try."""
        totals = pooled.totals
        cuts = (np.arange(len(totals)) if len(totals) <= ALL_CUTS else thinned(totals, 100))[:-1]
        return cuts, sizes_to_try(self.size, len(cuts))

    def statistics(self, below: Ints, pooled: Pooled) -> Floats:
        cuts, forms, expected = _quadratic_forms(self, pooled)
        # The groups' excesses add up to nothing, so the last group's product comes free.
        excess = below[:, :-1].take(cuts, axis=2) - expected[:-1]
        weights, columns = pooled.sizes.sum() / pooled.sizes, []
        for form in forms:
            formed = excess * form if form.ndim == 1 else (excess.reshape(-1, len(cuts)) @ form).reshape(excess.shape)
            each = np.vecdot(formed, excess)
            last = each[:, 0] if len(weights) == 2 else np.vecdot(formed.sum(axis=1), excess.sum(axis=1))
            columns.append(np.maximum(each @ weights[:-1] + last * weights[-1], 0))
        return np.column_stack(columns) if len(columns) > 1 else columns[0]

    def cost(self, pooled: Pooled) -> float:
        cuts, sizes = self._cuts(pooled)
        return len(pooled.sizes) * len(sizes) * len(cuts) ** 2 / 150

    def explain(self, groups: Groups, found: Result) -> Result:
        (cuts, sizes), choice = self._cuts(groups.blocks), found.details["choice"]
        notes = size_notes(sizes, choice)
        if len(cuts) < len(groups.blocks.values) - 1:
            notes += (Aside(f"With over {ALL_CUTS} different values, {len(cuts)} of them serve as cut points."),)
        summary = (
            f"Cut into {sizes[choice]} pieces in every way, the groups' counts miss their shares by "
            f"{number(found.statistic, 3)} on average; reshuffling gives about {number(found.expected, 2)}."
        )
        return told(found, summary, *notes)


@lru_cache(8)
def _quadratic_forms(test: GroupPartitions, pooled: Pooled) -> tuple[Ints, list[Floats], Floats]:
    """Permuting labels leaves the cells' sizes alone, so T is a fixed quadratic form in each group's excess counts.

    With one cut the form is diagonal, and only that is kept.
    """
    cuts, sizes = test._cuts(pooled)
    ends, n = pooled.totals[cuts], pooled.totals[-1]
    forms = zip(sizes, pearson_forms(ends, n, sizes), strict=True)
    return (
        cuts,
        [form.diagonal().copy() if size == 2 else form for size, form in forms],
        np.outer(pooled.sizes, ends / n),
    )


def pearson_forms(ends: Ints, n: int, sizes: tuple[int, ...]) -> Floats:
    """For each size, the form in the running excess at `ends` that gives the mean of sum(excess² / size) over cells."""
    inner, outer = cell_shares(len(ends), sizes)
    places = np.arange(len(ends))
    between = inner[:, np.abs(places[:, None] - places) - 1] / np.maximum(np.abs(ends[:, None] - ends), 1)
    between[:, places, places] = 0
    forms = -between
    forms[:, places, places] = between.sum(axis=2) + outer / ends + outer[:, ::-1] / (n - ends)
    return forms
