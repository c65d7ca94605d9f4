"""The ways in which a table holds values in their order."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import pyarrow as pa

from randomness_core import InputError
from randomness_core.notes import Option, Remedy

from ..columns import Columns
from ..reading import Fit, Layout, Question, Reading, followed_by
from .column import Column, pooled
from .frequencies import find_frequencies
from .layouts import COLUMN, lacking_measurements

_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]


def _find_rows(columns: Columns) -> Iterator[Reading[Column]]:
    months = [name for name in columns.names if name[:3].casefold() in _MONTHS]
    is_calendar = [name[:3].casefold() for name in months] == _MONTHS
    names = months if is_calendar else columns.measured()
    if len(names) > 1:
        fit = Fit.POSSIBLE if columns.table.has_header else Fit.LIKELY
        yield Reading(
            Fit.CLEAR if is_calendar or columns.rows == 1 else fit,
            partial(_row_after_row, columns, names),
            followed_by(", along a row" if columns.rows == 1 else ", row after row"),
            dict.fromkeys(names, "the values"),
        )


def _row_after_row(columns: Columns, names: list[str]) -> Column:
    column = pooled(columns.table, names, columns.decimal)
    numbers = column.numbers
    order = np.argsort(numbers.rows, kind="stable")
    text = None if numbers.text is None else numbers.text.take(pa.array(order))
    in_order = replace(
        numbers, values=numbers.values[order], rows=numbers.rows[order], lines=numbers.lines[order], text=text
    )
    return replace(column, numbers=in_order)


ROWS = Layout("rows", "One series, row after row", "4.1,3.8,5.0\n4.4,4.9,3.7", _find_rows, ())

SERIES = Question((COLUMN, ROWS), lacking_measurements)
STREAMED = Question((COLUMN,), lacking_measurements)


def one_series(columns: Columns, question: Question[Column] = SERIES) -> Reading[Column]:
    """For the tests that need the values in their order, which a table of frequencies does not keep."""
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
    return question.read(columns)
