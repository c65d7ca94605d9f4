"""The ways in which a table holds labels or their counts."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from randomness_core import InputError
from randomness_core.notes import About, Note, Option, Remedy
from randomness_core.tables.names import Hint
from randomness_core.tables.roles import Role

from ...files.notes import AboutFile
from ..columns import Columns, first_of
from ..mending import is_run, row_of
from ..reading import Asks, Fit, Layout, Question, Reading, quoted, what_was_seen
from .clues import (
    SHORT_TALLY,
    are_outcomes,
    count_columns,
    expected_columns,
    have_one_total,
    hold_like_symbols,
    lists_outcomes,
    numbered_run,
    rising_columns,
    scatter_like_counts,
)
from .tally import Tally, holds_draws, of_counts, of_draws, of_log, of_rows

_LONGEST_LIST_OF_FACES = 20
_MOST_ADDED = 20_000  # rows that are each a tally

Readings = Iterator[Reading[Tally]]


def _find_log(columns: Columns) -> Readings:
    for name in columns.request.column or _logged_columns(columns):
        fit = Fit.LIKELY if columns[name].repeats or len(columns.names) == 1 else Fit.POSSIBLE
        if not holds_draws(columns, name) and (columns.rows > 1 or len(columns.names) == 1):
            where = f" in “{name}”" if columns.table.has_header or len(columns.names) > 1 else ""
            describe = partial("{1}{0}, one a row".format, where)
            yield Reading(fit, partial(_log, columns, name), describe, {name: "the labels"}, {"column": [name]})


def _logged_columns(columns: Columns) -> list[str]:
    varied = [name for name in columns.having(Role.SYMBOL, Role.LABEL, Role.COUNT) if columns[name].distinct > 1]
    repeating = [name for name in varied if columns[name].repeats]
    by_chance = [name for name in repeating if not columns[name].is_arranged and columns.roles[name] is not Role.COUNT]
    return first_of(
        [name for name in columns.having(Role.SYMBOL) if columns.is_set_by_user(name)],
        [name for name in varied if columns.roles[name] is Role.SYMBOL and columns[name].hints(Hint.SYMBOL)],
        [name for name in by_chance if not columns[name].is_numeric or columns[name].distinct > 2],
        [name for name in repeating if not (columns.roles[name] is Role.LABEL and columns[name].is_numeric)],
        varied,
        [name for name in columns.having(Role.PERSON, Role.TIME, Role.SEQUENCE) if columns[name].repeats],
        columns.having(Role.SYMBOL, Role.LABEL, Role.COUNT, Role.MEASUREMENT),
        columns.names[:1] if len(columns.names) == 1 else [],
    )


def _log(columns: Columns, name: str) -> Tally:
    tally = of_log(columns, name)
    if others := [other for other in count_columns(columns) if other != name and columns.roles[other] is Role.COUNT]:
        remedy = Remedy(f"If “{others[0]}” says how many it stands for, name it with ", Option("count"), ".")
        return replace(tally, notes=(*tally.notes, Note(AboutFile.COLUMN_IGNORED, "Each row counted once.", remedy)))
    return tally


def _find_tally(columns: Columns) -> Readings:
    request = columns.request
    if request.count in request.column:
        remedy = Remedy("Name each column once, and with ", Option("count"), " name only the column of labels.")
        raise InputError("Those columns do not make one tally.", kind=About.BAD_OPTION, remedy=remedy)
    for counts in _columns_of_counts(columns):
        for label in request.column or _label_columns(columns, [counts]) or [None]:  # type: ignore[list-item]
            if fit := _fit_of_tally(columns, label, counts):
                what = f"“{label}” with its counts in" if label else "the counts in"
                yield Reading(
                    fit,
                    partial(_tally, columns, label, counts),
                    partial("a tally of {0} “{1}”: {2}".format, what, counts),
                    {counts: "the counts"} | ({label: "the labels"} if label else {}) | _expected(columns),
                    {"column": [label] if label else [], "count": [counts]},
                )


def _expected(columns: Columns) -> dict[str, str]:
    return dict.fromkeys(expected_columns(columns), "the expected shares")


def _columns_of_counts(columns: Columns) -> list[str]:
    """Percentages stand in where there are no counts, so that they are refused by name."""
    if columns.request.count:
        return [columns.request.count]
    found = [name for name in count_columns(columns) if name not in columns.request.column]
    named = [name for name in found if columns[name].hints(Hint.COUNT) or columns.is_set_by_user(name)]
    later = [name for name in found if name != columns.names[0]]
    shares = [name for name in columns.having(Role.SHARE) if name not in expected_columns(columns)]
    return first_of(named, later, shares[:1], found) if columns.rows > 1 else []


def _label_columns(columns: Columns, counts: list[str]) -> list[str]:
    unwanted = (*counts, *expected_columns(columns), *columns.having(Role.SHARE, Role.CALCULATED, Role.FREE_TEXT))
    others = [name for name in columns.names if name not in unwanted and columns[name].distinct > 1]
    things = [name for name in others if columns.roles[name] not in (Role.PERSON, Role.TIME, Role.MEASUREMENT)]
    worded = [name for name in things if not columns[name].is_numeric]
    return first_of(
        [name for name in things if columns[name].hints(Hint.SYMBOL) and not columns[name].hints(Hint.TRIAL)],
        [name for name in worded if columns[name].all_differ][:1],
        worded,
        [name for name in things if columns[name].all_differ and not columns[name].hints(Hint.ROW)][:1],
        others[:1],
    )


def _fit_of_tally(columns: Columns, label: str | None, counts: str) -> Fit | None:
    amounts = columns[counts]
    named = amounts.hints(Hint.COUNT) or columns.roles[counts] is Role.SHARE or columns.is_set_by_user(counts)
    if columns.request.count:
        return Fit.CLEAR
    if label is None:
        # A lone column of counts is taken for labels, unless it stands beside what was expected.
        return (Fit.CLEAR if expected_columns(columns) else Fit.POSSIBLE) if named else None
    if columns[label].hints(Hint.COUNT) and columns.roles[label] is Role.COUNT:
        return None
    is_list = columns[label].all_differ
    if columns.rows > SHORT_TALLY and is_list and _only_numbers_the_rows(columns, label):
        return (
            Fit.LIKELY
            if amounts.hints(Hint.FREQUENCY) or (named and amounts.low > 1 and not amounts.repeats)
            else Fit.POSSIBLE
        )
    rivals = len(_columns_of_counts(columns)) > 1
    if named and (is_list or amounts.hints(Hint.COUNT)):
        return Fit.LIKELY if rivals else Fit.CLEAR
    if not is_list or _looks_logged(columns, label, counts):
        return Fit.POSSIBLE
    return Fit.LIKELY if rivals or (columns.rows > SHORT_TALLY and amounts.repeats) else Fit.CLEAR


def _only_numbers_the_rows(columns: Columns, label: str) -> bool:
    column = columns[label]
    faces = column.hints(Hint.SYMBOL) and columns.rows <= _LONGEST_LIST_OF_FACES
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
    return columns[label].hints(Hint.ROW | Hint.ID) and amounts.high < 10


def _tally(columns: Columns, label: str | None, counts: str) -> Tally:
    tally = of_counts(columns.table, label, [counts], columns.decimal)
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


def _side_by_side(columns: Columns) -> list[str]:
    """The columns that may be counts with their labels above them. The first may number the rows instead."""
    if columns.request.column:
        return list(columns.request.column) if all(columns[name].is_numeric for name in columns.request.column) else []
    found = count_columns(columns)
    if columns.rows == 1:
        found = [name for name in columns.names if name in found or columns.roles[name] is Role.SHARE]
    outcomes = [name for name in found if are_outcomes([name, name]) or name.isdecimal()]
    return (
        outcomes
        if len(outcomes) > 1 and len(found) - len(outcomes) <= 2 and found[-1] != outcomes[-1]
        else _less_first(columns, found)
    )


def _less_first(columns: Columns, names: list[str]) -> list[str]:
    labelled = (
        len(names) > 2 and names[0] == columns.names[0] and columns.rows > 1 and lists_outcomes(columns, names[0])
    )
    return names[1:] if labelled else names


def _row_label(columns: Columns, names: list[str]) -> str | None:
    others = [name for name in columns.names if name not in names and len(columns[name].known)]
    naming = [name for name in others if columns.roles[name] not in (Role.CALCULATED, Role.SHARE, Role.FREE_TEXT)]
    return next(iter(first_of([name for name in naming if not columns[name].is_numeric], naming)), None)


def _headed_counts(columns: Columns, names: list[str], fit: Fit, describe: str) -> Reading[Tally]:
    load = partial(of_rows, columns, names, _row_label(columns, names))
    named = {"column": names} if columns.request.column or len(names) < 4 else {}
    return Reading(fit, load, describe.format, dict.fromkeys(names, "one label's counts"), named)


def _find_across(columns: Columns) -> Readings:
    names = _side_by_side(columns)
    if columns.rows == 1 and len(names) > 1:
        yield _headed_counts(columns, names, Fit.CLEAR, "a tally in one row, with its labels above it: {}")


def _find_rows(columns: Columns) -> Readings:
    names = _side_by_side(columns)
    if 1 < columns.rows <= _MOST_ADDED and len(names) > 1:
        yield _headed_counts(columns, names, _fit_of_rows(columns, names), "one tally a row, added up: {}")


def _heads_counts(columns: Columns, names: list[str]) -> bool:
    """Whether the signs are that these columns hold counts, whatever their numbers look like."""
    if have_one_total(columns, names):
        return True
    # The numbers 1 to 10 over a grid of rolls number its columns, and are not what was rolled.
    numbering = names[0].isdecimal() and hold_like_symbols(columns, names) and min(columns[n].low for n in names) >= 1
    return columns.table.has_header and are_outcomes(names) and not numbering and not rising_columns(columns, names)


def _fit_of_rows(columns: Columns, names: list[str]) -> Fit:
    label = _row_label(columns, names)
    both_ways = label is not None and lists_outcomes(columns, label)
    if _heads_counts(columns, names):
        return Fit.LIKELY if both_ways else Fit.CLEAR
    symbols = hold_like_symbols(columns, names) or rising_columns(columns, names) or numbered_run(columns, names)
    if both_ways or symbols or not columns.table.has_header or any(columns[n].hints(Hint.SYMBOL) for n in names):
        return Fit.POSSIBLE
    alike = len(names) > 2 and columns.rows > 3 and scatter_like_counts(columns.side_by_side(names))
    numbered = label is None or columns.roles[label] is not Role.LABEL or columns[label].hints(Hint.GROUP)
    return Fit.CLEAR if alike and numbered and not any(columns[n].hints(Hint.COUNT) for n in names) else Fit.LIKELY


def _find_columns(columns: Columns) -> Readings:
    label = next(iter(columns.request.column), columns.names[0])
    names = [name for name in count_columns(columns) if name != label]
    if len(names) > 1 and columns.rows > 1 and columns[label].all_differ:
        yield Reading(
            _fit_of_columns(columns, label, names),
            partial(of_counts, columns.table, label, names, columns.decimal, may_be_empty=True),
            partial("one tally of “{0}” a column, added up: {1}".format, label),
            {label: "the labels"} | dict.fromkeys(names, "counts") | _expected(columns),
            {"column": [label]},
        )


def _fit_of_columns(columns: Columns, label: str, names: list[str]) -> Fit:
    if not lists_outcomes(columns, label):
        nameless = (
            columns.roles[label] is Role.LABEL and not columns[label].hints(Hint.GROUP) and not are_outcomes(names)
        )
        return Fit.LIKELY if nameless and columns.rows <= _LONGEST_LIST_OF_FACES else Fit.POSSIBLE
    if columns[label].hints(Hint.TRIAL) and hold_like_symbols(columns, names):
        return Fit.POSSIBLE
    totals = [columns[name].known.sum() for name in names]
    alike = numbered_run(columns, names) == names or max(totals) < 2 * min(totals)
    named = sum(columns[name].hints(Hint.COUNT) for name in names)
    return Fit.CLEAR if alike and not are_outcomes(names) and named in (0, len(names)) else Fit.LIKELY


def _find_draws(columns: Columns) -> Readings:
    named = columns.request.column
    for name in named if len(named) == 1 else () if named else columns.names:
        if holds_draws(columns, name):
            yield _draws(columns, [name], Fit.CLEAR)
    names = list(named) or _drawn_columns(columns)
    if len(names) > 1 and columns.rows > 1:
        yield _draws(columns, names, _fit_of_draws(columns, names))


def _draws(columns: Columns, names: list[str], fit: Fit) -> Reading[Tally]:
    def describe(tally: Tally) -> str:
        return f"{len(tally.draws):,} rows of several labels each in {quoted(names)}: {tally}"

    uses = dict.fromkeys(names, "the labels")
    return Reading(
        fit,
        partial(of_draws, columns, names),
        describe,
        uses,
        {"column": names} if len(names) < 9 or columns.request.column else {},
    )


def _drawn_columns(columns: Columns) -> list[str]:
    numbers = count_columns(columns)
    sides = [name for name in columns.having(Role.SYMBOL) if not columns[name].is_numeric]
    rising = rising_columns(columns, numbers) if len(numbers) > 2 and columns.table.has_header else []
    symbols = [name for name in numbers if columns.roles[name] is Role.SYMBOL] if columns.rows > SHORT_TALLY else []
    run = numbered_run(columns, first_of(sides[1:] and sides, numbers))
    alike = len(numbers) > 1 and (not columns.table.has_header or hold_like_symbols(columns, numbers))
    return first_of(run, sides[1:] and sides, rising, numbers if alike else [], symbols[1:] and symbols, numbers)


def _fit_of_draws(columns: Columns, names: list[str]) -> Fit:
    if not all(columns[name].is_numeric for name in names):
        return Fit.CLEAR if columns.request.column or hold_like_symbols(columns, names) else Fit.POSSIBLE
    if _heads_counts(columns, names):
        return Fit.POSSIBLE
    if not columns.table.has_header and len(names) > 2:
        _ask_if_the_first_row_may_be_labels(columns)
        return Fit.CLEAR
    if rising_columns(columns, names):
        return Fit.CLEAR
    run = numbered_run(columns, names) == names
    if run and all(columns[name].hints(Hint.SYMBOL) for name in names):
        return Fit.CLEAR
    if hold_like_symbols(columns, names):
        trials = any(columns[name].hints(Hint.TRIAL) for name in columns.having(Role.ROW_NUMBER))
        return Fit.CLEAR if columns.request.column or trials or run else Fit.LIKELY
    return Fit.LIKELY if columns.request.column or run else Fit.POSSIBLE


def _ask_if_the_first_row_may_be_labels(columns: Columns) -> None:
    few = columns.rows == 2 or (columns.rows < 8 and len(columns.names) > 3 and is_run(row_of(columns.table, 0)))
    if few and columns.options.header is None and not columns.request.layout and not columns.request.column:
        draws, labels = Option("header", False), Option("header", True)
        raise InputError(
            f"The first row of {columns.table.name} could be a draw, or the labels of a tally.",
            kind=AboutFile.AMBIGUOUS,
            remedy=Remedy("Read it with ", draws, " for draws, or ", labels, " for labels above one row of counts."),
        )


def _lacking(columns: Columns) -> InputError:
    if columns.request.count:
        remedy = Remedy("With ", Option("count"), ", name only one column of labels.")
        return InputError("Those columns do not make one tally.", kind=About.BAD_OPTION, remedy=remedy)
    cause = f"{columns.table.name} has no column of labels or counts. {what_was_seen(columns)}"
    return InputError(cause, remedy=Remedy("Choose one with ", Option("column"), "."))


_LABELS, _HEADED = Asks("column", "Labels"), Asks("column", "Columns", several=True)
_ONE_GROUP = Remedy("To count only some, choose them with ", Option("where"), ".")

LOG = Layout("log", "One label a row", "throw,roll\n1,4\n2,6\n3,4\n4,6", _find_log, (_LABELS,), _ONE_GROUP)
TALLY = Layout(
    "tally",
    "A label and its count",
    "colour,count\nred,12\nblue,9",
    _find_tally,
    (_LABELS, Asks("count", "Counts", numbers=True)),
    _ONE_GROUP,
)
ACROSS = Layout("across", "One row of counts", "red,blue\n12,9", _find_across, (_HEADED,))
ROWS = Layout("rows", "One tally a row", "bag,red,blue\n1,12,9\n2,8,11", _find_rows, (_HEADED,), _ONE_GROUP)
COLUMNS = Layout("columns", "One tally a column", "colour,bag 1,bag 2\nred,12,8\nblue,9,11", _find_columns, (_LABELS,))
DRAWS = Layout(
    "draws",
    "Several labels a row",
    "date,numbers\n2025-01-04,3 17 22\n2025-01-11,8 9 41",
    _find_draws,
    (_HEADED,),
    _ONE_GROUP,
)

TALLIES = Question((LOG, TALLY, ACROSS, ROWS, COLUMNS, DRAWS), _lacking)
