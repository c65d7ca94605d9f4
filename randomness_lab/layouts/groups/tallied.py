"""Groups that were tallied. These readings never win outright, since the counts may be what was measured."""

from dataclasses import replace
from functools import partial

from randomness_core.tables.names import Hint
from randomness_core.tables.roles import Role

from ..columns import Columns
from ..reading import Asks, Fit, Layout, Reading
from ..sample.frequencies import expanded, numbers_the_rows, rise_and_fall
from .clues import Readings, group_columns, group_reading, is_crossed
from .samples import Samples, of_columns, of_groups

_LONGEST_SCALE = 7  # values
_WIDEST_TALLY = 12  # columns


def _find(columns: Columns) -> Readings:
    if len(columns.names) <= _WIDEST_TALLY or columns.request.count:
        yield from _find_long(columns)
        yield from _find_wide(columns)


def _find_long(columns: Columns) -> Readings:
    """Each group has a row for each value."""
    request = columns.request
    named = [name for name in columns.having(Role.COUNT) if columns[name].hints(Hint.COUNT)]
    for counts in request.names("count") or named[-1:]:
        listing = [name for name in columns.names if columns[name].is_numeric and not numbers_the_rows(columns[name])]
        for values in request.column or [name for name in listing if name != counts][-1:]:
            for group in group_columns(columns, values) if values != counts else ():
                if request.count or (columns[values].repeats and is_crossed(columns, [values], group)):
                    yield _tallied_long(columns, values, group, counts)


def _find_wide(columns: Columns) -> Readings:
    """A list of values, and a column of counts for each group."""
    request = columns.request
    values = columns[next(iter(request.column), columns.names[0])]
    is_list = values.is_numeric and values.all_differ and values.is_sorted and not numbers_the_rows(values)
    if not is_list or request.group or request.count:
        return
    names = [name for name in columns.having(Role.COUNT, Role.SYMBOL) if name != values.name and columns[name].is_whole]
    if len(names) > 1:
        scale = columns.rows <= _LONGEST_SCALE and (
            values.counts_up or values.hints(Hint.SYMBOL)
        )  # such as 1 to 5 stars
        fit = Fit.CLEAR if scale or sum(rise_and_fall(columns[name]) for name in names) > 1 else Fit.POSSIBLE
        load = partial(_tallied_columns, columns, values.name, names)
        how = f"from “{values.name}”, with each group's counts in a column"
        uses = {values.name: "the values"} | dict.fromkeys(names, "one group's counts")
        yield group_reading(columns, fit, load, how, uses, {"column": [values.name]})


def _tallied_long(columns: Columns, values: str, group: str, counts: str) -> Reading[Samples]:
    def load() -> Samples:
        return of_groups(expanded(columns.table, values, counts, columns.decimal), group)

    how = f"from “{values}” by “{group}”, each as often as “{counts}” says"
    uses = {values: "the values", group: "the groups", counts: "how often"}
    return group_reading(columns, Fit.CLEAR, load, how, uses, {"column": [values], "group": [group], "count": [counts]})


def _tallied_columns(columns: Columns, values: str, names: list[str]) -> Samples:
    parts = [expanded(columns.table, values, name, columns.decimal) for name in names]
    return of_columns(
        [replace(part, numbers=replace(part.numbers, column=name)) for part, name in zip(parts, names, strict=True)]
    )


FREQUENCY = Layout(
    "frequency",
    "Values and their frequencies",
    "group,score,count\nA,1,12\nA,2,30\nB,1,25\nB,2,14",
    _find,
    (Asks("column", "Values", numbers=True), Asks("group", "Groups"), Asks("count", "Counts", numbers=True)),
)
