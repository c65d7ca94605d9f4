"""One verdict on a column's digits."""

from __future__ import annotations

from dataclasses import replace

from ..cautions.codes import code_notes
from ..cautions.neighbours import neighbour_notes
from ..common.choices import DEFAULT_SEED
from ..common.values import ValuesLike
from ..common.wording import FLAG_LEVEL, STRONG_LEVEL, p_equals
from ..engine.battery import run_tests
from ..engine.outcome import Outcome
from ..notes import About, Note, of_kind, sentences
from ..result import Report, Result, Verdict
from .kind import DIGITS_OF_NUMBERS, Column
from .written import Written, read_written

_NOT_PROOF = Note(
    About.NOT_PROOF, "Odd digits are not proof of fraud: fixed prices, limits and honest rounding also cause them."
)
_FOR_INTEREST = Note(
    About.UNSUITABLE_TEST, "Many honest columns do not follow Benford's law, so it is shown for interest only."
)


def check_digits(values: ValuesLike | Written, *, seed: int = DEFAULT_SEED, draws: int | None = None) -> Report:
    """Do these numbers have ordinary digits? Run the digit tests, and give one p-value and a verdict.

    The verdict asks only what an honest column of this shape and precision would satisfy: no pile-ups at round
    numbers, and even last digits. It combines those by Bonferroni's bound. Benford's law is shown beside it.

    Null: the values are independent draws from a smooth distribution, written to some precision.
    Args:
        values: Numbers, which are read at the column's resolution, or text, which keeps its trailing zeros.
        seed, draws: The seed and the number of null samples, simulated below 500 values; None picks the number.
    Returns: a `Report`: read its `verdict`, `pvalue` and `notes`, and each test in `results`.
    Source: Benford (1938) and Pearson (1900). The test for pile-ups is this project's own.
    Example:
        >>> import numpy as np
        >>> from randomness_core import check_digits
        >>> rng = np.random.default_rng(1)
        >>> claims = np.append(rng.lognormal(7, 2, 3000), rng.uniform(4000, 5000, 150)).round(2)  # simulated
        >>> check_digits(claims).pvalue < 0.001
        True

        Chance almost never piles so many claims just under 5,000, though that is not proof of fraud.
    """
    column = Column(read_written(values), seed, draws)
    x = column.written.values
    # Every test is run, even one that has no weight, since users expect to see Benford's law.
    outcome = run_tests(DIGITS_OF_NUMBERS, column, DIGITS_OF_NUMBERS.tests(), seed=seed)
    outcome = replace(outcome, results={name: _with_reason(result) for name, result in outcome.results.items()})

    notes = code_notes(x) + tuple(
        _left_out_note(result) for result in outcome.results.values() if not result.in_verdict
    )
    if outcome.counted:
        notes = neighbour_notes([x]) + notes
    if outcome.pvalue <= FLAG_LEVEL:
        notes += (_NOT_PROOF,)
    return outcome.report(len(x), _verdict(outcome), notes)


def _with_reason(result: Result) -> Result:
    """A test that suits the data is left out only if it has no weight, which is so for Benford's law."""
    if result.in_verdict or result.has_note(About.UNSUITABLE_TEST):
        return result
    return result.adding_notes(before=[_FOR_INTEREST])


def _left_out_note(result: Result) -> Note:
    (reason,) = of_kind(result.typed_notes, About.UNSUITABLE_TEST)
    return Note(About.LEFT_OUT_OF_VERDICT, f"The verdict leaves out the {result.lesson.title.lower()}. {reason.text}")


def _against_benford(first: Result) -> str:
    """The textbook's test is left out of the verdict, but a pass must not hide that it objects."""
    if first.pvalue > FLAG_LEVEL or _FOR_INTEREST not in first.typed_notes:
        return ""
    return sentences(
        f"“{first.lesson.full_title}” alone would flag it ({p_equals(first.pvalue)}).",
        first.summary,
        "Many honest columns do not follow that law, so it counts only if you know that this one should.",
    )


def _verdict(outcome: Outcome) -> Verdict:
    if not outcome.counted:
        return Verdict("No digit test suits this data.", "Its digits say nothing about tampering.", inconclusive=True)
    if outcome.pvalue > FLAG_LEVEL:
        caution = "That does not prove the numbers are genuine."
        if benford := _against_benford(outcome.results["first_digit"]):
            return Verdict("The digits look ordinary, apart from the first.", sentences(benford, outcome.objections()))
        return Verdict("The digits look ordinary.", sentences(outcome.objections(), caution))
    decider = outcome.decider()
    return Verdict(
        f"The digits {'are' if outcome.pvalue <= STRONG_LEVEL else 'may be'} unusual.",
        sentences(
            f"“{decider.lesson.full_title}” decided it.",
            decider.summary,
            decider.effect,
            f"Chance gives this {outcome.how_often()}.",
        ),
    )
