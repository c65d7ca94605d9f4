"""The sample space partition test of independence."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ...common.arrays import Floats, Ints
from ...common.choices import DEFAULT_SEED
from ...common.values import ValuesLike
from ...common.wording import number
from ...engine.battery import run_one_test
from ...engine.nulls.evidence import Evidence
from ...engine.test import Explanation
from ...errors import bad_option, whole_number
from ...notes import About, Note, Option
from ...result import Lesson, Result
from ...statistics.partitions import DATA_DRIVEN_SIZES, size_notes
from ..groups.ksample import pearson_forms
from .corners import SOME_PARTITIONS, Corners, choose_partitions
from .kind import PAIRS, AnyPairTest, Blocks, Margins, Pairs, PairTest

_LARGEST_SIZE = 20


def ssp_independence_test(
    y: ValuesLike,
    z: ValuesLike,
    *,
    size: tuple[int, int] | None = (2, 2),
    seed: int = DEFAULT_SEED,
    draws: int | None = None,
) -> Result:
    """Test whether paired values are related, by the mean Pearson statistic T over partitions of the plane.

    At 2x2, T is usually near 1. Every pair counts: above 3,000, the cuts fall between blocks of nearby ranks.

    Null: `y` and `z` are independent, so every pairing of their values is equally likely.
    Args:
        y, z: The paired values, of equal length.
        size: (pieces of z, pieces of y). None takes the best of 2x2, 3x3 and 4x4, and the p-value allows for that.
        seed, draws: The seed and the number of simulated reshuffles; None picks the number.
    Source: Thas and Ottoy, "Goodness-of-Fit Tests Based on Sample Space Partitions: a Unifying Overview". The rule for
        choosing the size is this project's own.
    Example:
        >>> from randomness_core import ssp_independence_test
        >>> y = list(range(-20, 21))
        >>> result = ssp_independence_test(y, [value**2 for value in y], draws=999)
        >>> round(result.statistic, 1), result.pvalue < 0.01
        (10.7, True)

        A parabola has no correlation, yet under 1% of reshuffled pairings give so large a T.
    """
    pairs = Pairs.of(y, z, seed)
    sizes = _sizes(size, len(pairs.y))
    if sizes[0][0] < sizes[0][1]:
        pairs = pairs.swapped()
    test = PairPartitions(size=None if size is None else sizes[0])
    return run_one_test(PAIRS, pairs, test, seed=seed, draws=draws).adding_notes(before=pairs.notes)


def _sizes(size: tuple[int, int] | None, n: int) -> list[tuple[int, int]]:
    if size is None:
        return [(c, c) for c in DATA_DRIVEN_SIZES]
    if not isinstance(size, tuple | list) or len(size) != 2:
        raise bad_option("The size", size, "two whole numbers", Option("size"), ", such as (3, 2); or None.")
    rows, columns = (whole_number(part, "Each part of size", least=2, most=min(n - 1, _LARGEST_SIZE)) for part in size)
    return [(rows, columns)]


@dataclass(frozen=True)
class PairPartitions(PairTest):
    size: tuple[int, int] | None = None

    name = "ssp_independence"
    lesson = Lesson(
        title="Independence",
        textbook_name="SSP test",
        asks="Cut the scatter plot into boxes at its own points: does each box get its fair share of them?",
        catches="Any dependence: slopes, curves, rings and funnels.",
        misses="Slight straight-line trends, which correlation finds sooner.",
        axis="Mean chi-square T",
        maths=r"""Each choice of observations cuts the plane into an $r\times c$ table. Average Pearson's statistic
over the choices:

$$T=\operatorname{mean}\sum_{k,l}\frac{(N_{kl}-M_{kl})^2}{M_{kl}}.$$

The p-value comes from reshuffling which values are paired.""",
    )

    def statistics(self, batch: Ints, margins: Margins | Blocks) -> Floats:
        if isinstance(margins, Blocks):
            excess = (batch - margins.expected).cumsum(axis=1).cumsum(axis=2)[:, :-1, :-1]
            table = [margins.n * (y @ excess * (excess @ z)).sum(axis=(1, 2)) for y, z in _forms(self.size, margins)]
        else:
            corners = Corners(margins.y_ends, margins.z_ends, batch)
            table = [corners.mean_pearson(partitions, min(shape)) for shape, partitions, _ in self._chosen(margins)]
        return np.column_stack(table) if len(table) > 1 else table[0]

    def _chosen(self, margins: Margins) -> list[tuple[tuple[int, int], Ints, bool]]:
        shapes = _sizes(self.size, margins.n)
        return [(shape, *choose_partitions(margins.n, max(shape), min(shape), margins.seed)) for shape in shapes]

    def cost(self, margins: Margins | Blocks) -> float:
        if isinstance(margins, Blocks):
            return 0  # a table costs the same whatever the test, and the kind allows for it
        cells = sum(len(partitions) * rows * columns for (rows, columns), partitions, _ in self._chosen(margins))
        return cells * (1 + margins.n / 600) + margins.n**2 / 150

    def variants(self) -> dict[str, tuple[str, AnyPairTest]]:
        return {f"ssp{c}": (f"Independence (SSP test, {c}x{c})", PairPartitions(size=(c, c))) for c in (2, 3)}

    def explain(self, pairs: Pairs, evidence: Evidence) -> Explanation:
        margins, choice = pairs.margins, evidence.choice
        labels = [f"{rows}x{columns}" for rows, columns in _sizes(self.size, margins.n)]
        notes = size_notes(labels, choice)
        if isinstance(margins, Margins) and not all(complete for _, _, complete in self._chosen(margins)):
            text = f"Above 2x2 there are too many partitions to list, so a seeded {SOME_PARTITIONS} were used."
            notes += (Note(About.METHOD, text),)
        summary = (
            f"Cut into {labels[choice]} boxes, the counts miss their shares by {number(evidence.statistic, 3)} on "
            f"average; reshuffled pairs give about {number(evidence.expected, 2)}."
        )
        return Explanation(summary, notes)


@lru_cache(4)
def _forms(size: tuple[int, int] | None, blocks: Blocks) -> list[tuple[Floats, Floats]]:
    """With each axis cut on its own, the mean over all partitions is a product of one quadratic form for each axis."""

    def form(ends: Ints, pieces: int) -> Floats:
        (mean,) = pearson_forms(ends[:-1], blocks.n, (min(pieces, len(ends)),))
        if pieces > 2:
            return mean
        near = ends[1:] - np.append(0, ends[:-2])  # a single cut counts by the observations on either side of it
        return mean * near / near.mean()

    return [(form(blocks.y_ends, min(shape)), form(blocks.z_ends, max(shape))) for shape in _sizes(size, blocks.n)]
