"""Tables I and II of Gölz, Koivunen and Zoubir."""

import numpy as np
from scipy import stats

from ..common.arrays import Floats
from ..compare.drift.ambient import Ambient
from ..engine.nulls.simulated import SimulatedNull
from ..engine.progress import report_progress
from ..engine.seeds import stream
from ..engine.simulation import DEFAULT_DRAWS
from ..engine.threads import in_order
from ..power.study import rejected
from .table import Experiment, Figure, share_figure

_SOURCES = {
    "exponential": stats.expon(),
    "normal": stats.norm(1, 1),
    "Rice": stats.rice(1),
    "Rayleigh": stats.rayleigh(),
    "Laplace": stats.laplace(1, 1),
}
_STATISTICS = {"KS": "ks", "CvM": "cvm", "AD": "ad"}
# Ambient, observed, n, and the published percentages.
_PUBLISHED = [
    ("exponential", "exponential", 500, (94.28, 94.75, 95.65)),
    ("normal", "normal", 500, (95, 93.8, 95.94)),
    ("exponential", "normal", 500, (5.16, 13.69, 0.09)),
    ("normal", "exponential", 500, (4.98, 14.65, 4.3)),
    ("Rice", "Rice", 500, (95.42, 95.08, 95.56)),
    ("Rayleigh", "Rayleigh", 500, (93.74, 94.71, 95.53)),
    ("Rice", "Rayleigh", 500, (9.73, 6.67, 5.89)),
    ("Rayleigh", "Rice", 500, (9.3, 5.94, 3.74)),
    ("Laplace", "Laplace", 2500, (93.49, 95.95, 94.49)),
    ("Laplace", "normal", 2500, (63.35, 76.89, 0.35)),
    ("normal", "Laplace", 2500, (63.42, 66.49, 1.58)),
]


def _run(runs: int, seed: int) -> list[Figure]:
    rng, figures = stream(seed, "detector paper"), []

    def passed(drawn: tuple[int, Floats, Floats]) -> list[float]:
        n, training, windows = drawn
        ambient = Ambient(training, n, list(_STATISTICS.values()), seed)
        nulls = map(SimulatedNull, ambient.bootstrap(n // 5, min(DEFAULT_DRAWS, 10 * runs - 1)).T)
        seen = np.vstack([ambient.distances(some) for some in np.array_split(windows, -(-runs // 50))])
        return [1 - rejected(null.pvalues(column)) for null, column in zip(nulls, seen.T, strict=True)]

    drawn = (
        (
            n,
            _SOURCES[ambient].rvs(size=100 * n, random_state=rng),
            _SOURCES[observed].rvs(size=(runs, n // 5), random_state=rng),
        )
        for ambient, observed, n, _ in _PUBLISHED
    )
    for (ambient, observed, n, published), shares in zip(_PUBLISHED, in_order(passed, drawn), strict=True):
        for label, share, theirs in zip(_STATISTICS, shares, published, strict=True):
            figures.append(share_figure(f"{ambient}, then {observed} (n = {n:,})", label, share, runs, theirs))
        report_progress(len(figures) / len(_STATISTICS) / len(_PUBLISHED), figures)
    return figures


EXPERIMENT = Experiment(
    title="The drift detector",
    source="Gölz, Koivunen and Zoubir, “Nonparametric Detection Using Empirical Distributions and Bootstrapping”",
    about="Train on one distribution, then show the detector windows of n/5 values from the same or a similar one. "
    "For the same one, 95% of windows should pass; for another, few.",
    measure="Windows passed (%)",
    differences="The paper bootstraps its threshold from 1,000 draws, so its figures wander by a point or more, and "
    "by several where power is middling. Ours wander too in a quick run. We draw the ambient sample afresh for "
    "each window: one fixed sample gives 3 to 10% false alarms.",
    run=_run,
    quick=100,
    full=4_000,
)
