"""Each verdict against the usual flaws of its kind of data, beside the textbook's test for that flaw.

`python -m benchmarks.verdicts.textbook [RUNS] [KIND...]` prints the manual's table.
"""

import sys
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator
from scipy import signal, stats

import randomness_core as core
from randomness_core.common.arrays import Floats
from randomness_core.compare.independence.check import check_independence
from randomness_core.engine.seeds import stream

from . import flagged
from .digits import benford


class Flaw(NamedTuple):
    """`draw` takes a generator and a size. The flaw shrinks as the size grows, so that neither is too easy."""

    name: str
    draw: Callable[[Generator, int], Any]
    peer: str
    pvalue: Callable[[Any], float]


class Grid(NamedTuple):
    verdict: Callable[[Any], core.Report]
    sizes: tuple[int, int]
    flaws: list[Flaw]


def ljung_box(x: Floats, lags: int) -> float:
    n, x = len(x), x - x.mean()
    apart = np.arange(1, lags + 1)
    correlations = np.correlate(x, x, "full")[n : n + lags] / (x @ x)
    return stats.chi2.sf(n * (n + 2) * np.sum(correlations**2 / (n - apart)), lags)


def _of(test: Callable[..., Any]) -> Callable[[Any], float]:
    """The p-value of a SciPy test that takes each sample as an argument."""
    return lambda samples: test(*samples).pvalue


def _loaded(rng: Generator, n: int) -> np.ndarray:
    six = 1 / 6 + 1.27 / np.sqrt(n)  # 24% at 300 rolls
    return rng.choice(6, n, p=[(1 - six) / 5] * 5 + [six]) + 1


def _faces(rolls: np.ndarray) -> np.ndarray:
    return np.bincount(rolls, minlength=7)[1:]


def _sticky(rng: Generator, n: int, k: int) -> np.ndarray:
    moves = rng.integers(1, k, n) * (rng.random(n) > 1 / k + 2.7 * np.sqrt(k - 1) / k / np.sqrt(n))
    return moves.cumsum() % k


def _doubles(symbols: np.ndarray, k: int) -> float:
    return stats.binomtest(int(np.sum(np.diff(symbols) == 0)), len(symbols) - 1, 1 / k).pvalue


def _spikes(rng: Generator, n: int, period: int, size: float) -> Floats:
    return rng.normal(size * (np.arange(n) % period == period - 1))


def _with_outliers(rng: Generator, n: int) -> Floats:
    return rng.normal(size=n) * np.where(rng.random(n) < 0.5 / np.sqrt(n), 4, 1)


def _sloped(rng: Generator, n: int) -> list[Floats]:
    x = rng.normal(size=n)
    return [x, rng.normal(2.7 * x / np.sqrt(n))]


def _small_rise(rng: Generator, n: int) -> list[Floats]:
    before = rng.normal(50, 10, n).round()
    return [before, (before + rng.normal(0.25, 0.07 * np.sqrt(n), n)).round(1)]


def _dispersion(x: Floats) -> float:
    return stats.chi2.sf(len(x) * x.var() / x.mean(), len(x) - 1)


def _first_digits(rng: Generator, n: int) -> Floats:
    x = 10 ** rng.uniform(1, 5, n)
    invented = rng.random(n) < 5 / np.sqrt(n)
    return np.where(invented, rng.uniform(1, 10, n) * 10 ** np.floor(np.log10(x)), x).round(2)


def _grids() -> dict[str, Grid]:
    root, shapiro = np.sqrt, lambda x: stats.shapiro(x).pvalue
    # fmt: off
    return {
        "Flips": Grid(core.grade, (100, 1_000), [
            Flaw("bias", lambda rng, n: 1 * (rng.random(n) < 0.5 + 1.35 / root(n)),
                 "binomial", lambda x: stats.binomtest(int(x.sum()), len(x)).pvalue),
            Flaw("memory", partial(_sticky, k=2), "runs", partial(_doubles, k=2)),
        ]),
        "Rolls": Grid(partial(core.grade, alphabet="123456"), (120, 1_200), [
            Flaw("a loaded face", _loaded, "chi-square", lambda x: stats.chisquare(_faces(x)).pvalue),
            Flaw("memory", lambda rng, n: _sticky(rng, n, 6) + 1, "binomial on doubles", partial(_doubles, k=6)),
        ]),
        "Fit to a stated normal": Grid(partial(core.check_fit, dist=stats.norm(), draws=999), (30, 500), [
            Flaw("shift", lambda rng, n: rng.normal(2.7 / root(n), 1, n),
                 "Kolmogorov-Smirnov", lambda x: stats.kstest(x, "norm").pvalue),
            Flaw("spread", lambda rng, n: rng.normal(0, 1 + 3.5 / root(n), n),
                 "Kolmogorov-Smirnov", lambda x: stats.kstest(x, "norm").pvalue),
        ]),
        "Fit to any normal": Grid(partial(core.check_fit, dist=stats.norm, draws=999), (30, 500), [
            Flaw("skew", lambda rng, n: rng.gamma(n / 12, size=n), "Shapiro-Wilk", shapiro),
            Flaw("outliers", _with_outliers, "Shapiro-Wilk", shapiro),
        ]),
        "Fit to a Poisson": Grid(partial(core.check_fit, dist=stats.poisson, draws=999), (30, 500), [
            Flaw("spread", lambda rng, n: rng.poisson(rng.gamma(root(n), 4 / root(n), n)), "dispersion", _dispersion),
        ]),
        "Digits": Grid(partial(core.check_digits, draws=999), (300, 3_000), [
            Flaw("invented first digits", _first_digits, "chi-square against Benford", benford),
        ]),
        "Order": Grid(partial(core.check_order, draws=999), (60, 365), [
            Flaw("trend", lambda rng, n: rng.normal(np.linspace(0, 9.5 / root(n), n)),
                 "regression", lambda x: stats.linregress(np.arange(len(x)), x).pvalue),
            Flaw("memory", lambda rng, n: signal.lfilter([1], [1, -3.5 / root(n)], rng.normal(size=n)),
                 "Ljung-Box", partial(ljung_box, lags=10)),
            Flaw("a wave of 12", lambda rng, n: rng.normal(7 / root(n) * np.sin(np.arange(n) * np.pi / 6)),
                 "Ljung-Box", partial(ljung_box, lags=24)),
            Flaw("every 12th value 20 sd high", partial(_spikes, period=12, size=20),
                 "Ljung-Box", partial(ljung_box, lags=24)),
            Flaw("a small spike at every 12th", lambda rng, n: _spikes(rng, n, 12, 1 + 20 / root(n)),
                 "Ljung-Box", partial(ljung_box, lags=24)),
        ]),
        "Two groups": Grid(partial(core.compare_samples, draws=499), (15, 200), [
            Flaw("shift", lambda rng, n: rng.normal([[0], [3.8 / root(n)]], 1, (2, n)), "t", _of(stats.ttest_ind)),
            Flaw("spread", lambda rng, n: rng.normal(0, [[1], [np.exp(3.1 / root(n))]], (2, n)),
                 "Levene", _of(stats.levene)),
            Flaw("skew", lambda rng, n: [rng.normal(size=n), (rng.gamma(n / 200, size=n) - n / 200) / root(n / 200)],
                 "Kolmogorov-Smirnov", _of(stats.ks_2samp)),
            Flaw("shift, with outliers", lambda rng, n: rng.standard_t(2, (2, n)) + np.array([[0], [5 / root(n)]]),
                 "Mann-Whitney", _of(stats.mannwhitneyu)),
        ]),
        "Five groups": Grid(partial(core.compare_samples, draws=499), (10, 100), [
            Flaw("shift", lambda rng, n: rng.normal(np.arange(5)[:, None] * 1.05 / root(n), 1, (5, n)),
                 "analysis of variance", _of(stats.f_oneway)),
            Flaw("spread", lambda rng, n: rng.normal(0, np.exp(np.arange(5)[:, None] * 0.85 / root(n)), (5, n)),
                 "Levene", _of(stats.levene)),
        ]),
        "Pairs": Grid(partial(core.compare_samples, paired=True), (30, 300), [
            Flaw("shift", lambda rng, n: rng.normal(rng.normal(0, 3, n) + np.array([[0], [3.8 / root(n)]])),
                 "paired t", _of(stats.ttest_rel)),
            Flaw("a rise of 0.25 in whole numbers", _small_rise, "Wilcoxon", _of(stats.wilcoxon)),
        ]),
        "Two columns": Grid(lambda x: check_independence(*x, draws=199), (20, 200), [
            Flaw("a straight line", _sloped, "Pearson", _of(stats.pearsonr)),
        ]),
    }
    # fmt: on


def rows(runs: int, kinds: list[str]) -> Iterator[str]:
    for kind, grid in _grids().items():
        for flaw in grid.flaws if not kinds or kind in kinds else ():
            for n in grid.sizes:
                rng = stream(0, f"{kind}: {flaw.name}", n)
                samples = [flaw.draw(rng, n) for _ in range(runs)]
                reports = [grid.verdict(sample) for sample in samples]
                said = np.mean([report.pvalue <= 0.05 or " flag it" in report.verdict for report in reports])
                shares = flagged([r.pvalue for r in reports]), said, flagged(list(map(flaw.pvalue, samples)))
                yield f"| {kind}: {flaw.name} | {n:,} | {' | '.join(f'{100 * s:.0f}' for s in shares)} | {flaw.peer} |"


if __name__ == "__main__":
    print("| Flaw | n | Flagged | Flagged or reported | Textbook test | Which |\n|---|---|---|---|---|---|")
    for row in rows(int(sys.argv[1]) if sys.argv[1:] else 200, sys.argv[2:]):
        print(row, flush=True)
