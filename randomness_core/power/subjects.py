"""The catalogue as the power lab runs it: many samples in, and a p-value for each out, against one shared null."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from ..common.arrays import Floats
from ..common.choices import DEFAULT_SEED
from ..common.wording import FLAG_LEVEL
from ..engine.battery import Battery, battery_for
from ..engine.catalogue import CATALOGUE, kind_named
from ..engine.nulls.simulated import SimulatedNull
from ..engine.outcome import AnyKind
from ..engine.seeds import stream
from ..engine.test import Test
from ..result import Lesson, NullDistribution
from .sources import SOURCES

NULL_DRAWS = 9_999

_FURTHER_TEST = 0.2  # of the first test's time, since the samples are drawn and arranged only once
_TRIAL_SIZE = 10


@dataclass(frozen=True)
class Ready:
    """A subject at one size, with its null simulated. Each method takes a source's samples, one in each row."""

    battery: Battery[Any, Any, Any]

    def pvalues(self, samples: np.ndarray) -> Floats:
        return self.battery.pvalues(self._batch(samples))

    def statistics(self, samples: np.ndarray) -> Floats:
        """Of the first test."""
        return self.battery.statistics(self._batch(samples))[0]

    def null_at(self, sample: np.ndarray) -> NullDistribution | None:
        """The first test's null, marked where it is as extreme as this one sample."""
        return self.battery.null(self.battery.tests[0]).evidence(self.statistics(sample[None])[0]).distribution

    def simulated_level(self) -> float | None:
        """The share of its own null's draws that the first test rejects; None if that null is not simulated."""
        null = self.battery.null(self.battery.tests[0])
        if not isinstance(null, SimulatedNull):
            return None
        return float(np.mean(null.pvalues(null.statistics) <= FLAG_LEVEL))

    def _batch(self, samples: np.ndarray) -> Any:
        return self.battery.kind.samples_as_batch(samples, self.battery.given)


@dataclass(frozen=True)
class Subject:
    """One test; or, with no `test`, the kind's whole verdict. Only a test with one statistic has a `lesson`."""

    kind: AnyKind
    title: str
    test: Test[Any, Any, Any] | None = None
    lesson: Lesson | None = None

    def ready(self, n: int, bias: float) -> Ready:
        return _ready(self, n, bias)

    def tests(self, given: Any) -> tuple[Test[Any, Any, Any], ...]:
        return self.kind.tests_in_verdict(given) if self.test is None else (self.test,)

    def cost(self, n: int) -> float:
        """A rough time for one sample, in microseconds."""
        given = self.kind.standard_given(n, 0.5)
        tests = self.tests(given)
        reading = self.kind.microseconds_per_value * n * (1 + _FURTHER_TEST * (len(tests) - 1))
        return reading + self.kind.microseconds_per_cost * sum(test.cost(given) for test in tests)


@lru_cache(64)
def _ready(subject: Subject, n: int, bias: float) -> Ready:
    given = subject.kind.standard_given(n, bias)
    battery = battery_for(subject.kind, given, subject.tests(given), draws=NULL_DRAWS)
    battery.simulate_now()
    return Ready(battery)


def _has_one_statistic(kind: AnyKind, test: Test[Any, Any, Any]) -> bool:
    honest = next(iter(SOURCES[kind.name].values()))
    sample = honest.draw(stream(DEFAULT_SEED, "trial"), (1, _TRIAL_SIZE), honest.default)
    given = kind.standard_given(_TRIAL_SIZE, 0.5)
    return test.statistics(kind.samples_as_batch(sample, given), given).ndim == 1


def _subjects_of(kind: AnyKind) -> dict[str, Subject]:
    subjects = {}
    for listed_test in kind.tests():
        for name, (title, test) in listed_test.variants().items():
            lesson = test.lesson if _has_one_statistic(kind, test) else None
            subjects[name] = Subject(kind, title, test, lesson)
    if kind.verdict_key is not None and len(kind.tests()) > 1:
        subjects[kind.verdict_key] = Subject(kind, kind.verdict_title)
    return subjects


SUBJECTS = {name: _subjects_of(kind_named(name)) for name in CATALOGUE}
"""By kind, and by the name that links use."""

KIND_TITLES = {name: kind_named(name).title for name in CATALOGUE}
