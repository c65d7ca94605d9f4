"""How often each label came up, counted from the columns that a layout names."""

import re
from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

import numpy as np
import pyarrow as pa

from randomness_core import InputError
from randomness_core.common.arrays import Floats, Ints
from randomness_core.common.wording import count
from randomness_core.counts.cells import listed
from randomness_core.notes import Note, Notes, Remedy
from randomness_core.tables.names import Hint, hints_in
from randomness_core.tables.roles import COIN_SIDE, Role

from ...files.cells.labels import group_rows, label_notes
from ...files.cells.numbers import read_numbers
from ...files.notes import AboutFile
from ...files.spelling.kinds import BARE_TOTAL
from ...files.spelling.names import unique_names
from ...files.spelling.values import MISSING
from ...files.tables.left_out import TOTAL, LeftOut
from ...files.tables.table import Table
from ..columns import Columns
from ..mending import whole
from ..reading import PREVIEW_ROWS
from .clues import is_expected
from .drums import main_drum
from .spelling import one_spelling

MOST_LABELS = 100_000
_DRAW = re.compile(r"[\[(]?[0-9]{1,3}(?:(?:\s*[-–,;|/+]\s*|\s+)[0-9]{1,3})+[\])]?")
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


def _in_order(seen: Counter[str]) -> dict[str, int]:
    return {label: seen[label] for label in sorted(seen, key=lambda k: (whole(k) is None, whole(k), k.casefold()))}


def of_log(columns: Columns, name: str) -> Tally:
    """Each row counts once."""
    table, seen = columns.table, Counter[str]()
    left_out = LeftOut().merge(table.left_out)
    labels, places = group_rows(table, name)
    left_out.add("no label", table.lines[places < 0], [""] * 1000)
    plain, merged = one_spelling(labels)
    for label, times in zip(labels, np.bincount(places[places >= 0], minlength=len(labels)).tolist(), strict=True):
        seen[plain[label]] += times
    return Tally(table, name, _in_order(seen), left_out, label_notes(table, name) + merged)


def of_counts(
    table: Table, label: str | None, counts: Sequence[str], decimal: str | None, *, may_be_empty: bool = False
) -> Tally:
    """Each row gives a label and how often it came up. With no column of labels, the rows are numbered."""
    left_out, seen = LeftOut().merge(table.left_out), Counter[str]()
    labels = [f"row {row + 1}" for row in range(len(table.lines))]
    places: Ints = np.arange(len(table.lines))
    if label is not None:
        labels, places = group_rows(table, label)
    amounts = np.column_stack([counts_in(table, name, decimal, places >= 0, may_be_empty) for name in counts])
    if label is not None and places[-1] >= 0 and _last_is_total(amounts, labels[places[-1]]):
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
        table, label or counts[0], dict(seen), left_out, doubts + notes, tuple(counts), owners, decimal=decimal
    )


def _last_is_total(amounts: Floats, label: str) -> bool:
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


def of_rows(columns: Columns, names: Sequence[str], row_label: str | None) -> Tally:
    """The labels head the columns, and each row is a tally. Turned on its side, it is a tally like any other."""
    table = columns.table
    titles = table.texts(row_label) if row_label else [""] * columns.rows
    rows = list(zip(*map(table.texts, names), strict=True))
    expected = {row: title for row, title in enumerate(titles) if is_expected(title, titles)}
    counted = _rows_of_counts(columns, names, titles, rows) - expected.keys()
    if not counted:
        raise InputError(f"{table.name} has no row of counts. Give how often each label came up.")
    unused = sorted(set(range(len(rows))) - counted - expected.keys())
    left_out = LeftOut().merge(table.left_out)
    left_out.add("a total or percentages", table.lines[unused], (" ".join((titles[i], *rows[i])) for i in unused))
    counts = dict(zip(sorted(counted), unique_names([titles[row] or "counts" for row in sorted(counted)]), strict=True))
    cells = {title: pa.array(rows[row], pa.string()) for row, title in (counts | expected).items()}
    turned = replace(
        table,
        columns={"label": pa.array(names, pa.string())} | cells,
        lines=np.full(len(names), table.lines[min(counted)]),
        left_out=left_out,
        stored_as_numbers=frozenset(cells if table.stored_as_numbers.issuperset(names) else ()),
    )
    tally = of_counts(turned, "label", list(counts.values()), columns.decimal, may_be_empty=len(counts) > 1)
    return replace(tally, title=" + ".join(names[:8]) + (" + …" if len(names) > 8 else ""))


def _rows_of_counts(columns: Columns, names: Sequence[str], titles: list[str], rows: list[tuple[str, ...]]) -> set[int]:
    """All but a total and any percentages. Percentages alone stay in, so that they are refused by name."""
    shares = {i for i, row in enumerate(rows) if hints_in(titles[i]) & Hint.SHARE or "%" in "".join(row)}
    counted = sorted(set(range(len(rows))) - shares or shares)
    values = np.nan_to_num(columns.side_by_side(names))
    if len(values) == len(rows) and _last_is_total(values[counted], titles[counted[-1]] if any(titles) else "?"):
        counted.pop()
    return set(counted)


def split_draw(text: str) -> list[str]:
    return re.findall("[0-9]+", text) if _DRAW.fullmatch(text) else []


def holds_draws(columns: Columns, name: str) -> bool:
    """Whether each cell holds several labels. Pairs such as 18-24 are ranges, and 1,200 is one number."""
    cells = columns[name].texts
    if columns.roles[name] in (Role.TIME, Role.PERSON) and name not in columns.request.column:
        return False
    pairs = sum(bool(re.fullmatch(r"[0-9]{1,2} +[0-9]{1,2}", text)) for text in cells) > len(cells) / 2
    several = columns.roles[name] is Role.SEQUENCE and (
        not columns[name].repeats or not columns[name].texts[0].isalpha()
    )
    return several or pairs or _holds_digits(cells)


def _holds_digits(cells: Sequence[str]) -> bool:
    """Draws such as 047, written with no gaps: of one width, some with a leading 0, and too varied to be labels."""
    shaped = all(map(str.isdecimal, cells)) and set(map(len, cells)) in ({3}, {4})
    return shaped and min(cells)[0] == "0" and 2 * len(set(cells)) > len(cells) and list(cells) != sorted(cells)


def _labels_in(cell: str, *, as_digits: bool) -> list[str]:
    """Those of a draw or a sequence; none if the cell holds something else."""
    if as_digits or re.fullmatch(r"[0-9 ]*[0-9]{4}[0-9 ]*", cell):
        return re.findall("[0-9]", cell)
    if not COIN_SIDE.sub("", cell).strip(" ,;-"):
        return [side[0].upper() for side in COIN_SIDE.findall(cell)]
    return split_draw(cell) or ([] if whole(cell) is None else [cell])


def of_draws(columns: Columns, names: Sequence[str]) -> Tally:
    """Each row holds several labels, in several columns or in one cell."""
    table, parts = columns.table, []
    left_out = LeftOut().merge(table.left_out)
    for name in names:
        labels, places = group_rows(table, name)
        split = holds_draws(columns, name) and (len(names) == 1 or columns.roles[name] is Role.SEQUENCE)
        as_digits = split and _holds_digits(columns[name].texts)
        pieces = [_labels_in(label, as_digits=as_digits) if split else [label] for label in labels]
        pieces.append([])  # for a row with no label
        parts.append([pieces[place] for place in places])
        empty = [row for row, cell in enumerate(parts[-1]) if not cell]
        left_out.add("no draw", table.lines[empty], (table.columns[name][row].cast("string").as_py() for row in empty))
    rows = [row for cells in zip(*parts, strict=True) if (row := [label for cell in cells for label in cell])]
    if not rows:
        raise InputError(f"{table.name} has nothing to count in {listed(names)}. Choose other columns.")
    draws, notes = main_drum(rows)
    plain, merged = one_spelling({label: None for row in draws for label in row})
    draws = [[plain[label] for label in row] for row in draws]
    seen = _in_order(Counter(label for row in draws for label in row))
    return Tally(table, " + ".join(names), seen, left_out, notes + merged, draws=draws)
