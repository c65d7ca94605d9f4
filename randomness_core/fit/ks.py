"""Kolmogorov-Smirnov: the largest distance between the data's staircase and the reference curve."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import scipy
from scipy import special

from ..common.arrays import Floats
from ..common.choices import DEFAULT_SEED, Direction
from ..common.values import ValuesLike
from ..distributions.reference import STANDARD_UNIFORM, Dist
from ..engine.nulls.analytic import AnalyticNull
from ..engine.nulls.evidence import Evidence
from ..engine.test import Explanation
from ..result import Lesson, Result
from .kind import FitTest
from .null_model import NullModel
from .run import run_test
from .sample import Sample

_EXACT_VALUES = 140  # beyond this, SciPy uses expansions good to about five digits
_FEW = 4


def ks_test(
    x: ValuesLike,
    *,
    dist: Dist = STANDARD_UNIFORM,
    resolution: float | None = None,
    rounding: Direction = "nearest",
    seed: int = DEFAULT_SEED,
    draws: int | None = None,
) -> Result:
    """Test the largest distance D between the data's distribution function and that of `dist`.

    For 100 values and a known `dist`, D = 0.134 gives p = 0.05. With a fitted `dist` the null is simulated, refitting
    each draw.

    Null: the values are independent draws from `dist`, rounded to `resolution`.
    Args:
        x: The values, in any order.
        dist: A frozen SciPy distribution, or a family such as `scipy.stats.norm` to fit; default uniform(0, 1).
        resolution: The rounding step; None detects it, and 0 means exact.
        rounding: Which way the values were rounded: "nearest", "down" (as ages are) or "up".
        seed, draws: The seed for un-rounding and simulation, and the number of null samples; None picks the number.
    Source: Kolmogorov (1933); Lilliefors (1967) for the refitting.
    Example:
        >>> from randomness_core import ks_test
        >>> result = ks_test([0.05, 0.1, 0.2, 0.25, 0.3], resolution=0)
        >>> round(result.statistic, 2), round(result.pvalue, 3)
        (0.7, 0.006)

        All the values, but only 30% of uniform(0, 1), lie at or below 0.3: six samples in 1,000 stray this far.
    """
    return run_test(KolmogorovSmirnov(), x, dist, resolution, rounding, seed, draws)


def ks_distances(u: Floats) -> Floats:
    n = u.shape[-1]
    off_centre = u - (np.arange(n) + 0.5) / n
    return np.maximum(off_centre.max(axis=-1), -off_centre.min(axis=-1)) + 0.5 / n


def ks_upper_tail(d: Floats, n: int) -> Floats:
    """P(D >= d). SciPy takes up to a second for one value, so large samples and long lists take short cuts."""
    if n > 20_000:
        root = np.sqrt(n)
        z = root * d
        return special.kolmogorov(z + 1 / (6 * root) + (z - 1) / (4 * n))
    if len(d) <= _FEW:
        return scipy.stats.kstwo.sf(d, n)
    table = _tail_table(n)
    return np.exp(np.minimum(table(np.clip(d, table.x[0], table.x[-1])), 0))


@lru_cache(64)
def _tail_table(n: int) -> scipy.interpolate.PchipInterpolator:
    d = np.unique(
        np.clip(np.concatenate((np.linspace(0.2, 2, 28), np.linspace(2.2, 4, 10))) / np.sqrt(n), 0.5 / n, 0.999)
    )
    return scipy.interpolate.PchipInterpolator(d, np.log(np.maximum(scipy.stats.kstwo.sf(d, n), 1e-300)))


@dataclass(frozen=True)
class LargestDistance:
    """The value `at` which the data strays furthest, and the shares of the data and of the distribution below it."""

    at: float
    seen: float
    expected: float


@dataclass(frozen=True)
class KolmogorovSmirnov(FitTest):
    name = "ks"
    lesson = Lesson(
        title="Kolmogorov-Smirnov",
        textbook_name="KS test",
        asks="How far, at most, does the data's running total stray from the expected one?",
        catches="A shifted centre, or a wrong shape in the middle.",
        misses="Trouble in the tails, small holes and over-tidy data.",
        axis="Largest distance D",
        maths=r"""With $F_n(x)$ the share of values at or below $x$, and $F$ the reference,

$$D=\max_x\,|F_n(x)-F(x)|.$$

Fitting pulls $F$ towards the data, so the textbook table would almost never reject; we refit in every
simulated sample.""",
    )

    def statistics(self, u: Floats, _: object) -> Floats:
        return ks_distances(u)

    def null(self, model: NullModel) -> AnalyticNull | None:
        n = model.n

        def tails(d: Floats) -> tuple[Floats, Floats]:
            upper = ks_upper_tail(d, n)
            return 1 - upper, upper

        span = (0.25 / np.sqrt(n), min(1, 2 / np.sqrt(n)))
        return (
            None if model.fitted else AnalyticNull(tails, span, method="exact" if n <= _EXACT_VALUES else "asymptotic")
        )

    def scale(self, n: int) -> float:
        return np.sqrt(n) + 0.2  # a sample's staircase misses the limit's peak by about 1 / (6 sqrt n)

    def explain(self, sample: Sample, evidence: Evidence) -> Explanation:
        at = int(np.argmax(np.abs(sample.u - (np.arange(sample.n) + 0.5) / sample.n)))
        expected = float(sample.u[at])
        seen = (at + (expected < (at + 0.5) / sample.n)) / sample.n
        where = float(sample.dist.ppf(expected)) if sample.rounding and 0 < expected < 1 else float(sample.x[at])
        places = max(0, int(-np.log10(evidence.statistic)) - 1) + (evidence.statistic < 0.03)
        return Explanation(
            f"At the furthest point, {seen:.{places}%} of the values lie below {sample.shown(where)}, "
            f"where {sample.name} puts {expected:.{places}%}.",
            details=LargestDistance(where, seen, expected),
        )
