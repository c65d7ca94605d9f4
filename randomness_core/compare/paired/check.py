"""One verdict on whether two measurements of each subject differ."""

import numpy as np

from ...cautions.neighbours import neighbour_notes
from ...common.choices import Direction
from ...common.wording import FLAG_LEVEL, STRONG_LEVEL, p_equals, told_apart
from ...engine.battery import run_tests
from ...engine.outcome import Outcome
from ...errors import InputError
from ...notes import About, Note, Notes, Option, Remedy, sentences
from ...result import Report, Verdict
from ..caveats import codes_in, row_correlation
from ..common_rounding import CommonRounding, Named, common_rounding
from ..effects import decided_by, relation_in_words, t_test_remark
from .kind import DIFFERENCES, Differences
from .unlike_rounding import differences_of, only_rounded_notes

_FEWEST_UNEQUAL = 6  # pairs, for a p-value of 0.05
LOOK_PAIRED = "But the rows look paired, and if so the paired test is the one to trust."
"""For the verdict of an unpaired comparison."""


def check_pairs(given: Named) -> None:
    if len(given) != 2:
        raise InputError(f"A paired test takes two samples, and there are {len(given)}. Choose two.")
    if len(lengths := {len(x) for x in given.values()}) > 1:
        raise InputError(f"The samples have {min(lengths):,} and {max(lengths):,} values. Give both for every pair.")


def _run(rounded: CommonRounding, draws: int | None) -> Outcome:
    return run_tests(DIFFERENCES, differences_of(rounded)[0], seed=rounded.seed, draws=draws)


def compare_paired(rounded: CommonRounding, draws: int | None) -> Report:
    differences, on_rounding = differences_of(rounded)
    outcome = run_tests(DIFFERENCES, differences, seed=rounded.seed, draws=draws)
    notes = neighbour_notes([differences.values]) + codes_in(rounded.given) + on_rounding
    if outcome.pvalue <= FLAG_LEVEL:
        notes += rounded.doubts(lambda other: _run(other, draws).pvalue, as_they_are=on_rounding != rounded.notes)
        notes += only_rounded_notes(rounded)
        verdict = _flagged(outcome, differences, rounded)
    else:
        verdict = _passed(differences, rounded)
    return outcome.report(len(differences.values), verdict, notes, differences)


def _flagged(outcome: Outcome, differences: Differences, rounded: CommonRounding) -> Verdict:
    (first, second), ranks = rounded.given, differences.sizes.ranks
    medians = told_apart(*(float(np.median(x)) for x in rounded.given.values()))
    lean = abs(differences.signs @ ranks) / ranks.sum() * len(ranks) / len(differences.values)
    return Verdict(
        f"The paired values {'differ' if outcome.pvalue <= STRONG_LEVEL else 'may differ'}.",
        f"{differences.evidence}. The medians are {medians[0]} for “{first}” and {medians[1]} for “{second}”. "
        f"The lean to one side is {relation_in_words(lean)}. {decided_by(outcome)}",
    )


def _passed(differences: Differences, rounded: CommonRounding) -> Verdict:
    as_written = Differences.of(rounded.given)
    headline, caution = "No difference shows within the pairs.", "That does not prove that there is none."
    if rounded.coarsest is not None and (pvalue := run_tests(DIFFERENCES, as_written).pvalue) <= FLAG_LEVEL:
        return Verdict(
            "No clear difference shows within the pairs.",
            f"{as_written.tally}, so Wilcoxon's test alone would flag it ({p_equals(pvalue)}). But the coarser "
            f"rounding of “{rounded.coarsest}” could explain that.",
        )
    if len(differences.signs) < _FEWEST_UNEQUAL:
        why = f"With fewer than {_FEWEST_UNEQUAL} unequal pairs, none could show."
        t_test = t_test_remark(*rounded.named.values(), paired=True)
        return Verdict(headline, sentences(f"{as_written.tally}.", caution, why, t_test), inconclusive=True)
    return Verdict(headline, f"{as_written.tally}. {caution}")


def pairing_notes(named: Named, seed: int, rounding: Direction) -> Notes:
    """For an unpaired comparison of samples that look paired."""
    correlation = row_correlation(list(named.values()))
    if not correlation:
        return ()
    paired = _run(common_rounding(named, seed, rounding), None)
    text = (
        f"The two samples move together, row by row (rank correlation {correlation:.2f}). If they are pairs, such as "
        f"before and after, this p-value does not hold: the paired test gives {p_equals(paired.pvalue)}."
    )
    remedy = Remedy("If they are, test again with ", Option("paired", True), ".")
    return (Note(About.LOOK_PAIRED, text, remedy, LOOK_PAIRED),)
