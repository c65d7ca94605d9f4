"""How dates, times of day and durations are spelt. The patterns suit both Python's and Arrow's engines."""

import re
from functools import cache
from typing import Literal, TypeAlias

from .values import LONGEST_VALUE

TimeKind: TypeAlias = Literal["date", "duration"]

_MONTH = (
    r"(?P<month>jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|"
    r"oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\.?"
)
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}\.?,? )?"
_OF_MONTH = "(?P<day>[0-9]{1,2})(?:st|nd|rd|th)?"
_YEAR = "(?P<year>[0-9]{4}|[0-9]{2})"
_TIME = (
    r"(?:(?:[T_:]|,? +| at )(?P<hour>[0-9]{1,2}):(?P<minute>[0-5][0-9])(?::(?P<second>[0-6][0-9](?:[.,][0-9]+)?))?"
    r"(?: ?(?P<half>[ap])\.?m\.?)? ?(?P<zone>Z|UTC|GMT)?(?:(?P<east>[-+][0-9]{1,2}):?(?P<east_minutes>[0-9]{2})?)?)?"
)
DATE_IN_FIGURES = rf"{_WEEKDAY}(?P<day>[0-9]{{1,2}})(?:[-/]|\. ?)(?P<month>[0-9]{{1,2}})(?:[-/]|\. ?){_YEAR}{_TIME}"

DATE_FORMS = (
    rf"(?P<year>[0-9]{{4}})[-/.年](?P<month>[0-9]{{1,2}})[-/.月](?P<day>[0-9]{{1,2}})日?{_TIME}",
    DATE_IN_FIGURES,
    rf"{_WEEKDAY}{_OF_MONTH}\.?[-/ ]?{_MONTH},?[-/ ]?{_YEAR}{_TIME}",
    rf"{_WEEKDAY}{_MONTH}[-/ ]{_OF_MONTH}(?:, ?|[-/ ]){_YEAR}{_TIME}",
)

_FRACTION = "(?:[.,][0-9]+)?"
_SIGN = "(?P<sign>[-+−])?"
TIME_UNITS = {
    "weeks": (604_800, "w|wks?|weeks?"),
    "days": (86_400, "d|days?"),
    "hours": (3_600, "h|hrs?|hours?"),
    "minutes": (60, "m|mins?|minutes?"),
    "seconds": (1, "s|secs?|seconds?"),
    "milli": (1e-3, "ms|msecs?|milliseconds?"),
    "micro": (1e-6, "[uµμ]s|microseconds?"),
    "nano": (1e-9, "ns|nanoseconds?"),
}
_AMOUNT = r"[0-9]{1,18}(?:\.[0-9]+(?:e-[0-9]{1,2})?|e-[0-9]{1,2}|,[0-9]{1,2})?"
IN_WORDS = _SIGN + "".join(
    rf"(?:(?P<{unit}>{_AMOUNT}) ?(?:{names})\.?,? ?)?" for unit, (_, names) in TIME_UNITS.items()
)
ISO_DURATION = (
    rf"{_SIGN}P(?:(?P<weeks>{_AMOUNT})W)?(?:(?P<days>{_AMOUNT})D)?"
    rf"(?:T(?:(?P<hours>{_AMOUNT})H)?(?:(?P<minutes>{_AMOUNT})M)?(?:(?P<seconds>{_AMOUNT})S)?)?"
)
CLOCK = (
    rf"{_SIGN}(?:(?P<days>[0-9]{{1,6}})(?: ?days?,? \+?|d ?|[.:-]))?"
    rf"(?P<hours>[0-9]{{1,6}}):(?P<minutes>[0-5]?[0-9]):(?P<seconds>[0-5]?[0-9]{_FRACTION})"
)
TWO_PARTS = rf"{_SIGN}(?P<large>[0-9]{{1,6}}):(?P<small>[0-5][0-9]{_FRACTION})"
HALF_DAY = (
    rf"(?P<hours>0?[0-9]|1[0-2])(?::(?P<minutes>[0-5][0-9])(?::(?P<seconds>[0-5][0-9]{_FRACTION}))?)?"
    r" ?(?P<half>[ap])\.?m\.?"
)
UNDER_A_MINUTE = rf":?(?P<seconds>[0-5]?[0-9]{_FRACTION})"
DURATION_FORMS = (CLOCK, TWO_PARTS, HALF_DAY, ISO_DURATION, IN_WORDS)


@cache
def _forms() -> list[tuple[TimeKind, re.Pattern[str]]]:
    kinds: dict[TimeKind, tuple[str, ...]] = {"date": DATE_FORMS, "duration": DURATION_FORMS}
    return [(kind, re.compile(form, re.IGNORECASE)) for kind, forms in kinds.items() for form in forms]


def time_kind(cell: str) -> TimeKind | None:
    """Whether a cell is a date, a duration (or time of day), or neither."""
    if len(cell) > LONGEST_VALUE or not re.search("[0-9]", cell):
        return None
    spaced = " ".join(cell.split())
    return next((kind for kind, form in _forms() if form.fullmatch(spaced)), None)
