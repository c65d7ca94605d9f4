"""What the layouts of groups share: which column names the groups, and how a reading is put into words."""

import re
from collections.abc import Callable, Iterator
from functools import partial, reduce

import pyarrow as pa
import pyarrow.compute as pc

from randomness_core.common.wording import count
from randomness_core.compare.pooled import MAX_GROUPS
from randomness_core.notes import Option, Remedy
from randomness_core.tables.names import Hint, stem_of, words_of
from randomness_core.tables.roles import Role
from randomness_core.tables.values import ColumnValues

from ...files.spelling.values import MISSING
from ..columns import Columns, likeliest
from ..reading import Fit, Reading, followed_by, quoted
from .samples import Samples

OCCASION = re.compile(
    r"\b(before|after|pre|post|baseline|follow ?up|initial|final|first|second|control|treat(ed|ment))"
)
MOST_CODES = 12  # different numbers that stand for groups
ONE_GROUP = Remedy("To compare only some, choose them with ", Option("where"), ".")

Readings = Iterator[Reading[Samples]]


def group_reading(
    columns: Columns, fit: Fit, load: Callable[[], Samples], how: str, uses: dict[str, str], named: dict[str, list[str]]
) -> Reading[Samples]:
    """`how` ends the sentence, after the number of groups or of pairs."""
    if not columns.request.paired:
        return Reading(fit, load, followed_by(f", {how}"), uses, named)
    return Reading(fit, lambda: load().paired(), partial(pairs_in, how), uses, named)


def pairs_in(how: str, samples: Samples) -> str:
    return f"{count(len(next(iter(samples.values.values()))), 'pair')} of {quoted(list(samples.values))}, {how}"


def are_named_alike(names: list[str]) -> bool:
    stems = {stem_of(name) for name in names}
    return (len(stems) == 1 and None not in stems) or all(OCCASION.search(words_of(name)) for name in names)


def may_be_codes(column: ColumnValues) -> bool:
    return column.repeats and column.distinct <= MOST_CODES


def group_columns(columns: Columns, values: str | None = None) -> list[str]:
    """Those that could say which group a row is in. The weaker signs count only once the `values` are known."""
    request = columns.request
    if request.group:
        return [request.group]
    others = [name for name in columns.names if name not in (values, *request.by, *request.column)]
    few = [name for name in others if columns[name].repeats and columns[name].distinct <= MAX_GROUPS]
    if request.paired:
        few = [name for name in few if columns[name].distinct == 2] or few
    return likeliest(few, partial(_signs_of_groups, columns, values is not None))


def _signs_of_groups(columns: Columns, weak_ones_too: bool, name: str) -> tuple[bool, ...]:
    column, role = columns[name], columns.roles[name]
    is_label = role is Role.LABEL or (role is Role.SYMBOL and not column.is_numeric)
    is_code = may_be_codes(column) and role not in (Role.FREE_TEXT, Role.PERSON)
    return (
        is_label and columns.is_set_by_user(name),
        is_label,
        is_code and column.is_arranged and column.is_numeric and not column.hints(Hint.ROW),
        weak_ones_too and is_code,
        weak_ones_too and role is Role.PERSON,
    )


def is_crossed(columns: Columns, subject: list[str], group: str) -> bool:
    """Whether no subject stands twice in one group, in the whole table."""
    cells = [columns.table.columns[name].cast(pa.string()).fill_null("") for name in (*subject, group)]
    filled = reduce(pc.and_, (pc.invert(pc.is_in(pc.utf8_lower(own), pa.array(MISSING))) for own in cells))
    keys = pc.binary_join_element_wise(*cells, "\0").filter(filled)
    return len(pc.unique(keys)) == len(keys)
