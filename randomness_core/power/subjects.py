"""Every registered test in one form: many samples in, and a p-value for each out, against one shared null."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache, partial

import numpy as np

from ..arrays import Floats, Ints
from ..coins.grade import batch_pvalues, overall_pvalues
from ..coins.registry import COIN_TESTS
from ..coins.spec import CoinTest
from ..compare import distances, independence, ksample, two_sample
from ..compare.corners import Corners, choose_partitions
from ..compare.pooled import Pooled
from ..fit.battery import battery
from ..fit.null_model import NullModel
from ..fit.registry import FIT_TESTS
from ..fit.spec import FitTest
from ..fit.ssp import Partitions
from ..ranking import Ranking, rank
from ..result import NullDistribution
from ..simulation import DEFAULT_SEED, simulate, stream
from ..wording import Lesson

NULL_DRAWS = 9_999
Measure = Callable[[np.ndarray], Floats]


@dataclass(frozen=True)
class Ready:
    """A test at one size. `null_at(sample)` is the null, marked where it is as extreme as that sample."""

    pvalues: Measure
    statistics: Measure | None = None
    null_at: Callable[[np.ndarray], NullDistribution | None] = lambda _: None


@dataclass(frozen=True)
class Subject:
    """`ready(n, bias)`. `cost(n)` is a rough time for one sample, in microseconds. A `lesson` needs one statistic."""

    title: str
    ready: Callable[[int, float], Ready]
    cost: Callable[[int], float]
    lesson: Lesson | None = None


def _coin_test(test: CoinTest, n: int, p: float) -> Ready:
    statistic, draws = test.statistic or test.batch, {"draws": NULL_DRAWS} if test.simulated else {}
    return Ready(
        partial(batch_pvalues, test, p=p, draws=NULL_DRAWS),
        lambda b: statistic(b, p),
        lambda flips: test.run(flips, p=p, **draws).null,
    )


def _fit_test(test: FitTest, n: int, _: float) -> Ready:
    alone = battery((test,), NullModel(n), NULL_DRAWS, DEFAULT_SEED)

    def null_at(u: Floats) -> NullDistribution:
        statistic, formula = float(test.statistics(u[None])[0]), alone.formulas[test]
        if formula:
            return formula.evidence(statistic, test.alternative)["null"]
        return alone.rankings[test].distribution(statistic)

    return Ready(lambda u: alone.pvalues(test, test.statistics(u)), test.statistics, null_at)


def _all_fit_tests(n: int, _: float) -> Ready:
    together = battery(tuple(FIT_TESTS.values()), NullModel(n), NULL_DRAWS, DEFAULT_SEED)
    return Ready(lambda u: together.overall(together.statistics(u)))


def _ranked(statistics: Measure, null: Ranking) -> Ready:
    return Ready(lambda x: null.pvalues(statistics(x)), statistics, lambda x: null.distribution(statistics(x[None])[0]))


@lru_cache(32)
def _group_test(name: str, n: int, _: float) -> Ready:
    """Without ties, every pair of samples of one size has the same permutation null."""
    pooled = Pooled.of(np.arange(2.0 * n).reshape(2, n))
    of_counts = (
        ksample.GroupPartitions(pooled, None).statistics
        if name == "ssp"
        else partial(two_sample.statistics, name, pooled)
    )

    def statistics(samples: Floats) -> Floats:
        first = np.cumsum(np.argsort(samples.reshape(len(samples), -1)) < n, axis=1)
        return of_counts(np.stack([first, pooled.totals - first], axis=1))

    return _ranked(statistics, rank(pooled.null(of_counts, NULL_DRAWS, DEFAULT_SEED)))


@lru_cache(32)
def _pair_test(size: int | None, n: int, _: float) -> Ready:
    """SSP at one size, or with None the rank correlation."""
    places, rng = np.arange(n), stream(DEFAULT_SEED, "pairings")
    partitions = choose_partitions(n, size or 2, size or 2, DEFAULT_SEED)[0]

    def of_pairings(pairings: Ints) -> Floats:
        if size is None:
            return np.abs(1 - 6 * ((pairings - places) ** 2).sum(axis=1) / (n**3 - n))
        return Corners(places + 1, places + 1, pairings).mean_pearson(partitions, size)

    def statistics(samples: Floats) -> Floats:
        return of_pairings(np.take_along_axis(samples[:, 1], samples[:, 0].argsort(), axis=1).argsort().argsort())

    null = simulate(lambda rows: of_pairings(rng.permuted(np.tile(places, (rows, 1)), axis=1)), NULL_DRAWS, width=1000)
    return _ranked(statistics, rank(null))


def _fit_subject(test: FitTest, title: str = "") -> Subject:
    one_statistic = test.statistics(np.linspace(0.1, 0.9, 10)[None]).ndim == 1
    lesson = test.lesson if one_statistic else None
    return Subject(title or test.lesson.title, partial(_fit_test, test), lambda n: (n + test.cost(n)) / 25, lesson)


def _pair_subject(size: int | None, title: str, cost: Callable[[int], float], lesson: Lesson | None) -> Subject:
    return Subject(title, partial(_pair_test, size), cost, lesson and replace(lesson, title=title))


SUBJECTS: dict[str, dict[str, Subject]] = {
    "coins": {
        name: Subject(test.lesson.title, partial(_coin_test, test), lambda n: n / 10, test.lesson)
        for name, test in COIN_TESTS.items()
    }
    | {
        "grade": Subject(
            "The whole grade", lambda _, p: Ready(partial(overall_pvalues, p=p, draws=NULL_DRAWS)), lambda n: n / 4
        )
    },
    "values": {name: _fit_subject(test) for name, test in FIT_TESTS.items()}
    | {"ssp3": _fit_subject(Partitions(size=3), "Partitions, 3 pieces")}
    | {"all": Subject("All tests together", _all_fit_tests, lambda n: (4 * n + Partitions().cost(n)) / 25)},
    "groups": {
        name: Subject(lesson.title, partial(_group_test, name), lambda n: n / 8, lesson)
        for name, lesson in distances.LESSONS.items()
    }
    | {"ssp": Subject(ksample.LESSON.title, partial(_group_test, "ssp"), lambda n: n / 5 + min(n, 250) ** 2 / 500)},
    "pairs": {
        "correlation": _pair_subject(None, "Rank correlation", lambda n: n / 5, None),
        "ssp2": _pair_subject(2, "Independence (SSP 2x2)", lambda n: n / 3 + n * n / 2500, independence.LESSON),
        "ssp3": _pair_subject(3, "Independence (SSP 3x3)", lambda n: 60 + n / 2 + n * n / 2500, None),
    },
}
