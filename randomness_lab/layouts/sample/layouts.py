"""The ways in which a table holds one sample of numbers."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import pyarrow as pa

from randomness_core import InputError
from randomness_core.common.wording import count
from randomness_core.notes import Option, Remedy
from randomness_core.tables.names import Hint
from randomness_core.tables.roles import Role, share_matching
from randomness_core.tables.values import ColumnValues

from ...files.cells.numbers import read_numbers
from ...files.options import MAX_ROWS
from ...files.spelling.values import MISSING
from ..columns import Columns
from ..reading import Asks, Fit, Layout, Question, Reading, quoted, what_was_seen
from ..tally.tally import counts_in
from .column import Column, pooled

_CLASS = re.compile(r"[\[(]?-?[\d.]+ ?(-|–|to|,|-<) ?<?-?[\d.]+[\])]?|[<>≤≥]=? ?[\d.]+|[\d.]+ ?(\+|or \w+|and \w+)")
_WIDEST_FREQUENCY_TABLE = 8  # columns
_SHORT_TABLE = 12  # rows

Readings = Iterator[Reading[Column]]


def _values(where: str, data: Column) -> str:
    limits = data.numbers.limits
    return count(len(data.numbers.values) + (len(limits.rows) if limits else 0), "value") + where


def _find_column(columns: Columns) -> Readings:
    names = columns.request.column or (columns.names if len(columns.names) == 1 else columns.measured())
    if len(names) > 1:
        names = [*names, *columns.having(Role.CALCULATED)]
    for name in names:
        where = f" in “{name}”" if columns.table.has_header or len(columns.names) > 1 else ""
        load = partial(pooled, columns.table, [name], columns.decimal)
        yield Reading(Fit.LIKELY, load, partial(_values, where), {name: "the values"}, {"column": [name]})


def _find_pooled(columns: Columns) -> Readings:
    names = list(columns.request.column) or columns.measured()
    if len(names) < 2:
        return
    # With no header, or with one row, the columns may only be how a list was laid out.
    fit = Fit.POSSIBLE if columns.table.has_header else Fit.LIKELY
    yield Reading(
        Fit.CLEAR if columns.request.column or columns.rows == 1 else fit,
        partial(pooled, columns.table, names, columns.decimal),
        partial(_values, f", pooled from {quoted(names)}"),
        dict.fromkeys(names, "the values"),
        {"column": names} if columns.request.column or len(names) < 4 else {},
    )


def _find_frequencies(columns: Columns) -> Readings:
    request = columns.request
    if len(columns.names) > _WIDEST_FREQUENCY_TABLE and not request.count:
        return
    for counts in request.names("count") or _count_columns(columns):
        for name in request.column or _value_columns(columns, counts):
            if name != counts:
                yield Reading(
                    _fit_of_frequencies(columns, columns[name], columns[counts]),
                    partial(_expanded, columns, name, counts),
                    partial(_values, f" of “{name}”, each as often as “{counts}” says"),
                    {name: "the values", counts: "how often"},
                    {"column": [name], "count": [counts]},
                )


def _count_columns(columns: Columns) -> list[str]:
    whole = [name for name in columns.having(Role.COUNT, Role.SYMBOL, Role.LABEL) if columns[name].is_whole]
    named = [name for name in whole if columns[name].hints(Hint.COUNT)]
    shares = [name for name in columns.having(Role.SHARE) if columns.rows <= 2 * _SHORT_TABLE]
    return (named or [name for name in whole if name != columns.names[0]] or shares)[-1:]


def _value_columns(columns: Columns, counts: str) -> list[str]:
    """The nearest column before the counts that lists values, or classes such as 10-19."""
    unwanted = (counts, *columns.having(Role.CALCULATED, Role.SHARE, Role.FREE_TEXT))
    listing = [
        name
        for name in columns.names
        if name not in unwanted and (columns[name].is_numeric or _holds_classes(columns[name]))
    ]
    before = [name for name in listing if columns.names.index(name) < columns.names.index(counts)]
    return before[-1:] or listing[:1]


def _holds_classes(column: ColumnValues) -> bool:
    return column.written_as != "date" and share_matching(column, _CLASS.fullmatch) > 0.5


def _fit_of_frequencies(columns: Columns, values: ColumnValues, counts: ColumnValues) -> Fit:
    """A count beside a row number or a day is the measurement itself. Beside a list of values, it says how often."""
    if columns.request.count or (columns.is_set_by_user(counts.name) and counts.name != values.name):
        return Fit.CLEAR
    numbers_the_rows = values.hints(Hint.ROW | Hint.ID | Hint.PERSON | Hint.TIME | Hint.GROUP) and not values.hints(
        Hint.SYMBOL
    )
    if counts.hints(Hint.FREQUENCY) and counts.is_whole and not values.hints(Hint.ID | Hint.PERSON | Hint.TIME):
        return Fit.LIKELY if numbers_the_rows and not _rise_and_fall(counts) else Fit.CLEAR
    listed = values.all_differ and (values.is_sorted or counts.is_sorted)
    if numbers_the_rows or not listed or columns.roles[values.name] is Role.TIME:
        return Fit.POSSIBLE
    named = counts.hints(Hint.COUNT | Hint.SHARE)
    if _holds_classes(values):
        return Fit.CLEAR
    if _rise_and_fall(counts):
        return Fit.CLEAR if named or values.low == 0 else Fit.POSSIBLE if columns.request.column else Fit.LIKELY
    counts_the_rows = values.counts_up and values.low == 1 and columns.rows > _SHORT_TABLE
    if named and not counts_the_rows:
        return Fit.CLEAR if columns.request.column or values.hints(Hint.SYMBOL) else Fit.LIKELY
    return Fit.POSSIBLE


def _rise_and_fall(counts: ColumnValues) -> bool:
    """Whether they have the shape of a histogram: one hump, which dies away at one end or both."""
    x = counts.known
    if len(x) < 4 or min(x[0], x[-1]) > x.max() / 4 or x.max() < 5:
        return False
    roots = np.sqrt(x.clip(0))  # on this scale, chance moves every count about as far
    one_hump = 2 * roots.max() - roots[0] - roots[-1]
    return bool(np.abs(np.diff(roots)).sum() <= one_hump + 0.35 * len(x) and np.ptp(roots) > 1.5)


def _expanded(columns: Columns, name: str, counts: str) -> Column:
    table = columns.table
    texts = table.texts(name)
    times = counts_in(table, counts, columns.decimal, np.array([text.casefold() not in MISSING for text in texts]))
    for row, text in enumerate(texts):
        if times[row] and _CLASS.fullmatch(text) and not re.fullmatch(r"-?\d+,\d+", text):
            raise InputError(
                f"{table.name}, line {table.lines[row]}: “{text[:40]}” is a class, and not one value.",
                remedy=Remedy(
                    "Give the values themselves, or test the classes against their shares with ",
                    Option("command", "counts"),
                    ".",
                    otherwise="Give the values themselves.",
                ),
            )
    numbers = read_numbers(table, name, columns.decimal)
    repeats = times[numbers.rows]
    if not 0 < repeats.sum() <= MAX_ROWS:
        raise InputError(
            f"{table.name}: “{counts}” adds up to {repeats.sum():,.0f}. Give from 1 to {MAX_ROWS:,} values."
        )
    # The tests look at the order of the values too, and must find nothing in an order that we made up.
    places = np.random.default_rng(0).permutation(np.repeat(np.arange(len(repeats)), repeats.astype(int)))
    written = None if numbers.text is None else numbers.text.take(pa.array(places))
    each = replace(
        numbers,
        values=numbers.values[places],
        rows=numbers.rows[places],
        lines=numbers.lines[places],
        text=written,
        limits=None,
    )
    return Column(table, each, in_order=False)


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
    _find_frequencies,
    (Asks("column", "Column", numbers=True), Asks("count", "Counts", numbers=True)),
    _ONE_GROUP,
)

SAMPLES = Question((COLUMN, POOLED, FREQUENCY), _lacking)
SERIES = Question((COLUMN,), _lacking)


def one_series(columns: Columns) -> Reading[Column]:
    """For the tests that need the values in their order, which only a column has."""
    if columns.request.layout is None and any(found.fit is Fit.CLEAR for found in _find_frequencies(columns)):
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
