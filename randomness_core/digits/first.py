"""First digits against Benford's law."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..common.arrays import Ints
from ..common.choices import DEFAULT_SEED
from ..common.values import ValuesLike
from ..common.wording import count
from ..engine.nulls.evidence import Alternative
from ..errors import InputError
from ..notes import About, Note, Notes
from ..result import Lesson, Result
from .counts import MATHS, DigitCounts
from .kind import Column, run_test
from .written import Written, read_written


def first_digit_test(
    values: ValuesLike | Written,
    *,
    alternative: Alternative = "two-sided",
    seed: int = DEFAULT_SEED,
    draws: int | None = None,
) -> Result:
    """Test first significant digits against Benford's law, by Pearson's chi-square.

    A statistic near 8 is usual. A note says when the data is of a kind that cannot be expected to follow the law.

    Null: the first digits are independent, and each is d with chance log10(1 + 1/d).
    Args:
        values: Numbers, or their text. Signs are ignored and zeros left out.
        alternative: "greater" looks for counts far off, "less" for counts too good, "two-sided" for both.
        seed, draws: The seed and the number of null samples, simulated below 500 values; None picks the number.
    Source: Benford (1938) and Pearson (1900).
    Example:
        >>> from randomness_core import first_digit_test
        >>> result = first_digit_test(list(range(1, 1000)))
        >>> round(result.statistic), result.pvalue < 0.001
        (401, True)

        From 1 to 999 each first digit is equally common, far from the law's 30% of ones and under 5% of nines.
    """
    return run_test(FirstDigit(alternative), Column(read_written(values), seed, draws))


@dataclass(frozen=True)
class FirstDigit(DigitCounts):
    name = "first_digit"
    lesson = Lesson(
        title="First digits",
        textbook_name="Benford's law",
        asks="Do about 30% of the values start with 1, and under 5% with 9, as Benford's law says?",
        catches="Invented amounts, and amounts kept just under a limit.",
        misses="Anything in data of a narrow range, such as heights, where the law does not hold.",
        axis="Chi-square",
        maths=MATHS % r"\log_{10}(1+1/d)",
    )
    shares = tuple(np.log10(1 + 1 / np.arange(1, 10)))

    def digits(self, written: Written) -> Ints:
        if np.count_nonzero(written.values) < 2:
            raise InputError("Fewer than two values have a first digit, since zero has none. Choose other data.")
        return written.first_digits

    def weight(self, column: Column) -> float:
        return 0  # honest data so often fails it

    def caveats(self, written: Written) -> tuple[str, Notes]:
        sizes = np.abs(written.values[written.values != 0])
        zeros = len(written.values) - len(sizes)
        notes: Notes = ()
        if zeros:
            notes = (Note(About.PART_OF_THE_DATA, f"Left out {count(zeros, 'zero')}: zero has no first digit."),)
        low, high = np.log10(np.quantile(sizes, [0.01, 0.99]))
        if high - low < 2:
            doubt = "they span less than two orders of magnitude"
        elif np.mean(sizes < 10) > 0.2 and not (sizes % 1).any():
            doubt = "many are small whole numbers"
        else:
            return "", notes
        return f"These values cannot be expected to follow Benford's law: {doubt}.", notes
