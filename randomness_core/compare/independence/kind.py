"""Pairs of values, as a kind of data. If the two columns are independent, every pairing is equally likely."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...common.arrays import Floats, Ints
from ...common.choices import DEFAULT_SEED
from ...common.values import ValuesLike, read_values
from ...engine.kind import Kind, Sampler
from ...engine.seeds import stream
from ...engine.simulation import affordable_draws
from ...engine.test import Test
from ...errors import InputError
from ...notes import About, Note, Notes
from ..caveats import codes_in, pair_neighbour_notes
from ..pooled import Pooled, thinned

ALL_PAIRS = 3_000
"""More pairs are counted in blocks of nearby ranks."""
BLOCKS = 32

_BUDGET = 9e7  # values shuffled
_COST_OF_A_CELL = 12  # of the tests on a table of blocks, in values shuffled


@dataclass(frozen=True, eq=False)
class Margins:
    """What reshuffling leaves alone. `y_ends[i]` counts the values of y that are at most the i-th smallest.

    `sample` is the data's own pairing: for each pair in order of y, its place in the order of z.
    """

    y_ends: Ints
    z_ends: Ints
    sample: Ints
    seed: int

    @property
    def n(self) -> int:
        return len(self.y_ends)


@dataclass(frozen=True, eq=False)
class Blocks:
    """The margins of many pairs. `y_ends[i]` counts the values of y in the first i + 1 blocks.

    `sample` is the data's own table: how many pairs lie in each block of y (rows) and of z (columns).
    """

    y_ends: Ints
    z_ends: Ints
    sample: Ints

    @property
    def n(self) -> int:
        return int(self.y_ends[-1])

    @cached_property
    def expected(self) -> Floats:
        return np.outer(np.diff(self.y_ends, prepend=0), np.diff(self.z_ends, prepend=0) / self.n)

    @cached_property
    def as_groups(self) -> Pooled:
        """Reshuffling the pairs is the same as reshuffling group labels, with each block of y as a group."""
        return Pooled(self.z_ends + 0.0, self.sample.cumsum(axis=1))


@dataclass(frozen=True, eq=False)
class Pairs:
    y: Floats
    z: Floats
    seed: int
    cautions: Notes

    @classmethod
    def of(cls, y: ValuesLike, z: ValuesLike, seed: int, names: Sequence[str] = ("y", "z")) -> "Pairs":
        first, second = (read_values(x, f"“{name}”", least=5) for x, name in zip((y, z), names, strict=True))
        if len(first) != len(second):
            raise InputError(f"y has {len(first):,} values and z has {len(second):,}. Give one of each for every pair.")
        codes = codes_in(dict(zip(names, (first, second), strict=True)))
        return cls(first, second, seed, pair_neighbour_notes(first, second) + codes)

    def swapped(self) -> "Pairs":
        return replace(self, y=self.z, z=self.y)

    @property
    def notes(self) -> Notes:
        if isinstance(self.margins, Margins):
            return self.cautions
        text = "At this size, all the pairs and their reshuffles are counted in blocks of nearby ranks."
        return (*self.cautions, Note(About.METHOD, text))

    @cached_property
    def margins(self) -> Margins | Blocks:
        if len(self.y) > ALL_PAIRS:
            table = block_table(self.y, self.z, BLOCKS)
            return Blocks(table.sum(axis=1).cumsum(), table.sum(axis=0).cumsum(), table)
        # Shuffled, so that the order of the rows, as in a sorted file, cannot decide how ties fall.
        order = np.lexsort((self.z, self.y))[stream(self.seed, "pairs").permutation(len(self.y))]
        y, z = self.y[order], self.z[order]
        y_ends, z_ends = (np.searchsorted(x, x, side="right") for x in (np.sort(y), np.sort(z)))
        pairing = z[y.argsort(kind="stable")].argsort(kind="stable").argsort()
        return Margins(y_ends, z_ends, pairing, self.seed)


def block_table(y: Floats, z: Floats, most: int) -> Ints:
    """The pairs, counted in about `most` blocks each way. Ties stay together."""

    def blocks(x: Floats) -> Ints:
        values, counts = np.unique(x, return_counts=True)
        return np.searchsorted(values if len(values) <= most else values[thinned(counts.cumsum(), most)], x)

    rows, columns = blocks(y), blocks(z)
    width = columns.max() + 1
    return np.bincount(rows * width + columns, minlength=(rows.max() + 1) * width).reshape(-1, width)


AnyPairTest = Test[Margins | Blocks, Ints, Pairs]


class PairTest(AnyPairTest):
    """A batch holds pairings if the test is given `Margins`, and tables of counts if it is given `Blocks`."""


class PairedColumns(Kind[Margins | Blocks, Ints, Pairs]):
    name = "pairs"
    title = "Pairs"
    samples_called = "reshuffles"
    microseconds_per_value = 1 / 5
    microseconds_per_cost = 1 / 60

    def given(self, pairs: Pairs) -> Margins | Blocks:
        return pairs.margins

    def as_batch(self, pairs: Pairs) -> Ints:
        return pairs.margins.sample[None]

    def sampler(self, margins: Margins | Blocks, tests: Sequence[AnyPairTest], seed: int) -> Sampler[Ints]:
        if isinstance(margins, Blocks):
            labels = margins.as_groups.permutations(seed)
            return replace(labels, to_batch=lambda drawn: np.diff(labels.to_batch(drawn), prepend=0))
        rng = stream(seed, "pairings")
        width = max(margins.n, int(_cost(margins, tests) / (2 + margins.n / 300)))
        return Sampler(lambda rows: rng.permuted(np.tile(margins.sample, (rows, 1)), axis=1), width)

    def default_draws(self, margins: Margins | Blocks, tests: Sequence[AnyPairTest]) -> int:
        if isinstance(margins, Blocks):
            return margins.as_groups.affordable_permutations(_COST_OF_A_CELL * margins.sample.size)
        return affordable_draws(_cost(margins, tests), _BUDGET)

    def standard_given(self, n: int, bias: float) -> Margins:
        ends = np.arange(1, n + 1)
        return Margins(ends, ends, np.arange(n), DEFAULT_SEED)

    def samples_as_batch(self, samples: np.ndarray, margins: Margins | Blocks) -> Ints:
        z_in_order_of_y = np.take_along_axis(samples[:, 1], samples[:, 0].argsort(), axis=1)
        return z_in_order_of_y.argsort().argsort()


PAIRS = PairedColumns()


def _cost(margins: Margins, tests: Sequence[AnyPairTest]) -> float:
    return max(margins.n, sum(test.cost(margins) for test in tests))
