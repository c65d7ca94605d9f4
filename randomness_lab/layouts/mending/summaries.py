"""Rows that sum up a table or show how to fill it in, whatever they are called.

The reader has already left out those that it knows by a word such as Total. Here the figures must tell.
"""

import re
from contextlib import suppress
from dataclasses import replace

import numpy as np
import pyarrow as pa

from randomness_core import InputError
from randomness_core.common.arrays import Floats
from randomness_core.notes import without_kind

from ...files.cells.labels import without_rows
from ...files.cells.numbers import values_of
from ...files.notes import AboutFile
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
_UNLIKELY_IF_NAMED = 0.1


def without_summaries(table: Table, decimal: str | None) -> Table:
    if len(table.lines) > _FEWEST_ABOVE and len(table.columns) > 1 and NO_RECORD.fullmatch(table.row(0)[0]):
        table = without_rows(table, np.arange(len(table.lines)) == 0, "an example, or the top mark")
    rows = len(table.lines)
    if rows <= 2:
        return table
    first = _first_to_sum_up(table, decimal)
    if len(table.columns) > 1:
        first = min(first, _after_the_numbering(table), _after_a_total(table))
    if first == rows:
        return table
    table = without_rows(table, np.arange(rows) >= first, SUMMARY)
    return replace(table, notes=without_kind(table.notes, AboutFile.POSSIBLE_TOTAL))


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


def _after_the_last_gap(table: Table) -> range:
    """The last rows, if they are few and a blank row sets them off from the rest."""
    rows = len(table.lines)
    gaps = np.flatnonzero(np.diff(table.lines[-2 * _FOOT :]) > 1) + max(0, rows - 2 * _FOOT) + 1
    return range(int(gaps[0]) if len(gaps) == 1 and rows - gaps[0] <= min(_FOOT, rows // 4) else rows, rows)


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
    rows, labelled = len(table.lines), _foot(table) if len(table.columns) > 1 else range(0)
    foot = labelled or _after_the_last_gap(table)
    if not _FEWEST_ABOVE < rows <= _LONGEST or not foot:
        return rows
    beside_labels = list(table.columns.values())[bool(labelled) : _WIDEST]
    columns = [values for cells in beside_labels if (values := _figures(cells, decimal)) is not None]
    for row in foot:
        figures = [
            (values[row], values[:row][~np.isnan(values[:row])]) for values in columns if not np.isnan(values[row])
        ]
        enough = figures and all(len(above) >= _FEWEST_ABOVE for _, above in figures)
        # A label such as “Class average” needs less from the figures.
        unlikely = _UNLIKELY_IF_NAMED if re.search(MEAN_WORDS, table.row(row)[0], re.IGNORECASE) else _UNLIKELY
        if enough and _sums_up(figures, unlikely):
            return row
    return rows


def _figures(cells: pa.Array | pa.ChunkedArray, decimal: str | None) -> Floats | None:
    if not any(kind_of(str(cell)) == "number" for cell in cells[-_FOOT:]):
        return None
    for mark in (decimal, *DECIMALS):
        with suppress(InputError):
            return values_of(cells, mark).clip(-1e100, 1e100)
    return None


def _sums_up(figures: list[tuple[float, Floats]], unlikely: float) -> bool:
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
    return chance < unlikely
