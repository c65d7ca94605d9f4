"""The samples or pairs that files hold, for the compare page and command alike."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from randomness_core import InputError, Report, compare_samples
from randomness_core.cautions.codes import by_line
from randomness_core.common.arrays import Floats, Ints
from randomness_core.common.choices import DEFAULT_SEED, Direction
from randomness_core.common.wording import count
from randomness_core.compare.paired.check import pairing_notes
from randomness_core.compare.pooled import MAX_GROUPS
from randomness_core.notes import About, Note, Notes, without_kind

from ...files.cells.labels import group_rows, label_notes
from ...files.cells.numbers import read_numbers
from ...files.notes import AboutFile
from ...files.tables.left_out import LeftOut
from ...files.tables.table import Table
from ..reading import PREVIEW_ROWS, Reading, quoted
from ..sample.column import Column, limit_notes, pooled
from ..tally.spelling import key_of

NO_PAIRS_IN_COUNTS = "A table of frequencies does not show which values are pairs."


@dataclass(frozen=True, eq=False)
class Samples:
    """Named values, each with its line in the file, and the record of how they were read.

    Two samples that can be paired have `keys`: for each value, a number that its partner has too.
    """

    values: dict[str, Floats]
    lines: dict[str, Ints]
    left_out: LeftOut
    notes: Notes
    keys: dict[str, Ints] = field(default_factory=dict)
    unpairable: str = "A paired test needs two samples with the same number of rows. Choose two such columns."

    def __str__(self) -> str:
        sizes = sorted({len(values) for values in self.values.values()}) or [0]
        size = f"{sizes[0]:,}" if len(sizes) == 1 else f"{sizes[0]:,} to {sizes[-1]:,}"
        return f"{count(len(self.values), 'group')} of {size} values"

    def preview(self) -> dict[str, list[str]]:
        first = {name: [f"{x:.10g}" for x in values[:PREVIEW_ROWS]] for name, values in list(self.values.items())[:4]}
        return {name: cells + [""] * (max(map(len, first.values())) - len(cells)) for name, cells in first.items()}

    def fingerprint(self) -> Hashable:
        return tuple(values.tobytes() for values in self.values.values())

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
        return len(self.keys) == 2

    def paired(self) -> "Samples":
        """Matched by their keys, less every pair that lacks either value."""
        if not self.can_pair:
            raise InputError(self.unpairable)
        first, second = self.keys.values()
        _, *places = np.intersect1d(first, second, assume_unique=True, return_indices=True)
        order = np.argsort(places[0])  # that of the file
        kept, halves = {name: own[order] for name, own in zip(self.keys, places, strict=True)}, LeftOut()
        for name, keep in kept.items():
            alone = np.setdiff1d(np.arange(len(self.values[name])), keep)
            halves.add(
                "the other half of the pair missing", self.lines[name][alone], map(str, self.values[name][alone])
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
        if not paired and self.can_pair and len({own.tobytes() for own in self.keys.values()}) > 1:
            # Gaps or another order put the samples out of step, so the library would pair the wrong rows.
            right = pairing_notes(self.paired().values, seed, rounding)
            report = _changing_notes(report, lambda notes: without_kind(notes, About.LOOK_PAIRED))
            report = report.adding_notes(before=right)
        return self.located(report)


def samples_of(reading: Reading[Samples]) -> Samples:
    """A reading's samples, headed by the sentence on how they were read."""
    return replace(reading.data, notes=reading.notes + reading.data.notes)


def _changing_notes(report: Report, change: Callable[[Notes], Notes]) -> Report:
    """In the report, and in each of its results."""
    results = {name: result.with_notes(change(result.typed_notes)) for name, result in report.results.items()}
    return replace(report, results=results).with_notes(change(report.typed_notes))


def of_columns(columns: Sequence[Column]) -> Samples:
    """One sample for each column, whether from one file or several."""
    several = len({(c.table.name, c.table.sheet) for c in columns}) > 1
    names = [f"{c.table.name}: {c.numbers.column}" if several else _full_name(c) for c in columns]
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
    in_step = len(columns) == 2 and len(columns[0].table.lines) == len(columns[1].table.lines)
    in_step = in_step and all(column.in_order for column in columns)
    keys = {name: own.rows for name, own in numbers.items()} if in_step else {}
    return Samples(values, lines, left_out, tuple(dict.fromkeys(notes)), keys)


def _full_name(column: Column) -> str:
    """Of two columns called Mark under merged headings, one is “Class A Mark” and the other “Class B Mark”."""
    name = column.numbers.column
    given = re.sub(r" \(\d+\)$", "", name)
    longer = [alias for alias, own in column.table.aliases if own == name and alias.endswith(f" {given}")]
    return longer[0].strip() if longer and f"{given} (2)" in column.table.columns else name


def of_groups(column: Column, group: str, subject: Sequence[str] = ()) -> Samples:
    """One sample for each label in the group column. Two are paired by their `subject`, or else by their order."""
    table = column.table
    if column.numbers.column == group:
        raise InputError(f"“{group}” cannot hold both the values and the groups. Choose another column.")
    labels, places = group_rows(table, group)
    if len(labels) > MAX_GROUPS:
        raise InputError(
            f"“{group}” has {len(labels):,} different labels; the limit is {MAX_GROUPS} groups. "
            "Choose a column that names groups, or merge some."
        )
    numbers, unlabelled, own = column.numbers, LeftOut(), places[column.numbers.rows]
    unlabelled.add("no group", numbers.lines[own < 0], map(str, numbers.values[own < 0]))
    samples = Samples(
        {label: numbers.values[own == place] for place, label in enumerate(labels)},
        {label: numbers.lines[own == place] for place, label in enumerate(labels)},
        column.left_out.merge(unlabelled),
        (*column.notes, *label_notes(table, group), *unlabelled.notes()),
    )
    if not column.in_order:
        return replace(samples, unpairable=NO_PAIRS_IN_COUNTS)
    if len(labels) != 2:
        return replace(samples, unpairable=f"A paired test needs two groups, and “{group}” has {len(labels):,}.")
    rows = [numbers.rows[own == place] for place in (0, 1)]
    if subject:
        names = subject_names(table, subject)
        return matched(samples, [names[part] for part in rows], subject)
    if np.count_nonzero(places == 0) != np.count_nonzero(places == 1):
        return samples
    turns = [np.cumsum(places == place)[part] for place, part in enumerate(rows)]
    return replace(samples, keys=dict(zip(labels, turns, strict=True)))


def subject_names(table: Table, subject: Sequence[str]) -> np.ndarray:
    """Each row's subject, in the form in which they are compared. It is empty where the row names none."""
    parts = []
    for name in subject:
        labels, places = group_rows(table, name)
        parts.append(np.array([*map(key_of, labels), ""], object)[places])
    return np.array([" ".join(row) if all(row) else "" for row in zip(*parts, strict=True)], object)


def matched(samples: Samples, subjects: Sequence[np.ndarray], by: Sequence[str]) -> Samples:
    """Two samples with keys that pair them by subject. `subjects` names the subject of each of their values."""
    codes: dict[str, int] = {}
    keys = {}
    for name, own in zip(samples.values, subjects, strict=True):
        if twice := [subject for subject, times in Counter(own).items() if subject and times > 1]:
            reason = f"In {quoted(by)}, “{twice[0][:40]}” has several values for “{name}”. Keep one for each."
            return replace(samples, keys={}, unpairable=reason)
        # A value with no subject gets a key that nothing else has.
        keys[name] = np.array([codes.setdefault(subject or f"\0{len(codes)}", len(codes)) for subject in own], int)
    first, second = keys.values()
    if not len(np.intersect1d(first, second)):
        return replace(
            samples, keys={}, unpairable=f"Nothing in {quoted(by)} has a value in both samples, so there are no pairs."
        )
    return replace(samples, keys=keys)


def of_rows(table: Table, names: Sequence[str], group: str, decimal: str | None) -> Samples:
    """One sample for each label, from all the cells beside it. Two rows are paired by their columns."""
    column = pooled(table, names, decimal)
    numbers, (labels, places) = column.numbers, group_rows(table, group)
    own = places[numbers.rows]
    turns = np.cumsum(np.append(0, np.diff(numbers.rows) <= 0))
    whole_pairs = len(table.lines) == len(labels) == 2 and len(numbers.rows) == 2 * len(names)
    return Samples(
        {label: numbers.values[own == place] for place, label in enumerate(labels)},
        {label: numbers.lines[own == place] for place, label in enumerate(labels)},
        column.left_out,
        (*column.notes, *label_notes(table, group)),
        {label: turns[own == place] for place, label in enumerate(labels)} if whole_pairs else {},
    )


def of_pairs(table: Table, names: Sequence[str], decimal: str | None) -> Samples:
    """Two columns, less every row in which either has no value."""
    if len(set(names)) != 2:
        raise InputError("A test of independence needs two different columns of one file. Choose two.")
    columns = [read_numbers(table, name, decimal) for name in names]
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
