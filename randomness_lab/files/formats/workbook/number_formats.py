"""Whether a number format shows a value as a number, a percentage, a time or a date."""

import operator
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Literal, TypeAlias

Shown: TypeAlias = Literal["number", "percent", "time", "date"]
Condition: TypeAlias = tuple[Callable[[float, float], bool], float]
Section: TypeAlias = tuple[Condition | None, Shown | None]
"""The values it is for (None for all), and how it shows them (None if it prints only fixed text)."""

# Files give these by number alone. Those from 32 to 33 are East Asian, and those from 67 are Thai.
BUILT_IN = dict.fromkeys((9, 10, 67, 68), "0%") | dict.fromkeys(
    (18, 19, 20, 21, 32, 33, 45, 46, 47, 75, 76, 78, 79, 80), "h:mm:ss"
)

_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "<>": operator.ne,
    "!=": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}
_CONDITION = re.compile(r"\s*([<>]=?|<>|!=|=)\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*", re.I)
_TOKEN = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]|.', re.S)
_ELAPSED = re.compile(r"\[(h+|m+|s+)\]")
_NUMBER_SECTIONS = 3  # a fourth is for text


@dataclass(frozen=True)
class NumberFormat:
    """The first section whose condition a value meets is the one that shows it."""

    sections: tuple[Section, ...]

    def has(self, *kinds: Shown) -> bool:
        return any(shown in kinds for _, shown in self.sections)

    def shows(self, value: float) -> Shown:
        for condition, shown in self.sections:
            if condition is None or condition[0](value, condition[1]):
                # A value hidden behind a dash or “<1%” is still on the scale of the others.
                return shown or next((other for _, other in self.sections if other), "number")
        return "number"


def condition_of(text: str) -> Condition | None:
    """From a comparison such as <=1.5."""
    found = _CONDITION.fullmatch(text)
    return (_COMPARISONS[found[1]], float(found[2])) if found else None


@cache
def parse_format(code: str) -> NumberFormat:
    """From a code such as [<1]0.0%;0.0, as .xlsx and .xls files have them."""
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(code.lower()):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    if "@" in parts[-1]:
        parts.pop()
    parts = parts[:_NUMBER_SECTIONS]
    # Without conditions of their own, sections are for positive, negative and zero; the last takes what is left.
    by_sign = {2: (">=0", ""), 3: (">0", "<0", "")}.get(len(parts), ("",))
    return NumberFormat(tuple(map(_section, parts, by_sign)))


def _section(tokens: list[str], usual: str) -> Section:
    conditions = (condition_of(token[1:-1]) for token in tokens if token.startswith("["))
    return next(filter(None, conditions), condition_of(usual)), _shown(tokens)


def _shown(tokens: list[str]) -> Shown | None:
    # A quoted or escaped sign is only printed: such a % does not multiply by 100, and such a d is no day.
    code = "".join("h" if _ELAPSED.fullmatch(token) else token for token in tokens if _is_code(token))
    code = re.sub(r"am/pm|a/p", "h", code)
    if "%" in code:
        return "percent"
    if re.search(r"general|[0#?]", re.sub(r"(?<=[hs])[.,]0+", "", code)):
        return "number"
    # An m is minutes beside hours or seconds, and otherwise the month. Some calendars write the year as e, g or b.
    if re.search(r"[ydegb]|mmm", code):
        return "date"
    if re.search(r"[hs]", code):
        return "time"
    return "date" if "m" in code else None


def _is_code(token: str) -> bool:
    return len(token) == 1 or _ELAPSED.fullmatch(token) is not None
