"""Tallies that list their labels down a column, beside one column of counts or several."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from randomness_core import InputError
from randomness_core.notes import About, Note, Option, Remedy
from randomness_core.tables.names import Hint
from randomness_core.tables.roles import Role

from ...files.notes import AboutFile
from ..columns import Columns, first_of
from ..reading import Asks, Fit, Layout, Reading, followed_by, in_column
from .clues import (
    LONGEST_LIST_OF_FACES,
    SHORT_TALLY,
    are_outcomes,
    count_columns,
    expected_columns,
    hold_like_symbols,
    label_columns,
    lists_outcomes,
    numbered_run,
    without_label,
)
from .tally import ONE_GROUP, Readings, Tally, expected_uses, of_counts


def _find_tally(columns: Columns) -> Readings:
    request = columns.request
    if request.count in request.column:
        remedy = Remedy("Name each column once, and with ", Option("count"), " name only the column of labels.")
        raise InputError("Those columns do not make one tally.", kind=About.BAD_OPTION, remedy=remedy)
    for counts in _columns_of_counts(columns):
        labels: Sequence[str | None] = request.column or label_columns(columns, [counts])
        for label in labels or [None]:
            if fit := _fit_of_tally(columns, label, counts):
                where = in_column(columns, label) if label else ""
                yield Reading(
                    fit,
                    partial(_tally, columns, label, counts),
                    followed_by(f"{where}, with their counts in “{counts}”"),
                    {counts: "the counts"} | ({label: "the labels"} if label else {}) | expected_uses(columns),
                    {"column": [label] if label else [], "count": [counts]},
                )


def _columns_of_counts(columns: Columns) -> list[str]:
    """Percentages stand in where there are no counts, so that they are refused by name."""
    if columns.request.count:
        return [columns.request.count]
    found = [name for name in count_columns(columns) if name not in columns.request.column]
    named = [name for name in found if columns[name].hints(Hint.COUNT) or columns.is_set_by_user(name)]
    later = [name for name in found if name != columns.names[0]]
    shares = [name for name in columns.having(Role.SHARE) if name not in expected_columns(columns)]
    return first_of(named, later, shares[:1], found) if columns.rows > 1 else []


def _fit_of_tally(columns: Columns, label: str | None, counts: str) -> Fit | None:
    if columns.request.count:
        return Fit.CLEAR
    if label is None:
        return _fit_of_lone_counts(columns, counts)
    if columns[label].hints(Hint.COUNT) and columns.roles[label] is Role.COUNT:
        return None
    fit = (
        _fit_beside_a_list(columns, label, counts)
        if columns[label].all_differ
        else _fit_beside_repeats(columns, label, counts)
    )
    return min(fit, Fit.LIKELY) if len(_columns_of_counts(columns)) > 1 else fit


def _is_named_counts(columns: Columns, name: str) -> bool:
    return columns[name].hints(Hint.COUNT) or columns.roles[name] is Role.SHARE or columns.is_set_by_user(name)


def _fit_of_lone_counts(columns: Columns, counts: str) -> Fit | None:
    """A lone column of counts is taken for labels, unless it stands beside what was expected."""
    if not _is_named_counts(columns, counts):
        return None
    return Fit.CLEAR if expected_columns(columns) else Fit.POSSIBLE


def _fit_beside_a_list(columns: Columns, label: str, counts: str) -> Fit:
    """Each label stands once, as in a tally. But so does each row number, and each student's name."""
    amounts, named, long = columns[counts], _is_named_counts(columns, counts), columns.rows > SHORT_TALLY
    if long and _only_numbers_the_rows(columns, label):
        counted = amounts.hints(Hint.FREQUENCY) or (named and amounts.low > 1 and not amounts.repeats)
        return Fit.LIKELY if counted else Fit.POSSIBLE
    if named:
        return Fit.CLEAR
    if _looks_logged(columns, label, counts):
        return Fit.POSSIBLE
    return Fit.LIKELY if long and amounts.repeats else Fit.CLEAR


def _fit_beside_repeats(columns: Columns, label: str, counts: str) -> Fit:
    """Labels that repeat are a log, unless their counts are named, or every bag has a row for every colour."""
    if columns[counts].hints(Hint.COUNT) or columns.is_set_by_user(counts):
        return Fit.CLEAR
    sizes = columns[label].level_sizes
    listed_in_turn = columns[label].is_arranged and sizes.min() == sizes.max() and columns[label].hints(Hint.SYMBOL)
    return Fit.CLEAR if listed_in_turn and not columns[counts].hints(Hint.SYMBOL) else Fit.POSSIBLE


def _only_numbers_the_rows(columns: Columns, label: str) -> bool:
    column = columns[label]
    faces = column.hints(Hint.SYMBOL) and columns.rows <= LONGEST_LIST_OF_FACES
    return not faces and (
        column.hints(Hint.ROW | Hint.ID | Hint.EMAIL)
        or (columns.roles[label] is Role.PERSON and column.hints(Hint.PERSON))
    )


def _looks_logged(columns: Columns, label: str, counts: str) -> bool:
    """Whether the numbers beside a list are outcomes, one a row, and not counts."""
    amounts = columns[counts]
    if amounts.hints(Hint.SYMBOL) and columns.roles[counts] is Role.SYMBOL:
        return True
    if columns.rows > SHORT_TALLY:
        return columns.roles[counts] is Role.SYMBOL or (columns.roles[label] is Role.TIME and amounts.repeats)
    return columns[label].hints(Hint.ROW | Hint.ID | Hint.PERSON) and amounts.high < 10


def _tally(columns: Columns, label: str | None, counts: str) -> Tally:
    tally = of_counts(
        columns.table, label, [counts], [name for name in expected_columns(columns) if name != counts], columns.decimal
    )
    bases = [name for name in count_columns(columns) if name not in (label, counts) and _is_base(columns, name, counts)]
    if not bases:
        return tally
    text = f"“{bases[0]}” holds counts too, and was not used."
    caution = (
        f"But this only asks whether “{counts}” is the same in every row. "
        f"Whether its rate differs, given “{bases[0]}”, is a question for a test of independence."
    )
    return replace(tally, notes=(*tally.notes, Note(AboutFile.RATES, text, caution=caution)))


def _is_base(columns: Columns, other: str, counts: str) -> bool:
    """Whether the counts may be successes, with the failures or the trials in the other column."""
    if counts.casefold() in other.casefold() or are_outcomes([other, counts]):
        return True
    return bool((columns[other].values >= 1.5 * columns[counts].values).all())


def _find_columns(columns: Columns) -> Readings:
    counts = without_label(columns, count_columns(columns))
    label = next(iter(columns.request.column or label_columns(columns, counts)), columns.names[0])
    names = [name for name in counts if name != label]
    if len(names) > 1 and columns.rows > 1 and columns[label].all_differ:
        yield Reading(
            _fit_of_columns(columns, label, names),
            partial(of_counts, columns.table, label, names, expected_columns(columns), columns.decimal),
            followed_by(f" in “{label}”, one tally a column, added up"),
            {label: "the labels"} | dict.fromkeys(names, "counts") | expected_uses(columns),
            {"column": [label]},
        )


def _fit_of_columns(columns: Columns, label: str, names: list[str]) -> Fit:
    if not lists_outcomes(columns, label):
        may_list = columns.roles[label] is Role.LABEL and not columns[label].hints(Hint.GROUP)
        if not may_list or are_outcomes(names) or columns.rows > LONGEST_LIST_OF_FACES:
            return Fit.POSSIBLE
        return Fit.CLEAR if numbered_run(columns, names) == names else Fit.LIKELY
    if columns[label].hints(Hint.TRIAL) and hold_like_symbols(columns, names):
        return Fit.POSSIBLE
    totals = [columns[name].known.sum() for name in names]
    alike = numbered_run(columns, names) == names or max(totals) <= 2 * min(totals)
    named = sum(columns[name].hints(Hint.COUNT) for name in names)
    return Fit.CLEAR if alike and not are_outcomes(names) and named in (0, len(names)) else Fit.LIKELY


TALLY = Layout(
    "tally",
    "A label and its count",
    "colour,count\nred,12\nblue,9",
    _find_tally,
    (Asks("column", "Labels"), Asks("count", "Counts", numbers=True)),
    ONE_GROUP,
)


COLUMNS = Layout(
    "columns",
    "One tally a column",
    "colour,bag 1,bag 2\nred,12,8\nblue,9,11",
    _find_columns,
    (Asks("column", "Labels"),),
)
