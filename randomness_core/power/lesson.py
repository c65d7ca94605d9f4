"""One test at a time: its null and rejection region, and samples drawn over them."""

import itertools
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from scipy import stats

from ..coins.kind import flip_coins
from ..common.arrays import Floats
from ..common.choices import DEFAULT_SEED
from ..common.wording import FLAG_LEVEL
from ..engine.progress import report_progress
from ..engine.seeds import stream
from ..result import NullDistribution
from ..statistics.pearson import pearson_statistic
from .sources import SOURCES
from .subjects import SUBJECTS

MAX_DRAWN = 5_000
LONGEST_LESSON = 200
TOY_VALUES = (2, 4, 5, 9)
TOY_END = 10
BAND_COVERS = 0.99
"""Wider than 95%, because a class looks again after every draw."""

_BATCH = 250


@dataclass(frozen=True, eq=False)
class Drawn:
    statistics: Floats
    pvalues: Floats
    latest: np.ndarray


def _samples(kind: str, source: str, n: int, p: float, rng: np.random.Generator, rows: int) -> np.ndarray:
    if source == "fair":
        return flip_coins(rng, rows, n, p)
    return SOURCES[kind][source].draw(rng, (rows, n), SOURCES[kind][source].default)


@lru_cache(64)
def _probe(kind: str, test: str, source: str, n: int, p: float) -> tuple[Floats, np.ndarray]:
    """The p-values of many samples, and the mildest sample that is rejected, if any is."""
    samples = _samples(kind, source, n, p, stream(DEFAULT_SEED, "rejection region"), 2_000)
    pvalues = SUBJECTS[kind][test].ready(n, p).pvalues(samples)
    return pvalues, samples[np.argmax(np.where(pvalues <= FLAG_LEVEL, pvalues, -1))].copy()


@lru_cache(64)
def rejection_region(kind: str, test: str, n: int, p: float) -> NullDistribution:
    """The null, marked by running the test on the mildest of many null samples that it rejects."""
    for source in SOURCES[kind]:  # a cautious test may reject no honest sample, and needs flawed ones
        pvalues, mildest = _probe(kind, test, source, n, p)
        if rejects := bool((pvalues <= FLAG_LEVEL).any()):
            break
    null = SUBJECTS[kind][test].ready(n, p).null_at(mildest)
    assert null is not None
    return replace(null, extreme=null.extreme & rejects)


@lru_cache(64)
def true_level(kind: str, test: str, n: int, p: float) -> float:
    """The share of honest samples that the test rejects: under 5% if its statistic moves in steps."""
    simulated = SUBJECTS[kind][test].ready(n, p).simulated_level()
    if simulated is not None:
        return simulated
    pvalues, mildest = _probe(kind, test, next(iter(SOURCES[kind])), n, p)
    null, statistics = rejection_region(kind, test, n, p), SUBJECTS[kind][test].ready(n, p).statistics
    alarms = pvalues[pvalues <= FLAG_LEVEL]
    level = float(null.probabilities[null.extreme].sum())
    if len(alarms) and not np.isclose(null.values, statistics(mildest[None])[0], rtol=1e-9, atol=0).any():
        level = float(alarms.max())  # the bars are bins, which straddle the edge; the p-value at the edge is exact
    if stats.binom.cdf(len(alarms), len(pvalues), level) < 0.001:
        level = len(alarms) / len(pvalues)  # its p-values are only bounds, so count
    return min(level, FLAG_LEVEL)


def chance_band(samples: int, level: float) -> tuple[int, int]:
    """The fewest and most false alarms that chance allows."""
    low, high = stats.binom.interval(BAND_COVERS, samples, level)
    return int(low), int(high)


def draw_samples(kind: str, test: str, source: str, n: int, p: float, count: int, seed: int) -> Drawn:
    """The first `count` samples of an endless seeded supply, so that drawing more keeps the earlier ones."""
    batches = []
    for index, done in enumerate(range(0, count, _BATCH)):
        report_progress(done / count)
        batches.append(_batch(kind, test, source, n, p, seed, index))
    statistics, pvalues, samples = zip(*batches, strict=True)
    return Drawn(np.concatenate(statistics)[:count], np.concatenate(pvalues)[:count], samples[-1][(count - 1) % _BATCH])


@lru_cache(MAX_DRAWN // _BATCH * 2)
def _batch(kind: str, test: str, source: str, n: int, p: float, seed: int, index: int) -> tuple[np.ndarray, ...]:
    ready, samples = (
        SUBJECTS[kind][test].ready(n, p),
        _samples(kind, source, n, p, stream(seed, "lesson", index), _BATCH),
    )
    return ready.statistics(samples), ready.pvalues(samples), samples


@dataclass(frozen=True, eq=False)
class Partition:
    edges: Floats
    counts: Floats
    expected: Floats

    @property
    def pearson(self) -> float:
        return float(pearson_statistic(self.counts, self.expected))


def toy_partitions() -> list[Partition]:
    """Every way to cut the range into three cells at the toy values, which are held against a uniform."""
    every = (np.array([0, *cuts, TOY_END], dtype=float) for cuts in itertools.combinations(TOY_VALUES, 2))
    return [
        Partition(
            edges,
            np.diff(np.searchsorted(TOY_VALUES, edges, "right") + 0.0),
            np.diff(edges) * len(TOY_VALUES) / TOY_END,
        )
        for edges in every
    ]
