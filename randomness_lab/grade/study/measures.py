"""Two things that anyone can count in a sequence, for the class and for honest sequences of the same lengths."""

from collections import Counter

import numpy as np

from randomness_core.common.arrays import Floats, Ints
from randomness_core.common.choices import DEFAULT_SEED
from randomness_core.engine.seeds import stream
from randomness_core.symbols.indices import by_chance, codes_of

from .people import Graded, Study

SYMBOLS_READ = 2_000
_SIMULATED = 3_000


def switching(one: Graded) -> float:
    """The percentage of symbols that differ from the one before."""
    return float(_of_each_row(codes_of(one.sequence)[0][None])[0, 0])


def _of_each_row(batch: Ints) -> Floats:
    """Switching and the longest streak, in two columns."""
    switches, places = np.diff(batch) != 0, np.arange(1, batch.shape[1])
    streaks = places - np.maximum.accumulate(switches * places, axis=1) + 1
    return np.column_stack([100 * switches.mean(axis=1), streaks.max(axis=1)])


def of_the_class(study: Study) -> Floats:
    return np.vstack([_of_each_row(codes_of(one.sequence)[0][None, :SYMBOLS_READ]) for one in study.graded])


def of_chance(study: Study) -> Floats:
    rng, times = stream(DEFAULT_SEED, "class by chance"), -(-_SIMULATED // len(study.graded))
    kinds = Counter((min(len(one.sequence), SYMBOLS_READ), codes_of(one.sequence)[1], one.p) for one in study.graded)
    return np.vstack([_of_each_row(by_chance(rng, (times * rows, n), k, p)) for (n, k, p), rows in kinds.items()])
