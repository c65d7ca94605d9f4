"""A sample that was tallied: each value, and how often it came up."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import pyarrow as pa

from randomness_core import InputError
from randomness_core.common.arrays import Floats
from randomness_core.notes import Note, Notes, Option, Remedy
from randomness_core.tables.names import Hint
from randomness_core.tables.roles import Role
from randomness_core.tables.values import ColumnValues

from ...files.cells.numbers import read_numbers
from ...files.notes import AboutFile
from ...files.options import MAX_ROWS
from ...files.spelling.kinds import is_value
from ...files.spelling.values import MISSING
from ...files.tables.table import Table
from ..classes import CLASS, holds_classes
from ..columns import Columns, first_of
from ..reading import Fit, Reading, followed_by
from ..runs import is_run
from ..tally.tally import counts_in
from .column import Column

_MIDPOINT = re.compile(r"mid[ -]?(point|value)|class mark", re.IGNORECASE)
_CLASS_END = re.compile(r"\b(bins?|upper|lower)\b", re.IGNORECASE)
_WIDEST = 8  # columns
_SHORT_TABLE = 12  # rows
_ROUGH = 0.8  # the slack of a hump that is only worth asking about
_FIRST_YEAR = 1500


def find_frequencies(columns: Columns) -> Iterator[Reading[Column]]:
    request = columns.request
    if not request.named and (names := heads_its_counts(columns)):
        describe = followed_by(", each heading as often as the count below it says")
        yield Reading(Fit.CLEAR, partial(_expanded_across, columns, names), describe, dict.fromkeys(names, "how often"))
    if columns.rows == 1 or (len(columns.names) > _WIDEST and not request.count):
        return
    for counts in request.names("count") or _count_columns(columns):
        for name in request.column or _value_columns(columns, counts):
            if name != counts:
                yield Reading(
                    _fit(columns, columns[name], columns[counts]),
                    partial(expanded, columns.table, name, counts, columns.decimal),
                    followed_by(f" of “{name}”, each as often as “{counts}” says"),
                    {name: "the values", counts: "how often"},
                    {"column": [name], "count": [counts]},
                )


def heads_its_counts(columns: Columns) -> list[str]:
    """The headings, if they are a run of values over one row of counts. Years, and places from 1, are no values."""
    names = [name for name in columns.names if re.fullmatch(r"[0-9]{1,4}\+?", name)]
    if columns.rows > 1 or len(names) < 3 or not is_run([name.rstrip("+") for name in names]):
        return []
    counts, lowest = ColumnValues("", columns.side_by_side(names)[0]), int(names[0].rstrip("+"))
    numbers_the_columns = lowest == 1 and len(names) > _SHORT_TABLE and not rise_and_fall(counts)
    return names if counts.is_whole and lowest < _FIRST_YEAR and not numbers_the_columns else []


def _count_columns(columns: Columns) -> list[str]:
    """Percentages stand in where there are no counts, so that they are refused by name."""
    whole = [name for name in columns.having(Role.COUNT, Role.SYMBOL, Role.LABEL) if columns[name].is_whole]
    return first_of(
        [name for name in whole if columns.is_set_by_user(name) and columns.roles[name] is Role.COUNT],
        [name for name in whole if columns[name].hints(Hint.COUNT)],
        [name for name in whole if name != columns.names[0] and name not in columns.request.column],
        columns.having(Role.SHARE) if columns.rows <= 2 * _SHORT_TABLE else [],
    )[-1:]


def _value_columns(columns: Columns, counts: str) -> list[str]:
    """The nearest column before the counts that lists values, or classes such as 10-19; or their midpoints."""
    if midpoints := [name for name in columns.names if _MIDPOINT.search(name) and columns[name].is_numeric]:
        return midpoints[:1]
    unwanted = (counts, *columns.having(Role.CALCULATED, Role.SHARE, Role.FREE_TEXT))
    listing = [
        name
        for name in columns.names
        if (name not in unwanted and columns[name].is_numeric) or (name != counts and holds_classes(columns[name]))
    ]
    before = [name for name in listing if columns.names.index(name) < columns.names.index(counts)]
    return before[-1:] or listing[:1]


def numbers_the_rows(values: ColumnValues) -> bool:
    """Whether its name says that it lists rows, days or people. A count beside those is the measurement itself."""
    return values.hints(Hint.ROW | Hint.ID | Hint.PERSON | Hint.TIME | Hint.GROUP) and not values.hints(Hint.SYMBOL)


def _fit(columns: Columns, values: ColumnValues, counts: ColumnValues) -> Fit:
    if columns.request.count or (columns.is_set_by_user(counts.name) and columns.roles[counts.name] is Role.COUNT):
        return Fit.CLEAR
    is_list = values.all_differ and (values.is_sorted or counts.is_sorted)
    if counts.hints(Hint.FREQUENCY) and counts.is_whole and not values.hints(Hint.ID | Hint.PERSON | Hint.TIME):
        return _fit_of_named_frequency(columns, values, counts, is_list=is_list)
    if numbers_the_rows(values) or not is_list or columns.roles[values.name] is Role.TIME:
        return Fit.POSSIBLE
    named = counts.hints(Hint.COUNT | Hint.SHARE)
    ends_open = any(CLASS.fullmatch(text) and not is_value(text) for text in values.texts[-1:])  # as “5 or more” does
    added_up = bool(columns.having(Role.CALCULATED))  # nobody keeps a running total of measurements
    if holds_classes(values) or ends_open or (rise_and_fall(counts) and (named or added_up or values.low == 0)):
        return Fit.CLEAR
    if values.counts_up and values.low in (0, 1) and columns.rows > _SHORT_TABLE and not rise_and_fall(counts):
        return Fit.POSSIBLE  # row numbers, whatever they are called
    if named:
        return Fit.CLEAR if columns.request.column or values.hints(Hint.SYMBOL) else Fit.LIKELY
    is_range = values.counts_up and values.low != 1 and columns.rows <= _SHORT_TABLE
    return Fit.LIKELY if not columns.request.column and (is_range or rise_and_fall(counts, _ROUGH)) else Fit.POSSIBLE


def _fit_of_named_frequency(columns: Columns, values: ColumnValues, counts: ColumnValues, *, is_list: bool) -> Fit:
    """A frequency may also be measured, in hertz."""
    if rise_and_fall(counts) or holds_classes(values):
        return Fit.CLEAR
    if not is_list and not values.is_whole:
        return Fit.POSSIBLE if columns.request.column else Fit.LIKELY
    return Fit.LIKELY if numbers_the_rows(values) or (not is_list and not values.repeats) else Fit.CLEAR


def rise_and_fall(counts: ColumnValues, slack: float = 0.35) -> bool:
    """Whether they have the shape of a histogram: one hump, which dies away at one end or both.

    `slack` is how far each count may stray from that shape, in square roots.
    """
    x = counts.known
    if len(x) < 4 or min(x[0], x[-1]) > x.max() / 4 or x.max() < 5:
        return False
    roots = np.sqrt(x.clip(0))  # on this scale, chance moves every count about as far
    one_hump = 2 * roots.max() - roots[0] - roots[-1]
    return bool(np.abs(np.diff(roots)).sum() <= one_hump + slack * len(x) and np.ptp(roots) > 1.5)


def _expanded_across(columns: Columns, names: list[str]) -> Column:
    table, row = columns.table, dict(zip(columns.names, columns.table.row(0), strict=True))
    cells = {"value": pa.array(names), "count": pa.array([row[name] for name in names])}
    return expanded(
        replace(table, columns=cells, lines=table.lines.repeat(len(names))), "value", "count", columns.decimal
    )


def expanded(table: Table, name: str, counts: str, decimal: str | None) -> Column:
    """Each value as often as its count says."""
    texts = table.texts(name)
    times = counts_in(table, counts, decimal, np.array([text.casefold() not in MISSING for text in texts]))
    for row, text in enumerate(texts):
        if times[row] and CLASS.fullmatch(text) and not re.fullmatch(r"-?\d+,\d+", text):
            raise InputError(
                f"{table.name}, line {table.lines[row]}: “{text[:40]}” is a class, and not one value.",
                remedy=Remedy(
                    "Give the values themselves, or test the classes against their shares with ",
                    Option("command", "counts"),
                    ".",
                    otherwise="Give the values themselves.",
                ),
            )
    numbers = read_numbers(table, name, decimal)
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
        notes=numbers.notes + _doubt_about_ends(name, numbers.values),
    )
    return Column(table, each, in_order=False)


def _doubt_about_ends(name: str, values: Floats) -> Notes:
    """A spreadsheet's histogram lists each class by its upper end. Steps of 1 are likelier the values themselves."""
    if not _CLASS_END.search(name) or (np.diff(values) == 1).all():
        return ()
    remedy = Remedy("If these are upper ends, test again with ", Option("rounding", "up"), ".", otherwise="")
    text = f"Each value of “{name}” was taken as it stands."
    return (
        Note(AboutFile.CLASS_ENDS, text, remedy, f"But “{name}” may give the ends of classes, and not their middles."),
    )
