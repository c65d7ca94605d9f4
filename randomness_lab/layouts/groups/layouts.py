"""The ways in which a table holds groups to compare, or two columns that may be related."""

from functools import partial
from itertools import combinations

from randomness_core import InputError
from randomness_core.notes import About, Option, Remedy

from ..columns import Columns
from ..reading import Asks, Fit, Layout, Question, Reading, what_was_seen
from .clues import ONE_GROUP, Readings, pairs_in
from .long import LONG, SUBJECTS
from .samples import of_pairs
from .tallied import FREQUENCY
from .wide import COLUMNS, ROWS


def _lacking(columns: Columns) -> InputError:
    request = columns.request
    if request.group and len(request.column) > 1:
        remedy = Remedy("Give one ", Option("column"), ".")
        return InputError("A column of groups goes with one column of values.", kind=About.BAD_OPTION, remedy=remedy)
    remedy = Remedy(
        "Add another file, another ", Option("column"), ", or ", Option("group"), ".", otherwise="Add another file."
    )
    return InputError(f"{columns.table.name} gives only one group. {what_was_seen(columns)}", remedy=remedy)


GROUPS = Question((COLUMNS, ROWS, LONG, SUBJECTS, FREQUENCY), _lacking)


def _find_related(columns: Columns) -> Readings:
    names = list(columns.request.column) or columns.measured()
    if len(names) == 1 and not columns.request.column:
        names = sorted(columns.numeric()[:2], key=columns.names.index)
    for pair in [names] if columns.request.column else map(list, combinations(names[:20], 2)):
        load = partial(of_pairs, columns.table, pair, columns.decimal)
        yield Reading(
            Fit.LIKELY, load, partial(pairs_in, "one pair a row"), dict.fromkeys(pair, "the values"), {"column": pair}
        )


def _lacking_two(columns: Columns) -> InputError:
    return InputError(f"A test of independence needs two different columns of numbers. {what_was_seen(columns)}")


RELATED = Question(
    (
        Layout(
            "columns",
            "Two columns",
            "height,weight\n171,68\n165,59",
            _find_related,
            (Asks("column", "Columns", several=True, numbers=True),),
            ONE_GROUP,
        ),
    ),
    _lacking_two,
)
