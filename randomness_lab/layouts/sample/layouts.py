"""The ways in which a table holds one sample of numbers."""

from collections.abc import Iterator
from functools import partial

from randomness_core import InputError
from randomness_core.notes import Option, Remedy
from randomness_core.tables.roles import Role

from ..classes import tallied_classes
from ..columns import Columns
from ..reading import Asks, Fit, Layout, Question, Reading, followed_by, in_column, quoted, what_was_seen
from ..tally.clues import MOST_NAMED, numbered_run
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
    names = list(columns.request.column) or _replicates(columns) or columns.measured()
    if len(names) > 1:
        load, describe = (
            partial(pooled, columns.table, names, columns.decimal),
            followed_by(f", pooled from {quoted(names)}"),
        )
        named = {"column": names} if columns.request.column or len(names) < _GRID else {}
        yield Reading(_fit_of_pooling(columns, names), load, describe, dict.fromkeys(names, "the values"), named)


def _replicates(columns: Columns) -> list[str]:
    """A few columns named alike, as “reading 1” and “reading 2” are."""
    run = numbered_run(columns, columns.measured())
    return run if len(run) <= MOST_NAMED else []


def _fit_of_pooling(columns: Columns, names: list[str]) -> Fit:
    """With one row, or with no header, the columns may only be how a list was laid out."""
    if columns.request.column or (columns.rows == 1 and not heads_its_counts(columns)):
        return Fit.CLEAR
    overlap = max(columns[name].low for name in names) < min(columns[name].high for name in names)
    if columns.table.has_header:
        return Fit.LIKELY if overlap and _replicates(columns) else Fit.POSSIBLE
    return Fit.CLEAR if len(names) >= _GRID and overlap and columns.rows <= 5 * len(names) else Fit.LIKELY


def lacking_measurements(columns: Columns) -> InputError:
    return InputError(f"{columns.table.name} has no column of measurements. {what_was_seen(columns)}")


def _objection(columns: Columns) -> str | None:
    name = columns.table.name
    if [own.casefold() for own in columns.names[:2]] in (["stem", "leaf"], ["stem", "leaves"]):
        return f"{name} is a stem-and-leaf plot, and the tests need the values written out."
    classes = tallied_classes(columns)
    if classes and not any(found.fit is Fit.CLEAR for found in find_frequencies(columns)):
        return f"{name} looks like a tally of “{classes}”, and the tests need the values as numbers."
    return None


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

SAMPLES = Question((COLUMN, POOLED, FREQUENCY), lacking_measurements, _objection)
