"""Two measurements of each subject, their flipped signs, and one verdict on whether they differ."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import stats

from ...cautions.neighbours import cautioned, neighbour_notes
from ...common.arrays import Floats, Ints
from ...common.choices import Direction
from ...common.wording import FLAG_LEVEL, STRONG_LEVEL, count, number, p_equals
from ...engine.battery import Battery, Measure, over_draws
from ...engine.catalogue import in_verdict
from ...engine.simulation import affordable_draws, choose_draws, simulate, stream
from ...engine.test import Test, deciding
from ...errors import InputError
from ...result import Report, Result
from ..caveats import codes_in, row_correlation
from ..common_rounding import CommonRounding, Named, common_rounding
from ..effects import decided_by, relation_in_words

LOOK_PAIRED = "But the rows look paired, and if so the paired test is the one to trust."
"""For the verdict of an unpaired comparison."""


@dataclass(frozen=True, eq=False)
class Sizes:
    """What flipping signs leaves alone: the mid-ranks of the sizes of the differences that are not 0, in order.

    A batch holds their signs, as 1 and -1.
    """

    ranks: Floats
    seed: int

    def battery(self, tests: Sequence[Test], draws: int | None) -> Battery:
        n, rng = len(self.ranks), stream(self.seed, "signs")
        draws = choose_draws(draws, affordable_draws(n + 1, 9e7))

        def measured(measure: Measure) -> Floats:
            return simulate(lambda rows: 2 * rng.integers(0, 2, (rows, n)) - 1, measure, draws, width=n + 1)

        return Battery(tests, self, lambda tests: over_draws(tests, self, measured), self.seed)


@dataclass(frozen=True, eq=False)
class Differences:
    """`values` are the second sample less the first."""

    names: tuple[str, ...]
    values: Floats
    signs: Ints
    sizes: Sizes

    @classmethod
    def of(cls, named: Named, seed: int) -> "Differences":
        first, second = named.values()
        values = second - first
        changes = values[values != 0]
        changes = changes[np.argsort(np.abs(changes))]
        sizes = np.abs(changes)
        # 5.3 - 5.1 and 4.3 - 4.1 tie, though their doubles differ. No sign is ever lost to this.
        apart = np.diff(sizes, prepend=0) > np.minimum(1e-15 * (np.median(np.abs(first)) + sizes), 1e-6 * sizes)
        return cls(tuple(named), values, np.sign(changes).astype(int), Sizes(stats.rankdata(np.cumsum(apart)), seed))

    @property
    def tally(self) -> str:
        higher, lower = np.sum(self.signs > 0), np.sum(self.signs < 0)
        pairs = count(len(self.values), "pair")
        return f"“{self.names[1]}” is higher than “{self.names[0]}” in {higher:,} of {pairs}, and lower in {lower:,}"

    @cached_property
    def evidence(self) -> str:
        """What the signed ranks saw. Many small falls can hide fewer, larger rises, so the tally may point away."""
        lean, changes = np.sign(self.signs @ self.sizes.ranks), self.values[self.values != 0]
        if not lean:
            return self.tally
        agrees, shift = lean * self.signs.sum() > 0, hodges_lehmann(changes)
        way, (first, second) = "higher" if lean > 0 else "lower", self.names
        said = self.tally if agrees else f"“{second}” tends to be {way} than “{first}”, going by the ranks"
        if lean * shift <= 0:  # among heavy ties
            return said
        unequal = " in the unequal pairs" * (len(changes) < len(self.values))
        return f"{said}. It is typically {way} by {number(abs(shift), 3)}{unequal} (the Hodges-Lehmann shift)"


def hodges_lehmann(changes: Floats) -> float:
    """The median of the means of every two values, found by halving so that they need not be listed."""
    x, places = np.sort(changes), np.arange(len(changes))
    total, ends = len(x) * (len(x) + 1) // 2, (x[(len(x) - 1) // 4], x[-1 - (len(x) - 1) // 4])
    found = []
    for rank in {(total + 1) // 2, total // 2 + 1}:
        low, high = ends
        for _ in range(40):
            middle = (low + high) / 2
            enough = np.maximum(np.searchsorted(x, 2 * middle - x, side="right") - places, 0).sum() >= rank
            low, high = (low, middle) if enough else (middle, high)
        found.append(high)
    shift = float(np.mean(found))
    return shift if abs(shift) > 1e-10 * (ends[1] - ends[0]) else 0.0


def check_pairs(given: Named) -> None:
    if len(given) != 2:
        raise InputError(f"A paired test takes two samples, and there are {len(given)}. Choose two.")
    if len(lengths := {len(x) for x in given.values()}) > 1:
        raise InputError(f"The samples have {min(lengths):,} and {max(lengths):,} values. Give both for every pair.")


def _tested(rounded: CommonRounding, draws: int | None) -> tuple[Differences, Battery, float, dict[str, Result]]:
    differences = Differences.of(rounded.named, rounded.seed)
    battery = differences.sizes.battery(in_verdict("differences", differences.sizes), draws)
    return differences, battery, *battery.run(differences, differences.signs)


def compare_paired(rounded: CommonRounding, draws: int | None) -> Report:
    differences, battery, pvalue, results = _tested(rounded, draws)
    n, neighbours = len(differences.values), neighbour_notes([differences.values])
    verdict = "No difference shows within the pairs. That does not prove that there is none."
    if pvalue <= FLAG_LEVEL:
        changed = len(differences.signs)
        lean = abs(differences.signs @ differences.sizes.ranks) / differences.sizes.ranks.sum() * changed / n
        verdict = (
            f"The paired values {'differ' if pvalue <= STRONG_LEVEL else 'may differ'}. {differences.evidence}. "
            "The lean to one side is "
            f"{relation_in_words(lean)}. {decided_by(deciding(results.values(), battery.weights), pvalue)}"
        ) + rounded.doubts(lambda other: _tested(other, draws)[2])
    elif len(differences.signs) < 6:
        verdict += " With fewer than 6 unequal pairs, none could show."
    return Report(
        n=n,
        pvalue=pvalue,
        verdict=cautioned(verdict, neighbours),
        method=next(iter(results.values())).method if len(results) == 1 else "simulated",
        notes=neighbours + codes_in(rounded.given) + rounded.notes,
        results=results,
        details={"differences": differences},
    )


def pairing_notes(named: Named, seed: int, rounding: Direction) -> tuple[str, ...]:
    """For an unpaired comparison of samples that look paired."""
    if not (correlation := row_correlation(list(named.values()))):
        return ()
    return (
        f"The two samples move together, row by row (rank correlation {correlation:.2f}). If they are pairs, such as "
        f"before and after, this p-value does not hold: the paired test gives "
        f"{p_equals(_tested(common_rounding(named, seed, rounding), None)[2])}. Choose “Paired” on the page, "
        "--paired in the command or paired=True in compare_samples.",
    )
