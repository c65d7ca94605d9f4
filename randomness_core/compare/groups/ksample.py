"""The k-sample sample space partition test."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import fft

from ...common.arrays import Floats, Ints
from ...common.choices import DEFAULT_SEED
from ...common.wording import number
from ...engine.nulls.evidence import Evidence
from ...engine.test import Explanation
from ...notes import About, Note
from ...result import Lesson, Result
from ...statistics.partitions import cell_shares, size_notes, sizes_to_try
from ..pooled import Pooled, Samples, thinned
from .check import run_test
from .kind import Groups, GroupTest

ALL_CUTS = 500
_FEW_CUTS = 64

QuadraticForms = Callable[[Floats], Floats]
"""From rows of excess counts to the value of each size's form."""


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
class GroupPartitions(GroupTest):
    size: int | None = None

    name = "ssp"
    lesson = Lesson(
        title="Partitions",
        textbook_name="k-sample SSP test",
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
        excess, weights = below.take(cuts, axis=2), pooled.sizes.sum() / pooled.sizes
        if len(weights) == 2:  # one group's excess mirrors the other's
            excess, expected, weights = excess[:, :1], expected[:1], weights.sum(keepdims=True)
        table = np.maximum(
            weights @ forms((excess - expected).reshape(-1, len(cuts))).reshape(*excess.shape[:2], -1), 0
        )
        return table if table.shape[1] > 1 else table[:, 0]

    def cost(self, pooled: Pooled) -> float:
        cuts, sizes = self._cuts(pooled)
        return len(pooled.sizes) * len(sizes) * len(cuts) ** 2 / 150

    def explain(self, groups: Groups, evidence: Evidence) -> Explanation:
        (cuts, sizes), choice = self._cuts(groups.blocks), evidence.choice
        notes = size_notes(sizes, choice)
        if len(cuts) < len(groups.blocks.values) - 1:
            text = f"With over {ALL_CUTS} different values, {len(cuts)} of them serve as cut points."
            notes += (Note(About.METHOD, text),)
        summary = (
            f"Cut into {sizes[choice]} pieces in every way, the groups' counts miss their shares by "
            f"{number(evidence.statistic, 3)} on average; reshuffling gives about {number(evidence.expected, 2)}."
        )
        return Explanation(summary, notes)


@lru_cache(8)
def _quadratic_forms(test: GroupPartitions, pooled: Pooled) -> tuple[Ints, QuadraticForms, Floats]:
    """Permuting labels leaves the cells' sizes alone, so T is a fixed quadratic form in each group's excess counts."""
    cuts, sizes = test._cuts(pooled)
    ends, n = pooled.totals[cuts], pooled.totals[-1]
    even = len(ends) > _FEW_CUTS and np.ptp(np.diff(ends)) == 0
    return (
        cuts,
        (_by_spectrum if even else _by_product)(pearson_forms(ends, n, sizes)),
        np.outer(pooled.sizes, ends / n),
    )


def _by_product(forms: Floats) -> QuadraticForms:
    joined = np.hstack(list(forms))
    return lambda x: np.vecdot((x @ joined).reshape(len(x), len(forms), -1), x[:, None])


def _by_spectrum(forms: Floats) -> QuadraticForms:
    """Between evenly spaced cuts, an entry off the diagonal goes by its distance from it alone, as in a convolution."""
    length = fft.next_fast_len(2 * forms.shape[1], real=True)
    diagonals, first_rows = forms.diagonal(axis1=1, axis2=2).T.copy(), forms[:, 0] * (np.arange(forms.shape[1]) > 0)
    gains = 4 / length * fft.rfft(first_rows, length).real
    gains[:, [0, -1] if length % 2 == 0 else [0]] /= 2  # these frequencies have no mirror image
    of_parts = np.repeat(gains.T, 2, axis=0)  # real and imaginary
    return lambda x: (x * x) @ diagonals + np.square(fft.rfft(x, length).view(float)) @ of_parts


def pearson_forms(ends: Ints, n: int, sizes: tuple[int, ...]) -> Floats:
    """For each size, the form in the running excess at `ends` that gives the mean of sum(excess² / size) over cells."""
    inner, outer = cell_shares(len(ends), sizes)
    places = np.arange(len(ends))
    between = inner[:, np.abs(places[:, None] - places) - 1] / np.maximum(np.abs(ends[:, None] - ends), 1)
    between[:, places, places] = 0
    forms = -between
    forms[:, places, places] = between.sum(axis=2) + outer / ends + outer[:, ::-1] / (n - ends)
    return forms
