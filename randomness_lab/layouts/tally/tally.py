"""How often each label came up, counted from the columns that a layout names."""

import re
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from randomness_core import InputError
from randomness_core.common.arrays import Floats, Ints
from randomness_core.common.wording import count
from randomness_core.notes import Note, Notes, Option, Remedy
from randomness_core.tables.names import Hint, hints_in

from ...files.cells.labels import group_rows, label_notes
from ...files.cells.numbers import read_numbers
from ...files.notes import AboutFile
from ...files.spelling.kinds import BARE_TOTAL
from ...files.spelling.values import MISSING
from ...files.tables.left_out import TOTAL, LeftOut
from ...files.tables.table import Table
from ..columns import Columns
from ..reading import PREVIEW_ROWS, Reading
from ..runs import whole
from .clues import expected_columns
from .spelling import one_spelling

MOST_LABELS = 100_000
_EVERYONE = re.compile(r"|all|overall|everyone|combined|class|n|alle", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Tally:
    """`seen` is in the order that shares follow: a tally's own, or else sorted. `draws` are rows of several labels."""

    table: Table
    title: str
    seen: dict[str, int]
    left_out: LeftOut
    notes: Notes = ()
    counts: tuple[str, ...] = ()
    """The columns of `table` that hold counts, if its rows were not simply counted."""
    owners: list[str | None] = field(default_factory=list)
    """Beside those columns, each row's label."""
    expected: tuple[str, ...] = ()
    """The columns of `table` that hold expected counts or shares."""
    draws: list[list[str]] = field(default_factory=list)
    decimal: str | None = None

    def __post_init__(self) -> None:
        if not 0 < len(self.seen) <= MOST_LABELS:
            labels = count(len(self.seen), "label")
            raise InputError(f"{self.table.name} has {labels} to count. Give from 2 to {MOST_LABELS:,}.")

    def __str__(self) -> str:
        return f"{count(sum(self.seen.values()), 'observation')} of {count(len(self.seen), 'label')}"

    @property
    def file_notes(self) -> Notes:
        how = f": {self.table.description}." if self.table.description else "."
        read = Note(AboutFile.WHAT_WAS_READ, f"Counted “{self.title}” in {self.table.name}{how}")
        return (read, *self.table.notes, *self.left_out.notes())

    def preview(self) -> dict[str, list[str]]:
        first = dict(islice(self.seen.items(), PREVIEW_ROWS + 1))
        return {"Label": list(first), "Count": [f"{times:,}" for times in first.values()]}

    def fingerprint(self) -> Hashable:
        return tuple(self.seen.values())


Readings = Iterator[Reading[Tally]]
ONE_GROUP = Remedy("To count only some, choose them with ", Option("where"), ".")


def expected_uses(columns: Columns) -> dict[str, str]:
    return dict.fromkeys(expected_columns(columns), "the expected shares")


def in_label_order(seen: Counter[str]) -> dict[str, int]:
    return {label: seen[label] for label in sorted(seen, key=lambda k: (whole(k) is None, whole(k), k.casefold()))}


def of_counts(
    table: Table, label: str | None, counts: Sequence[str], expected: Sequence[str], decimal: str | None
) -> Tally:
    """Each row gives a label and how often it came up. With no column of labels, the rows are numbered."""
    left_out, seen = LeftOut().merge(table.left_out), Counter[str]()
    labels = [f"row {row + 1}" for row in range(len(table.lines))]
    places: Ints = np.arange(len(table.lines))
    if label is not None:
        labels, places = group_rows(table, label)
    # Among several tallies, an empty cell means none. In a lone one, it may have been forgotten.
    amounts = np.column_stack([counts_in(table, name, decimal, places >= 0, len(counts) > 1) for name in counts])
    if label is not None and places[-1] >= 0 and last_is_total(amounts, labels[places[-1]]):
        left_out.add(TOTAL, table.lines[-1:], [labels[places[-1]]])
        places = np.append(places[:-1], -2)
    left_out.add("no label", table.lines[places == -1], [""] * 1000)
    plain, notes = one_spelling(labels)
    owners = [plain[labels[place]] if place >= 0 else None for place in places.tolist()]
    for owner, times in zip(owners, amounts.sum(axis=1).tolist(), strict=True):
        if owner is not None:
            seen[owner] += int(times)
    if len(seen) < (places >= 0).sum():
        notes += (Note(AboutFile.LAYOUT, "Added up the rows that share a label."),)
    doubts = label_notes(table, label) if label is not None else ()
    return Tally(
        table,
        label or counts[0],
        dict(seen),
        left_out,
        doubts + notes,
        tuple(counts),
        owners,
        tuple(expected),
        decimal=decimal,
    )


def last_is_total(amounts: Floats, label: str) -> bool:
    """Whether the last row is the sum of the others, under a word such as All. Many columns need no such word."""
    named = bool(_EVERYONE.fullmatch(label) or BARE_TOTAL.fullmatch(label.lower()))
    adds_up = len(amounts) > 2 and amounts[-1].any() and np.array_equal(amounts[:-1].sum(axis=0), amounts[-1])
    return bool(adds_up and (named or amounts.shape[1] > 2))


def counts_in(table: Table, column: str, decimal: str | None, needed: np.ndarray, may_be_empty: bool = False) -> Floats:
    """The counts in one column. Only the `needed` rows must have one."""
    texts = table.texts(column)
    empty = np.array([text.casefold() in MISSING for text in texts])
    amounts = np.full(len(texts), np.nan) if empty.all() else read_numbers(table, column, decimal).by_row(len(texts))
    if may_be_empty:
        amounts[empty] = 0
    percents = any(text.endswith("%") for text in texts)
    if len(bad := np.flatnonzero((~(amounts >= 0) | (amounts % 1 != 0) | percents) & needed)):
        raise InputError(
            f"{table.name}, line {table.lines[bad[0]]}: “{texts[bad[0]][:40]}” in “{column}” is not a "
            "count. Give whole numbers of things, not shares or percentages, and 0 for none."
        )
    if hints_in(column) & Hint.SHARE and abs(amounts[needed].sum() - 100) <= needed.sum() / 2:
        raise InputError(
            f"{table.name}: “{column}” holds percentages, which do not show how many were counted.",
            remedy=Remedy("Give the counts themselves."),
        )
    return np.nan_to_num(amounts)
