"""Last digits against an even spread."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..common.arrays import Floats, Ints
from ..common.choices import DEFAULT_SEED
from ..common.values import ValuesLike
from ..common.wording import count, number
from ..engine.nulls.evidence import Alternative
from ..engine.seeds import fingerprint, stream
from ..notes import About, Note, Notes
from ..result import Lesson, Result
from ..rounding.detect import decimal_step, detect_rounding, significant_figures
from ..rounding.intervals import Rounding
from .counts import MATHS, DigitCounts
from .kind import Column, run_test
from .written import Written, once_a_column, read_written

_DOUBT = "These values cannot be expected to have even last digits: {}."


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
        textbook_name="terminal digit test",
        asks="Is each last digit about equally common?",
        catches="Guessed values, favourite digits, and counts made too even.",
        misses="Forgeries made by a computer. Prices and estimates fail it honestly.",
        axis="Chi-square",
        maths=MATHS % "/10",
    )
    shares = (0.1,) * 10

    def digits(self, written: Written) -> Ints:
        return written.last_digits[0]

    def caveats(self, written: Written) -> tuple[str, Notes]:
        _, units, notes = written.last_digits
        if not np.array_equal(_fair_digits(written)[0], self.digits(written)):
            text = "This column's ends or precision can make honest digits uneven; check_digits allows for that."
            notes += (Note(About.DOUBTFUL_ROUNDING, text),)
        return _doubt(written.values, units), notes


class FairLastDigit(LastDigit):
    """As the verdict uses it: at the column's real precision, and without the unevenness that its ends cause."""

    def digits(self, written: Written) -> Ints:
        return _fair_digits(written)[0]

    def caveats(self, written: Written) -> tuple[str, Notes]:
        return _fair_digits(written)[1:]


@once_a_column
def _fair_digits(written: Written) -> tuple[Ints, str, Notes]:
    x, (digits, units, notes) = written.values, written.last_digits
    if np.mean(digits == 0) > 0.13:  # zeros may only pad a coarser precision, as in 1200 to two figures
        step = decimal_step(x)
        rounding = Rounding(step, figures=significant_figures(x, step))
        if (coarser := rounding.widths(x) > 1.5 * units).any():
            units = np.where(coarser, rounding.widths(x), units)
            digits = np.where(coarser, np.rint(np.abs(x) / units) % 10, digits).astype(int)
            notes = (Note(About.ROUNDING, f"The values are rounded to {rounding}, so last digits were taken there."),)
    if doubt := _doubt(x[digits >= 0], units[digits >= 0]):
        return digits, doubt, notes
    kept = _away_from_ends(x, units) & (digits >= 0)
    if kept.sum() < min(len(x), 10):
        return digits, _DOUBT.format("they have too few digits"), notes
    if left_out := int((digits >= 0).sum() - kept.sum()):
        text = f"Left out {count(left_out, 'value')} near the ends of the range, where honest last digits are uneven."
        notes += (Note(About.PART_OF_THE_DATA, text),)
    return np.where(kept, digits, -1), "", notes


def _away_from_ends(x: Floats, units: Floats) -> np.ndarray:
    """Which values to keep, so that their density fades smoothly at each end; all, if the ends are too thin to matter.

    Each sign, and each decade of significant figures, has its own two ends.
    """
    steps = np.abs(x) / units
    parts = np.unique(np.where(x < 0, -units, units), return_inverse=True)[1]
    low, high = np.full(parts.max() + 1, np.inf), np.zeros(parts.max() + 1)
    np.minimum.at(low, parts, steps)
    np.maximum.at(high, parts, steps)
    depth = np.rint(np.minimum(steps - low[parts], high[parts] - steps)) + 0.5
    # An end of that height adds this to the statistic. Each end holds one value however thin it is.
    if 0.0825 * max(int((depth < 10).sum()) - 2 * len(low), 0) ** 2 / len(x) < 0.25:
        return np.ones(len(x), dtype=bool)
    fade = np.minimum(depth / 20, 1)  # a quadratic ramp over two rounds of digits favours none of them
    order = np.argsort(np.argsort(x, kind="stable"))
    chance = stream(0, "thinning", fingerprint(np.sort(x))).random(len(x))[order]
    return chance < np.where(fade < 0.5, 2 * fade**2, 1 - 2 * (1 - fade) ** 2)


def _doubt(x: Floats, units: Floats) -> str:
    if np.ptp(np.quantile(x, [0.1, 0.9])) < 20 * np.median(units) or np.median(np.abs(x) / units) < 9.5:
        return _DOUBT.format("they differ by only a few steps of their last digit")
    if np.ptp(units) or np.abs(x).max() > 1e15 * units[0] or len(np.unique(x)) < 12:
        return ""
    whole = np.rint(x / units[0]).astype(np.int64)
    factor = int(np.gcd.reduce(whole))
    if math.gcd(factor, 10) == 1:
        step = _converted_step(x, float(units[0]))
        return _DOUBT.format(f"all lie on a grid of {number(step, 3)}, as after a change of units") if step else ""
    cause = "as after a tax or a change of units" if 10**15 % factor else "as if rounded that way"
    return _DOUBT.format(f"all are multiples of {number(factor * float(units[0]), 6)}, {cause}")


def _converted_step(x: Floats, unit: float) -> float:
    """A coarser grid that the values were rounded from, as minutes are when written as hours; or 0."""
    distinct = np.unique(x[:: max(1, len(x) // 2_000)])
    for parts in (3, 6, 7, 8, 12, 16, 24, 30, 32, 52, 60, 64, 365, 3_600):
        room = parts * unit
        on_grid = room < 0.7 and (np.abs(distinct * parts - np.rint(distinct * parts)) < 0.501 * room).all()
        if on_grid and -len(distinct) * np.log(room) > 15:
            return 1 / parts
    step = detect_rounding(x[:20_000]).step
    return step if step > 1.5 * unit and abs(step / unit - round(step / unit)) > 0.01 else 0.0
