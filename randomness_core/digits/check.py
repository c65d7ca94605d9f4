"""One verdict on a column's digits."""

from ..catalogue import in_verdict
from ..declaration import lesson_of
from ..result import Report
from ..simulation import DEFAULT_SEED, bonferroni
from ..values import ValuesLike
from ..wording import FLAG_LEVEL, STRONG_LEVEL, how_often
from .counts import Column, run_test
from .written import Written, read_written


def check_digits(values: ValuesLike | Written, *, seed: int = DEFAULT_SEED, draws: int | None = None) -> Report:
    """Do these numbers have ordinary digits? Run the digit tests, and give one p-value and a verdict.

    The verdict combines, by Bonferroni's bound, the tests that suit the data. The notes name any that it leaves out.

    Null: the values are independent, with first digits that follow Benford's law and equally likely last digits.
    Args:
        values: Numbers, which are read at the column's resolution, or text, which keeps its trailing zeros.
        seed, draws: The seed and the number of null samples, simulated below 500 values; None picks the number.
    Source: Benford (1938) and Pearson (1900). The rules for which tests suit the data are this project's own.
    Example:
        >>> import numpy as np
        >>> from randomness_core import check_digits
        >>> amounts = np.random.default_rng(1).integers(100, 100_000, 1000) // 5 * 5  # simulated
        >>> check_digits(amounts).pvalue < 0.001
        True

        These evenly spread multiples of 5 have digits that chance almost never gives, which is not proof of fraud.
    """
    written = read_written(values)
    column = Column(written, seed, draws)
    results = {test.name: run_test(test, column) for test in in_verdict("digits", column)}
    used = [result for result in results.values() if result.details.get("applies", True)]
    notes = tuple(
        f"The verdict leaves out the {lesson_of(result).title.lower()}. {result.notes[0]}"
        for result in results.values()
        if not result.details.get("applies", True)
    )
    if not used:
        verdict = "Neither digit test suits this data. Its digits say nothing about tampering."
        return Report(n=len(written.values), pvalue=1, verdict=verdict, method="exact", notes=notes, results=results)
    pvalue = float(bonferroni([result.pvalue for result in used]))
    oddest = min(used, key=lambda result: result.pvalue)
    verdict = f"The {lesson_of(oddest).title.lower() if len(used) == 1 else 'digits'} look ordinary. "
    verdict += "That does not prove the numbers are genuine."
    if pvalue <= FLAG_LEVEL:
        look = "are" if pvalue <= STRONG_LEVEL else "may be"
        verdict = f"The {lesson_of(oddest).title.lower()} {look} unusual. Chance gives this {how_often(pvalue)}."
        notes += ("Odd digits are not proof of fraud: fixed prices, limits and honest rounding also cause them.",)
    return Report(
        n=len(written.values), pvalue=pvalue, verdict=verdict, method=oddest.method, notes=notes, results=results
    )
