"""Groups side by side, each in a column or a row of its own."""

import re
from functools import partial
from itertools import combinations

import numpy as np

from randomness_core.compare.pooled import MAX_GROUPS
from randomness_core.tables.names import Hint, words_of
from randomness_core.tables.roles import Role

from ..columns import Columns
from ..reading import Asks, Fit, Layout
from ..request import Request
from ..sample.column import pooled
from .clues import (
    MOST_CODES,
    OCCASION,
    ONE_GROUP,
    Readings,
    are_named_alike,
    group_columns,
    group_reading,
    may_be_codes,
)
from .samples import Samples, of_columns, of_rows

_MOST_PAIRED = 5  # columns, of which each two are offered as the pair
_MOST_NAMED = 8  # columns in the options that select a reading; more are found again by the same rule


def _find_columns(columns: Columns) -> Readings:
    request = columns.request
    for names in [list(request.column)] if request.column else _sets_of_columns(columns):
        if len(names) > 1:
            yield group_reading(
                columns,
                _fit_of_columns(columns, names),
                partial(_columns, columns, names),
                "one pair a row" if request.paired else "one a column",
                dict.fromkeys(names, "one group's values"),
                {"column": names} if request.column or len(names) <= _MOST_NAMED else {},
            )


def _sets_of_columns(columns: Columns) -> list[list[str]]:
    """All that were measured; or for pairs, those named as before and after are, or else each two."""
    names = columns.measured()
    if not columns.request.paired or not 2 < len(names) <= _MOST_PAIRED:
        return [names]
    occasions = [name for name in names if OCCASION.search(words_of(name))]
    return [occasions] if len(occasions) == 2 else list(map(list, combinations(names, 2)))


def _columns(columns: Columns, names: list[str]) -> Samples:
    return of_columns([pooled(columns.table, [name], columns.decimal) for name in names])


def _are_comparable(columns: Columns, names: list[str]) -> bool:
    """Whether the columns could be one quantity in different groups, by their names or by their sizes."""
    if are_named_alike(names):
        return True
    sizes = [np.median(np.abs(columns[name].known)) for name in names]
    low, high = max(columns[name].low for name in names), min(columns[name].high for name in names)
    spreads = [columns[name].high - columns[name].low for name in names]
    return bool((low <= high and max(spreads) <= 20 * min(spreads)) or max(sizes) <= 1.5 * min(sizes))


def _fit_of_columns(columns: Columns, names: list[str]) -> Fit:
    if columns.request.column:
        return Fit.CLEAR
    if _rows_are_groups(columns, names):
        return Fit.POSSIBLE
    if not _are_comparable(columns, names):
        # Two columns are all there is to compare, unless one of them is a code for the groups.
        coded = any(may_be_codes(columns[name]) for name in names)
        return Fit.POSSIBLE if coded or group_columns(columns) else Fit.LIKELY
    return Fit.CLEAR if are_named_alike(names) or columns.request.paired or not group_columns(columns) else Fit.LIKELY


def _row_label(columns: Columns) -> str:
    """The column that would name the groups, if each row were one."""
    worded = (name for name in columns.having(Role.LABEL, Role.PERSON, Role.SYMBOL) if not columns[name].is_numeric)
    return columns.request.group or next(worded, columns.names[0])


def _rows_are_groups(columns: Columns, names: list[str]) -> bool:
    """Whether a few labelled rows stand beside many columns, or beside columns named as replicates are."""
    label = columns[_row_label(columns)]
    is_setting = label.is_numeric and label.is_sorted and not label.hints(Hint.ROW | Hint.ID) and not label.counts_up
    is_group = label.written_as == "words" or label.hints(Hint.GROUP) or (is_setting and columns.table.has_header)
    names = [name for name in names if name != label.name]
    if not is_group or not label.all_differ or columns.rows > MOST_CODES or len(names) < 3:
        return False
    if label.hints(Hint.PERSON) and not columns.request.group:
        return False
    replicates = all(re.match(r"rep|trial|run|obs|sample|value|reading", name.lower()) for name in names)
    unnamed = not columns.table.has_header or are_named_alike(names)
    far_wider = not label.is_numeric and len(names) >= 3 * columns.rows and _are_comparable(columns, names)
    return replicates or far_wider or (unnamed and len(names) > columns.rows)


def _find_rows(columns: Columns) -> Readings:
    request, group = columns.request, _row_label(columns)
    beside = columns.names[columns.names.index(group) + 1 :]
    found = [name for name in beside if columns[name].is_numeric and not columns[name].hints(Hint.CALCULATED)]
    names = list(request.column) or found
    # Several columns of values with a column of groups are likelier a slip than a wish to pool them.
    by_mistake = request.group and request.column and not request.layout
    named = request.layout or request.group or not columns[group].is_numeric or _rows_are_groups(columns, names)
    if len(names) > 1 and 1 < columns[group].distinct <= MAX_GROUPS and named and not by_mistake:
        yield group_reading(
            columns,
            Fit.CLEAR if _rows_are_groups(columns, names) and not request.column else Fit.POSSIBLE,
            partial(of_rows, columns.table, names, group, columns.decimal),
            "one pair a column" if request.paired else f"one for each “{group}”, across the rows",
            {group: "the groups"} | dict.fromkeys(names, "the values"),
            {"group": [group], "column": list(request.column)},
        )


def _find_tables(columns: Columns) -> Readings:
    tables = [Columns(table, Request(), columns.options) for table in columns.table.tables]
    if len(tables) > 1 and all(own.table.has_header and len(own.measured()) == 1 and own.rows > 2 for own in tables):
        names = [own.measured()[0] for own in tables]

        def load() -> Samples:
            parts = [pooled(own.table, [name], columns.decimal) for own, name in zip(tables, names, strict=True)]
            return of_columns(parts)

        yield group_reading(
            columns, Fit.POSSIBLE, load, "one below another", dict.fromkeys(names, "one group's values"), {}
        )


COLUMNS = Layout(
    "columns",
    "One group a column",
    "control,treated\n5.1,6.3\n4.8,5.9",
    _find_columns,
    (Asks("column", "Columns", several=True, numbers=True), Asks("by", "", several=True)),
    ONE_GROUP,
)


ROWS = Layout(
    "rows",
    "One group a row",
    "control,5.1,4.8,5.5\ntreated,6.3,5.9,6.1",
    _find_rows,
    (Asks("column", "Columns", several=True, numbers=True), Asks("group", "Groups")),
)
STACKED = Layout(
    "stacked", "One group below another", "control\n5.1\n4.8\n5.5\n\ntreated\n6.3\n5.9\n6.1\n5.8\n6.6", _find_tables, ()
)
