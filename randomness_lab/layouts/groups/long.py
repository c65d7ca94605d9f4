"""Groups one below another, with a column that names each row's group and perhaps one that names its subject."""

from functools import partial

import numpy as np
import pyarrow.compute as pc

from randomness_core.tables.roles import Role

from ..columns import Columns
from ..reading import Asks, Fit, Layout, Reading, quoted
from ..sample.column import pooled
from .clues import ONE_GROUP, Readings, group_columns, group_reading, is_crossed, may_be_codes
from .samples import Samples, of_groups

_KEY_ROLES = (Role.LABEL, Role.ROW_NUMBER, Role.SYMBOL, Role.COUNT, Role.TIME)
"""Those of a column that may name the subjects though nothing says so, with the likeliest first."""
_MOST_SEARCHED = 200_000  # rows, of a table in which subjects are looked for though no pairs were asked for


def _find_long(columns: Columns, *, with_subject: bool) -> Readings:
    names = _value_columns(columns)
    for values in names:
        for group in group_columns(columns, values):
            subject = _subject(columns, values, group) if columns[group].distinct == 2 or columns.request.by else []
            if with_subject and not subject:
                continue
            # Pairs are matched by their subject wherever there is one, and by their order only on request.
            suits = bool(subject and columns.request.paired) == with_subject
            fit = Fit.CLEAR if columns.request.group or len(names) == 1 else Fit.LIKELY
            if columns[group].all_differ or (len(names) > 1 and group not in group_columns(columns)):
                suits = False  # each group would hold one value, or nothing but a few repeats says that it is a group
            if with_subject and not is_crossed(columns, subject, group):
                fit = Fit.LIKELY  # it will be refused, unless another column of groups does give pairs
            yield _long(columns, fit if suits else Fit.POSSIBLE, values, group, subject, with_subject)


def _long(
    columns: Columns, fit: Fit, values: str, group: str, subject: list[str], with_subject: bool
) -> Reading[Samples]:
    paired = columns.request.paired
    how = f"from “{values}” by “{group}”"
    if paired:
        how = f"from “{values}”, matched by {quoted(subject) if with_subject else f'their order in each “{group}”'}"

    def load() -> Samples:
        # Even an unpaired comparison looks at the pairs, so that it can say when the samples look paired.
        return of_groups(
            pooled(columns.table, [values], columns.decimal), group, subject if with_subject or not paired else ()
        )

    uses = {values: "the values", group: "the groups"} | dict.fromkeys(subject if with_subject else (), "the subjects")
    named = {"column": [values], "group": [group], "by": subject if with_subject else []}
    return group_reading(columns, fit, load, how, uses, named)


def _value_columns(columns: Columns) -> list[str]:
    request = columns.request
    if request.column:
        return list(request.column)
    names = [name for name in columns.measured() if name not in (request.group, *request.by)]
    names = names or [name for name in columns.numeric() if name not in (request.group, *request.by)][:1]
    names = [name for name in names if columns[name].distinct > 2] or names  # a yes or no is rarely what is compared
    # Of two columns, one with only a few values is the other's group.
    varied = [name for name in names if not may_be_codes(columns[name])]
    return varied if len(names) == 2 and len(varied) == 1 and not group_columns(columns) else names


def _subject(columns: Columns, values: str, group: str) -> list[str]:
    """The column that has each of its labels once in each group. Failing that, one that names people."""
    request = columns.request
    if request.by or (columns.rows > _MOST_SEARCHED and not request.paired):
        return list(request.by)
    people = [name for name in columns.having(Role.PERSON) if name not in (values, group)]
    keys = [name for role in _KEY_ROLES for name in columns.having(role) if name not in (values, group)]
    for name in people + keys:
        if _share_twice(columns, name) > (0.2 if name in people else 0.7) and is_crossed(columns, [name], group):
            return [name]
    # People who stand several times in a group cannot be paired, and the user must hear of it.
    return [name for name in people if request.paired and _share_twice(columns, name, or_more=True) > 0.2][:1]


def _share_twice(columns: Columns, name: str, *, or_more: bool = False) -> float:
    """The share of a column's different cells that stand in two rows."""
    times = pc.value_counts(columns.table.columns[name]).field("counts").to_numpy()
    return float(np.mean(times >= 2 if or_more else times == 2))


LONG = Layout(
    "long",
    "A column of groups",
    "group,yield\ncontrol,5.1\n,4.8\ntreated,6.3\n,5.9",
    partial(_find_long, with_subject=False),
    (Asks("column", "Values", numbers=True), Asks("group", "Groups")),
    ONE_GROUP,
)


SUBJECTS = Layout(
    "subjects",
    "A column of groups, and one of subjects",
    "subject,time,bp\nS1,before,138\nS2,before,129\nS2,after,125\nS1,after,131",
    partial(_find_long, with_subject=True),
    (Asks("column", "Values", numbers=True), Asks("group", "Groups"), Asks("by", "Subjects", several=True)),
    ONE_GROUP,
)
