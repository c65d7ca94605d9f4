"""What a cell holds, as far as a table's shape depends on it."""

import re
from collections import Counter

from .times import time_kind
from .values import MISSING, is_number, is_quantity

_FLIPS = re.compile(r"(?:heads?|tails?|[ht][\s,;]*)+|[01][01\s,;]{7,}|true|false", re.IGNORECASE)
_ROLLS = re.compile(r"(?:\d\d?(?:, ?|[ ;-])){4,}\d?\d?,?")
_DATE = re.compile(r"\d{1,4}[-/.:]\d{1,2}(?:[-/.:]\d{1,4})?(?:[.,]\d+)?(?:[ T]\d.*)?")
ONE_UNIT = re.compile(r"[\d.]+ ?[a-zA-Z]+")
"""24h or 400m, which is as likely a heading as a duration."""
FOREIGN_SUMS = (
    "razem", "ogółem", "celkem", "összesen", "ukupno", "toplam", "yhteensä", "итого", "всего", "разом", "σύνολο",
    "合计", "合計", "总计", "總計", "総計", "小计", "小計", "합계", "소계",
)  # fmt: skip
SUM_WORDS = "|".join(
    (
        r"(grand|sub)? ?-?(total[set]?|totales|totaux|totaal)|sum|suma|somm[ae]|soma|ensemble",
        r"(zwischen|gesamt)?summe|(ins)?gesamt",
        *FOREIGN_SUMS,
    )
)
MEAN_WORDS = r"mean|average|avg|mittelwert|durchschnitt|promedio|moyenne|gemiddelde|średnia"
BARE_TOTAL = re.compile(rf"\W*({SUM_WORDS}|{MEAN_WORDS})\W*")
_OTHER_SUMMARY = re.compile(
    r"(n|count|min(imum)?|max(imum)?|median|range|var(iance)?|s\.?[de]\.?|s\.?e\.?m\.?|std|"
    r"st(d|andard)?\.? ?(dev|err)\w*\.?)\s*:?"
)
NO_RECORD = re.compile(
    r"(for )?example:?|e\.g\.|points possible|out of|max(imum)? (points|marks?|score)", re.IGNORECASE
)
"""The first cell of a row under the header that only shows how to fill in the table, or what the top mark is."""


def is_summary_label(cell: str) -> bool:
    return bool(BARE_TOTAL.fullmatch(cell := cell[:80].lower()) or _OTHER_SUMMARY.fullmatch(cell))


def is_value(cell: str) -> bool:
    """A number, or a limit such as <0.5."""
    return is_number(cell[:400]) or is_number(cell[:400].lstrip("="))


def kind_of(cell: str) -> str:
    """One of missing, number, flips (or rolls), date (any time), quantity (a number with its unit) and text."""
    if cell.casefold() in MISSING:
        return "missing"
    if is_value(cell):
        return "number"
    if _FLIPS.fullmatch(cell[:400]) or _ROLLS.fullmatch(cell[:400]):
        return "flips"
    if _DATE.fullmatch(cell) or time_kind(cell):
        return "date"
    return "quantity" if is_quantity(cell[:400]) else "text"


def usual_kinds(rows: list[list[str]]) -> dict[int, str]:
    """From rows of kinds, the columns that mostly hold something other than text."""
    usual = {}
    for j in range(max(map(len, rows), default=0)):
        seen = Counter(row[j] for row in rows if j < len(row) and row[j] != "missing")
        if seen and (kind := seen.most_common(1)[0][0]) != "text":
            usual[j] = kind
    return usual


def used_width(row: list[str]) -> int:
    return max((j + 1 for j, cell in enumerate(row) if cell), default=0)
