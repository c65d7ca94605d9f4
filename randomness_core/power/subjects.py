"""The catalogue as the lab runs it: many samples in, and a p-value for each out, against one shared null."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import Any

import numpy as np

from ..coins.grade import overall_pvalues
from ..coins.kind import Coin, null_of
from ..common.arrays import Floats, Ints
from ..common.choices import DEFAULT_SEED
from ..compare.independence.check import Margins
from ..compare.paired.check import Sizes
from ..compare.pooled import Pooled
from ..digits.counts import Column
from ..digits.written import Written
from ..distributions.reference import STANDARD_UNIFORM
from ..engine.battery import Measure
from ..engine.catalogue import in_verdict, listed
from ..engine.nulls.simulated import rank
from ..engine.simulation import simulate, stream
from ..engine.test import Lesson, Null, Test
from ..fit.kind import battery
from ..fit.null_model import NullModel
from ..order import check as order
from ..order.series import Levels
from ..result import NullDistribution
from ..stream.scale import Scale
from ..stream.tally import Plan
from ..symbols import grade as dice
from ..symbols import kind as null_symbols
from .sources import FACES, SOURCES

NULL_DRAWS = 9_999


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


@dataclass(frozen=True)
class _Kind:
    """From a source's samples to a kind's tests: what they are `given(n, bias)`, their `batch`, and a simulated null.

    `cost` is the microseconds that a value takes, and that a unit of a test's own cost does.
    """

    given: Callable[[int, float], Any]
    batch: Callable[[np.ndarray], Any]
    simulated: Callable[[Test, Any], Null] | None
    cost: tuple[float, float]


def _honest(kind: str, n: int, rows: int, rng: np.random.Generator) -> np.ndarray:
    source = next(iter(SOURCES[kind].values()))
    return source.draw(rng, (rows, n), source.default)


def _counts_below(samples: Floats) -> Ints:
    # With the group in each value's last bit, a sort does the work of an argsort, several times as fast.
    keys = (samples.view(np.int64) & -2 | [[1], [0]]).reshape(len(samples), -1)
    keys.view(float).sort()
    first = np.cumsum(keys & 1, axis=1, dtype=np.int32)
    return np.stack([first, np.arange(1, first.shape[1] + 1, dtype=np.int32) - first], axis=1)


def _signs(samples: Floats) -> Ints:
    differences = samples[:, 1] - samples[:, 0]
    return np.sign(np.take_along_axis(differences, np.abs(differences).argsort(), axis=1)).astype(int)


def _in_units(amounts: Floats) -> list[Written]:
    return [Written(row, np.zeros(len(row), int), (row % 10).astype(int)) for row in amounts]


def _stream_null(test: Test, plan: Plan) -> Null:
    n, rng = int(plan.length or 0), stream(DEFAULT_SEED, "stream null")
    draws = simulate(
        lambda rows: _honest("stream", n, rows, rng), lambda u: test.statistics(u, plan), NULL_DRAWS, width=n
    )
    return rank(draws, test.alternative)


# Without ties, all samples of one size share a permutation null.
_KINDS = {
    "coins": _Kind(lambda n, p: Coin(n, p, NULL_DRAWS), np.asarray, null_of, (1 / 10, 1 / 25)),
    "symbols": _Kind(
        lambda n, _: null_symbols.Die(n, FACES),
        np.asarray,
        lambda test, die: null_symbols.battery((test,), die, NULL_DRAWS).null(test),
        (1 / 25, 1 / 25),
    ),
    "values": _Kind(
        lambda n, _: NullModel(n),
        np.asarray,
        lambda test, model: battery((test,), model, NULL_DRAWS, DEFAULT_SEED).null(test),
        (1 / 25, 1 / 25),
    ),
    "order": _Kind(
        lambda n, _: Levels.of(np.ones(n, int)),
        lambda samples: samples.argsort().argsort(),
        lambda test, levels: order.battery((test,), levels, NULL_DRAWS, DEFAULT_SEED).null(test),
        (1 / 8, 1 / 25),
    ),
    "digits": _Kind(
        lambda n, _: Column(_in_units(_honest("digits", n, 1, stream(DEFAULT_SEED, "digit column")))[0]),
        _in_units,
        None,
        (1 / 4, 1 / 25),
    ),
    "groups": _Kind(
        lambda n, _: Pooled.of(np.arange(2.0 * n).reshape(2, n)),
        _counts_below,
        lambda test, pooled: rank(
            pooled.null(lambda below: test.statistics(below, pooled), NULL_DRAWS, DEFAULT_SEED), test.alternative
        ),
        (1 / 8, 1 / 80),
    ),
    "differences": _Kind(
        lambda n, _: Sizes(np.arange(1.0, n + 1), DEFAULT_SEED),
        _signs,
        lambda test, sizes: sizes.battery([test], NULL_DRAWS).null(test),
        (1 / 15, 1 / 25),
    ),
    "pairs": _Kind(
        lambda n, _: Margins(np.arange(1, n + 1), np.arange(1, n + 1), DEFAULT_SEED),
        lambda samples: np.take_along_axis(samples[:, 1], samples[:, 0].argsort(), axis=1).argsort().argsort(),
        lambda test, margins: margins.battery([test], np.arange(margins.n), NULL_DRAWS).null(test),
        (1 / 5, 1 / 60),
    ),
    "stream": _Kind(
        lambda n, _: Plan(Scale.of(np.linspace(0, 1, 2), STANDARD_UNIFORM, 0, DEFAULT_SEED), n // 5, n),
        np.asarray,
        _stream_null,
        (1 / 15, 1 / 25),
    ),
}


@lru_cache(64)
def _ready(kind: _Kind, test: Test, n: int, p: float) -> Ready:
    given = kind.given(n, p)
    own = None if isinstance(given, Plan) else test.null(given)  # a stream's own null comes from its accumulator
    null = own or (kind.simulated and kind.simulated(test, given))
    assert null is not None

    def statistics(samples: np.ndarray) -> Floats:
        return test.statistics(kind.batch(samples), given)

    return Ready(
        lambda samples: null.pvalues(statistics(samples)),
        statistics,
        lambda sample: null.evidence(statistics(sample[None])[0])["null"],
    )


def _subject(name: str, title: str, test: Test) -> Subject:
    kind, trial = _KINDS[name], _honest(name, 10, 1, stream(DEFAULT_SEED, "trial"))
    one_statistic = test.statistics(kind.batch(trial), kind.given(10, 0.5)).ndim == 1
    return Subject(
        title,
        partial(_ready, kind, test),
        lambda n: kind.cost[0] * n + kind.cost[1] * test.cost(kind.given(n, 0.5)),
        replace(test.lesson, title=title) if one_statistic else None,
    )


def _all_fit_tests(n: int, _: float) -> Ready:
    together = battery(in_verdict("values", NullModel(n)), NullModel(n), NULL_DRAWS, DEFAULT_SEED)
    return Ready(lambda u: together.overall(together.statistics(u)))


SUBJECTS = {
    kind: {name: _subject(kind, *variant) for test in listed(kind) for name, variant in test.variants().items()}
    for kind in _KINDS
}
SUBJECTS["coins"]["grade"] = Subject(
    "The whole grade", lambda _, p: Ready(partial(overall_pvalues, p=p, draws=NULL_DRAWS)), lambda n: n / 4
)
SUBJECTS["symbols"]["grade"] = Subject(
    "The whole grade", lambda *_: Ready(partial(dice.overall_pvalues, k=FACES, draws=NULL_DRAWS)), lambda n: 3 * n
)
SUBJECTS["values"]["all"] = Subject(
    "All tests together", _all_fit_tests, lambda n: (4 * n + sum(t.cost(NullModel(n)) for t in listed("values"))) / 25
)
