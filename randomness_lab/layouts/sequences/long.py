"""Many people's symbols in one column, with another that says whose each is."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from randomness_core.common.arrays import Floats, Ints
from randomness_core.tables.names import Hint
from randomness_core.tables.roles import Role

from ...files.cells.labels import group_rows, label_notes
from ...files.cells.numbers import read_numbers
from ...files.tables.left_out import LeftOut
from ..columns import Columns, first_of
from ..reading import Fit, Reading, followed_by, quoted, splits_rows
from .clues import SHORTEST, symbol_columns
from .sequences import Sequences
from .symbols import Written, sequences_of


def find_long(columns: Columns) -> Iterator[Reading[Sequences]]:
    for names in symbol_columns(columns):
        trial = trial_column(columns, names)
        for by, fit in _owners(columns, names, trial):
            whose = f"one for each {quoted(by)}" if by else f"a new one wherever “{trial}” starts again"
            uses = dict.fromkeys(names, "the symbols") | dict.fromkeys(by, "whose sequence")
            yield Reading(
                Fit.POSSIBLE if _rows_are_sequences(columns, names) else fit,
                partial(_load, columns, names, by, trial),
                followed_by(f" in {quoted(names)}, {whose}"),
                uses | ({trial: "the order"} if trial else {}),
                {"column": names, "by": by},
            )


def _rows_are_sequences(columns: Columns, names: list[str]) -> bool:
    """If so, a label is the group of its row's sequence, and not the owner of one symbol."""
    return len(names) >= SHORTEST or (len(names) > 1 and any(columns[name].all_differ for name in columns.request.by))


def trial_column(columns: Columns, used: list[str]) -> str | None:
    """The column that gives each symbol's place in its sequence."""
    whole = [name for name in columns.names if name not in (*used, *columns.request.by) and columns[name].is_whole]
    named = [name for name in whole if columns[name].hints(Hint.TRIAL) and columns[name].distinct >= SHORTEST]
    numbering = [name for name in whole if columns.roles[name] is Role.ROW_NUMBER]
    restarting = [name for name in numbering if columns[name].repeats]
    found = first_of(
        [name for name in named if columns.roles[name] is not Role.SYMBOL or columns[name].is_arranged], restarting
    )
    return found[0] if found else None


def _owners(columns: Columns, names: list[str], trial: str | None) -> Iterator[tuple[list[str], Fit]]:
    """Each set of columns that could say whose sequence a row belongs to."""
    if columns.request.by:
        yield list(columns.request.by), Fit.CLEAR
        return
    others = [name for name in columns.names if name not in (*names, trial)]
    splitting = [name for name in others if splits_rows(columns, name) and _is_long_enough(columns, name)]
    people = [name for name in splitting if columns.roles[name] is Role.PERSON]
    people.sort(
        key=lambda name: (-columns[name].distinct, columns[name].is_numeric, columns[name].hints(Hint.EMAIL | Hint.ID))
    )
    restarts = trial is not None and not columns[trial].all_differ and columns[trial].repeats
    seats = [name for name in others if columns.roles[name] is Role.ROW_NUMBER and columns[name].goes_round]
    if trial and restarts and (key := _key_with(columns, trial, people[:1], splitting + seats)):
        yield key, Fit.CLEAR
    elif people:
        yield people[:1], Fit.CLEAR
    elif trial and restarts and columns[trial].counts_up:
        yield [], Fit.CLEAR
    else:
        for name in splitting:
            yield [name], _fit_of_label(columns, name)


def _fit_of_label(columns: Columns, name: str) -> Fit:
    """Arranged labels may be people's names. But beside a column that the user chose, a site or a session is not."""
    is_setting = bool(columns.request.column) and columns[name].hints(Hint.GROUP)
    return Fit.LIKELY if columns[name].is_arranged and not is_setting else Fit.POSSIBLE


def _is_long_enough(columns: Columns, name: str) -> bool:
    """A long table's sample may hold only a row or two of each person, and then cannot tell."""
    if columns.request.layout:
        return True
    return bool(np.median(columns[name].level_sizes) >= SHORTEST) or columns.rows > len(columns[name].values)


def _key_with(columns: Columns, trial: str, person: list[str], splitting: list[str]) -> list[str]:
    """The fewest columns within which no trial comes twice: the person, or the person and the condition."""
    rest = [name for name in splitting if name not in person]
    pairs = (
        [[*person, name] for name in rest] if person else [[a, b] for i, a in enumerate(rest) for b in rest[i + 1 :]]
    )
    for key in ([person] if person else [[name] for name in rest]) + pairs:
        rows = columns.side_by_side([*key, trial])
        if len(np.unique(rows, axis=0)) >= 0.98 * len(rows):
            return key
    return []


def trial_numbers(columns: Columns, trial: str) -> Floats:
    return read_numbers(columns.table, trial, columns.decimal).by_row(columns.rows)


def in_order(rows: Ints, trials: Floats | None) -> Ints:
    """The rows by their trial numbers, if those settle an order."""
    if trials is None or len(np.unique(own := trials[rows])) < len(rows) or np.isnan(own).any():
        return rows
    return rows[np.argsort(own)]


def _load(columns: Columns, names: list[str], by: list[str], trial: str | None) -> Sequences:
    table, left_out = columns.table, LeftOut()
    trials = trial_numbers(columns, trial) if trial else None
    owners = _rows_by_owner(columns, by, left_out) if by or trials is None else _rows_by_restart(trials)
    texts = {name: np.array(table.texts(name), object) for name in names}
    every = []
    for owner, rows in owners.items():
        rows = in_order(rows, trials)
        first = {name: str(cells[int(rows[0])]) for name, cells in table.columns.items() if name not in names}
        for name in names:
            label = owner if len(names) == 1 else f"{owner}: {name}"
            every.append(Written(label, texts[name][rows].tolist(), table.lines[rows].tolist(), column=name, row=first))
    found = sequences_of(columns, every, left_out)
    doubts = tuple(note for name in by for note in label_notes(table, name))
    return replace(found, notes=found.notes + doubts)


def _rows_by_owner(columns: Columns, by: list[str], left_out: LeftOut) -> dict[str, Ints]:
    labels, places = zip(*(group_rows(columns.table, name) for name in by), strict=True)
    owners: dict[tuple[int, ...], list[int]] = {}
    for row, key in enumerate(zip(*(own.tolist() for own in places), strict=True)):
        owners.setdefault(key, []).append(row)
    nobody = [row for key, rows in owners.items() if min(key) < 0 for row in rows]
    left_out.add("no name", columns.table.lines[nobody], [""] * len(nobody))
    return {
        ", ".join(texts[place] for texts, place in zip(labels, key, strict=True)): np.array(rows)
        for key, rows in owners.items()
        if min(key) >= 0
    }


def _rows_by_restart(trials: Floats) -> dict[str, Ints]:
    starts = np.flatnonzero(np.diff(trials) < 0) + 1
    return {f"sequence {place}": rows for place, rows in enumerate(np.split(np.arange(len(trials)), starts), 1)}
