"""Counts of labels, held against their shares, as a kind of data."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from ..common.arrays import Floats, Ints, tallies
from ..engine.kind import Kind, Sampler
from ..engine.seeds import stream
from ..engine.simulation import affordable_draws
from ..engine.test import Test
from .cells import Cells

LAB_LABELS = 6
"""The power lab counts the faces of a die."""

_BUDGET = 2e7  # cells times draws


@dataclass(frozen=True)
class Chances:
    """The null hypothesis: `n` things fall into cells with these shares, all above 0. `rounds` is as in `Cells`."""

    n: int
    shares: tuple[float, ...]
    rounds: tuple[int, ...] = ()

    @property
    def df(self) -> int:
        return len(self.shares) - 1

    @property
    def expected(self) -> Floats:
        return self.n * np.array(self.shares)

    @property
    def factor(self) -> float:
        """Without replacement the counts vary less. For m of k labels, this is (k - 1) / (k - m)."""
        spread = sum(times * m * (self.df + 1 - m) for m, times in enumerate(self.rounds))
        return self.n * self.df / spread if spread else 1.0


class CountsTest(Test[Chances, Ints, Cells]):
    """A batch has one set of counts in each row. Cells with a share of 0 are left out of it."""


class Counts(Kind[Chances, Ints, Cells]):
    """A sample is drawn as its counts, which costs the same at any size. So there is no size limit."""

    name = "counts"
    title = "Counts of labels"
    cached_batteries = 32

    def given(self, cells: Cells) -> Chances:
        return Chances(cells.n, tuple(cells.shares[cells.shares > 0].tolist()), cells.rounds)

    def as_batch(self, cells: Cells) -> Ints:
        return cells.counts[cells.shares > 0][None]

    def sampler(self, given: Chances, tests: Sequence[object], seed: int) -> Sampler[Ints]:
        return Sampler(partial(_draw, given, stream(seed, "counts null", given.n)), width=len(given.shares))

    def default_draws(self, given: Chances, tests: Sequence[object]) -> int:
        return affordable_draws(len(given.shares) * max(1, len(given.rounds)), _BUDGET)

    def standard_given(self, n: int, bias: float) -> Chances:
        return Chances(n, (1 / LAB_LABELS,) * LAB_LABELS)

    def samples_as_batch(self, samples: np.ndarray, given: Chances) -> Ints:
        return tallies(samples, LAB_LABELS)


COUNTS = Counts()


def _draw(given: Chances, rng: np.random.Generator, rows: int) -> Ints:
    if not given.rounds:
        return rng.multinomial(given.n, given.shares, rows)
    # Label by label: a round that still needs m of the k labels left takes this one with chance m / k.
    cells, needs = given.df + 1, np.arange(len(given.rounds))
    waiting, counts = np.tile(given.rounds, (rows, 1)), np.empty((rows, cells), int)
    for cell in range(cells):
        taking = rng.binomial(waiting, np.minimum(needs / (cells - cell), 1))
        waiting -= taking
        waiting[:, :-1] += taking[:, 1:]
        counts[:, cell] = taking.sum(axis=1)
    return counts
