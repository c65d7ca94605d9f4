"""Last digits against an even spread."""

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints
from ..declaration import Lesson
from ..ranking import Alternative
from ..result import Result
from ..simulation import DEFAULT_SEED
from ..values import ValuesLike
from ..wording import number
from .counts import MATHS, Column, DigitCounts, run_test
from .written import Written, read_written


def last_digit_test(
    values: ValuesLike | Written,
    *,
    alternative: Alternative = "two-sided",
    seed: int = DEFAULT_SEED,
    draws: int | None = None,
) -> Result:
    """Test last digits against an even spread, by Pearson's chi-square.

    A statistic near 9 is usual; 0.5 is too even, with p = 0.00006.

    Null: the last digits are independent, and each of 0 to 9 is equally likely.
    Args:
        values: Numbers, which are read at the column's resolution, or text, which keeps its trailing zeros.
        alternative: "greater" looks for counts far off, "less" for counts too good, "two-sided" for both.
        seed, draws: The seed and the number of null samples, simulated below 500 values; None picks the number.
    Source: Pearson (1900).
    Example:
        >>> from randomness_core import last_digit_test
        >>> result = last_digit_test(list(range(101, 300, 2)))
        >>> round(result.statistic), result.pvalue < 0.01
        (100, True)

        All 100 values end in an odd digit, which puts the statistic far above the usual 9.
    """
    return run_test(LastDigit(alternative), Column(read_written(values), seed, draws))


@dataclass(frozen=True)
class LastDigit(DigitCounts):
    name = "last_digit"
    lesson = Lesson(
        title="Last digits",
        asks="Is each last digit about equally common?",
        catches="Guessed values, favourite digits, and counts made too even.",
        misses="Forgeries made by a computer. Prices and estimates fail it honestly.",
        axis="Chi-square",
        maths=MATHS % "/10",
    )
    shares = (0.1,) * 10

    def digits(self, written: Written) -> Ints:
        return written.last_digits[0]

    def caveats(self, written: Written) -> tuple[str, tuple[str, ...]]:
        digits, units, notes = written.last_digits
        sizes = np.abs(written.values)
        doubt = ""
        if np.ptp(np.quantile(written.values, [0.1, 0.9])) < 20 * np.median(units):
            doubt = "they differ by only a few steps of their last digit"
        elif len(sizes) * (0.3 * np.mean(sizes < 9.5 * units)) ** 2 > 2:  # such values would add this to the statistic
            doubt = "many have a single digit"
        elif step := _computed_step(written.values, units):
            doubt = f"all are multiples of {number(step, 6)}, as after a tax or a change of units"
        if not (digits % 5).any():
            notes += (
                "Every value ends in 0 or 5. If they were rounded that way on purpose, this test does not apply.",
            )
        return doubt and f"These values cannot be expected to have even last digits: {doubt}.", notes


def _computed_step(values: Floats, units: Floats) -> float:
    """A common factor that rules out some last digits, and that nobody would round to; or 0."""
    if np.ptp(units) or np.abs(values).max() > 1e15 * units[0] or len(np.unique(values)) < 10:
        return 0.0
    factor = int(np.gcd.reduce(np.rint(values / units[0]).astype(np.int64)))
    return factor * float(units[0]) if math.gcd(factor, 10) > 1 and 10**15 % factor else 0.0
