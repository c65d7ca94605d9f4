"""The ways in which a table holds groups to compare, or two columns that may be related."""

from functools import partial
from itertools import combinations

from randomness_core import InputError
from randomness_core.notes import About, Option, Remedy
from randomness_core.tables.names import Hint
from randomness_core.tables.roles import Role

from ...files.spelling.kinds import BARE_TOTAL, is_summary_label
from ..classes import tallied_classes
from ..columns import Columns
from ..reading import Asks, Fit, Layout, Question, Reading, quoted, what_was_seen
from .clues import MOST_CODES, ONE_GROUP, Readings, pairs_in
from .long import LONG, SUBJECTS
from .samples import of_pairs
from .tallied import FREQUENCY
from .wide import COLUMNS, ROWS, STACKED

_SMALL_TABLE = 4  # rows and columns


def _lacking(columns: Columns) -> InputError:
    request = columns.request
    if request.group and len(request.column) > 1:
        remedy = Remedy("Give one ", Option("column"), ".")
        return InputError("A column of groups goes with one column of values.", kind=About.BAD_OPTION, remedy=remedy)
    remedy = Remedy(
        "Add another file, another ", Option("column"), ", or ", Option("group"), ".", otherwise="Add another file."
    )
    return InputError(f"{columns.table.name} gives only one group. {what_was_seen(columns)}", remedy=remedy)


def _objection(columns: Columns) -> str | None:
    """A few labelled rows may only sum up the groups, or count their outcomes."""
    name, measured = columns.table.name, columns.measured()
    if len(measured) > 1 and (classes := tallied_classes(columns)):
        return f"{name} looks like a table of counts for each “{classes}”, and the tests need each group's own values."
    if columns.rows > MOST_CODES:
        return None
    statistics = [own for own in columns.names if is_summary_label(own)]
    if (
        len(statistics) > 1
        and any(BARE_TOTAL.fullmatch(own.lower()) for own in statistics)
        and len(set(measured) - set(statistics)) < 2
    ):
        return f"{name} holds only summaries, such as {quoted(statistics)}, and the tests need every value."
    first = columns[columns.names[0]]
    labelled = first.written_as == "words" and first.all_differ and not first.hints(Hint.PERSON | Hint.ID)
    has_margins = bool(columns.table.totals and columns.having(Role.CALCULATED))
    small = max(columns.rows, len(measured)) <= _SMALL_TABLE or has_margins
    if labelled and small and len(measured) > 1 and all(columns[own].is_whole for own in measured):
        return f"{name} looks like a table of counts, and the tests need each group's own values."
    return None


GROUPS = Question((COLUMNS, ROWS, LONG, SUBJECTS, STACKED, FREQUENCY), _lacking, _objection)


def _find_related(columns: Columns) -> Readings:
    names = list(columns.request.column) or columns.measured()
    if len(names) == 1 and not columns.request.column:
        # Its partner is a time or a setting, or failing that the row numbers.
        others = sorted(columns.numeric()[1:], key=lambda name: columns[name].hints(Hint.ROW | Hint.ID))
        names = sorted(names + others[:1], key=columns.names.index)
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
