"""The audit's verdict in words, which always says how much of the file was searched."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..common.wording import FLAG_LEVEL, STRONG_LEVEL, count
from ..engine.outcome import Outcome
from ..notes import About, Note, sentences
from ..result import Verdict
from .columns import Table, quoted
from .explanations.explained import EXPLAINED

_REPEATS = (EXPLAINED, "repeated_rows", "duplicate_payment", "recurring_value", "derived_column")
"""The kinds of finding above which a verdict must not say that there are no copies."""
_MANY = 50  # findings, from which the searches may have stopped listing them
_WHY_UNSEARCHED = {
    "derived": "worked out from other columns",
    "design": "laid out in a regular order, as settings are",
    "ID": "taken for IDs or row numbers",
    "date": "taken for dates",
    "label": "taken for labels",
}


@dataclass(frozen=True)
class Unread:
    """How much of the file never reached the audit."""

    columns: int = 0
    sheets: int = 0
    hidden_sheets: int = 0


def verdict(outcome: Outcome, tables: Sequence[Table], unread: Unread) -> Verdict:
    findings, searched = outcome.findings, _what_was_searched(tables, unread)
    if outcome.pvalue <= FLAG_LEVEL:
        headline = "Something here deserves a look."
        if outcome.pvalue <= STRONG_LEVEL:
            headline = "Something here is very unlikely to be chance."
        worst, *others = (found for found in findings if found.counts)
        more = f"There {'is' if len(others) == 1 else 'are'} {len(others)} more to check." if others else ""
        if len(others) >= _MANY:
            more = f"There are at least {len(others)} more to check."
        return Verdict(headline, sentences(worst.summary, more, "Such things often have an innocent cause.", searched))
    if not any(table.searched for table in tables):
        why = "No column holds plain numbers, other than dates, IDs and settings."
        return Verdict("Nothing could be tested.", sentences(why, searched), inconclusive=True)
    worth_knowing = f"{count(len(findings), 'thing')} may be worth knowing." if findings else ""
    result = "No copies or odd digits were found, which is no proof."
    if any(found.kind in _REPEATS for found in findings):
        result = "Some values repeat, but in ways that are common in sound data."
    return Verdict("Nothing stands out beyond chance.", sentences(result, worth_knowing, searched))


def _what_was_searched(tables: Sequence[Table], unread: Unread) -> str:
    searched = sum(len(table.searched) for table in tables)
    total = sum(len(column.known) > 0 for table in tables for column in table.columns) + unread.columns
    text = f"The search covered {searched:,} of {count(total, 'column')}"
    if len(tables) > 1:
        text += f", in {len(tables):,} tables"
    sheets = ((unread.hidden_sheets, "hidden sheet"), (unread.sheets, "other sheet"))
    if left := [count(*pair) for pair in sheets if pair[0]]:
        text += f"; {' and '.join(left)} {'was' if unread.hidden_sheets + unread.sheets == 1 else 'were'} not searched"
    return text + "."


def unsearched_notes(tables: Sequence[Table]) -> Iterator[Note]:
    for table in tables:
        for role, why in _WHY_UNSEARCHED.items():
            if columns := [column for column in table.with_role(role) if len(column.known) and not column.is_searched]:
                where = f" in “{table.name}”" if len(tables) > 1 else ""
                yield Note(About.METHOD, f"These columns{where} were {why}, and were not searched: {quoted(columns)}.")
