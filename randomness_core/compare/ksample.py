"""The k-sample sample space partition test."""

import numpy as np

from ..arrays import Floats, Ints
from ..partitions import cell_shares, size_notes, sizes_to_try
from ..ranking import Ranking, rank
from ..result import Result
from ..simulation import DEFAULT_SEED
from ..wording import Lesson, number
from .pooled import Pooled, Samples, read_samples, thinned

ALL_CUTS = 500

LESSON = Lesson(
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


def ssp_ksample_test(
    samples: Samples, *, size: int | None = None, seed: int = DEFAULT_SEED, draws: int | None = None
) -> Result:
    """Test whether all the samples come from one distribution, by the mean Pearson statistic T over partitions.

    With no `size`, the best of 2 to 4 is taken, and the p-value allows for that. With k samples, T is usually
    near (size - 1)(k - 1). Tied values are one cut point.
    Source: Thas and Ottoy, "Goodness-of-Fit Tests Based on Sample Space Partitions: a Unifying Overview".
    """
    blocks = Pooled.of(read_samples(samples).values()).in_blocks()
    test = GroupPartitions(blocks, size)
    return test.result(rank(blocks.null(test.statistics, draws, seed, test.cost)), seed)


class GroupPartitions:
    """Permuting labels leaves the cells' sizes alone, so T is a fixed quadratic form in each group's counts."""

    def __init__(self, pooled: Pooled, size: int | None) -> None:
        self.pooled, totals = pooled, pooled.totals
        self.cuts = (np.arange(len(totals)) if len(totals) <= ALL_CUTS else thinned(totals, 100))[:-1]
        self.sizes = sizes_to_try(size, len(self.cuts))
        ends, n = totals[self.cuts], totals[-1]
        inner, outer = cell_shares(len(ends), self.sizes)
        places = np.arange(len(ends))
        between = inner[:, np.abs(places[:, None] - places) - 1] / np.maximum(np.abs(ends[:, None] - ends), 1)
        between[:, places, places] = 0
        forms = -between
        forms[:, places, places] = between.sum(axis=2) + outer / ends + outer[:, ::-1] / (n - ends)
        self._forms = np.hstack(forms)
        self._expected = np.outer(pooled.sizes, ends / n)
        self.cost = len(pooled.sizes) * self._forms.size / 150

    def statistics(self, below: Ints) -> Floats:
        excess = below[..., self.cuts] - self._expected
        formed = (excess.reshape(-1, len(self.cuts)) @ self._forms).reshape(*excess.shape[:2], len(self.sizes), -1)
        table = np.einsum("rgsj,rgj->rsg", formed, excess) @ (self.pooled.sizes.sum() / self.pooled.sizes)
        table = np.maximum(table, 0)
        return table if len(self.sizes) > 1 else table[:, 0]

    def result(self, null: Ranking, seed: int) -> Result:
        observed = self.statistics(self.pooled.below[None])[0]
        fields, choice = null.evidence(observed)
        notes = self.pooled.notes + null.floor_notes(observed) + size_notes(self.sizes, choice)
        if len(self.cuts) < len(self.pooled.values) - 1:
            notes += (f"With over {ALL_CUTS} different values, {len(self.cuts)} of them serve as cut points.",)
        summary = (
            f"Cut into {self.sizes[choice]} pieces in every way, the groups' counts miss their shares by "
            f"{number(fields['statistic'], 3)} on average; reshuffling gives about {number(fields['expected'], 2)}."
        )
        return Result(
            name="ssp", summary=summary, notes=notes, seed=seed, details={"size": self.sizes[choice]}, **fields
        )
