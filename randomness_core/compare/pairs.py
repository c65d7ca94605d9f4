"""Paired values, their reshuffled pairings, and one verdict on whether they are related."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import stats

from ..arrays import Floats, Ints
from ..battery import Battery, Measure, over_draws
from ..catalogue import in_verdict
from ..declaration import Test
from ..errors import InputError
from ..result import Report, Result
from ..simulation import DEFAULT_SEED, affordable_draws, choose_draws, simulate, stream
from ..values import ValuesLike, check_varied, read_values
from ..wording import FLAG_LEVEL, STRONG_LEVEL, how_often

MAX_PAIRS = 3_000
"""Longer input is tested on a seeded subset of this many pairs."""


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
            return simulate(lambda rows: measure(rng.permuted(np.tile(pairing, (rows, 1)), axis=1)), draws, width=width)

        return Battery(tests, self, lambda tests: over_draws(tests, self, measured), self.seed)


@dataclass(frozen=True, eq=False)
class Pairs:
    y: Floats
    z: Floats
    notes: tuple[str, ...]
    seed: int

    @classmethod
    def of(cls, y: ValuesLike, z: ValuesLike, seed: int) -> "Pairs":
        return cls(*_read_pairs(y, z, seed), seed)

    def swapped(self) -> "Pairs":
        return replace(self, y=self.z, z=self.y)

    @cached_property
    def margins(self) -> Margins:
        y_ends, z_ends = (np.searchsorted(x, x, side="right") for x in (np.sort(self.y), np.sort(self.z)))
        return Margins(y_ends, z_ends, self.seed)

    def tested(self, tests: Sequence[Test], draws: int | None) -> tuple[float, dict[str, Result]]:
        pairing = np.argsort(np.argsort(self.z[np.argsort(self.y, kind="stable")], kind="stable"))
        return self.margins.battery(tests, pairing, draws).run(self, pairing)


def check_independence(y: ValuesLike, z: ValuesLike, *, seed: int = DEFAULT_SEED, draws: int | None = None) -> Report:
    """Every test of pairs, with a verdict and the rank correlation for comparison."""
    first, second = read_values(y, "The first column"), read_values(z, "The second column")
    pairs = Pairs.of(first, second, seed)
    pvalue, results = pairs.tested(in_verdict("pairs", pairs.margins), draws)
    ranks = [(stats.rankdata(x) - 0.5) / len(x) for x in (first, second)]
    correlation = float(np.corrcoef(*ranks)[0, 1])
    verdict = "No relation shows between the columns. That does not prove that they are independent."
    if pvalue <= FLAG_LEVEL:
        trend = f"One tends to {'rise' if correlation > 0 else 'fall'} as the other rises"
        if abs(correlation) * np.sqrt(len(first) - 1) < 1.96:
            trend = "It is no simple trend, and correlation would miss it"
        verdict = (
            f"The columns {'are' if pvalue <= STRONG_LEVEL else 'may be'} related. {trend} (rank correlation "
            f"{correlation:.2f}). Chance gives such a pattern {how_often(pvalue)}."
        )
    return Report(
        n=len(first),
        pvalue=pvalue,
        verdict=verdict,
        method="simulated",
        notes=pairs.notes + sum((result.notes for result in results.values()), ()),
        results={name: replace(result, notes=()) for name, result in results.items()},
        details={"ranks": ranks, "asides": set().union(*(r.details.get("asides", ()) for r in results.values()))},
    )


def _read_pairs(y: ValuesLike, z: ValuesLike, seed: int) -> tuple[Floats, Floats, tuple[str, ...]]:
    first, second = read_values(y, "y", least=5), read_values(z, "z", least=5)
    n = len(first)
    if len(second) != n:
        raise InputError(f"y has {n:,} values and z has {len(second):,}. Give one of each for every pair.")
    # Shuffled, so that the order of the rows, as in a sorted file, cannot decide how ties fall.
    kept = np.lexsort((second, first))[stream(seed, "pairs").permutation(n)[:MAX_PAIRS]]
    first, second = first[kept], second[kept]
    if n <= MAX_PAIRS:
        return first, second, ()
    for name, x in (("y", first), ("z", second)):
        check_varied(x.min(), x.max(), f"In a subset of {MAX_PAIRS:,} pairs, {name}")
    return first, second, (f"Tested a seeded random {MAX_PAIRS:,} of the {n:,} pairs, which is the limit.",)
