"""What a sheet shows and the workbook library drops: percent formats, errors, and formulas with no value."""

import re
from collections import defaultdict
from typing import TypeAlias

from ...spelling.values import MISSING

Marks: TypeAlias = defaultdict[int, dict[int, str]]
"""By column and then row, from 0: `PERCENT`, or the text to put in the cell."""

PERCENT = "%"
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')


def no_marks() -> Marks:
    return defaultdict(dict)


def is_percent(number_format: str) -> bool:
    """A quoted or escaped sign is only printed, and does not multiply by 100."""
    return "%" in _LITERAL.sub("", number_format)


def error_text(shown: str) -> str:
    """The error as it is shown, provided that it will be known for one later."""
    return shown if shown and shown.casefold() in MISSING else "#ERROR!"
