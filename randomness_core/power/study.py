"""Power studies: any registered test against any source."""

from collections.abc import Iterator
from contextvars import copy_context
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..common.arrays import Floats, frozen
from ..common.wording import FLAG_LEVEL
from ..engine.progress import report_progress, reporting_progress
from ..engine.seeds import stream
from ..engine.threads import in_order
from ..errors import InputError, one_of, whole_number
from .sources import SOURCES
from .subjects import NULL_DRAWS, SUBJECTS

LARGEST_SIZE = 2_000
MAX_SECONDS = 15
"""The cap on a study's estimated work."""

_BATCH_VALUES = 100_000


@dataclass(frozen=True)
class Setting:
    """A source, how strong its flaw is, and the size of each sample."""

    source: str
    strength: float
    n: int


Study = dict[Setting, dict[str, Floats]]


def power_study(kind: str, tests: tuple[str, ...], settings: list[Setting], runs: int, seed: int) -> Study:
    """The p-value of each test on each of `runs` samples. At each setting the tests meet the same samples."""
    _check(kind, tests, settings, whole_number(runs, "The number of samples", least=1))
    distinct, outside = list(dict.fromkeys(settings)), copy_context()
    found: Study = {}

    def report(_: float = 0) -> None:
        outside.run(report_progress, len(found) / len(distinct), found)

    def with_nulls() -> Iterator[Setting]:
        for setting in distinct:
            with reporting_progress(report):
                for test in tests:
                    SUBJECTS[kind][test].ready(setting.n, 0.5)  # here, or each setting of a size would simulate it
            yield setting

    report()
    rows = in_order(lambda setting: _pvalues(kind, tests, setting, runs, seed), with_nulls())
    for setting, row in zip(distinct, rows, strict=True):
        found[setting] = row
        report()
    return found


def _check(kind: str, tests: tuple[str, ...], settings: list[Setting], runs: int) -> None:
    if not tests or not settings:
        raise InputError("There is nothing to run. Choose at least one test and one size.")
    subjects = [SUBJECTS[one_of(kind, "kind", SUBJECTS)][one_of(test, "A test", SUBJECTS[kind])] for test in tests]
    for setting in settings:
        one_of(setting.source, "The source", SOURCES[kind])
        whole_number(setting.n, "The sample size", least=5, most=LARGEST_SIZE)
    work = [(s.n, runs) for s in settings] + [(n, NULL_DRAWS) for n in {s.n for s in settings}]
    seconds = sum(samples * (subject.cost(n) + n / 25) for n, samples in work for subject in subjects) / 1e6
    if seconds > MAX_SECONDS:
        raise InputError(
            f"This study is about {seconds / MAX_SECONDS:.1f} times the most that one request may run. "
            "Choose fewer tests, smaller sizes or fewer samples."
        )


@lru_cache(128)
def _known(kind: str, setting: Setting, runs: int, seed: int) -> dict[str, Floats]:
    return {}


def _pvalues(kind: str, tests: tuple[str, ...], setting: Setting, runs: int, seed: int) -> dict[str, Floats]:
    known = _known(kind, setting, runs, seed)
    if missing := {test: SUBJECTS[kind][test].ready(setting.n, 0.5) for test in tests if test not in known}:
        rng, rows = stream(seed, f"power {setting.source}", setting.n), _BATCH_VALUES // setting.n
        draw = SOURCES[kind][setting.source].draw
        batches = (draw(rng, (min(rows, runs - done), setting.n), setting.strength) for done in range(0, runs, rows))
        table = np.hstack([[ready.pvalues(batch) for ready in missing.values()] for batch in batches])
        known.update(zip(missing, frozen(table), strict=True))
    return {test: known[test] for test in tests}


def rejected(pvalues: Floats) -> float:
    return float(np.mean(pvalues <= FLAG_LEVEL))


def interval(pvalues: Floats) -> tuple[float, float]:
    """Wilson's 95% interval for the share rejected."""
    share, pull = rejected(pvalues), 1.96**2 / len(pvalues)
    reach = np.sqrt(pull * share * (1 - share) + pull**2 / 4)
    return (share + pull / 2 - reach) / (1 + pull), (share + pull / 2 + reach) / (1 + pull)
