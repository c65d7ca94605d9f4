"""Two measurements of each subject, as a kind of data. If nothing changed, each difference could have either sign."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import stats

from ...common.arrays import Floats, Ints
from ...common.wording import count, number
from ...engine.kind import Kind, Sampler
from ...engine.seeds import stream
from ...engine.simulation import affordable_draws
from ...engine.test import Test
from ..common_rounding import Named
from ..shifts import shift_within

_BUDGET = 9e7  # signs flipped


@dataclass(frozen=True, eq=False)
class Sizes:
    """What flipping signs leaves alone: the mid-ranks of the sizes of the differences that are not 0, in order."""

    ranks: Floats


@dataclass(frozen=True, eq=False)
class Differences:
    """`values` are the second sample less the first."""

    names: tuple[str, ...]
    values: Floats
    signs: Ints
    sizes: Sizes

    @classmethod
    def of(cls, named: Named) -> "Differences":
        first, second = named.values()
        return cls.of_changes(tuple(named), second - first, float(np.median(np.abs(first))))

    @classmethod
    def of_changes(cls, names: tuple[str, ...], values: Floats, level: float = 1e6) -> "Differences":
        """`level` is the size of the values that were subtracted, which sets their rounding error."""
        changes = values[values != 0]
        changes = changes[np.argsort(np.abs(changes))]
        sizes = np.abs(changes)
        # 5.3 - 5.1 and 4.3 - 4.1 tie, though their doubles differ. No sign is ever lost to this.
        apart = np.diff(sizes, prepend=0) > np.minimum(1e-15 * (level + sizes), 1e-6 * sizes)
        return cls(names, values, np.sign(changes).astype(int), Sizes(stats.rankdata(np.cumsum(apart))))

    @property
    def lean(self) -> int:
        """Which way the signed ranks point: 1, -1 or 0."""
        return int(np.sign(self.signs @ self.sizes.ranks))

    @property
    def tally(self) -> str:
        higher, lower = np.sum(self.values > 0), np.sum(self.values < 0)
        pairs = count(len(self.values), "pair")
        return f"“{self.names[1]}” is higher than “{self.names[0]}” in {higher:,} of {pairs}, and lower in {lower:,}"

    @cached_property
    def evidence(self) -> str:
        """What the signed ranks saw. Many small falls can hide fewer, larger rises, so the tally may point away."""
        lean, changes = self.lean, self.values[self.values != 0]
        if not lean:
            return self.tally
        agrees, shift = lean * np.sign(changes).sum() > 0, shift_within(changes)
        way, (first, second) = "higher" if lean > 0 else "lower", self.names
        said = self.tally if agrees else f"“{second}” tends to be {way} than “{first}”, going by the ranks"
        if lean * shift.size <= 0:  # among heavy ties
            return said
        unequal = " in the unequal pairs" if len(changes) < len(self.values) else ""
        shift = shift if lean > 0 else shift.turned()
        size = f"{number(shift.size, 3)}{unequal} (the Hodges-Lehmann shift; {shift.interval})"
        return f"{said}. It is typically {way} by {size}"


class DifferenceTest(Test[Sizes, Ints, Differences]):
    """A batch has a sample's signs in each row, as 1 and -1, from the smallest difference to the largest."""


class PairedDifferences(Kind[Sizes, Ints, Differences]):
    name = "differences"
    title = "Before and after"
    microseconds_per_value = 1 / 15

    def given(self, differences: Differences) -> Sizes:
        return differences.sizes

    def as_batch(self, differences: Differences) -> Ints:
        return differences.signs[None]

    def sampler(self, sizes: Sizes, tests: Sequence[object], seed: int) -> Sampler[Ints]:
        rng, n = stream(seed, "signs"), len(sizes.ranks)
        return Sampler(lambda rows: 2 * rng.integers(0, 2, (rows, n)) - 1, width=n + 1)

    def default_draws(self, sizes: Sizes, tests: Sequence[object]) -> int:
        return affordable_draws(len(sizes.ranks) + 1, _BUDGET)

    def standard_given(self, n: int, bias: float) -> Sizes:
        return Sizes(np.arange(1.0, n + 1))

    def samples_as_batch(self, samples: np.ndarray, sizes: Sizes) -> Ints:
        differences = samples[:, 1] - samples[:, 0]
        by_size = np.take_along_axis(differences, np.abs(differences).argsort(), axis=1)
        return np.sign(by_size).astype(int)


DIFFERENCES = PairedDifferences()
