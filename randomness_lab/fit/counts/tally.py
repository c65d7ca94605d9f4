"""From a table to a verdict on its counts, for the page and the command alike."""

from collections import Counter
from dataclasses import dataclass, field, replace

import numpy as np

from randomness_core import InputError, Report
from randomness_core.common.wording import count
from randomness_core.counts.cells import holes, listed, read_cells
from randomness_core.notes import About, Note, Notes, Option, Remedy

from ...files.cells.labels import group_rows, label_notes
from ...files.cells.numbers import read_numbers
from ...files.notes import AboutFile
from ...files.spelling.kinds import BARE_TOTAL
from ...files.tables.left_out import LeftOut
from ...files.tables.table import Table
from .draws import main_drum, rounds_of
from .expected import EXPECT, GIVE_SHARES, shares_in
from .labels import LABELS, MOST_LABELS, as_listed, completed, one_spelling, parse_labels, parse_shares
from .layout import (
    COUNT,
    Layout,
    count_columns,
    expected_columns,
    holds_digits,
    holds_draws,
    maybe_expected,
    split_draw,
    whole,
)


@dataclass(frozen=True, eq=False)
class Tally:
    """`seen` is in the order that shares follow: a tally's own, or else sorted. `draws` are rows of several labels."""

    table: Table
    layout: Layout
    seen: dict[str, int]
    left_out: LeftOut
    notes: Notes
    draws: list[list[str]]
    owners: list[str | None] = field(default_factory=list)
    """Beside a column of counts, each row's label."""
    decimal: str | None = None

    @property
    def title(self) -> str:
        return " + ".join(self.layout.labels) or str(self.layout.count)

    @property
    def reading(self) -> Notes:
        what = f"Read the counts in “{self.layout.count}” for" if self.layout.count else "Counted"
        how = f": {self.table.description}." if self.table.description else "."
        read = Note(AboutFile.WHAT_WAS_READ, f"{what} “{self.title}” in {self.table.name}{how}")
        return (read, *self.table.notes, *self.left_out.notes())


def read_tally(table: Table, layout: Layout, decimal: str | None = None) -> Tally:
    left_out, seen = LeftOut().merge(table.left_out), Counter[str]()
    if layout.across:
        plain, said = one_spelling(layout.labels)
        for name in layout.labels:
            seen[plain[name]] += int(_amounts(table, name, decimal)[0])
        for name in [name for name in seen if BARE_TOTAL.fullmatch(name.lower()) and 2 * seen[name] == seen.total()]:
            del seen[name]
            said += (Note(AboutFile.LAYOUT, f"Left out “{name}”, which is the sum of the others."),)
        said = (Note(AboutFile.LAYOUT, "Took the one row as a tally, under its labels."), *said)
        return Tally(table, layout, dict(seen), left_out, said, [])
    notes: Notes = ()
    owners: list[str | None] = []
    draws: list[list[str]] = []
    if layout.is_draws(table):
        draws, notes = main_drum(_draws(table, layout.labels, left_out))
        plain, said = one_spelling({label: None for row in draws for label in row})
        draws, notes = [[plain[label] for label in row] for row in draws], notes + said
        seen.update(label for row in draws for label in row)
    else:
        weights = _amounts(table, layout.count, decimal) if layout.count else np.ones(len(table.lines))
        if layout.labels:
            labels, places = group_rows(table, layout.labels[0])
            left_out.add("no label", table.lines[places < 0], [""] * 1000)
            notes = label_notes(table, layout.labels[0])
        else:
            labels, places = [f"row {row + 1}" for row in range(len(weights))], np.arange(len(weights))
        plain, said = one_spelling(labels)
        notes += said
        if layout.count:
            owners = [plain[labels[place]] if place >= 0 else None for place in places]
        for label, times in zip(labels, np.bincount(places[places >= 0], weights[places >= 0]), strict=True):
            seen[plain[label]] += int(times)
        if layout.count and len(seen) < (places >= 0).sum():
            notes += (Note(AboutFile.LAYOUT, "Added up the rows that share a label."),)
        if not layout.count and (others := [name for name in count_columns(table) if name not in layout.labels]):
            remedy = Remedy(f"If “{others[0]}” says how many it stands for, name it with ", COUNT, ".")
            notes += (Note(AboutFile.LAYOUT, "Each row counted once.", remedy),)
    if not 0 < len(seen) <= MOST_LABELS:
        raise InputError(f"{table.name} has {count(len(seen), 'label')} to count. Give from 2 to {MOST_LABELS:,}.")
    order = list(seen) if layout.count else sorted(seen, key=lambda k: (whole(k) is None, whole(k), k.casefold()))
    return Tally(table, layout, {label: seen[label] for label in order}, left_out, notes, draws, owners, decimal)


def _amounts(table: Table, column: str, decimal: str | None) -> np.ndarray:
    numbers = read_numbers(table, column, decimal)
    amounts = np.full(len(table.lines), np.nan)
    amounts[numbers.rows] = numbers.values
    percents = any(text.endswith("%") for text in table.texts(column))
    if len(bad := np.flatnonzero(~(amounts >= 0) | (amounts % 1 != 0) | percents)):
        raise InputError(
            f"{table.name}, line {table.lines[bad[0]]}: “{table.texts(column)[bad[0]][:40]}” in “{column}” is not a "
            "count. Give whole numbers of things, not shares or percentages, and 0 for none."
        )
    return amounts


def _numbers_in(cell: str) -> list[str]:
    """Those of a draw, or the one number that the cell holds; none if it holds something else."""
    if numbers := split_draw(cell):
        return numbers
    return [] if whole(cell) is None else [cell]


def _draws(table: Table, columns: tuple[str, ...], left_out: LeftOut) -> list[list[str]]:
    parts = []
    for name in columns:
        labels, places = group_rows(table, name)
        split = holds_draws(table, name)
        if len(columns) == 1 and holds_digits(table, name):
            labels, split = [" ".join(label) for label in labels], True
        pieces = [_numbers_in(label) if split else [label] for label in labels]
        pieces = [*pieces, []]  # the last is for a row with no label
        parts.append([pieces[place] for place in places])
        empty = [row for row, cell in enumerate(parts[-1]) if not cell]
        left_out.add("no draw", table.lines[empty], (table.columns[name][row].cast("string").as_py() for row in empty))
    rows = [row for cells in zip(*parts, strict=True) if (row := [label for cell in cells for label in cell])]
    if not rows:
        raise InputError(f"{table.name} has nothing to count in {listed(columns)}. Choose other columns.")
    return rows


def check_tally(
    tally: Tally,
    *,
    labels: str | None = None,
    expect: str | None = None,
    replacement: bool | None = None,
    seed: int,
    draws: int | None = None,
) -> Report:
    """`labels` and `expect` are as the user typed them."""
    from randomness_core.counts.check import check_counts  # loads SciPy, which reading has no need of

    named, shares = parse_shares(expect) if expect is not None else ([], None)
    source: Notes = ()
    if expect is None:
        own, source = _own_shares(tally)
        named, shares = list(own), list(own.values()) or None
        if own and labels is not None:
            lacking = as_listed(dict.fromkeys(own, 1), parse_labels(labels, tally.seen))[0]
            if not all(lacking.values()):
                raise InputError("The file gives no share for some of the labels listed.", remedy=GIVE_SHARES)
    given = named if labels is None else parse_labels(labels, tally.seen)
    if given:
        seen, notes = as_listed(tally.seen, given)
        if named and len(as_listed(seen, named)[0]) > len(seen):
            raise InputError(f"The shares name labels beyond those listed, {listed(given)}. Make the two agree.")
        seen = as_listed(seen, named)[0] if named else seen
    else:
        seen, notes = completed(tally.seen, drawn=bool(tally.draws) and max(map(len, tally.seen)) <= 3)
        notes += _maybe_counts(tally)
    if len(seen) < 2:
        remedy = Remedy("List all that could have with ", LABELS, ".")
        raise InputError(f"Only “{next(iter(seen))[:40]}” came up.", remedy=remedy)
    cells = read_cells(seen, shares)
    if tally.draws:
        rounds, note = rounds_of(tally.draws, len(seen), replacement)
        cells, notes = replace(cells, rounds=rounds), (note, *notes)
    elif replacement is False:
        cause = "Drawing without replacement needs several labels in each row, as a lottery's draws have."
        raise InputError(cause, kind=About.BAD_OPTION, remedy=Remedy("Leave out ", Option("replacement", False), "."))
    report = check_counts(cells, seed=seed, draws=draws)
    if shares and not given and not cells.equal:
        notes += (Note(AboutFile.SHARES, "To match shares by name instead, give them as label=share."),)
    if any(note.caution for note in notes):
        report = report.with_verdict(report.typed_verdict._replace(inconclusive=True))
    return report.adding_notes(before=tally.reading + tally.notes + source, after=notes)


def _own_shares(tally: Tally) -> tuple[dict[str, float], Notes]:
    """The shares that the file itself gives, if any, and notes."""
    table, layout = tally.table, tally.layout
    others = [name for name in table.columns if name not in (*layout.labels, layout.count)]
    columns = [name for name in expected_columns(table) if name in others]
    if columns and layout.count:
        shares, note = shares_in(table, columns, tally.owners, sum(tally.seen.values()), tally.decimal)
        return shares, (note,)
    unused = columns or [name for name in others if layout.count and maybe_expected(name)]
    remedy = Remedy("If it holds expected shares, give them with ", EXPECT, ".")
    return {}, tuple(Note(AboutFile.SHARES, f"“{name}” was not used.", remedy) for name in unused)


def _maybe_counts(tally: Tally) -> Notes:
    """Refuses values that hardly repeat: they are a tally or measurements, and as labels would always pass."""
    if tally.layout.count or tally.layout.across or tally.draws:
        return ()
    rows, kinds = sum(tally.seen.values()), len(tally.seen)
    values = [value for label in tally.seen if (value := whole(label)) is not None]
    run = len(values) == kinds and (holes(values) or max(values) - min(values) < kinds)
    if rows == kinds or (rows < 2 * kinds and not run):
        raise InputError(
            f"“{tally.title}” has {count(kinds, 'different value')} in {count(rows, 'row')}, so they do not look like "
            "labels.",
            remedy=Remedy(
                "For a tally, name its counts with ",
                COUNT,
                "; for measurements, test them with ",
                Option("command", "fit"),
                "; or list the labels with ",
                LABELS,
                ".",
                otherwise="If they are measurements, test them against a distribution; if not, list all the labels.",
            ),
        )
    if len(values) == kinds and min(values) > 1 and rows <= 50:
        remedy = Remedy(
            "If they are counts, test again with ",
            Option("count", tally.title),
            ".",
            otherwise="If they are counts, choose their column as the counts, and not as the labels.",
        )
        return (Note(AboutFile.DOUBTFUL_LABELS, "Each number was taken as a label.", remedy),)
    return ()
