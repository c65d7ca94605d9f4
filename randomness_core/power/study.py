"""Power studies: any registered test against any source."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..arrays import Floats, frozen
from ..cores import in_order
from ..errors import InputError, one_of, whole_number
from ..simulation import quietly, report_progress, stream
from ..wording import FLAG_LEVEL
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
    cells = [(setting, test) for setting in dict.fromkeys(settings) for test in tests]

    def with_nulls() -> Iterator[tuple[Setting, str]]:
        for setting, test in cells:
            with quietly():
                SUBJECTS[kind][test].ready(setting.n, 0.5)  # once, before the settings that share it are shared out
            yield setting, test

    found: Study = {}
    row: dict[str, Floats] = {}
    done = in_order(lambda cell: _pvalues(kind, cell[1], cell[0], runs, seed), with_nulls())
    report_progress(0)
    for place, ((setting, test), pvalues) in enumerate(zip(cells, done, strict=True), 1):
        row[test] = pvalues
        if place % len(tests) == 0:
            found[setting], row = row, {}
        report_progress(place / len(cells), found)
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


@lru_cache(512)
def _pvalues(kind: str, test: str, setting: Setting, runs: int, seed: int) -> Floats:
    rng, rows = stream(seed, f"power {setting.source}", setting.n), _BATCH_VALUES // setting.n
    draw, ready = SOURCES[kind][setting.source].draw, SUBJECTS[kind][test].ready(setting.n, 0.5)
    batches = (draw(rng, (min(rows, runs - done), setting.n), setting.strength) for done in range(0, runs, rows))
    return frozen(np.concatenate([ready.pvalues(batch) for batch in batches]))


def rejected(pvalues: Floats) -> float:
    return float(np.mean(pvalues <= FLAG_LEVEL))


def interval(pvalues: Floats) -> tuple[float, float]:
    """Wilson's 95% interval for the share rejected."""
    share, pull = rejected(pvalues), 1.96**2 / len(pvalues)
    reach = np.sqrt(pull * share * (1 - share) + pull**2 / 4)
    return (share + pull / 2 - reach) / (1 + pull), (share + pull / 2 + reach) / (1 + pull)
