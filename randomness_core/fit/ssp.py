"""The one-sample sample space partition test: Pearson's statistic, averaged over every way to cut at the data."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..common.arrays import Floats, Ints
from ..common.choices import DEFAULT_SEED, Direction
from ..common.values import ValuesLike
from ..common.wording import number
from ..distributions.reference import STANDARD_UNIFORM, Dist
from ..engine.nulls.evidence import Evidence
from ..engine.test import Explanation, Test
from ..errors import whole_number
from ..notes import About, Note, Option
from ..result import Lesson, Result
from ..statistics.partitions import cell_shares, size_notes, sizes_to_try
from .kind import FitTest
from .null_model import NullModel
from .run import run_test
from .sample import Sample

ALL_CUTS = 500
"""Larger samples are cut at their 99 percentiles only."""


@dataclass(frozen=True)
class ChosenSize:
    size: int
    """The number of cells whose statistic was reported."""


def ssp_test(
    x: ValuesLike,
    *,
    dist: Dist = STANDARD_UNIFORM,
    resolution: float | None = None,
    rounding: Direction = "nearest",
    size: int | None = None,
    seed: int = DEFAULT_SEED,
    draws: int | None = None,
) -> Result:
    """Test the mean Pearson statistic T over all partitions into `size` cells, cut at the data's own values.

    Null: the values are independent draws from `dist`, rounded to `resolution`.
    Args:
        x: The values, in any order.
        dist: A frozen SciPy distribution, or a family such as `scipy.stats.norm` to fit; default uniform(0, 1).
        resolution: The rounding step; None detects it, and 0 means exact.
        rounding: Which way the values were rounded: "nearest", "down" (as ages are) or "up".
        size: The number of cells. None takes the best of 2 to 4, and the p-value allows for that.
        seed, draws: The seed for un-rounding and simulation, and the number of null samples; None picks the number.
    Source: Thas and Ottoy, "Goodness-of-Fit Tests Based on Sample Space Partitions: a Unifying Overview". The rule for
        choosing the size is this project's own.
    Example:
        >>> from scipy import stats
        >>> from randomness_core import ssp_test
        >>> result = ssp_test([2, 4, 5, 9], dist=stats.uniform(0, 10), resolution=0, size=3)
        >>> round(result.statistic, 3), result.pvalue > 0.05
        (0.807, True)

        The three cells get about their shares of these exact values: T = 0.807 is unremarkable.
    """
    return run_test(Partitions(size=size), x, dist, resolution, rounding, seed, draws)


def cut_ranks(n: int) -> Ints:
    return np.arange(1, n + 1) if n <= ALL_CUTS else np.rint(np.arange(1, 100) * (n / 100)).astype(int)


def mean_pearson(u: Floats, sizes: tuple[int, ...]) -> Floats:
    """T for each row and size. A cell with count N and probability w adds N² / (n w)."""
    n = u.shape[1]
    ranks = cut_ranks(n)
    inner, outer = cell_shares(len(ranks), sizes)
    cuts = np.ascontiguousarray(np.clip(u[:, ranks - 1], 1e-290, 1 - 2**-53).T)
    total = (outer * ranks**2.0) @ (1 / cuts) + (outer[:, ::-1] * (n - ranks) ** 2.0) @ (1 / (1 - cuts))
    work = np.empty_like(cuts)
    spans = np.flatnonzero(inner.any(axis=0)) + 1
    by_span = np.empty((len(spans), len(u)))
    with np.errstate(divide="ignore", over="ignore"):
        for row, span in enumerate(spans):
            widths = np.subtract(cuts[span:], cuts[:-span], out=work[span:])
            by_span[row] = (ranks[span:] - ranks[:-span]) ** 2.0 @ np.reciprocal(widths, out=widths)
    # Tied values make a cell of no width, and T infinite.
    total += inner[:, spans - 1] @ np.minimum(np.abs(by_span), 1e300)
    return np.where(total > 1e280, np.inf, np.maximum(total / n - n, 0)).T


@dataclass(frozen=True)
class Partitions(FitTest):
    size: int | None = None

    name = "ssp"
    lesson = Lesson(
        title="Partitions",
        textbook_name="SSP test",
        asks="Cut at the data's own values, in every possible way: do the pieces get their shares?",
        catches="Spikes and tight clusters, as well as broad changes of shape.",
        misses="Little, but tied values fool it unless rounding is allowed for.",
        axis="Mean chi-square T",
        maths=r"""Choose $c-1$ of the values as cut points. Each of the $c$ cells holds $N_j$ values and expects $M_j$.
Then average over all $\binom{n}{c-1}$ choices:

$$T=\operatorname{mean}\sum_j\frac{(N_j-M_j)^2}{M_j}.$$

We try $c=2,3,4$, and rank the smallest p-value against the smallest in each simulated sample.""",
    )

    def __post_init__(self) -> None:
        if self.size is not None:
            whole_number(self.size, "The size", least=2, option=Option("size"))

    def _sizes(self, n: int) -> tuple[int, ...]:
        return sizes_to_try(self.size, len(cut_ranks(n)))

    def statistics(self, u: Floats, _: object) -> Floats:
        table = mean_pearson(u, self._sizes(u.shape[1]))
        return table if self.size is None else table[:, 0]

    def cost(self, model: NullModel) -> float:
        return 0 if self.size == 2 else len(cut_ranks(model.n)) ** 2 / 80

    def scale(self, n: int) -> float:
        return 1.0  # with the cut points fixed at percentiles, T has a limiting distribution

    def variants(self) -> dict[str, tuple[str, Test[NullModel, Floats, Sample]]]:
        return super().variants() | {"ssp3": ("Partitions (SSP test, 3 pieces)", Partitions(size=3))}

    def explain(self, sample: Sample, evidence: Evidence) -> Explanation:
        sizes, choice = self._sizes(sample.n), evidence.choice
        notes = size_notes(sizes, choice)
        if sample.n > ALL_CUTS:
            notes += (Note(About.METHOD, f"Above {ALL_CUTS} values, the cut points are the 99 percentiles."),)
        summary = (
            f"Cut into {sizes[choice]} pieces in every way, the counts miss by {number(evidence.statistic, 3)} on "
            f"average; chance gives about {number(evidence.expected, 2)}."
        )
        return Explanation(summary, notes, ChosenSize(sizes[choice]))
