"""Columns that list classes or ordered answers. The whole numbers beside such a list are nearly always its counts."""

import re
from itertools import pairwise

from randomness_core.tables.roles import share_matching
from randomness_core.tables.values import ColumnValues

from .columns import Columns

_END = r"[$€£]?-?\d[\d.,]* ?[^\W\d]{0,4}"  # perhaps with a unit
_BETWEEN = r"-|–|,|-<|(?:up )?to(?: under| less than| below)?|and under|(?:<=?|≤) ?[^\W\d]{1,12} ?(?:<=?|≤)"
_OPEN_BELOW = r"(?:[^\W\d]{1,12} ?)?[<>≤≥]=?|under|over|below|above|up to|(?:less|more|fewer) than"
CLASS = re.compile(
    rf"[\[(]?{_END} ?(?:{_BETWEEN}) ?<?{_END}[\])]?|(?:{_OPEN_BELOW}) ?{_END}|{_END} ?(?:\+|or \w+|and \w+)",
    re.IGNORECASE,
)
_ORDERED_ANSWER = re.compile(
    r"(?:\d\W+)?(?:(?:strongly|somewhat|slightly|very|extremely|fairly) )?"
    r"(?:(?:dis)?agree|neutral|neither .*|(?:dis|un)?satisfied|(?:un)?likely|never|rarely|sometimes|often|always|"
    r"poor|fair|good|excellent|\d stars?|(?:zero|one|two|three|four|five|six|seven|eight|nine|ten)(?: or more)?)",
    re.IGNORECASE,
)
_STRETCH = re.compile(r"[^\W\d]* ?(\d+) ?(?:-|–|to) ?(\d+):?")
_LONGEST_LIST = 30  # rows


def holds_classes(column: ColumnValues) -> bool:
    """Such as 10-19, or 150 ≤ h < 155."""
    return column.written_as != "date" and share_matching(column, CLASS.fullmatch) > 0.5


def tallied_classes(columns: Columns) -> str | None:
    """The column that lists classes or ordered answers, if the table has one with whole numbers beside it."""
    measured = columns.measured()
    if columns.rows > _LONGEST_LIST or not measured or not any(columns[name].is_whole for name in measured):
        return None
    for column in (columns[name] for name in columns.names[:2]):
        listing = not column.is_numeric and column.all_differ and len(column.known) > 2
        if listing and (holds_classes(column) or share_matching(column, _ORDERED_ANSWER.fullmatch) > 0.7):
            return column.name
    return None


def numbers_stretches(column: ColumnValues) -> bool:
    """Whether its cells are such as 1-10, 11-20 and 21-30, which number the parts of one sequence."""
    ends = [(int(found[1]), int(found[2])) for text in column.texts if (found := _STRETCH.fullmatch(text[:40]))]
    if len(ends) < max(2, len(column.texts)) or ends[0][0] != 1:
        return False
    return all(later[0] == earlier[1] + 1 for earlier, later in pairwise(ends))
