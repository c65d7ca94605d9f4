"""Groups, paired values, independence and monitoring. Fewer draws than the default keep this quick."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from scipy import signal, stats

from randomness_core import Detector, Report, compare_samples
from randomness_core.cautions.neighbours import CAUTION
from randomness_core.common.arrays import Floats
from randomness_core.compare.drift.monitor import monitor
from randomness_core.compare.independence.check import check_independence
from randomness_core.engine.seeds import stream
from randomness_core.rounding.intervals import Rounding

from . import Row, flagged

Draw = Callable[[np.random.Generator], Any]
_PEERS = {
    "ks_2samp": lambda x: stats.ks_2samp(*x).pvalue,
    "kruskal": lambda x: stats.kruskal(*x).pvalue,
    "wilcoxon": lambda x: stats.wilcoxon(*x).pvalue,
    "spearmanr": lambda x: stats.spearmanr(*x).pvalue,
}


def _groups(samples: Any, seed: int) -> Report:
    return compare_samples(samples, seed=seed, draws=199)


def _paired(samples: Any, seed: int) -> Report:
    return compare_samples(samples, paired=True, seed=seed)


def _pairs(samples: Any, seed: int) -> Report:
    return check_independence(*samples, seed=seed, draws=99)


def _monitored(samples: Any, seed: int) -> Report:
    return monitor(Detector.train(samples[0], n=100, seed=seed, draws=99), samples[1])


def _row(case: str, ours: Callable[[Any, int], Report], peer: str, runs: int, draw: Draw) -> Row:
    rng = stream(0, case)
    samples = [draw(rng) for _ in range(runs)]
    reports = [ours(x, seed) for seed, x in enumerate(samples)]
    pvalues = [1.0 if "no warning" in case and CAUTION in r.verdict else r.pvalue for r in reports]
    return f"{case} ({runs} runs)", flagged(pvalues), peer, flagged([_PEERS[peer](x) for x in samples])


def _related(rng: np.random.Generator, strength: float) -> Floats:
    return signal.lfilter([1], [1, -strength], rng.normal(size=(2, 300)))[:, 100:]


def _burst(rng: np.random.Generator) -> list[Floats]:
    series, start = rng.normal(size=30_000), rng.integers(29_900)
    series[start : start + 100] += 10
    return [rng.normal(size=2_000), series]


def _sloped(rng: np.random.Generator, n: int, slope: float) -> list[Floats]:
    y = rng.normal(size=n)
    return [y, rng.normal(slope * y)]


def _ring(rng: np.random.Generator) -> Floats:
    angle = rng.uniform(0, 2 * np.pi, 100)
    return rng.normal([np.cos(angle), np.sin(angle)], 0.2)


def _twice(rng: np.random.Generator, shift: float) -> Floats:
    return rng.normal(rng.normal(0, 3, 30) + np.array([[0], [shift]])).round()


def _coded(rng: np.random.Generator) -> list[Floats]:
    return [np.append(rng.normal(size=98).round(2), [99999999] * 2), rng.normal(3, 1, 100).round(2)]


def rows() -> Iterator[Row]:
    figures, one = Rounding(figures=2), np.eye(30, 1)
    # fmt: off
    cases: list[tuple[str, Callable[[Any, int], Report], str, int, Draw]] = [
        ("Groups, false alarms: two figures against exact, n = 1,000", _groups, "ks_2samp", 200,
         lambda rng: [figures.apply(rng.normal(100, 15, 1000)), rng.normal(100, 15, 1000)]),
        ("Groups, false alarms: rounded to 1 against 0.1, n = 1,000", _groups, "ks_2samp", 1000,
         lambda rng: [rng.normal(size=1000).round(), rng.normal(size=1000).round(1)]),
        ("Groups, power: the same, 0.15 sd apart", _groups, "ks_2samp", 100,
         lambda rng: [rng.normal(size=1000).round(), rng.normal(0.15, 1, 1000).round(1)]),
        ("Groups, power: 3 sd apart, with two missing-value codes", _groups, "ks_2samp", 30, _coded),
        ("Groups, false alarms with no warning: AR(0.5), n = 200", _groups, "ks_2samp", 100,
         lambda rng: _related(rng, 0.5)),
        ("Groups, false alarms: 30 groups of 20", _groups, "kruskal", 200, lambda rng: rng.normal(size=(30, 20))),
        ("Groups, power: one of 30 shifted by 0.9 sd", _groups, "kruskal", 100,
         lambda rng: rng.normal(0.9 * one, 1, (30, 20))),
        ("Groups, power: all 30 shifted a little", _groups, "kruskal", 100,
         lambda rng: rng.normal(rng.normal(0, 0.2, (30, 1)), 1, (30, 20))),
        ("Paired, false alarms: 30 rounded pairs", _paired, "wilcoxon", 500, lambda rng: _twice(rng, 0)),
        ("Paired, power: the same, with a shift", _paired, "wilcoxon", 300, lambda rng: _twice(rng, 0.7)),
        ("Independence, false alarms: n = 10,000", _pairs, "spearmanr", 200, lambda rng: _sloped(rng, 10_000, 0)),
        ("Independence, power: correlation 0.02, n = 100,000", _pairs, "spearmanr", 20,
         lambda rng: _sloped(rng, 100_000, 0.02)),
        ("Independence, power: correlation 0.02, n = 10,000", _pairs, "spearmanr", 100,
         lambda rng: _sloped(rng, 10_000, 0.02)),
        ("Independence, power: a ring, n = 100", _pairs, "spearmanr", 50, _ring),
        ("Independence, false alarms with no warning: AR(0.9), n = 200", _pairs, "spearmanr", 50,
         lambda rng: _related(rng, 0.9)),
        ("Monitor, false alarms: 200 windows, baseline of 100", _monitored, "ks_2samp", 40,
         lambda rng: [rng.normal(size=100), rng.normal(size=20_000)]),
        ("Monitor, power: a 10-sd burst of 100 in 30,000", _monitored, "ks_2samp", 10, _burst),
    ]
    # fmt: on
    for case in cases:
        yield _row(*case)
