"""Three ways to get a wrong answer from a right test. Each gives p-values of honest data, by method."""

from functools import lru_cache

import numpy as np
from scipy import stats

from ..coins.grade import classic_tests, overall_pvalues
from ..coins.kind import flip_coins
from ..common.arrays import Floats
from ..distributions.families import FAMILIES
from ..engine.battery import battery_for
from ..engine.progress import quietly, report_progress
from ..engine.seeds import stream
from ..fit.kind import VALUES
from ..fit.ks import KolmogorovSmirnov, ks_distances, ks_upper_tail
from ..fit.null_model import NullModel
from ..fit.ssp import Partitions, ssp_test
from .subjects import NULL_DRAWS

RUNS = 2_000
CHOIRS = 100
ALTOS = np.repeat([60.0, 61, 62, 63, 64, 65, 66, 67, 68, 69, 70, 72], [1, 4, 3, 4, 3, 4, 7, 4, 2, 1, 1, 1])
"""The tally of Thas and Ottoy's example: heights in inches, from Chambers, Cleveland, Kleiner and Tukey (1983)."""

KS_IN_WORDS = (
    "**The KS test** (Kolmogorov–Smirnov) walks up the data from smallest to largest, and compares the share passed so "
    "far with the share that a curve predicts. It rejects the curve if the biggest gap is too big."
)
KERNEL_DENSITY_IN_WORDS = (
    "**A kernel density** is a smoothed histogram: put a small heap of sand on each value, and trace the top of the "
    "pile. Narrow heaps can show bumps that are only luck or rounding."
)

_NORMAL = FAMILIES["normal"]


def many_tests(n: int, seed: int) -> dict[str, Floats]:
    coins = flip_coins(stream(seed, "trap coins"), RUNS, n, 0.5)
    each = {test.lesson.full_title: overall_pvalues(coins, 0.5, [test], NULL_DRAWS) for test in classic_tests()}
    return each | {
        "Any of the six": np.min(list(each.values()), axis=0),
        "Combined properly": overall_pvalues(coins, 0.5, classic_tests(), NULL_DRAWS),
    }


def fitted_scale(x: Floats) -> Floats:
    """Each row, sorted, on the probability scale of the normal fitted to it."""
    x = np.sort(x)
    return _NORMAL.cdf(x, _NORMAL.estimate(x))


def _refitting(test: KolmogorovSmirnov | Partitions, u: Floats) -> Floats:
    return battery_for(VALUES, NullModel(u.shape[1], _NORMAL, (0.0, 0.0)), [test], draws=NULL_DRAWS).pvalues(u)


def fit_first(n: int, seed: int) -> dict[str, Floats]:
    u = fitted_scale(stream(seed, "trap normals").standard_normal((RUNS, n)))
    return {
        "The textbook table": ks_upper_tail(ks_distances(u), n),
        "Refitting every draw": _refitting(KolmogorovSmirnov(), u),
    }


@lru_cache(16)
def rounded_choirs(step: float, seed: int) -> dict[str, Floats]:
    """First the altos, as they were measured; then simulated choirs of truly normal heights, rounded to `step`."""
    rng = stream(seed, "trap choirs")
    heights = rng.normal(ALTOS.mean(), ALTOS.std(ddof=1), (CHOIRS, len(ALTOS)))
    choirs, careful = np.vstack([ALTOS, np.rint(heights / step) * step]), []
    for done, choir in enumerate(choirs):
        report_progress(done / len(choirs))
        with quietly():
            careful.append(
                ssp_test(choir, dist=stats.norm, resolution=step if done else 1, size=3, seed=seed, draws=199).pvalue
            )
    barely_untied = fitted_scale(choirs + rng.normal(0, 1e-3, choirs.shape))
    return {
        "Rounding ignored": _refitting(Partitions(size=3), barely_untied),
        "Rounding allowed for": np.array(careful),
    }
