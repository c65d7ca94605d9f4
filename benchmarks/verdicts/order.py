"""Series with one flaw in their order, or none."""

from collections.abc import Callable, Iterator

import numpy as np
from scipy import signal, stats

from randomness_core import check_order
from randomness_core.power.sources import SOURCES

from . import Row, flagged

_RUNS = 300


def rows() -> Iterator[Row]:
    rng, t = np.random.default_rng(0), np.arange(600)
    cases: dict[str, Callable[[], np.ndarray]] = {
        "honest, n = 600": lambda: rng.normal(size=600),
        "honest, 15% ones, n = 20,001": lambda: 1.0 * (rng.random(20_001) < 0.15),
        "AR(0.2), n = 600": lambda: signal.lfilter([1], [1, -0.2], rng.normal(size=600)),
        "a step of 0.45 sd half way": lambda: rng.normal(0.45 * (t >= 300)),
        "the same, a quarter of the way": lambda: rng.normal(0.45 * (t >= 150)),
        "a cycle of 0.4 sd": lambda: rng.normal(0.4 * np.sin(t * 2 * np.pi / rng.uniform(3, 100) + rng.uniform(0, 7))),
        "spells of 50 with twice the spread": lambda: rng.normal(0, 1 + t // 50 % 2),
        "RANDU, n = 10,000": lambda: SOURCES["order"]["formula"].draw(rng, (1, 10_000), 65_539)[0],
    }
    for case, draw in cases.items():
        series = [draw() for _ in range(30 if "RANDU" in case else _RUNS)]
        ours = flagged([check_order(x).pvalue for x in series])
        theirs = flagged([stats.spearmanr(x[:-1], x[1:]).pvalue for x in series])
        yield f"Order: {case} ({len(series)} runs)", ours, "`spearmanr` of neighbours", theirs
