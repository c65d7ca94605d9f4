"""One verdict on whether groups differ, and which of them do."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ...cautions.neighbours import neighbour_notes
from ...common.arrays import Floats, Ints
from ...common.choices import DEFAULT_SEED, Direction
from ...common.wording import FLAG_LEVEL, STRONG_LEVEL, number, with_and
from ...engine.battery import Battery, battery_for, run_one_test, run_tests
from ...engine.outcome import Outcome
from ...engine.test import Test
from ...notes import About, Note, Notes, sentences
from ...result import Report, Result, Verdict
from ..caveats import codes_in, transposed
from ..common_rounding import CommonRounding, Named, common_rounding
from ..effects import among, decided_by, gap_in_words, t_test_remark
from ..paired.check import check_pairs, compare_paired, pairing_notes
from ..pooled import Pooled, Samples, read_samples
from .description import difference
from .kind import GROUPS, Groups

ODD_GROUP = "odd_group"
_MOST_MEDIANS = 6
_FEWEST_FOR_A_SHAPE = 8


def run_test(test: Test[Pooled, Ints, Groups], samples: Samples, seed: int, draws: int | None) -> Result:
    rounded = common_rounding(read_samples(samples), seed)
    groups = Groups.of(rounded.named)
    return run_one_test(GROUPS, groups, test, seed=seed, draws=draws).adding_notes(before=_notes_on(rounded, groups))


def _notes_on(rounded: CommonRounding, groups: Groups) -> Notes:
    """Those that hold whichever test is run."""
    samples = list(rounded.given.values())
    pairing = pairing_notes(rounded.given, rounded.seed, rounded.direction)
    # The rows of paired samples may be sorted by their subjects' level, which does no harm to the differences.
    neighbours = neighbour_notes([samples[1] - samples[0]] if pairing else samples)
    return pairing + neighbours + codes_in(rounded.given) + rounded.notes + transposed(samples) + groups.blocks.notes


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
        if self.gap < 0.003:
            places = 2
        elif self.gap < 0.03:
            places = 1
        else:
            places = 0
        at = among(self.at, self.spread)
        return f"{self.share:.{places}%} at or below {at}, against {self.others:.{places}%} of the rest"


@dataclass(frozen=True, eq=False)
class GroupDetails:
    samples: Named
    """As they were compared, at their common rounding."""
    standings: list[Standing]


def compare_samples(
    samples: Samples,
    *,
    paired: bool = False,
    rounding: Direction = "nearest",
    seed: int = DEFAULT_SEED,
    draws: int | None = None,
) -> Report:
    """Could these samples all come from one distribution? Give one p-value and a verdict.

    All get tests of level and of spread, and the partition test, combined on the same permutations. Two samples also
    get the three two-sample tests, and more get the odd group out. A p-value of 0.01 means that one reshuffle in a
    hundred differs this much.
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
        return compare_paired(common_rounding(given, seed, rounding), draws)

    rounded = common_rounding(given, seed, rounding)
    groups = Groups.of(rounded.named)
    battery = battery_for(GROUPS, groups.blocks, seed=seed, draws=draws)
    outcome = battery.run(groups)

    distances = groups.blocks.against_the_rest(groups.blocks.below)
    standings = _standings(given, groups.pooled, _own_pvalues(battery, distances, outcome))
    furthest = int(np.argmax(distances)) if len(given) > 2 else 0

    shared = _notes_on(rounded, groups)
    results = {name: result.adding_notes(before=shared) for name, result in outcome.results.items()}
    notes = _constant_notes(given) + shared
    if outcome.pvalue <= FLAG_LEVEL:
        notes += rounded.doubts(lambda other: run_tests(GROUPS, Groups.of(other.named), seed=seed, draws=draws).pvalue)
        verdict = _flagged(outcome, standings, furthest, groups)
    else:
        verdict = _passed(outcome, standings, groups)
    n = int(groups.blocks.sizes.sum())
    return replace(outcome, results=results).report(n, verdict, notes, GroupDetails(groups.named, standings))


def _constant_notes(given: Named) -> Notes:
    constant = [(name, x[0]) for name, x in given.items() if np.ptp(x) == 0]
    return tuple(
        Note(About.REPEATED_VALUES, f"Every value of “{name}” is {number(value)}.") for name, value in constant
    )


def _own_pvalues(battery: Battery[Pooled, Ints, Groups], distances: Floats, outcome: Outcome) -> Floats:
    """What the verdict's p-value would be on each group's evidence alone. So none is flagged unless the verdict is."""
    pvalue = outcome.pvalue
    if ODD_GROUP not in battery.weights:
        return np.full(len(distances), pvalue)
    alone = [
        distances if test.name == ODD_GROUP else np.zeros((len(distances), *observed.shape[1:]))
        for test, observed in zip(battery.tests, battery.statistics(battery.given.below[None]), strict=True)
    ]
    decided = (distances == distances.max()) & (outcome.decider().name == ODD_GROUP)
    return np.where(decided, pvalue, np.maximum(battery.combined_pvalues(alone), pvalue))


def _standings(named: Named, pooled: Pooled, pvalues: Floats) -> list[Standing]:
    totals, standings = pooled.totals, []
    spread = float(np.ptp(pooled.values[np.searchsorted(totals, totals[-1] * np.array([0.1, 0.9]))]))
    for (name, x), below, pvalue in zip(named.items(), pooled.below, pvalues.tolist(), strict=True):
        share, others = below / len(x), (totals - below) / (totals[-1] - len(x))
        at = int(np.argmax(np.abs(share - others)))
        place = (pooled.values[at], share[at], others[at], spread)
        standings.append(Standing(name, len(x), float(np.median(x)), pvalue, *place))
    return standings


def _passed(outcome: Outcome, standings: list[Standing], groups: Groups) -> Verdict:
    medians = _medians(standings)
    if len(standings) == 2 and _are_too_few(*(group.n for group in standings)):
        why = "Groups this small can be reshuffled in too few ways for any difference to show."
        t_test = t_test_remark(*groups.named.values(), paired=False)
        return Verdict("There are too few values to tell.", sentences(medians, why, t_test), inconclusive=True)
    if objections := outcome.objections():
        return Verdict("No clear difference shows between the groups.", sentences(objections, medians))
    caution = "That does not prove that they are the same."
    if min(group.n for group in standings) < 15:
        caution += " Groups this small can hide a lot."
    return Verdict("No difference shows between the groups.", sentences(medians, caution))


def _flagged(outcome: Outcome, standings: list[Standing], place: int, groups: Groups) -> Verdict:
    medians, gap = _medians(standings), gap_in_words(groups.pooled, place)
    furthest, samples = standings[place], dict(groups.named)
    own = f"“{furthest.name}”", samples.pop(furthest.name)
    rest = "the rest" if len(samples) > 1 else f"“{next(iter(samples))}”", np.concatenate(list(samples.values()))
    found = difference(own, rest)
    who = f"“{furthest.name}”"
    if furthest.pvalue > FLAG_LEVEL:
        who = f"No one group stands out alone. The furthest, {who},"
    where = f"{who} has {furthest.where}. That difference is {gap}."
    if len(standings) > 2:
        said = [where, found.level, found.spread, medians]
    elif found.level or found.spread:
        size = f"The difference is {gap}."
        said = [found.level, found.spread, "" if found.level else found.no_shift, medians, size]
    elif min(group.n for group in standings) >= _FEWEST_FOR_A_SHAPE:
        said = ["They differ in shape.", found.no_shift, medians, where]
    else:
        said = [medians, where]
    headline = f"The groups {'differ' if outcome.pvalue <= STRONG_LEVEL else 'may differ'}."
    return Verdict(headline, sentences(*said, decided_by(outcome)))


def _are_too_few(m: int, n: int) -> bool:
    """Whether even two groups that do not overlap would pass."""
    return m + n <= 2 / FLAG_LEVEL and 2 / math.comb(m + n, m) > FLAG_LEVEL


def _medians(standings: list[Standing]) -> str:
    shown, opening = standings, "The medians are"
    if len(standings) > _MOST_MEDIANS:
        ordered = sorted(standings, key=lambda group: group.median)
        shown, opening = [ordered[0], ordered[-1]], "The lowest and highest medians are"
    each = [f"{among(group.median, group.spread)} for “{group.name}” (n = {group.n:,})" for group in shown]
    return f"{opening} {with_and(each)}."
