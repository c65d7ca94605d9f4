"""The ways in which a table holds labels or their counts."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from randomness_core import InputError
from randomness_core.notes import About, Note, Option, Remedy
from randomness_core.tables.names import Hint, hints_in, words_of
from randomness_core.tables.roles import Role

from ...files.notes import AboutFile
from ..columns import Columns, first_of
from ..mending import is_run, row_of
from ..reading import Asks, Fit, Layout, Question, Reading, followed_by, in_column, quoted, what_was_seen
from .clues import (
    SHORT_TALLY,
    are_of_one_size,
    are_outcomes,
    count_columns,
    expected_columns,
    have_one_total,
    hold_like_symbols,
    is_expected,
    is_outcome,
    lists_outcomes,
    numbered_run,
    rising_columns,
    scatter_like_counts,
)
from .tally import Tally, holds_draws, of_counts, of_draws, of_log, of_rows

_LONGEST_LIST_OF_FACES = 20
_MOST_NAMED = 8  # columns in the options that select a reading; more are found again by the same rule
_OF_THE_BAG = re.compile(r"\b(age|grade|year|weight|mass|price|size|oz|grams?|g|total)\b")
_MOST_ADDED = 20_000  # rows that are each a tally

Readings = Iterator[Reading[Tally]]


def _find_log(columns: Columns) -> Readings:
    for name in columns.request.column or _logged_columns(columns):
        by_chance = columns.roles[name] is Role.COUNT and columns.rows <= SHORT_TALLY  # a few counts may be equal
        fit = Fit.LIKELY if (columns[name].repeats and not by_chance) or len(columns.names) == 1 else Fit.POSSIBLE
        if not holds_draws(columns, name) and (columns.rows > 1 or len(columns.names) == 1):
            describe = followed_by(f"{in_column(columns, name)}, one a row")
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
        labels: Sequence[str | None] = request.column or _label_columns(columns, [counts])
        for label in labels or [None]:
            if fit := _fit_of_tally(columns, label, counts):
                where = in_column(columns, label) if label else ""
                yield Reading(
                    fit,
                    partial(_tally, columns, label, counts),
                    followed_by(f"{where}, with their counts in “{counts}”"),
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
    """Those that could say what the counts are counts of."""
    unwanted = (*counts, *expected_columns(columns), *columns.having(Role.SHARE, Role.CALCULATED, Role.FREE_TEXT))
    others = [name for name in columns.names if name not in unwanted and columns[name].distinct > 1]
    things = [name for name in others if columns.roles[name] not in (Role.PERSON, Role.TIME, Role.MEASUREMENT)]
    worded = [name for name in things if not columns[name].is_numeric]
    listed = [name for name in things if columns[name].all_differ and (columns[name].is_sorted or name == others[0])]
    return first_of(
        [name for name in things if columns[name].hints(Hint.SYMBOL) and not columns[name].hints(Hint.TRIAL)],
        [name for name in worded if columns[name].all_differ and len(columns[name].known) >= columns.rows - 1][:1],
        [name for name in listed if lists_outcomes(columns, name)][:1],
        worded,
        [name for name in others if columns.roles[name] is Role.PERSON and not columns[name].is_numeric][:1],
        [name for name in listed if not columns[name].hints(Hint.ROW)][:1],
        [name for name in others if columns[name].all_differ][:1],
        others[:1],
    )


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
    return columns[label].hints(Hint.ROW | Hint.ID | Hint.PERSON) and amounts.high < 10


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
    """The columns that may be counts with their labels above them."""
    if named := list(columns.request.column):
        return named if all(columns[name].is_numeric for name in named) else []
    found = count_columns(columns)
    if columns.rows == 1:
        found = [name for name in columns.names if name in found or columns.roles[name] is Role.SHARE]
    # Beside the colours may stand a number that is none, such as the bag's weight. “Other” is one of them.
    outcomes = [name for name in found if is_outcome(name) or name.isdecimal()]
    if len(outcomes) > 2:
        values = np.nansum(columns.side_by_side(found), axis=0)
        largest = max(total for name, total in zip(found, values, strict=True) if name in outcomes)
        return [
            name
            for name, total in zip(found, values, strict=True)
            if name in outcomes or _may_be_an_outcome(name, total, largest)
        ]
    return _less_first(columns, found)


def _may_be_an_outcome(name: str, total: float, largest: float) -> bool:
    return total <= 2 * largest and not _OF_THE_BAG.search(words_of(name))


def _less_first(columns: Columns, names: list[str]) -> list[str]:
    labelled = (
        len(names) > 2 and names[0] == columns.names[0] and columns.rows > 1 and lists_outcomes(columns, names[0])
    )
    return names[1:] if labelled else names


def _row_label(columns: Columns, names: list[str]) -> str | None:
    """The column that says what each row of counts is."""
    constant = [name for name in columns.names if name not in names and columns[name].written_as == "words"]
    return next(iter(_label_columns(columns, names) or (constant if columns.rows == 1 else [])), None)


def _headed_counts(columns: Columns, names: list[str], fit: Fit, describe: str) -> Reading[Tally]:
    load = partial(of_rows, columns, names, _row_label(columns, names))
    named = {"column": names} if columns.request.column or len(names) <= _MOST_NAMED else {}
    return Reading(fit, load, followed_by(describe), dict.fromkeys(names, "one label's counts"), named)


def _find_across(columns: Columns) -> Readings:
    names = _side_by_side(columns)
    if columns.rows == 1 and len(names) > 1:
        yield _headed_counts(columns, names, Fit.CLEAR, ", counted in one row under the labels")


def _find_rows(columns: Columns) -> Readings:
    names = _side_by_side(columns)
    if 1 < columns.rows <= _MOST_ADDED and len(names) > 1:
        yield _headed_counts(columns, names, _fit_of_rows(columns, names), ", one tally a row, added up")


def _heads_counts(columns: Columns, names: list[str]) -> bool:
    """Whether the signs are that these columns hold counts, whatever their numbers look like."""
    if have_one_total(columns, names):
        return True
    # The numbers 1 to 10 over a grid of rolls number its columns, and are not what was rolled.
    numbering = names[0].isdecimal() and hold_like_symbols(columns, names) and min(columns[n].low for n in names) >= 1
    return columns.table.has_header and are_outcomes(names) and not numbering and not rising_columns(columns, names)


def _fit_of_rows(columns: Columns, names: list[str]) -> Fit:
    label = _row_label(columns, names)
    if label is not None and all(
        hints_in(text) & (Hint.COUNT | Hint.SHARE) or is_expected(text, []) for text in columns[label].texts
    ):
        return Fit.CLEAR  # the rows are called “observed”, “percent” and the like
    both_ways = label is not None and lists_outcomes(columns, label)
    if _heads_counts(columns, names):
        return Fit.LIKELY if both_ways else Fit.CLEAR
    symbols = hold_like_symbols(columns, names) or rising_columns(columns, names) or numbered_run(columns, names)
    if both_ways or symbols or not columns.table.has_header or any(columns[n].hints(Hint.SYMBOL) for n in names):
        return Fit.POSSIBLE
    values = columns.side_by_side(names)
    of_people = label is not None and columns.roles[label] is Role.PERSON
    alike = (of_people and are_of_one_size(values)) or (columns.rows > 3 and scatter_like_counts(values))
    numbered = label is None or columns.roles[label] is not Role.LABEL or columns[label].hints(Hint.GROUP)
    return Fit.CLEAR if alike and numbered and not any(columns[n].hints(Hint.COUNT) for n in names) else Fit.LIKELY


def _find_columns(columns: Columns) -> Readings:
    counts = _less_first(columns, count_columns(columns))
    label = next(iter(columns.request.column or _label_columns(columns, counts)), columns.names[0])
    names = [name for name in counts if name != label]
    if len(names) > 1 and columns.rows > 1 and columns[label].all_differ:
        yield Reading(
            _fit_of_columns(columns, label, names),
            partial(of_counts, columns.table, label, names, columns.decimal, may_be_empty=True),
            followed_by(f" in “{label}”, one tally a column, added up"),
            {label: "the labels"} | dict.fromkeys(names, "counts") | _expected(columns),
            {"column": [label]},
        )


def _fit_of_columns(columns: Columns, label: str, names: list[str]) -> Fit:
    if not lists_outcomes(columns, label):
        may_list = columns.roles[label] is Role.LABEL and not columns[label].hints(Hint.GROUP)
        if not may_list or are_outcomes(names) or columns.rows > _LONGEST_LIST_OF_FACES:
            return Fit.POSSIBLE
        return Fit.CLEAR if numbered_run(columns, names) == names else Fit.LIKELY
    if columns[label].hints(Hint.TRIAL) and hold_like_symbols(columns, names):
        return Fit.POSSIBLE
    totals = [columns[name].known.sum() for name in names]
    alike = numbered_run(columns, names) == names or max(totals) <= 2 * min(totals)
    named = sum(columns[name].hints(Hint.COUNT) for name in names)
    return Fit.CLEAR if alike and not are_outcomes(names) and named in (0, len(names)) else Fit.LIKELY


def _find_draws(columns: Columns) -> Readings:
    named = columns.request.column
    for name in named or columns.names:
        if len(named) <= 1 and holds_draws(columns, name):
            yield _draws(columns, [name], Fit.CLEAR)
    names = list(named) or _drawn_columns(columns)
    if len(names) > 1 and columns.rows > 1:
        yield _draws(columns, names, _fit_of_draws(columns, names))


def _draws(columns: Columns, names: list[str], fit: Fit) -> Reading[Tally]:
    describe, uses = followed_by(f" in {quoted(names)}, several a row"), dict.fromkeys(names, "the labels")
    named = {"column": names} if len(names) <= _MOST_NAMED or columns.request.column else {}
    return Reading(fit, partial(of_draws, columns, names), describe, uses, named)


def _drawn_columns(columns: Columns) -> list[str]:
    numbers = count_columns(columns)
    sides = [name for name in columns.having(Role.SYMBOL) if not columns[name].is_numeric]
    rising = rising_columns(columns, numbers) if len(numbers) > 2 and columns.table.has_header else []
    symbols = [name for name in numbers if columns.roles[name] is Role.SYMBOL] if columns.rows > SHORT_TALLY else []
    run = numbered_run(columns, sides if len(sides) > 1 else numbers)
    alike = len(numbers) > 1 and (not columns.table.has_header or hold_like_symbols(columns, numbers))
    choices = (run, sides, rising, numbers if alike else [], symbols, numbers)
    return first_of(*(names for names in choices if len(names) > 1))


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
