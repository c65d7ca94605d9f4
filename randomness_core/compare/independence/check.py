"""Paired values, their reshuffled pairings, and one verdict on whether they are related."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import stats

from ...cautions.neighbours import cautioned
from ...common.arrays import Floats, Ints
from ...common.choices import DEFAULT_SEED
from ...common.values import ValuesLike, read_values
from ...common.wording import FLAG_LEVEL, STRONG_LEVEL
from ...engine.battery import Battery, Measure, over_draws
from ...engine.catalogue import in_verdict
from ...engine.simulation import affordable_draws, choose_draws, simulate, stream
from ...engine.test import Test, deciding
from ...errors import InputError
from ...result import Aside, Report, Result
from ..caveats import codes_in, pair_neighbour_notes
from ..effects import decided_by, relation_in_words
from ..pooled import Pooled, thinned

ALL_PAIRS = 3_000
"""More pairs are counted in blocks of nearby ranks."""
_BLOCKS = 32


@dataclass(frozen=True, eq=False)
class Margins:
    """What reshuffling leaves alone. `y_ends[i]` counts the values of y that are at most the i-th smallest.

    A batch holds pairings: for each pair in order of y, its place in the order of z.
    """

    y_ends: Ints
    z_ends: Ints
    seed: int

    @property
    def n(self) -> int:
        return len(self.y_ends)

    def battery(self, tests: Sequence[Test], pairing: Ints, draws: int | None) -> Battery:
        cost, rng = max(self.n, sum(test.cost(self) for test in tests)), stream(self.seed, "pairings")
        draws, width = choose_draws(draws, affordable_draws(cost, 9e7)), max(self.n, int(cost / (2 + self.n / 300)))

        def measured(measure: Measure) -> Floats:
            return simulate(lambda rows: rng.permuted(np.tile(pairing, (rows, 1)), axis=1), measure, draws, width=width)

        return Battery(tests, self, lambda tests: over_draws(tests, self, measured), self.seed)


@dataclass(frozen=True, eq=False)
class Blocks:
    """The margins of many pairs. `y_ends[i]` counts the values of y in the first i + 1 blocks.

    A batch holds tables: how many pairs lie in each block of y (rows) and of z (columns).
    """

    y_ends: Ints
    z_ends: Ints
    seed: int

    @property
    def n(self) -> int:
        return int(self.y_ends[-1])

    @cached_property
    def expected(self) -> Floats:
        return np.outer(np.diff(self.y_ends, prepend=0), np.diff(self.z_ends, prepend=0) / self.n)

    def battery(self, tests: Sequence[Test], table: Ints, draws: int | None) -> Battery:
        groups = Pooled(self.z_ends + 0.0, table.cumsum(axis=1))  # reshuffling pairs reshuffles the labels of y

        def measured(measure: Measure) -> Floats:
            return groups.null(lambda below: measure(np.diff(below, prepend=0)), draws, self.seed, 12 * table.size)

        return Battery(tests, self, lambda tests: over_draws(tests, self, measured), self.seed)


@dataclass(frozen=True, eq=False)
class Pairs:
    y: Floats
    z: Floats
    seed: int
    neighbours: tuple[str, ...]
    codes: tuple[str, ...]

    @classmethod
    def of(cls, y: ValuesLike, z: ValuesLike, seed: int, names: Sequence[str] = ("y", "z")) -> "Pairs":
        first, second = (read_values(x, f"“{name}”", least=5) for x, name in zip((y, z), names, strict=True))
        if len(first) != len(second):
            raise InputError(f"y has {len(first):,} values and z has {len(second):,}. Give one of each for every pair.")
        codes = codes_in(dict(zip(names, (first, second), strict=True)))
        return cls(first, second, seed, pair_neighbour_notes(first, second), codes)

    def swapped(self) -> "Pairs":
        return replace(self, y=self.z, z=self.y)

    @property
    def notes(self) -> tuple[str, ...]:
        blocks = Aside("At this size, all the pairs and their reshuffles are counted in blocks of nearby ranks.")
        return self.neighbours + self.codes + (blocks,) * isinstance(self.margins, Blocks)

    @property
    def margins(self) -> Margins | Blocks:
        return self._arranged[0]

    @cached_property
    def _arranged(self) -> tuple[Margins | Blocks, Ints]:
        """The margins, and the data as one row of a batch."""
        if len(self.y) > ALL_PAIRS:
            table = _table(self.y, self.z, _BLOCKS)
            return Blocks(table.sum(axis=1).cumsum(), table.sum(axis=0).cumsum(), self.seed), table
        # Shuffled, so that the order of the rows, as in a sorted file, cannot decide how ties fall.
        order = np.lexsort((self.z, self.y))[stream(self.seed, "pairs").permutation(len(self.y))]
        y, z = self.y[order], self.z[order]
        y_ends, z_ends = (np.searchsorted(x, x, side="right") for x in (np.sort(y), np.sort(z)))
        return Margins(y_ends, z_ends, self.seed), z[y.argsort(kind="stable")].argsort(kind="stable").argsort()

    def tested(self, tests: Sequence[Test], draws: int | None) -> tuple[float, dict[str, Result]]:
        margins, sample = self._arranged
        return margins.battery(tests, sample, draws).run(self, sample)


def check_independence(
    y: ValuesLike,
    z: ValuesLike,
    *,
    names: Sequence[str] = ("y", "z"),
    seed: int = DEFAULT_SEED,
    draws: int | None = None,
) -> Report:
    """Every test of pairs, and one verdict. `names` are for the notes."""
    pairs = Pairs.of(y, z, seed, names)
    tests, n = in_verdict("pairs", pairs.margins), len(pairs.y)
    pvalue, results = pairs.tested(tests, draws)
    ranks = [(stats.rankdata(x) - 0.5) / n for x in (pairs.y, pairs.z)]
    verdict = "No relation shows between the columns. That does not prove that they are independent."
    if pvalue <= FLAG_LEVEL:
        correlation, association = float(np.corrcoef(*ranks)[0, 1]), _association(pairs.y, pairs.z, seed)
        trend = f"One tends to {'rise' if correlation > 0 else 'fall'} as the other rises"
        if abs(correlation) * np.sqrt(n - 1) < 1.96:
            trend = "It is no simple trend, and correlation would miss it"
        elif association > max(0.06, 3 * abs(correlation)):
            trend = "It is mostly no simple trend"
        size = relation_in_words(max(abs(correlation), association))
        decider = deciding(results.values(), {test.name: test.weight(pairs.margins) for test in tests})
        verdict = (
            f"The columns {'are' if pvalue <= STRONG_LEVEL else 'may be'} related. {trend} (rank correlation "
            f"{correlation:.{2 + (abs(correlation) < 0.02)}f}). The relation is {size}. {decided_by(decider, pvalue)}"
        )
    return Report(
        n=n,
        pvalue=pvalue,
        verdict=cautioned(verdict, pairs.neighbours),
        method="simulated",
        notes=pairs.notes + tuple(dict.fromkeys(note for result in results.values() for note in result.notes)),
        results={name: replace(result, notes=()) for name, result in results.items()},
        details={"ranks": ranks, "asides": set().union(*(r.details.get("asides", ()) for r in results.values()))},
    )


def _table(y: Floats, z: Floats, most: int) -> Ints:
    """The pairs, counted in about `most` blocks each way. Ties stay together."""

    def blocks(x: Floats) -> Ints:
        values, counts = np.unique(x, return_counts=True)
        return np.searchsorted(values if len(values) <= most else values[thinned(counts.cumsum(), most)], x)

    rows, columns = blocks(y), blocks(z)
    width = columns.max() + 1
    return np.bincount(rows * width + columns, minlength=(rows.max() + 1) * width).reshape(-1, width)


def _association(y: Floats, z: Floats, seed: int) -> float:
    """Of any shape, on the scale of a correlation: the root of a table's statistic per pair, less chance's part."""
    # A relation that shows at all in few pairs is not trifling, whatever these tables make of it.
    excess = [4.0]
    for most, margin in (
        (int(np.clip(len(y) ** 0.25 + 2, 4, _BLOCKS)), 0),
        (int(np.clip(len(y) ** 0.5, 4, _BLOCKS)), 4),
    ):
        # A few pairs in a nearly empty corner inflate Pearson's statistic, but not the likelihood ratio.
        table = _table(y, z, most)
        pearson, ratio = (stats.chi2_contingency(table, correction=False, lambda_=power) for power in (1, 0))
        excess.append(min(pearson.statistic, ratio.statistic) - ratio.dof - margin * np.sqrt(2 * ratio.dof))
    order = stream(seed, "ties").permutation(len(y))
    y, z = y[order], z[order]
    return float(np.sqrt(max(max(excess) / len(y), _determined(y, z), _determined(z, y))))


def _determined(y: Floats, by: Floats) -> float:
    """Chatterjee's coefficient, less chance's part. It sees a function that turns too often for any table."""
    n, ranks = len(y), stats.rankdata(y, "max")[np.argsort(by, kind="stable")] + 0.0
    at_least = n + 1.0 - stats.rankdata(y, "min")
    coefficient = 1 - n * np.abs(np.diff(ranks)).sum() / (2 * at_least @ (n - at_least))
    return float(coefficient - 4 * np.sqrt((0.4 if len(np.unique(y)) > n / 2 else 1) / n))
