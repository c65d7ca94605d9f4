"""The ways in which a table holds one sample of numbers."""

from collections.abc import Iterator
from functools import partial

from randomness_core import InputError
from randomness_core.notes import Option, Remedy
from randomness_core.tables.roles import Role

from ..columns import Columns
from ..reading import Asks, Fit, Layout, Question, Reading, followed_by, in_column, quoted, what_was_seen
from .column import Column, pooled
from .frequencies import find_frequencies, heads_its_counts

_GRID = 5  # columns

Readings = Iterator[Reading[Column]]


def _find_column(columns: Columns) -> Readings:
    names = columns.request.column or (columns.names if len(columns.names) == 1 else columns.measured())
    if len(names) > 1:
        names = [*names, *columns.having(Role.CALCULATED)]
    for name in names:
        load = partial(pooled, columns.table, [name], columns.decimal)
        yield Reading(Fit.LIKELY, load, followed_by(in_column(columns, name)), {name: "the values"}, {"column": [name]})


def _find_pooled(columns: Columns) -> Readings:
    names = list(columns.request.column) or columns.measured()
    if len(names) > 1:
        load, describe = (
            partial(pooled, columns.table, names, columns.decimal),
            followed_by(f", pooled from {quoted(names)}"),
        )
        named = {"column": names} if columns.request.column or len(names) < _GRID else {}
        yield Reading(_fit_of_pooling(columns, names), load, describe, dict.fromkeys(names, "the values"), named)


def _fit_of_pooling(columns: Columns, names: list[str]) -> Fit:
    """With one row, or with no header, the columns may only be how a list was laid out."""
    if columns.request.column or (columns.rows == 1 and not heads_its_counts(columns)):
        return Fit.CLEAR
    if columns.table.has_header:
        return Fit.POSSIBLE
    overlap = max(columns[name].low for name in names) < min(columns[name].high for name in names)
    return Fit.CLEAR if len(names) >= _GRID and overlap and columns.rows <= 5 * len(names) else Fit.LIKELY


def _lacking(columns: Columns) -> InputError:
    return InputError(f"{columns.table.name} has no column of measurements. {what_was_seen(columns)}")


_ONE_GROUP = Remedy("To test only some, choose them with ", Option("where"), ".")

COLUMN = Layout(
    "column",
    "One column",
    "id,height\n1,171.2\n2,165.0\n3,180.4",
    _find_column,
    (Asks("column", "Column", numbers=True),),
    _ONE_GROUP,
)
POOLED = Layout(
    "pooled",
    "Several columns, pooled",
    "first,second\n171.2,170.9\n165.0,165.4",
    _find_pooled,
    (Asks("column", "Columns", several=True, numbers=True),),
    _ONE_GROUP,
)
FREQUENCY = Layout(
    "frequency",
    "A value and its frequency",
    "goals,frequency\n0,33\n1,79\n2,91",
    find_frequencies,
    (Asks("column", "Column", numbers=True), Asks("count", "Counts", numbers=True)),
    _ONE_GROUP,
)

SAMPLES = Question((COLUMN, POOLED, FREQUENCY), _lacking)
SERIES = Question((COLUMN,), _lacking)


def one_series(columns: Columns) -> Reading[Column]:
    """For the tests that need the values in their order, which only a column has."""
    if columns.request.layout is None and any(found.fit is Fit.CLEAR for found in find_frequencies(columns)):
        cause = f"{columns.table.name} is a table of frequencies, which does not show the order of its values."
        remedy = Remedy(
            "Test it with ",
            Option("command", "fit"),
            ", or take a column as it stands with ",
            Option("layout", "column"),
            ".",
        )
        raise InputError(cause, remedy=remedy)
    return SERIES.read(columns)
