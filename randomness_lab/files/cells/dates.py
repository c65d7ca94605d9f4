"""Dates as days, and timestamps as seconds, since the start of 1970."""

from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from randomness_core import InputError
from randomness_core.common.arrays import Floats
from randomness_core.notes import Note, Notes

from ..notes import AboutFile
from ..spelling.times import DATE_FORMS, DATE_IN_FIGURES
from .arrays import Cells, Parts, array, first, matches
from .habits import Habits

_DAY = 86_400
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")


def read_dates(cells: Cells, where: str, habits: Habits) -> tuple[Floats, Habits, Notes]:
    """NaN marks a cell that is no date. `where` names the file and the column."""
    days, seconds, zoned = np.full(len(cells), np.nan), np.zeros(len(cells)), np.zeros(len(cells), bool)
    notes: Notes = ()
    for form in DATE_FORMS:
        parts = Parts(cells, form)
        if not parts.found.any():
            continue
        year, month, day = parts.number("year"), _month(parts), parts.number("day")
        if form is DATE_IN_FIGURES:
            day_first, doubt = _order(cells.filter(parts.found), day, month, where, habits.day_first)
            month, day = (month, day) if day_first else (day, month)
            habits, notes = replace(habits, day_first=day_first), notes + doubt
        if (short := matches(parts.text("year"), "^..$")).any():
            year = np.where(short, 1969 + (year - 69) % 100, year)
            notes += (Note(AboutFile.SHORT_YEARS, "Read years of two digits as 1969 to 2068."),)
        days[parts.found], seconds[parts.found] = _days(year, month, day), _time_of_day(parts)
        zoned[parts.found] = parts.has("zone") | parts.has("east")
    values = days * _DAY + seconds
    if not (read := np.isfinite(values)).any():
        return values, habits, ()
    unit = habits.unit or (1 if seconds[read].any() else _DAY)
    what = "dates and times as seconds" if unit == 1 else "dates as days"
    zone = " UTC" if zoned.any() else ""
    example = f"“{first(cells, read)}” is {values[read][0] / unit:.15g}"
    if zoned.any() and not zoned[read].all():
        notes += (
            Note(AboutFile.TIME_ZONE, f"Took times with no zone to be in UTC, as in “{first(cells, read & ~zoned)}”."),
        )
    return (
        values / unit,
        replace(habits, unit=unit),
        (Note(AboutFile.DATES, f"Read {what} since 1970-01-01{zone}: {example}."), *notes),
    )


def _month(parts: Parts) -> Floats:
    named = pc.index_in(pc.utf8_slice_codeunits(parts.text("month"), 0, 3), pa.array(_MONTHS))
    return parts.number("month") if named.null_count else array(named) + 1.0


def _days(year: Floats, month: Floats, day: Floats) -> Floats:
    months = (12 * (year - 1970) + month - 1).astype(np.int64).astype("datetime64[M]")
    start, end = (edge.astype("datetime64[D]").astype(np.int64) for edge in (months, months + np.timedelta64(1, "M")))
    return np.where((month >= 1) & (month <= 12) & (day >= 1) & (day <= end - start), start + day - 1, np.nan)


def _time_of_day(parts: Parts) -> Floats:
    hour = parts.number("hour")
    on_clock = np.where(parts.has("half"), hour % 12 + 12 * matches(parts.text("half"), "p"), hour)
    east = 60 * np.abs(parts.number("east")) + parts.number("east_minutes")
    minutes = 60 * on_clock + parts.number("minute") - np.where(matches(parts.text("east"), "-"), -east, east)
    return np.where(hour <= 24, 60 * minutes + parts.number("second"), np.nan)


def _order(cells: Cells, left: Floats, middle: Floats, where: str, settled: bool | None) -> tuple[bool, Notes]:
    """Whether the day comes before the month, and a note on it."""
    day_first, month_first = (left > 12) & (left <= 31) & (middle <= 12), (middle > 12) & (middle <= 31) & (left <= 12)
    remedy = "Write the dates as YYYY-MM-DD."
    if day_first.any() and month_first.any():
        both = f"“{first(cells, day_first)}” and “{first(cells, month_first)}”"
        raise InputError(f"{where} it has the day first in some dates and the month in others: {both}. {remedy}")
    if settled is not None:
        if (against := month_first if settled else day_first).any():
            raise InputError(f"{where} “{first(cells, against)}” is not in the order taken for earlier dates. {remedy}")
        return settled, ()
    if (shown := day_first | month_first).any():
        leading = "day" if day_first.any() else "month"
        return leading == "day", (
            Note(AboutFile.DATE_ORDER, f"Read dates with the {leading} first, as “{first(cells, shown)}” shows."),
        )
    # The figure that never changes is the first of each month; failing that, AM and PM go with the American order.
    monthly = (left == 1).all() or (middle == 1).all()
    guess = bool((left == 1).all() if monthly else not matches(cells, r"[ap]\.?m").any())
    guess = guess or bool(matches(cells, r"^[0-9]+\.").all())
    example, taken = first(cells, left != middle), "day" if guess else "month"
    doubt = f"Nothing shows whether the day or the month comes first in “{example}”: the {taken} was taken first."
    return guess, (Note(AboutFile.DATE_ORDER_GUESSED, f"{doubt} If that is wrong, so are the results. {remedy}"),)
