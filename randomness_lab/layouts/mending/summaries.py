"""Rows that sum up a table or show how to fill it in, whatever they are called.

The reader has already left out those that it knows by a word such as Total. Here the figures must tell.
"""

import re
from contextlib import suppress

import numpy as np
import pyarrow as pa

from randomness_core import InputError
from randomness_core.common.arrays import Floats

from ...files.cells.labels import without_rows
from ...files.cells.numbers import values_of
from ...files.options import DECIMALS
from ...files.spelling.kinds import MEAN_WORDS, NO_RECORD, is_summary_label, kind_of
from ...files.tables.left_out import TOTAL
from ...files.tables.table import Table
from ..runs import whole

SUMMARY = "a summary of the rows above"
_FOOT = 6  # rows
_LONGEST, _WIDEST = 20_000, 12  # rows and columns whose figures are added up
_FEWEST_ABOVE = 4  # rows
_LONG_LIST = 13  # numbered rows; a shorter list may be a tally that ends in “other”
_UNLIKELY = 0.001  # the chance that a record equals the means above it


def without_summaries(table: Table, decimal: str | None) -> Table:
    rows = len(table.lines)
    if len(table.columns) < 2 or rows <= _FEWEST_ABOVE:
        return table
    first = min(_after_the_numbering(table), _after_a_total(table), _first_to_sum_up(table, decimal))
    table = without_rows(table, np.arange(rows) >= first, SUMMARY)
    is_example = bool(NO_RECORD.fullmatch(table.row(0)[0]))
    return without_rows(table, (np.arange(len(table.lines)) == 0) & is_example, "an example, or the top mark")


def _foot(table: Table) -> range:
    """The last rows, as far as they start with words and are far fewer than those above."""
    rows, cells = len(table.lines), next(iter(table.columns.values()))
    start = rows
    while rows - start < min(_FOOT, max(1, rows // 4)) and kind_of(str(cells[start - 1])) in (
        "text",
        "missing",
        "flips",
    ):
        start -= 1
    return range(start, rows)


def _after_the_numbering(table: Table) -> int:
    """The row where words take the place of a long run of row numbers."""
    foot, cells = _foot(table), next(iter(table.columns.values()))
    numbers = [whole(str(cells[row])) for row in range(max(0, foot.start - _LONG_LIST), foot.start)]
    labels = [str(cells[row]) for row in foot]
    is_run = (
        len(numbers) == _LONG_LIST
        and numbers[0] is not None
        and numbers == [*range(numbers[0], numbers[0] + _LONG_LIST)]
    )
    is_class = any(
        re.search(r"\d|other|joker|bonus", label, re.IGNORECASE) for label in labels[:1]
    )  # as “20 or more” is
    return foot.start if is_run and any(labels) and not is_class else foot.stop


def _after_a_total(table: Table) -> int:
    """The first of a few rows that follow a mean, or that a statistics program counts as missing under its total."""
    foot, totals = _foot(table), table.left_out.listed.get(TOTAL, [])
    if not totals or (first := int(np.searchsorted(table.lines, totals[0][0]))) not in foot:
        return foot.stop
    follows_a_mean = re.search(MEAN_WORDS, totals[0][1], re.IGNORECASE)
    label = table.row(first)[0]
    return first if follows_a_mean or label.casefold() == "missing" or is_summary_label(label) else foot.stop


def _first_to_sum_up(table: Table, decimal: str | None) -> int:
    """The first row of the foot whose every figure is the sum, or the mean, of those above it."""
    foot = _foot(table)
    if len(table.lines) > _LONGEST or not foot:
        return foot.stop
    columns = [
        values for cells in list(table.columns.values())[1:_WIDEST] if (values := _figures(cells, decimal)) is not None
    ]
    for row in foot:
        figures = [
            (values[row], values[:row][~np.isnan(values[:row])]) for values in columns if not np.isnan(values[row])
        ]
        if figures and all(len(above) >= _FEWEST_ABOVE for _, above in figures) and _sums_up(figures):
            return row
    return foot.stop


def _figures(cells: pa.Array | pa.ChunkedArray, decimal: str | None) -> Floats | None:
    if not any(kind_of(str(cell)) == "number" for cell in cells[-_FOOT:]):
        return None
    for mark in (decimal, *DECIMALS):
        with suppress(InputError):
            return values_of(cells, mark).clip(-1e100, 1e100)
    return None


def _sums_up(figures: list[tuple[float, Floats]]) -> bool:
    """`figures` holds each of a row's values, with those above it."""
    value, above = figures[0]
    if above.min() >= 0 and value > 2 * above.max() and np.isclose(value, above.sum(), rtol=1e-9):
        return True
    chance = 1.0
    for value, above in figures:
        step = 10.0 ** -next((digits for digits in range(9) if round(value, digits) == value), 9)
        if abs(value - above.mean()) > 0.5001 * step:
            return False
        chance *= step / max(2.5 * above.std(), step)  # for values that scatter about as normal ones do
    return chance < _UNLIKELY
