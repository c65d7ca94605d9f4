"""What a sheet shows and the workbook library drops or mistakes: percentages, times, errors and unsaved formulas."""

from collections import defaultdict
from typing import TypeAlias

from ...spelling.values import MISSING
from .number_formats import NumberFormat

Mark: TypeAlias = str | float
Marks: TypeAlias = defaultdict[int, dict[int, Mark]]
"""By column and then row, from 0: what to put in the cell."""

SECONDS_A_DAY = 86_400
_LONGEST_DAYS = 10_000  # 27 years: more is a date from 1927 on, of which the format shows only the time of day


class _Unscaled(float):
    """A number that its format shows as it is, though it would show some other numbers as percentages."""


def no_marks() -> Marks:
    return defaultdict(dict)


def needs_marks(number_format: NumberFormat) -> bool:
    return number_format.has("percent", "time") or (number_format.has("date") and len(number_format.sections) > 1)


def number_mark(number_format: NumberFormat, value: float) -> Mark | None:
    """Made from the stored number: the library's date for it turns on the date system and on 1900's false leap day."""
    shown = number_format.shows(value)
    if shown == "percent":
        return percent_text(value)
    if shown == "time" and abs(value) < _LONGEST_DAYS:
        return _duration_text(value)
    if shown == "number" and value and number_format.has("percent"):
        return _Unscaled(value)
    # The library goes by one section alone, and so may take this number for a date.
    return value if shown == "number" and number_format.has("time", "date") else None


def on_one_scale(marks: Marks) -> Marks:
    """Under a format such as [<1]0%;0.0 the stored numbers share a scale, and 50% beside 5.0 must be read as 0.5."""
    for column in marks.values():
        if any(isinstance(mark, _Unscaled) for mark in column.values()):
            for row, mark in column.items():
                if isinstance(mark, str) and mark.endswith("%"):
                    column[row] = float(f"{float(mark[:-1]) / 100:.15g}")
    return marks


def percent_text(value: float) -> str:
    return f"{100 * value:.15g}%"


def _duration_text(days: float) -> str:
    """To the millisecond, which is the most that a spreadsheet shows."""
    total = round(days * SECONDS_A_DAY * 1_000)
    seconds, milliseconds = divmod(abs(total), 1_000)
    clock = f"{'-' if total < 0 else ''}{seconds // 3_600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"
    return f"{clock}.{milliseconds:03}" if milliseconds else clock


def error_text(shown: str) -> str:
    """The error as it is shown, provided that it will be known for one later."""
    return shown if shown and shown.casefold() in MISSING else "#ERROR!"
