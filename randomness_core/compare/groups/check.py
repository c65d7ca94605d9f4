"""One verdict on whether groups differ, and which of them do."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...cautions.neighbours import cautioned, neighbour_notes
from ...common.arrays import Floats
from ...common.choices import DEFAULT_SEED, Direction
from ...common.wording import FLAG_LEVEL, STRONG_LEVEL, number
from ...engine.battery import Battery, over_draws
from ...engine.catalogue import in_verdict
from ...engine.test import Test, deciding
from ...result import Report, Result
from ..caveats import codes_in, transposed
from ..common_rounding import CommonRounding, Named, common_rounding
from ..effects import among, decided_by, gap_in_words
from ..paired.check import LOOK_PAIRED, check_pairs, compare_paired, pairing_notes
from ..pooled import Pooled, Samples, read_samples

ODD_GROUP = "odd_group"


@dataclass(frozen=True, eq=False)
class Groups:
    """The samples by name, rounded alike; pooled; and pooled in the blocks that are permuted, which tests are given."""

    named: Named
    pooled: Pooled
    blocks: Pooled
    neighbours: tuple[str, ...] = ()
    caveats: tuple[str, ...] = ()
    look_paired: bool = False

    @classmethod
    def plain(cls, named: Named) -> Groups:
        pooled = Pooled.of(named.values())
        return cls(named, pooled, pooled.in_blocks())

    @classmethod
    def of(cls, rounded: CommonRounding) -> Groups:
        given, samples = rounded.given, list(rounded.given.values())
        groups, pairing = cls.plain(rounded.named), pairing_notes(given, rounded.seed, rounded.direction)
        neighbours = neighbour_notes([samples[1] - samples[0]] if pairing else samples)
        caveats = pairing + codes_in(given) + rounded.notes + transposed(samples)
        return replace(groups, neighbours=neighbours, caveats=caveats, look_paired=bool(pairing))

    @property
    def notes(self) -> tuple[str, ...]:
        return self.neighbours + self.caveats + self.blocks.notes

    def battery(self, tests: Sequence[Test], seed: int, draws: int | None) -> Battery:
        def permuted(tests: Sequence[Test]) -> list[Floats]:
            cost = sum(test.cost(self.blocks) for test in tests)
            return over_draws(tests, self.blocks, lambda measure: self.blocks.null(measure, draws, seed, cost))

        return Battery(tests, self.blocks, permuted, seed)

    def run(self, test: Test, seed: int, draws: int | None) -> Result:
        return self.noted(self.battery([test], seed, draws).run(self, self.blocks.below)[1][test.name])

    def noted(self, result: Result) -> Result:
        return replace(result, notes=self.notes + result.notes)


def run_test(test: Test, samples: Samples, seed: int, draws: int | None) -> Result:
    return Groups.of(common_rounding(read_samples(samples), seed)).run(test, seed, draws)


@dataclass(frozen=True)
class Standing:
    """One group against all the others pooled. `share` of it, and `others` of them, lie at or below `at`."""

    name: str
    n: int
    median: float
    pvalue: float
    at: float
    share: float
    others: float
    spread: float

    @property
    def gap(self) -> float:
        return abs(self.share - self.others)

    @property
    def where(self) -> str:
        places = int(self.gap < 0.03) + int(self.gap < 0.003)
        at = among(self.at, self.spread)
        return f"{self.share:.{places}%} at or below {at}, against {self.others:.{places}%} of the rest"


def compare_samples(
    samples: Samples,
    *,
    paired: bool = False,
    rounding: Direction = "nearest",
    seed: int = DEFAULT_SEED,
    draws: int | None = None,
) -> Report:
    """Could these samples all come from one distribution? Give one p-value and a verdict.

    Two samples get the three two-sample tests and the partition test, combined on the same permutations. More get the
    partition test and the odd group out. A p-value of 0.01 means that one reshuffle in a hundred differs this much.
    Samples that are rounded differently are compared at the coarser rounding.

    Null: all the values are independent draws from one distribution. If paired: each pair's difference is as likely
        to have either sign.
    Args:
        samples: Two or more samples, as a list or a mapping from names.
        paired: Two samples hold the same subjects in the same order. They get Wilcoxon's signed-rank test.
        rounding: Which way values were rounded: "nearest", "down" (as ages are) or "up". It matters only if the
            samples are rounded to different steps.
        seed, draws: The seed and the number of simulated reshuffles; None picks the number.
    Source: see `two_sample_test` and `ssp_ksample_test`. The combination is this project's own.
    Example:
        >>> import numpy as np
        >>> from randomness_core import compare_samples
        >>> rng = np.random.default_rng(1)
        >>> samples = {"before": rng.normal(0, 1, 40), "after": rng.normal(2, 1, 40)}  # simulated
        >>> compare_samples(samples, draws=999).pvalue < 0.01
        True

        Fewer than one reshuffle of the labels in a hundred sets the groups so far apart.
    """
    given = read_samples(samples)
    if paired:
        check_pairs(given)
    rounded = common_rounding(given, seed, rounding)
    if paired:
        return compare_paired(rounded, draws)

    def tested(groups: Groups) -> tuple[Battery, float, dict[str, Result]]:
        battery = groups.battery(in_verdict("groups", groups.blocks), seed, draws)
        return battery, *battery.run(groups, groups.blocks.below)

    groups = Groups.of(rounded)
    battery, pvalue, results = tested(groups)
    decider = deciding(results.values(), battery.weights)
    distances = groups.blocks.against_the_rest(groups.blocks.below)
    standings = _standings(given, groups.pooled, _own_pvalues(battery, distances, pvalue, decider))
    notes = tuple(f"Every value of “{name}” is {number(x[0])}." for name, x in given.items() if np.ptp(x) == 0)
    if decider.draws and pvalue <= 1 / (1 + decider.draws):
        notes += (f"None of {decider.draws:,} reshuffles differed this much, so the p-value is an upper bound.",)
    furthest = int(np.argmax(distances)) if len(given) > 2 else 0
    verdict = _verdict(pvalue, standings, furthest, groups.pooled, decider)
    if pvalue <= FLAG_LEVEL:
        verdict += rounded.doubts(lambda other: tested(Groups.plain(other.named))[1])
    verdict += f" {LOOK_PAIRED}" * groups.look_paired
    return Report(
        n=int(groups.blocks.sizes.sum()),
        pvalue=pvalue,
        verdict=cautioned(verdict, groups.neighbours),
        method="simulated",
        notes=notes + groups.notes,
        results={name: groups.noted(result) for name, result in results.items()},
        details={"samples": groups.named, "standings": standings},
    )


def _own_pvalues(battery: Battery, distances: Floats, pvalue: float, decider: Result) -> Floats:
    """What the verdict's p-value would be on each group's evidence alone. So none is flagged unless the verdict is."""
    if ODD_GROUP not in battery.weights:
        return np.full(len(distances), pvalue)
    alone = [
        distances if test.name == ODD_GROUP else np.zeros((len(distances), *observed.shape[1:]))
        for test, observed in zip(battery.tests, battery.statistics(battery.given.below[None]), strict=True)
    ]
    decided = (distances == distances.max()) & (decider.name == ODD_GROUP)
    return np.where(decided, pvalue, np.maximum(battery.overall(alone), pvalue))


def _standings(named: Named, pooled: Pooled, pvalues: Floats) -> list[Standing]:
    totals, standings = pooled.totals, []
    spread = float(np.ptp(pooled.values[np.searchsorted(totals, totals[-1] * np.array([0.1, 0.9]))]))
    for (name, x), below, pvalue in zip(named.items(), pooled.below, pvalues.tolist(), strict=True):
        share, others = below / len(x), (totals - below) / (totals[-1] - len(x))
        at = int(np.argmax(np.abs(share - others)))
        place = (pooled.values[at], share[at], others[at], spread)
        standings.append(Standing(name, len(x), float(np.median(x)), pvalue, *place))
    return standings


def _verdict(pvalue: float, standings: list[Standing], place: int, pooled: Pooled, decider: Result) -> str:
    if pvalue > FLAG_LEVEL:
        small = " Groups this small can hide a lot." if min(group.n for group in standings) < 15 else ""
        return f"No difference shows between the groups. That does not prove that they are the same.{small}"
    furthest = standings[place]
    who = f"“{furthest.name}”"
    if furthest.pvalue > FLAG_LEVEL:
        who = f"No one group stands out alone. The furthest, {who},"
    return (
        f"The groups {'differ' if pvalue <= STRONG_LEVEL else 'may differ'}. {who} has {furthest.where}. "
        f"That difference is {gap_in_words(pooled, place)}. {decided_by(decider, pvalue)}"
    )
