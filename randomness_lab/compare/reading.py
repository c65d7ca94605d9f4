"""The samples or pairs that files hold, for the compare page and command alike."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from randomness_core import InputError, Report, compare_samples
from randomness_core.cautions.codes import by_line
from randomness_core.common.arrays import Floats, Ints
from randomness_core.common.choices import DEFAULT_SEED, Direction
from randomness_core.common.wording import count
from randomness_core.compare.drift.monitor import Monitoring
from randomness_core.compare.paired.check import pairing_notes
from randomness_core.compare.pooled import MAX_GROUPS
from randomness_core.notes import About, Note, Notes, Option, Remedy, without_kind

from ..files.cells.column import Column, column_of, limit_notes
from ..files.cells.labels import group_rows, label_columns, label_notes
from ..files.cells.numbers import measured_columns
from ..files.notes import AboutFile
from ..files.spelling.names import list_names
from ..files.tables.left_out import LeftOut
from ..files.tables.table import Table


@dataclass(frozen=True, eq=False)
class Samples:
    """Named values, each with its line in the file, and the record of how they were read.

    `present` marks which of each sample's rows had a value, so that pairs can be matched across the gaps.
    """

    values: dict[str, Floats]
    lines: dict[str, Ints]
    left_out: LeftOut
    notes: Notes
    present: dict[str, np.ndarray] = field(default_factory=dict)

    def noted(self, report: Report) -> Report:
        return report.adding_notes(before=self.notes)

    def located(self, report: Report, names: Sequence[str] = ()) -> Report:
        """With missing-value codes placed by their lines. `names` are the report's own for the last samples."""

        def moved(notes: Notes) -> Notes:
            for name, called in zip(reversed(self.values), reversed(names or list(self.values)), strict=False):
                notes = by_line(notes, self.lines[name], called)
            return notes

        return _changing_notes(report, moved)

    @property
    def can_pair(self) -> bool:
        return len(self.present) == 2 and len({len(rows) for rows in self.present.values()}) == 1

    def paired(self) -> "Samples":
        """Matched row by row, less every pair that lacks either value."""
        if not self.can_pair:
            raise InputError("A paired test needs two samples with the same number of rows. Choose two such columns.")
        both = np.logical_and(*self.present.values())
        kept, halves = {name: both[rows] for name, rows in self.present.items()}, LeftOut()
        for name, keep in kept.items():
            halves.add(
                "the other half of the pair missing", self.lines[name][~keep], map(str, self.values[name][~keep])
            )
        return Samples(
            {name: self.values[name][keep] for name, keep in kept.items()},
            {name: self.lines[name][keep] for name, keep in kept.items()},
            LeftOut().merge(self.left_out).merge(halves),
            (*self.notes, *halves.notes()),
        )

    def compared(
        self, *, paired: bool, rounding: Direction = "nearest", seed: int = DEFAULT_SEED, draws: int | None = None
    ) -> Report:
        report = compare_samples(self.values, paired=paired, rounding=rounding, seed=seed, draws=draws)
        if not paired and self.can_pair and np.logical_xor(*self.present.values()).any():
            # Gaps put the samples out of step, so the library misses their pairing, or pairs the wrong rows.
            right = pairing_notes(self.paired().values, seed, rounding)
            report = _changing_notes(report, lambda notes: without_kind(notes, About.LOOK_PAIRED))
            report = report.adding_notes(before=right)
        return self.located(report)


def _changing_notes(report: Report, change: Callable[[Notes], Notes]) -> Report:
    """In the report, and in each of its results."""
    results = {name: result.with_notes(change(result.typed_notes)) for name, result in report.results.items()}
    return replace(report, results=results).with_notes(change(report.typed_notes))


def of_columns(columns: Sequence[Column]) -> Samples:
    """One sample for each column, whether from one file or several."""
    several = len({id(column.table) for column in columns}) > 1
    names = [f"{c.table.name}: {c.numbers.column}" if several else c.numbers.column for c in columns]
    if len(set(names)) < len(names):
        names = [f"{name} ({place})" for place, name in enumerate(names, 1)]
    left_out = LeftOut()
    for record in {id(c.table): c.table.left_out for c in columns}.values():
        left_out.merge(record)
    for column in columns:
        left_out.merge(column.numbers.left_out)
    notes = [
        note.about(name) if note.kind is AboutFile.ROWS_LEFT_OUT else note
        for name, column in zip(names, columns, strict=True)
        for note in column.notes
    ]
    numbers = dict(zip(names, (column.numbers for column in columns), strict=True))
    values, lines = {k: v.values for k, v in numbers.items()}, {k: v.lines for k, v in numbers.items()}
    present = {name: _present(column) for name, column in zip(names, columns, strict=True)}
    return Samples(values, lines, left_out, tuple(dict.fromkeys(notes)), present)


def _present(column: Column) -> np.ndarray:
    present = np.zeros(len(column.table.lines), dtype=bool)
    present[column.numbers.rows] = True
    return present


def of_groups(table: Table, value: str | None, group: str, decimal: str | None) -> Samples:
    """One sample for each label in the group column."""
    table = table.holding(value, group)
    group = table.find(group)
    rest = replace(table, columns={name: cells for name, cells in table.columns.items() if name != group})
    if not rest.columns or (value is not None and table.find(value) == group):
        raise InputError(f"“{group}” cannot hold both the values and the groups. Choose another column.")
    column = column_of(rest, value and table.find(value), None, decimal)
    labels, places = group_rows(table, group)
    if len(labels) > MAX_GROUPS:
        raise InputError(
            f"“{group}” has {len(labels):,} different labels; the limit is {MAX_GROUPS} groups. "
            "Choose a column that names groups, or merge some."
        )
    numbers, unlabelled = column.numbers, LeftOut()
    has_value = _present(column)
    present = {label: has_value[places == place] for place, label in enumerate(labels)}
    places = places[numbers.rows]
    unlabelled.add("no group", numbers.lines[places < 0], map(str, numbers.values[places < 0]))
    return Samples(
        {label: numbers.values[places == place] for place, label in enumerate(labels)},
        {label: numbers.lines[places == place] for place, label in enumerate(labels)},
        column.left_out.merge(unlabelled),
        (
            *column.notes,
            Note(AboutFile.LAYOUT, f"Grouped by “{group}”."),
            *label_notes(table, group),
            *unlabelled.notes(),
        ),
        present,
    )


def of_pairs(table: Table, names: Sequence[str], decimal: str | None) -> Samples:
    """Two columns, less every row in which either has no value."""
    if len(set(names)) != 2:
        raise InputError("A test of independence needs two different columns of one file. Choose two.")
    table = table.holding(*names)
    columns = [column_of(table, name, None, decimal).numbers for name in names]
    rows = np.intersect1d(columns[0].rows, columns[1].rows, assume_unique=True)
    dropped, left_out = np.setdiff1d(np.arange(len(table.lines)), rows), LeftOut().merge(table.left_out)
    cells = (", ".join(str(table.columns[name][row].as_py() or "") for name in names) for row in dropped)
    left_out.add("half of the pair or both missing", table.lines[dropped], cells)
    read = f"Read {count(len(rows), 'pair')} from “{names[0]}” and “{names[1]}” in {table.name}: {table.description}."
    what = Note(AboutFile.WHAT_WAS_READ, read)
    limits = (note for column in columns for note in limit_notes(column.left_out))
    return Samples(
        {c.column: c.values[np.searchsorted(c.rows, rows)] for c in columns},
        dict.fromkeys(names, table.lines[rows]),
        left_out,
        tuple(dict.fromkeys((what, *table.notes, *columns[0].notes, *columns[1].notes, *left_out.notes(), *limits))),
    )


def alarm_rows(report: Report, lines: Ints, length: int) -> list[dict[str, float]]:
    return [
        {
            "window": place,
            "first_line": int(lines[window.start]),
            "last_line": int(lines[window.start + length - 1]),
            "statistic": window.statistic,
            "pvalue": window.pvalue,
        }
        for place, window in enumerate(report.details_as(Monitoring).windows, 1)
        if window.alarm
    ]


def of_tables(
    tables: list[Table], columns: list[str], group: str | None, decimal: str | None, *, alone: bool = False
) -> Samples:
    """Each file is a group; or else each column of one file, or each label in its `group` column."""
    if len(tables) > 1:
        if group or len(columns) not in (0, 1, len(tables)):
            remedy = Remedy("Give one ", Option("column"), " for all, or one for each.")
            raise InputError("With several files, each is one group.", kind=About.BAD_OPTION, remedy=remedy)
        wanted = columns if len(columns) > 1 else [columns[0] if columns else None] * len(tables)
        return of_columns([column_of(*pair, None, decimal) for pair in zip(tables, wanted, strict=True)])
    table = tables[0]
    names = [table.find(name) for name in columns] or measured_columns(table)
    labels = [name for name in label_columns(table) if name not in names]
    if group is None and len(names) == 1 and len(labels) == 1 and not alone:
        group = labels[0]
    if group is not None:
        if len(columns) > 1:
            remedy = Remedy("Give one ", Option("column"), ".")
            raise InputError("A column of groups goes with one column of values.", kind=About.BAD_OPTION, remedy=remedy)
        return of_groups(table, columns[0] if columns else None, group, decimal)
    if len(names) < 2 and not alone:
        columns_there = list_names(list(table.columns))
        remedy = Remedy(
            "Add another file, another ", Option("column"), ", or ", Option("group"), f" with one of: {columns_there}."
        )
        raise InputError(f"{table.name} gives only one group.", remedy=remedy)
    return of_columns([column_of(table, name, None, decimal) for name in names])
