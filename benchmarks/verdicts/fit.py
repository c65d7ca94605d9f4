"""The verdict on fit."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
from scipy import signal, stats

from randomness_core import check_fit
from randomness_core.common.arrays import Floats

from . import Row, flagged

Peer = tuple[str, Callable[[Floats], float]]
SHAPIRO: Peer = ("`shapiro`", lambda x: stats.shapiro(x).pvalue)


def kstest(dist: Any) -> Peer:
    return "`kstest`", lambda x: stats.kstest(x, dist.cdf).pvalue


def row(case: str, samples: Floats, peer: Peer, **options: Any) -> Row:
    ours = flagged([check_fit(x, **options).pvalue for x in samples])
    return f"Fit: {case}, n = {samples.shape[1]:,}", ours, peer[0], flagged([peer[1](x) for x in samples])


def rows(runs: int = 1_000) -> Iterator[Row]:
    rng, few = np.random.default_rng(0), runs // 5
    normality = partial(row, peer=SHAPIRO, dist=stats.norm)
    yield normality("honest, normal", rng.normal(size=(2 * runs, 50)))
    yield normality("honest, normal, rounded to 1 sd", rng.normal(0.2, 1, (2 * few, 80)).round(), draws=199)
    yield normality("gamma(4) as normal", rng.gamma(4, size=(runs, 50)))
    yield normality("uniform as normal", rng.random((runs, 50)))
    yield normality("t(8) as normal", rng.standard_t(8, (runs, 200)))
    yield normality("t(30) as normal", rng.standard_t(30, (2 * few, 4_000)))
    u = rng.random((few, 500)) * 0.97
    yield normality("normal less a band of 3%", stats.norm.ppf(u + 0.03 * (u > 0.55)))
    yield normality(
        "normal with two codes 99999999", np.hstack([rng.normal(size=(few, 98)), np.full((few, 2), 99999999)])
    )
    far = stats.norm(1e7, 0.001)
    yield row("4 sd off, near 1e7", 1e7 + rng.normal(0.004, 0.001, (few, 100)), kstest(far), dist=far)
    ids = stats.uniform(1e15, 2_000)
    yield row("IDs near 1e15, on half their range", 1e15 + rng.integers(0, 1_000, (few, 100)), kstest(ids), dist=ids)
    waits = np.floor(rng.exponential(5, (2 * few, 300)))
    fitted: Peer = ("`kstest`, fitted", lambda x: stats.kstest(x, "expon", (0, x.mean())).pvalue)
    yield row('honest, rounded down, `rounding="down"`', waits, fitted, dist=stats.expon, rounding="down", draws=199)
    series = signal.lfilter([0.75**0.5], [1, -0.5], rng.normal(size=(runs, 250)))[:, 50:]
    reports = [check_fit(x, dist=stats.norm()) for x in series]
    silent = flagged([1 if "neighbouring values" in report.verdict else report.pvalue for report in reports])
    name, peer = kstest(stats.norm())
    yield "Fit: AR(0.5) normal, flagged with no warning, n = 200", silent, name, flagged([peer(x) for x in series])
