"""False alarms of every test of fit at the 5% level, on simulated data that is rounded and fitted."""

import sys

import numpy as np
from scipy import stats

from randomness_core import check_fit
from randomness_core.distributions.reference import Dist
from randomness_core.engine.catalogue import listed

# Name, truth, what the test is told, rounding step.
CASES: list[tuple[str, Dist, Dist, float]] = [
    ("known uniform, 2 decimals", stats.uniform(), stats.uniform(), 0.01),
    ("dice, fitted uniform", stats.uniform(0.5, 6), stats.uniform, 1),
    ("uniform(0, 10), whole", stats.uniform(0, 10), stats.uniform, 1),
    ("normal, exact", stats.norm(), stats.norm, 0),
    ("normal, sd 0.6 steps", stats.norm(0.3, 0.6), stats.norm, 1),
    ("lognormal, whole", stats.lognorm(1, scale=2), stats.lognorm, 1),
    ("exponential, whole", stats.expon(scale=2), stats.expon, 1),
    ("gamma(0.7), 1 decimal", stats.gamma(0.7), stats.gamma, 0.1),
    ("Weibull(1.5), whole", stats.weibull_min(1.5, scale=4), stats.weibull_min, 1),
    ("Laplace, whole", stats.laplace(0.2, 1.5), stats.laplace, 1),
    ("t(4), exact", stats.t(4), stats.t, 0),
    ("t(4), whole", stats.t(4, scale=2), stats.t, 1),
]


def false_alarms(truth: Dist, told: Dist, step: float, n: int, runs: int) -> np.ndarray:
    """The share flagged by the verdict, and then by each test."""
    rng, flagged = np.random.default_rng(n), []
    for run in range(runs):
        x = truth.rvs(size=n, random_state=rng)
        x = np.rint(x / step) * step if step else x
        if np.ptp(x):
            report = check_fit(x, dist=told, seed=run, draws=199)
            flagged.append(np.array([report.pvalue, *(r.pvalue for r in report.results.values())]) <= 0.05)
    return np.mean(flagged, axis=0)


def main(runs: int = 1000, *sizes: int) -> None:
    print("| Case | n | verdict |", " | ".join(test.name for test in listed("values")), "|")
    for name, truth, told, step in CASES:
        for n in sizes or (10, 300):
            rates = false_alarms(truth, told, step, n, runs)
            print(f"| {name} | {n} |", " | ".join(f"{100 * rate:.1f}" for rate in rates), "|", flush=True)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
