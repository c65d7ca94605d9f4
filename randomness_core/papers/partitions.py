"""Tables 2 and 3 of Thas and Ottoy: tests of normality, with the mean and standard deviation fitted."""

import numpy as np
from scipy import stats

from ..common.arrays import Floats
from ..common.wording import FLAG_LEVEL
from ..engine.nulls.simulated import SimulatedNull
from ..engine.progress import report_progress
from ..engine.seeds import stream
from ..fit.ad import AndersonDarling
from ..fit.chi_square import bin_counts
from ..fit.ks import ks_distances
from ..fit.null_model import NullModel
from ..fit.ssp import mean_pearson
from ..power.sources import contaminated_normal
from ..power.study import rejected
from ..power.traps import fitted_scale
from ..statistics.pearson import pearson_statistic
from .table import Experiment, Figure, share_figure

_SOURCE = "Thas and Ottoy, “Goodness-of-Fit Tests Based on Sample Space Partitions: a Unifying Overview”"
_TESTS = ("SSP2", "SSP3", "SSP4", "Shapiro-Wilk", "KS", "Anderson-Darling", "D'Agostino", "Chi-square")
_BINS = {20: 6, 50: 9}
_CRITICAL = {
    20: (0.989, 4.759, 11.037, None, 0.895, 0.752, 6.453, None),
    50: (0.915, 2.813, 5.604, None, 0.985, 0.752, 6.424, None),
}
# By size, the spike's place and its share.
_POWER = {
    (20, 0, 0.2): (21.5, 76.9, 78.1, 22.3, 32.5, 26.1, 13.3, 27),
    (20, 0, 0.7): (100, 100, 100, 99.7, 100, 100, 82.3, 100),
    (20, 2, 0.4): (68.3, 99.1, 99.1, 79.7, 81, 85.7, 23, 84.5),
    (20, 4, 0.4): (94.8, 99.6, 99.6, 97.2, 94.9, 99, 62.4, 88.1),
    (50, 0, 0.2): (51.3, 98.6, 99, 41.5, 70.6, 58, 17.3, 75.7),
    (50, 0, 0.6): (100, 100, 100, 100, 100, 100, 87.5, 100),
    (50, 1.25, 0.38): (99.3, 100, 100, 99, 99.3, 99.7, 54.1, 99.9),
    (50, 3, 0.4): (100, 100, 100, 100, 100, 100, 93.8, 99.9),
    (50, 3.5, 0.1): (75.4, 82.1, 80.4, 84.4, 55, 74.8, 43.1, 47),
}


def _statistics(x: Floats, *, shapiro: bool = True) -> list[Floats]:
    """Large when extreme. KS and Anderson-Darling have Stephens's corrections for size."""
    u, n = fitted_scale(x), x.shape[1]
    return [
        *mean_pearson(u, (2, 3, 4)).T,
        1 - stats.shapiro(x, axis=1).statistic if shapiro else np.zeros(len(x)),
        ks_distances(u) * (np.sqrt(n) - 0.01 + 0.85 / np.sqrt(n)),
        AndersonDarling().statistics(u, NullModel(n)) * (1 + 0.75 / n + 2.25 / n**2),
        stats.normaltest(x, axis=1).statistic,
        pearson_statistic(bin_counts(u, _BINS[n])),
    ]


def _critical_values(runs: int, seed: int) -> list[Figure]:
    figures: list[Figure] = []
    rng, slack = stream(seed, "partition paper"), np.sqrt(FLAG_LEVEL * (1 - FLAG_LEVEL) / runs)
    for done, (n, published) in enumerate(_CRITICAL.items()):
        report_progress(done / len(_CRITICAL), figures)
        null = _statistics(rng.standard_normal((runs, n)), shapiro=False)
        for test, draws, theirs in zip(_TESTS, null, published, strict=True):
            low, point, high = np.quantile(draws, np.minimum(1 - FLAG_LEVEL + slack * np.array([-1, 0, 1]), 1))
            figures += [Figure(f"n = {n}", test, point, theirs, (high - low) / 2)] if theirs else []
    return figures


def _powers(runs: int, seed: int) -> list[Figure]:
    figures: list[Figure] = []
    rng = stream(seed, "partition paper")
    nulls = {n: list(map(SimulatedNull, _statistics(rng.standard_normal((4 * runs, n))))) for n in _BINS}
    for done, ((n, centre, share), published) in enumerate(_POWER.items()):
        report_progress(done / len(_POWER), figures)
        observed = _statistics(contaminated_normal(rng, (runs, n), share, centre))
        for test, null, statistics, theirs in zip(_TESTS, nulls[n], observed, published, strict=True):
            power = rejected(null.pvalues(statistics))
            figures.append(share_figure(f"n = {n}, {share:.0%} at {centre}", test, power, runs, theirs))
    return figures


CRITICAL_VALUES = Experiment(
    title="SSP: critical values",
    source=_SOURCE,
    about="How large each statistic must be to reject normality at the 5% level, with the mean and spread fitted.",
    measure="5% critical value",
    differences="The paper's SSP values do not reproduce exactly: ours are lower at n = 20 and higher at n = 50. Its "
    "0.985 for KS looks like a misprint of Stephens's 0.895. Its Shapiro-Wilk and Rao-Robson scales differ.",
    run=_critical_values,
    quick=20_000,
    full=100_000,
)
POWER = Experiment(
    title="SSP: power",
    source=_SOURCE,
    about="Test for normality when a share of the values sits in a narrow spike (standard deviation 0.0001).",
    measure="Samples rejected (%)",
    differences="SSP with 3 or 4 pieces does better for us than in the paper. Our chi-square is Pearson's on equally "
    "likely bins, with a simulated null; the published figure beside it is for Rao and Robson's statistic.",
    run=_powers,
    quick=2_000,
    full=10_000,
)
