"""Pearson's chi-square on bins of equal probability."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import special

from ..common.arrays import Floats, Ints, tallies
from ..common.choices import DEFAULT_SEED, Direction
from ..common.values import ValuesLike
from ..common.wording import FLAG_LEVEL, about, between, number
from ..distributions.reference import STANDARD_UNIFORM, Dist
from ..engine.nulls.analytic import AnalyticNull
from ..engine.nulls.evidence import Alternative, Evidence
from ..engine.test import Explanation
from ..errors import whole_number
from ..notes import About, Note, Option
from ..result import Lesson, Result
from ..statistics.pearson import furthest_cell, pearson_statistic
from .kind import FitTest
from .null_model import SIMULATED_VALUES, NullModel
from .run import run_test
from .sample import Sample


def chi_square_test(
    x: ValuesLike,
    *,
    dist: Dist = STANDARD_UNIFORM,
    resolution: float | None = None,
    rounding: Direction = "nearest",
    alternative: Alternative = "two-sided",
    bins: int | None = None,
    seed: int = DEFAULT_SEED,
    draws: int | None = None,
) -> Result:
    """Test the counts in equally likely bins, by Pearson's chi-square.

    With 20 bins the statistic is usually near 19; 45 has an upper p-value of 0.0007.

    Null: the values are independent draws from `dist`, rounded to `resolution`.
    Args:
        x: The values, in any order.
        dist: A frozen SciPy distribution, or a family such as `scipy.stats.norm` to fit; default uniform(0, 1).
        resolution: The rounding step; None detects it, and 0 means exact.
        rounding: Which way the values were rounded: "nearest", "down" (as ages are) or "up".
        alternative: "greater" looks for uneven counts, "less" for counts too even to be real, "two-sided" for both.
        bins: The number of bins; None picks it from the sample's size. `bins=len(x)` is the N-bin form.
        seed, draws: The seed for un-rounding and simulation, and the number of null samples; None picks the number.
    Source: Pearson (1900). The N-bin form is from Le and Uhlmann, "Gap-Measure Tests with Applications to Data
        Integrity Verification".
    Example:
        >>> from randomness_core import chi_square_test
        >>> result = chi_square_test([(i + 0.5) / 100 for i in range(100)], resolution=0, bins=20, draws=999)
        >>> result.statistic, result.pvalue < 0.01
        (0.0, True)

        Every bin holds exactly five values, which is too even to be chance.
    """
    return run_test(ChiSquare(alternative, bins), x, dist, resolution, rounding, seed, draws)


def check_bins(bins: int, most: int | None = None) -> int:
    return whole_number(bins, "The number of bins", least=2, most=most, option=Option("bins"))


def default_bins(n: int) -> int:
    """Grows as n^(2/5), as Mann and Wald advise, while a bin expects at least five values."""
    return max(2, min(int(2 * n**0.4), n // 5))


def bin_counts(u: Floats, bins: int) -> Ints:
    return tallies(np.minimum((u * bins).astype(np.intp), bins - 1), bins)


def chi_square_null(n: int, bins: int, alternative: Alternative, fitted: int = 0) -> AnalyticNull:
    """A gamma curve with the statistic's exact first three moments: the chi-square limit, mended for sparse bins."""
    df = bins - 1
    variance = 2 * df * (1 - 1 / n)
    third = 4 * df * (1 - 1 / n) * (2 * (n - 2) + bins - 2) / n
    scale = third / (2 * variance)
    shape, half_step = variance / scale**2, bins / n  # the statistic moves in steps of 2 bins / n
    start = df - shape * scale

    def tails(x: Floats) -> tuple[Floats, Floats]:
        # Fitting takes away up to one degree of freedom a parameter; each tail assumes its worse case.
        lower = special.gammainc(max(shape - fitted / scale, 1e-3), np.maximum(x + half_step - start, 0) / scale)
        return lower, special.gammaincc(shape, np.maximum(x - half_step - start, 0) / scale)

    notes = [Note(About.METHOD, "The null is a gamma curve with the statistic's exact mean, variance and skewness.")]
    if fitted:
        notes.append(Note(About.METHOD, "Both tails allow for the fit cautiously."))
    reach = np.sqrt(variance)
    return AnalyticNull(tails, (max(0, df - 3.5 * reach), df + 4.5 * reach), alternative, "asymptotic", tuple(notes))


@dataclass(frozen=True)
class ChiSquare(FitTest):
    alternative: Alternative = "two-sided"
    bins: int | None = None

    name = "chi_square"
    lesson = Lesson(
        title="Chi-square",
        textbook_name="Chi-square",
        asks="Cut into equally likely bins, does each bin get its share?",
        catches="Lumps and dips anywhere, and counts too even to be real.",
        misses="Holes narrower than a bin, and slight shifts.",
        axis="Chi-square",
        maths=r"""With $k$ equally likely bins, each expects $E=n/k$ values. Given counts $O_i$,

$$X^2=\sum_i\frac{(O_i-E)^2}{E}.$$

Small samples are simulated, since the chi-square limit fails for small counts. The p-value is twice the
smaller tail.""",
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.bins is not None:
            check_bins(self.bins)

    def bins_for(self, n: int) -> int:
        if self.bins is None:
            return default_bins(n)
        return check_bins(self.bins, most=max(100, 4 * n))

    def statistics(self, u: Floats, _: object) -> Floats:
        return pearson_statistic(bin_counts(u, self.bins_for(u.shape[1])))

    def null(self, model: NullModel) -> AnalyticNull | None:
        n = model.n
        return chi_square_null(n, self.bins_for(n), self.alternative, model.fitted) if n > SIMULATED_VALUES else None

    def explain(self, sample: Sample, evidence: Evidence) -> Explanation:
        return explain_counts(bin_counts(sample.u[None], self.bins_for(sample.n))[0], sample.dist, evidence)


@dataclass(frozen=True, eq=False)
class BinCounts:
    counts: Ints
    """In equally likely bins, from the lowest values up."""


def explain_counts(counts: Ints, dist: Dist, evidence: Evidence) -> Explanation:
    bins, expected = len(counts), counts.mean()
    worst = furthest_cell(counts, expected)
    low, high = dist.ppf([worst / bins, (worst + 1) / bins])
    if worst == 0:
        where = f"below {number(high)}"
    elif worst == bins - 1:
        where = f"above {number(low)}"
    else:
        where = between(low, high)
    more_even = evidence.statistic < evidence.expected and evidence.pvalue <= FLAG_LEVEL
    how = "about as even as usual"
    if evidence.pvalue <= FLAG_LEVEL:
        how = f"{'more' if more_even else 'less'} even than usual"
    return Explanation(
        f"The counts in {bins:,} equally likely bins are {how} "
        f"({number(evidence.statistic, 3)} against about {number(evidence.expected, 3)}). The furthest off, {where}, "
        f"holds {counts[worst]:,} where {about(expected)} are expected.",
        details=BinCounts(counts),
        effect="The values are spread too evenly to be random." if more_even else "",
    )
