"""Tables I and II of Gölz, Koivunen and Zoubir."""

import numpy as np
from scipy import stats

from ..compare.detector import Detector
from ..simulation import DEFAULT_DRAWS, quietly, report_progress, stream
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
    for done, (ambient, observed, n, published) in enumerate(_PUBLISHED):
        report_progress(done / len(_PUBLISHED))
        training = _SOURCES[ambient].rvs(size=100 * n, random_state=rng)
        windows = _SOURCES[observed].rvs(size=(runs, n // 5), random_state=rng)
        for (label, statistic), theirs in zip(_STATISTICS.items(), published, strict=True):
            with quietly():
                draws = min(DEFAULT_DRAWS, 10 * runs - 1)
                detector = Detector.train(training, n=n, m=n // 5, statistic=statistic, seed=seed, draws=draws)
            accepted = float(np.mean([detector.test(window).pvalue > detector.alpha for window in windows]))
            figures.append(share_figure(f"{ambient}, then {observed} (n = {n:,})", label, accepted, runs, theirs))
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
