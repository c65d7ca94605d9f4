"""Durations and times of day, as seconds."""

import re
from dataclasses import replace

import numpy as np

from randomness_core.common.arrays import Floats
from randomness_core.notes import Note, Notes, Remedy

from ..notes import AboutFile
from ..spelling.times import CLOCK, HALF_DAY, IN_WORDS, ISO_DURATION, TIME_UNITS, TWO_PARTS, UNDER_A_MINUTE
from .arrays import Cells, Parts, first, matches
from .habits import Habits

_HOURS_NAME = re.compile(r"h:mm(?!:)|hour|\bhrs?\b|clock|of.day|start|\bend|arriv|depart|shift|wake|bed|sleep", re.I)


def are_lap_times(cells: Cells) -> bool:
    """Whether times such as 1:02.5 stand among plain seconds such as 58.3, however few they are."""
    if not matches(cells, "^[0-9]{1,2}:[0-5][0-9][.,][0-9]+$").any():
        return False
    return bool((matches(cells, f"^{UNDER_A_MINUTE}$") | ~matches(cells, "^[-+0-9.,]*[0-9]$")).all())


def read_durations(cells: Cells, column: str, habits: Habits) -> tuple[Floats, Habits, Notes]:
    """Seconds, with NaN for a cell that is no duration."""
    values = np.full(len(cells), np.nan)
    clock, two, half_day = Parts(cells, CLOCK), Parts(cells, TWO_PARTS), Parts(cells, HALF_DAY)
    values[clock.found] = _seconds(clock, "days", "hours", "minutes", "seconds")
    # Python writes an hour before nothing as “-1 day, 23:00:00”: the sign belongs to the days alone.
    borrowed = matches(cells.filter(clock.found), "^-[0-9]+ days?")
    values[np.flatnonzero(clock.found)[borrowed]] += 2 * _total(clock, "hours", "minutes", "seconds")[borrowed]
    hours = half_day.number("hours") % 12 + 12 * matches(half_day.text("half"), "p")
    values[half_day.found] = 3_600 * hours + _total(half_day, "minutes", "seconds")
    iso, words = Parts(cells, ISO_DURATION), Parts(cells, IN_WORDS)
    values[iso.found] = _seconds(iso, "weeks", "days", "hours", "minutes", "seconds")
    values[words.found] = _seconds(words, *TIME_UNITS)
    values[~matches(cells, "[0-9]")] = np.nan
    notes: Notes = ()
    if two.found.any():
        unit, notes = (habits.unit, ()) if habits.unit else _smaller_unit(cells, column, two, clock, half_day)
        values[two.found] = _sign(two) * unit * (60 * two.number("large") + two.number("small"))
        habits = replace(habits, unit=unit)
    if (read := np.isfinite(values)).any():
        shown = two.found if two.found.any() else read
        what = "times of day as seconds since midnight" if half_day.found.any() else "times as seconds"
        notes = (Note(AboutFile.TIMES, f"Read {what}: “{first(cells, shown)}” is {values[shown][0]:.12g}."), *notes)
    if habits.unit == 1 and (plain := Parts(cells, UNDER_A_MINUTE)).found.any():
        values[plain.found] = plain.number("seconds")
        notes += (
            Note(
                AboutFile.PLAIN_SECONDS,
                f"Read plain numbers among the times as seconds, as in “{first(cells, plain.found)}”.",
            ),
        )
    values[matches(cells, r"^0+([.,]0+)?$")] = 0  # in any unit
    # Adding the parts leaves noise in the last bit, which would hide how the times were rounded.
    return np.where(np.abs(values) < 1e6, values.round(9), values), habits, notes


def _sign(parts: Parts) -> Floats:
    return np.where(matches(parts.text("sign"), "[-−]"), -1.0, 1.0)


def _total(parts: Parts, *units: str) -> Floats:
    return np.sum([parts.number(unit) * TIME_UNITS[unit][0] for unit in units], axis=0)


def _seconds(parts: Parts, *units: str) -> Floats:
    return _sign(parts) * _total(parts, *units)


def _smaller_unit(cells: Cells, column: str, two: Parts, clock: Parts, half_day: Parts) -> tuple[int, Notes]:
    """The seconds in a unit of the 58 in 4:58, and a warning unless the column settles it."""
    if matches(two.text("small"), "[.,]").any() or re.search("m:ss", column, re.I):
        return 1, ()
    if half_day.found.any() or re.search("h:mm", column, re.I):
        return 60, ()
    large, example = two.number("large"), first(cells, two.found)
    # Times of day are padded, as 09:30 is, and stop at 24; a stopwatch adds hours only when it needs them.
    of_day = large.max() <= 24 and matches(two.text("large"), "^[0-9]{2}$").all() and large.max() >= 12
    timed = re.search(r"durat|elaps|pace|lap|split|length|wait|\bmin|\bsec", column, re.I) or clock.found.any()
    if _HOURS_NAME.search(column) or (of_day and not timed):
        return 60, (_unit_guessed(example, "hours and minutes", "minutes and seconds", "large", "m:ss"),)
    return 1, (_unit_guessed(example, "minutes and seconds", "hours and minutes", "small", "h:mm"),)


def _unit_guessed(example: str, taken: str, other: str, too: str, other_pattern: str) -> Note:
    return Note(
        AboutFile.TIME_UNIT_GUESSED,
        f"Nothing settles what “{example}” means: it was read as {taken}. If it is {other}, every such value is 60 "
        f"times too {too}.",
        Remedy(f"Put {other_pattern} in the column's name."),
    )
