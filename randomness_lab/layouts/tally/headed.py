"""Tallies whose labels head the columns, over one row of counts or several."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import pyarrow as pa

from randomness_core import InputError
from randomness_core.tables.names import Hint, hints_in, words_of
from randomness_core.tables.roles import Role

from ...files.spelling.names import unique_names
from ...files.tables.left_out import LeftOut
from ..columns import Columns
from ..reading import Asks, Fit, Layout, Reading, followed_by, splits_rows
from .clues import (
    MOST_NAMED,
    SHORT_TALLY,
    are_of_one_size,
    count_columns,
    heads_counts,
    hold_like_symbols,
    is_expected,
    is_outcome,
    label_columns,
    lists_outcomes,
    numbered_run,
    rising_columns,
    scatter_like_counts,
    without_label,
)
from .tally import ONE_GROUP, Readings, Tally, last_is_total, of_counts

_OF_THE_BAG = re.compile(r"\b(age|grade|year|weight|mass|price|size|oz|grams?|g|total)\b")
_WORKING = re.compile(r"\b(o|obs|observed) ?[-–−] ?(e|exp|expected)\b|^(difference|residual|deviation)", re.IGNORECASE)
_MOST_ADDED = 20_000  # rows that are each a tally


def _find_across(columns: Columns) -> Readings:
    names = _side_by_side(columns)
    if columns.rows == 1 and len(names) > 1:
        yield _headed_counts(columns, names, Fit.CLEAR, ", counted in one row under the labels")


def _find_rows(columns: Columns) -> Readings:
    names = _side_by_side(columns)
    if 1 < columns.rows <= _MOST_ADDED and len(names) > 1:
        yield _headed_counts(columns, names, _fit_of_rows(columns, names), ", one tally a row, added up")


def _headed_counts(columns: Columns, names: list[str], fit: Fit, describe: str) -> Reading[Tally]:
    load = partial(_counted, columns, names, _row_label(columns, names))
    named = {"column": names} if columns.request.column or len(names) <= MOST_NAMED else {}
    return Reading(fit, load, followed_by(describe), dict.fromkeys(names, "one label's counts"), named)


def _side_by_side(columns: Columns) -> list[str]:
    """The columns that may be counts with their labels above them."""
    if named := list(columns.request.column):
        return named if all(columns[name].is_numeric for name in named) else []
    first, *rest = columns.names
    if columns.rows > 1 and not columns[first].is_numeric and _names_rows_of_figures(columns, first):
        return [name for name in rest if columns[name].is_numeric and not columns[name].hints(Hint.CALCULATED)]
    found = count_columns(columns)
    if columns.rows == 1:
        found = [name for name in columns.names if name in found or columns.roles[name] is Role.SHARE]
    return _like_the_outcomes(columns, found) or without_label(columns, found)


def _like_the_outcomes(columns: Columns, names: list[str]) -> list[str]:
    """Where most are named as colours or faces, those and any others such as “broken”; but not the bag's weight."""
    totals = {name: columns[name].known.sum() for name in names}
    outcomes = [name for name in names if is_outcome(name) or name.isdecimal()]
    if len(outcomes) < 3:
        return []
    most = 2 * max(totals[name] for name in outcomes)
    return [name for name in names if totals[name] <= most and not _OF_THE_BAG.search(words_of(name))]


def _row_label(columns: Columns, names: list[str]) -> str | None:
    """The column that says what each row of counts is."""
    constant = [name for name in columns.names if name not in names and columns[name].written_as == "words"]
    return next(iter(label_columns(columns, names) or (constant if columns.rows == 1 else [])), None)


def _fit_of_rows(columns: Columns, names: list[str]) -> Fit:
    label = _row_label(columns, names)
    if label is not None and _names_rows_of_figures(columns, label):
        return Fit.CLEAR
    counted_downwards = label is not None and lists_outcomes(columns, label)
    if heads_counts(columns, names):
        return Fit.LIKELY if counted_downwards else Fit.CLEAR
    if counted_downwards or not columns.table.has_header or _may_hold_symbols(columns, names):
        return Fit.POSSIBLE
    if _rows_are_alike(columns, names, label):
        return Fit.CLEAR
    # Beside measurements or repeated labels, whole numbers are likelier ages and weights than counts.
    is_a_study = columns.having(Role.MEASUREMENT) or any(splits_rows(columns, name) for name in columns.names)
    return Fit.POSSIBLE if is_a_study and columns.rows > SHORT_TALLY else Fit.LIKELY


def _names_rows_of_figures(columns: Columns, name: str) -> bool:
    """Whether its cells are such as “observed”, “expected”, “percent” and “O − E”."""
    texts = [text for text in columns[name].texts if not _WORKING.search(text)]
    return bool(texts) and all(hints_in(text) & (Hint.COUNT | Hint.SHARE) or is_expected(text, []) for text in texts)


def _may_hold_symbols(columns: Columns, names: list[str]) -> bool:
    named = any(columns[name].hints(Hint.SYMBOL) for name in names) or numbered_run(columns, names)
    return bool(named or hold_like_symbols(columns, names) or rising_columns(columns, names))


def _rows_are_alike(columns: Columns, names: list[str], label: str | None) -> bool:
    """Whether the rows are people or bags, and the numbers look like their counts of one set of things."""
    role = columns.roles[label] if label else None
    if any(columns[name].hints(Hint.COUNT) for name in names):
        return False
    if label and role is Role.LABEL and not columns[label].hints(Hint.GROUP):
        return False  # the rows may be the things that were counted
    values = columns.side_by_side(names)
    return (role is Role.PERSON and are_of_one_size(values)) or (columns.rows > 3 and scatter_like_counts(values))


def _counted(columns: Columns, names: Sequence[str], row_label: str | None) -> Tally:
    """The labels head the columns, and each row is a tally. Turned on its side, it is a tally like any other."""
    table = columns.table
    titles = table.texts(row_label) if row_label else [""] * columns.rows
    rows = list(zip(*map(table.texts, names), strict=True))
    expected = {row: title for row, title in enumerate(titles) if is_expected(title, titles)}
    counted = _rows_of_counts(columns, names, titles, rows) - expected.keys()
    if not counted:
        raise InputError(f"{table.name} has no row of counts. Give how often each label came up.")
    unused = sorted(set(range(len(rows))) - counted - expected.keys())
    left_out = LeftOut().merge(table.left_out)
    left_out.add(
        "a total, percentages or working", table.lines[unused], (" ".join((titles[i], *rows[i])) for i in unused)
    )
    counts = dict(zip(sorted(counted), unique_names([titles[row] or "counts" for row in sorted(counted)]), strict=True))
    cells = {title: pa.array(rows[row], pa.string()) for row, title in (counts | expected).items()}
    turned = replace(
        table,
        columns={"label": pa.array(names, pa.string())} | cells,
        lines=np.full(len(names), table.lines[min(counted)]),
        left_out=left_out,
        stored_as_numbers=frozenset(cells if table.stored_as_numbers.issuperset(names) else ()),
    )
    tally = of_counts(turned, "label", list(counts.values()), list(expected.values()), columns.decimal)
    return replace(tally, title=" + ".join(names[:8]) + (" + …" if len(names) > 8 else ""))


def _rows_of_counts(columns: Columns, names: Sequence[str], titles: list[str], rows: list[tuple[str, ...]]) -> set[int]:
    """All but a total and any percentages. Percentages alone stay in, so that they are refused by name."""
    shares = {i for i, row in enumerate(rows) if hints_in(titles[i]) & Hint.SHARE or "%" in "".join(row)}
    counted = sorted({i for i, title in enumerate(titles) if not _WORKING.search(title)} - shares or shares)
    values = np.nan_to_num(columns.side_by_side(names))
    if (
        counted
        and len(values) == len(rows)
        and last_is_total(values[counted], titles[counted[-1]] if any(titles) else "?")
    ):
        counted.pop()
    return set(counted)


ACROSS = Layout(
    "across", "One row of counts", "red,blue\n12,9", _find_across, (Asks("column", "Columns", several=True),)
)


ROWS = Layout(
    "rows",
    "One tally a row",
    "bag,red,blue\n1,12,9\n2,8,11",
    _find_rows,
    (Asks("column", "Columns", several=True),),
    ONE_GROUP,
)
