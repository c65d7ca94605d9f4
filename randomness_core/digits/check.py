"""One verdict on a column's digits."""

from __future__ import annotations

from dataclasses import replace

from ..cautions.codes import code_notes
from ..cautions.neighbours import cautioned, neighbour_notes
from ..common.choices import DEFAULT_SEED
from ..common.values import ValuesLike
from ..common.wording import FLAG_LEVEL, STRONG_LEVEL, how_often
from ..engine.catalogue import listed
from ..engine.simulation import bonferroni
from ..engine.test import Test, deciding, lesson_of, told
from ..result import Report, Result
from .counts import Column, run_test
from .written import Written, read_written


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
    written = read_written(values)
    column, x = Column(written, seed, draws), written.values
    results = {test.name: _result(test, column) for test in listed("digits")}
    used = [result for result in results.values() if result.details.get("applies", True)]
    notes = code_notes(x) + tuple(_why_left_out(r) for r in results.values() if not r.details.get("applies", True))
    if not used:
        verdict = "No digit test suits this data. Its digits say nothing about tampering."
        return Report(n=len(x), pvalue=1, verdict=verdict, method="exact", notes=notes, results=results)
    pvalue, oddest, related = float(bonferroni([r.pvalue for r in used])), deciding(used, {}), neighbour_notes([x])
    verdict = "The digits look ordinary. That does not prove the numbers are genuine."
    if pvalue <= FLAG_LEVEL:
        verdict = (
            f"The digits {'are' if pvalue <= STRONG_LEVEL else 'may be'} unusual. “{lesson_of(oddest).title}” decided "
            f"it. {oddest.summary} {oddest.details.get('effect', '')} Chance gives this {how_often(pvalue)}."
        ).replace("  ", " ")
        notes += ("Odd digits are not proof of fraud: fixed prices, limits and honest rounding also cause them.",)
    verdict, notes = cautioned(verdict, related), related + notes
    return Report(n=len(x), pvalue=pvalue, verdict=verdict, method=oddest.method, notes=notes, results=results)


def _result(test: Test, column: Column) -> Result:
    result = run_test(test, column)
    if test.weight(column) or not result.details.get("applies", True):
        return result
    shown = "Many honest columns do not follow Benford's law, so it is shown for interest only."
    return told(replace(result, notes=(shown, *result.notes)), result.summary, applies=False)


def _why_left_out(result: Result) -> str:
    return f"The verdict leaves out the {lesson_of(result).title.lower()}. {result.notes[0]}"
