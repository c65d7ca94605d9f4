"""A log: one label a row."""

from collections import Counter
from dataclasses import replace
from functools import partial

import numpy as np

from randomness_core.notes import Note, Option, Remedy
from randomness_core.tables.names import Hint
from randomness_core.tables.roles import Role

from ...files.cells.labels import group_rows, label_notes
from ...files.notes import AboutFile
from ...files.tables.left_out import LeftOut
from ..columns import Columns, likeliest
from ..reading import Asks, Fit, Layout, Reading, followed_by, in_column
from .clues import (
    SHORT_TALLY,
    count_columns,
    expected_columns,
    sums_of_dice,
)
from .draws import holds_draws
from .spelling import one_spelling
from .tally import ONE_GROUP, Readings, Tally, in_label_order


def _find(columns: Columns) -> Readings:
    for name in columns.request.column or sums_of_dice(columns) or _logged_columns(columns):
        if not holds_draws(columns, name) and (columns.rows > 1 or len(columns.names) == 1):
            describe = followed_by(f"{in_column(columns, name)}, one a row")
            yield Reading(
                _fit(columns, name), partial(_log, columns, name), describe, {name: "the labels"}, {"column": [name]}
            )


def _fit(columns: Columns, name: str) -> Fit:
    if name in sums_of_dice(columns):
        return Fit.CLEAR
    by_chance = columns.roles[name] is Role.COUNT and columns.rows <= SHORT_TALLY  # a few counts may be equal
    return Fit.LIKELY if (columns[name].repeats and not by_chance) or len(columns.names) == 1 else Fit.POSSIBLE


def _logged_columns(columns: Columns) -> list[str]:
    if len(columns.names) == 1:
        return columns.names
    return likeliest(columns.names, partial(_signs, columns))


def _signs(columns: Columns, name: str) -> tuple[bool, ...]:
    """That a column is what was logged, with the strongest first."""
    column, role = columns[name], columns.roles[name]
    varies = role in (Role.SYMBOL, Role.LABEL, Role.COUNT) and column.distinct > 1
    repeats = varies and column.repeats
    is_yes_or_no = column.is_numeric and column.distinct == 2
    return (
        role is Role.SYMBOL and columns.is_set_by_user(name),
        role is Role.SYMBOL and varies and column.hints(Hint.SYMBOL),
        repeats and role is not Role.COUNT and not column.is_arranged and not is_yes_or_no,
        repeats and not (role is Role.LABEL and column.is_numeric),
        varies,
        role in (Role.PERSON, Role.TIME, Role.SEQUENCE) and column.repeats,
        role in (Role.SYMBOL, Role.LABEL, Role.COUNT, Role.MEASUREMENT),
    )


def _counted(columns: Columns, name: str) -> Tally:
    """Each row counts once."""
    table, seen = columns.table, Counter[str]()
    left_out = LeftOut().merge(table.left_out)
    labels, places = group_rows(table, name)
    left_out.add("no label", table.lines[places < 0], [""] * 1000)
    plain, merged = one_spelling(labels)
    for label, times in zip(labels, np.bincount(places[places >= 0], minlength=len(labels)).tolist(), strict=True):
        seen[plain[label]] += times
    return Tally(table, name, in_label_order(seen), left_out, label_notes(table, name) + merged)


def _log(columns: Columns, name: str) -> Tally:
    tally = replace(_counted(columns, name), expected=tuple(expected_columns(columns)))
    if others := [other for other in count_columns(columns) if other != name and columns.roles[other] is Role.COUNT]:
        remedy = Remedy(f"If “{others[0]}” says how many it stands for, name it with ", Option("count"), ".")
        return replace(tally, notes=(*tally.notes, Note(AboutFile.COLUMN_IGNORED, "Each row counted once.", remedy)))
    return tally


LOG = Layout("log", "One label a row", "throw,roll\n1,4\n2,6\n3,4\n4,6", _find, (Asks("column", "Labels"),), ONE_GROUP)
