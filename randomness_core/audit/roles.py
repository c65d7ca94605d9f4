"""The role of each column, from the roles that every reader uses, with the finer kinds that the audit tells apart.

A name can add that a column is a date, an ID or money. It is still searched, unless its values are laid out in order.
"""

import re
from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from ..errors import one_of
from ..tables.roles import Role, role_of
from ..tables.values import ColumnValues
from . import names
from .columns import OBSERVED, ROLES, Column, Table

_MOST_RATINGS = 11  # as on a scale from 0 to 10
FEWEST_ITEMS = 8  # columns with the same few answers, which are then a questionnaire
_MOSTLY_RISING = 0.7  # as each subject's years do
_FEWEST_ON_AN_AXIS = 6  # fewer are often in order by chance
_DATE = re.compile(r"\d{4}-\d\d|\d\d?[-/.](\d\d?|[A-Za-z]{3})[-/.]\d\d|\d\d?:\d\d")


def give_roles(table: Table, corrected: Mapping[str, str]) -> None:
    """`corrected` has the roles that the caller knows, which are final."""
    for column in table.columns:
        if column.labels:
            column.role = _role_of_words(column)
        elif column.role != "date":
            _give_role_of_numbers(column)
    _find_questionnaire(table)
    _find_axes(table)
    for column in table.columns:
        if column.name in corrected:
            role = one_of(corrected[column.name], f"The role of “{column.name}”", ROLES)
            if not column.labels or role not in OBSERVED:  # words cannot be measurements
                column.role, column.is_searched = role, role in OBSERVED


def _role_of_words(column: Column) -> str:
    if all(_DATE.match(label) for label in column.labels[:20]):
        return "date"
    role = role_of(ColumnValues(column.name, column.values, "words", column.labels))
    return "ID" if role is Role.PERSON else "label"


def _give_role_of_numbers(column: Column) -> None:
    values = ColumnValues("", column.values)
    column.role = _role_by_values(column, values)
    column.is_searched = column.role in OBSERVED
    if names.names_money(column) and column.role in ("count", "measurement"):
        if np.allclose(column.known * 100, (column.known * 100).round(), rtol=1e-12, atol=1e-4):
            column.role = "money"
    elif values.is_whole and names.names_subjects(column):
        column.role = "ID"
        # Subjects that were each measured equally often stand in the same order again and again.
        column.is_searched &= not (values.repeats and np.median(values.level_sizes) == values.level_sizes.max())
    elif role_of(ColumnValues(column.name, column.values)) is Role.TIME:
        column.role = "date"
        column.is_searched &= not (values.repeats and np.mean(values.steps >= 0) > _MOSTLY_RISING)


def _role_by_values(column: Column, values: ColumnValues) -> str:
    if column.distinct <= 2:
        return "label"
    role = role_of(values)
    if role is Role.TIME:
        return "date"
    if role is Role.ROW_NUMBER or values.moves_steadily:
        return "ID" if values.is_whole and values.all_differ else "design"
    if _goes_through_settings(column, values):
        return "design"
    if column.distinct <= min(_MOST_RATINGS, len(column.known) / 4):
        return "rating"
    return "count" if values.is_whole and values.low >= 0 else "measurement"


def _goes_through_settings(column: Column, values: ColumnValues) -> bool:
    """Whoever lays out a study holds each setting for several rows, or goes up or down a ladder of them."""
    if not values.repeats:
        return False
    if values.is_arranged and (values.is_sorted or not column.is_precise):
        return True
    rungs = np.diff(column.levels[1][column.free])
    rungs = rungs[rungs != 0]
    return bool(max(np.mean(rungs == 1), np.mean(rungs == -1)) > 0.6)


def _find_questionnaire(table: Table) -> None:
    """Many columns with the same few answers are ratings, also when the answers are words or there are only two."""
    by_answers = defaultdict(list)
    for column in table.with_role("label"):
        if 2 <= column.distinct <= _MOST_RATINGS and not ColumnValues("", column.values).is_arranged:
            by_answers[column.labels or tuple(column.levels[0][: column.distinct])].append(column)
    for items in by_answers.values():
        for column in items if len(items) >= FEWEST_ITEMS else ():
            column.role, column.is_searched = "rating", True
    # An item that few people vary is still an item.
    for items in names.like_columns(table.with_role("rating", "label", "design")):
        for column in items if sum(item.role == "rating" for item in items) >= FEWEST_ITEMS else ():
            column.role, column.is_searched = ("rating", True) if column.distinct > 1 else (column.role, False)


def _find_axes(table: Table) -> None:
    """A sorted column of times or doses is the axis of a figure, and other figures may have the same."""
    numbers = [column for column in table.columns if len(column.known) and not column.labels]
    for column in numbers if len(numbers) > 1 else ():
        values = ColumnValues("", column.values)
        comes_first = column is numbers[0] and column.distinct >= _FEWEST_ON_AN_AXIS
        is_ordered = values.is_sorted and values.all_differ
        if column.is_searched and is_ordered and (comes_first or names.names_a_setting(column)):
            column.role, column.is_searched = "date" if column.role == "date" else "design", False
