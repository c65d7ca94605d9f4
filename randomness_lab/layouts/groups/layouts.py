"""The ways in which a table holds groups to compare, or pairs."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import combinations

import numpy as np

from randomness_core import InputError
from randomness_core.common.wording import count
from randomness_core.compare.pooled import MAX_GROUPS
from randomness_core.notes import About, Option, Remedy
from randomness_core.tables.names import Hint, stem_of, words_of
from randomness_core.tables.roles import Role

from ..columns import Columns, first_of
from ..reading import Asks, Fit, Layout, Question, Reading, followed_by, quoted, what_was_seen
from ..sample.column import pooled
from ..sample.frequencies import expanded, numbers_the_rows, rise_and_fall
from .samples import Samples, of_columns, of_groups, of_pairs, of_rows

_OCCASION = re.compile(
    r"\b(before|after|pre|post|baseline|follow ?up|initial|final|first|second|control|treat(ed|ment))"
)
_KEY_ROLES = (Role.LABEL, Role.ROW_NUMBER, Role.SYMBOL, Role.COUNT, Role.TIME)
"""Those of a column that may name the subjects though nothing says so, with the likeliest first."""
_MOST_CODES = 12  # different numbers that stand for groups
_WIDEST_TALLY = 12  # columns
_MOST_PAIRED = 5  # columns, of which each two are offered as the pair

Readings = Iterator[Reading[Samples]]


def _reading(
    columns: Columns, fit: Fit, load: Callable[[], Samples], how: str, uses: dict[str, str], named: dict[str, list[str]]
) -> Reading[Samples]:
    """`how` ends the sentence, after the number of groups or of pairs."""
    if not columns.request.paired:
        return Reading(fit, load, followed_by(f", {how}"), uses, named)
    return Reading(fit, lambda: load().paired(), partial(_pairs, how), uses, named)


def _pairs(how: str, samples: Samples) -> str:
    return f"{count(len(next(iter(samples.values.values()))), 'pair')} of {quoted(list(samples.values))}, {how}"


def _are_comparable(columns: Columns, names: list[str]) -> bool:
    """Whether the columns could be one quantity in different groups, by their names or by their sizes."""
    if _are_named_alike(names):
        return True
    sizes = [np.median(np.abs(columns[name].known)) for name in names]
    low, high = max(columns[name].low for name in names), min(columns[name].high for name in names)
    spreads = [columns[name].high - columns[name].low for name in names]
    return bool((low <= high and max(spreads) <= 20 * min(spreads)) or max(sizes) <= 1.5 * min(sizes))


def _are_named_alike(names: list[str]) -> bool:
    stems = {stem_of(name) for name in names}
    return (len(stems) == 1 and None not in stems) or all(_OCCASION.search(words_of(name)) for name in names)


def _group_columns(columns: Columns, values: str | None = None) -> list[str]:
    """Those that could say which group a row is in."""
    if columns.request.group:
        return [columns.request.group]
    others = [name for name in columns.names if name not in (values, *columns.request.by, *columns.request.column)]
    few = [name for name in others if columns[name].repeats and columns[name].distinct <= MAX_GROUPS]
    if columns.request.paired:
        few = [name for name in few if columns[name].distinct == 2] or few
    labels = [
        name
        for name in few
        if columns.roles[name] is Role.LABEL or (columns.roles[name] is Role.SYMBOL and not columns[name].is_numeric)
    ]
    codes = [
        name
        for name in few
        if columns[name].distinct <= _MOST_CODES and columns.roles[name] not in (Role.FREE_TEXT, Role.PERSON)
    ]
    return first_of(
        [name for name in labels if columns.is_set_by_user(name)],
        labels,
        [
            name
            for name in codes
            if columns[name].is_arranged and columns[name].is_numeric and not columns[name].hints(Hint.ROW)
        ],
        codes if values else [],
        [name for name in few if columns.roles[name] is Role.PERSON] if values else [],
    )


def _find_columns(columns: Columns) -> Readings:
    request = columns.request
    names = list(request.column) or columns.measured()
    if not request.column and len(names) > 2:
        alike = [name for name in names if _OCCASION.search(words_of(name))]
        names = alike if len(alike) == 2 and request.paired else names
    choices = (
        [list(pair) for pair in combinations(names, 2)]
        if request.paired and 2 < len(names) <= _MOST_PAIRED and not request.column
        else [names]
    )
    for chosen in choices:
        if len(chosen) > 1:
            yield _reading(
                columns,
                _fit_of_columns(columns, chosen),
                partial(_columns, columns, chosen),
                "one pair a row" if request.paired else "one a column",
                dict.fromkeys(chosen, "one group's values"),
                {"column": chosen} if request.column or len(chosen) < 9 else {},
            )


def _columns(columns: Columns, names: list[str]) -> Samples:
    return of_columns([pooled(columns.table, [name], columns.decimal) for name in names])


def _fit_of_columns(columns: Columns, names: list[str]) -> Fit:
    if columns.request.column:
        return Fit.CLEAR
    if _rows_are_groups(columns, names):
        return Fit.POSSIBLE
    if not _are_comparable(columns, names):
        # Two columns are all there is to compare, unless one of them is a code for the groups.
        coded = any(columns[name].repeats and columns[name].distinct <= _MOST_CODES for name in names)
        return Fit.POSSIBLE if coded or _group_columns(columns) else Fit.LIKELY
    return Fit.CLEAR if _are_named_alike(names) or columns.request.paired or not _group_columns(columns) else Fit.LIKELY


def _value_columns(columns: Columns) -> list[str]:
    request = columns.request
    if request.column:
        return list(request.column)
    names = [name for name in columns.measured() if name not in (request.group, *request.by)]
    names = names or [name for name in columns.numeric() if name not in (request.group, *request.by)][:1]
    # Of two columns, one with only a few values is the other's group.
    varied = [name for name in names if not (columns[name].repeats and columns[name].distinct <= _MOST_CODES)]
    return varied if len(names) == 2 and len(varied) == 1 and not _group_columns(columns) else names


def _is_crossed(columns: Columns, subject: list[str], group: str) -> bool:
    """Whether no subject stands twice in one group."""
    rows = columns.side_by_side([*subject, group])
    rows = rows[~np.isnan(rows).any(axis=1)]
    return len(np.unique(rows, axis=0)) == len(rows)


def _subject(columns: Columns, values: str, group: str) -> list[str]:
    """The column that has each of its labels once in each group. Failing that, one that names people."""
    if columns.request.by:
        return list(columns.request.by)
    others = [name for name in columns.names if name not in (values, group) and len(columns[name].known)]
    people = [name for name in others if columns.roles[name] is Role.PERSON]
    keys = [name for role in _KEY_ROLES for name in others if columns.roles[name] is role]
    for name in people + keys:
        twice = np.mean(columns[name].level_sizes == 2) > (0.2 if name in people else 0.7)
        if twice and _is_crossed(columns, [name], group):
            return [name]
    # An ID that differs in every row may only number the rows. A name that does so shows that there are no pairs.
    named = [name for name in people if not columns[name].all_differ or columns.rows > len(columns[name].values)]
    return named[:1] if columns.request.paired else []


def _find_long(columns: Columns, *, with_subject: bool) -> Readings:
    names = _value_columns(columns)
    for values in names:
        for group in _group_columns(columns, values):
            subject = _subject(columns, values, group) if columns[group].distinct == 2 or columns.request.by else []
            if with_subject and not subject:
                continue
            # Pairs are matched by their subject wherever there is one, and by their order only on request.
            suits = bool(subject and columns.request.paired) == with_subject
            fit = Fit.CLEAR if columns.request.group or len(names) == 1 else Fit.LIKELY
            if with_subject and not _is_crossed(columns, subject, group):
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
    return _reading(columns, fit, load, how, uses, named)


def _row_label(columns: Columns) -> str:
    """The column that would name the groups, if each row were one."""
    worded = (name for name in columns.having(Role.LABEL, Role.PERSON, Role.SYMBOL) if not columns[name].is_numeric)
    return columns.request.group or next(worded, columns.names[0])


def _rows_are_groups(columns: Columns, names: list[str]) -> bool:
    """Whether a few labelled rows stand beside many columns, or beside columns named as replicates are."""
    label = columns[_row_label(columns)]
    is_group = label.written_as == "words" or label.hints(Hint.GROUP)
    if not is_group or not label.all_differ or columns.rows > _MOST_CODES or len(names) < 3:
        return False
    if label.hints(Hint.PERSON) and not columns.request.group:
        return False
    replicates = all(re.match(r"rep|trial|run|obs|sample|value|reading", name.lower()) for name in names)
    unnamed = not columns.table.has_header or _are_named_alike(names)
    return replicates or (unnamed and len(names) > columns.rows)


def _find_rows(columns: Columns) -> Readings:
    request, group = columns.request, _row_label(columns)
    beside = columns.names[columns.names.index(group) + 1 :]
    found = [name for name in beside if columns[name].is_numeric and not columns[name].hints(Hint.CALCULATED)]
    names = list(request.column) or found
    # Several columns of values with a column of groups are likelier a slip than a wish to pool them.
    by_mistake = request.group and request.column and not request.layout
    if len(names) > 1 and 1 < columns[group].distinct <= MAX_GROUPS and not by_mistake:
        yield _reading(
            columns,
            Fit.CLEAR if _rows_are_groups(columns, names) and not request.column else Fit.POSSIBLE,
            partial(of_rows, columns.table, names, group, columns.decimal),
            "one pair a column" if request.paired else f"one for each “{group}”, across the rows",
            {group: "the groups"} | dict.fromkeys(names, "the values"),
            {"group": [group], "column": list(request.column)},
        )


def _find_frequencies(columns: Columns) -> Readings:
    """Tallied groups. They are never taken for granted, since the counts may be what was measured."""
    request, whole = columns.request, [name for name in columns.names[:_WIDEST_TALLY] if columns[name].is_whole]
    counts = list(request.names("count")) or [name for name in whole if columns[name].hints(Hint.COUNT)][-1:]
    listing = [name for name in columns.names[:_WIDEST_TALLY] if columns[name].is_numeric and name not in counts]
    for values in request.column or [name for name in listing if not numbers_the_rows(columns[name])][-1:]:
        for group in _group_columns(columns, values) if counts and values not in counts else ():
            if request.count or (columns[values].repeats and _is_crossed(columns, [values], group)):
                yield _tallied_long(columns, values, group, counts[0])
    values = next(iter(request.column), columns.names[0])
    humps = [name for name in whole if name != values and rise_and_fall(columns[name])]
    is_list = columns[values].is_numeric and columns[values].all_differ and not numbers_the_rows(columns[values])
    if len(humps) > 1 and is_list and columns[values].is_sorted and not request.group and not request.count:
        load = partial(
            _tallied_columns,
            columns,
            values,
            [name for name in whole if name != values and columns.roles[name] is not Role.CALCULATED],
        )
        how = f"from “{values}”, with each group's counts in a column"
        yield _reading(
            columns, Fit.CLEAR, load, how, dict.fromkeys([values, *whole], "the values"), {"column": [values]}
        )


def _tallied_long(columns: Columns, values: str, group: str, counts: str) -> Reading[Samples]:
    def load() -> Samples:
        return of_groups(expanded(columns.table, values, counts, columns.decimal), group)

    how = f"from “{values}” by “{group}”, each as often as “{counts}” says"
    uses = {values: "the values", group: "the groups", counts: "how often"}
    return _reading(columns, Fit.CLEAR, load, how, uses, {"column": [values], "group": [group], "count": [counts]})


def _tallied_columns(columns: Columns, values: str, names: list[str]) -> Samples:
    parts = [expanded(columns.table, values, name, columns.decimal) for name in names]
    return of_columns(
        [replace(part, numbers=replace(part.numbers, column=name)) for part, name in zip(parts, names, strict=True)]
    )


def _lacking(columns: Columns) -> InputError:
    request = columns.request
    if request.group and len(request.column) > 1:
        remedy = Remedy("Give one ", Option("column"), ".")
        return InputError("A column of groups goes with one column of values.", kind=About.BAD_OPTION, remedy=remedy)
    remedy = Remedy(
        "Add another file, another ", Option("column"), ", or ", Option("group"), ".", otherwise="Add another file."
    )
    return InputError(f"{columns.table.name} gives only one group. {what_was_seen(columns)}", remedy=remedy)


_MANY, _VALUES, _GROUPS = (
    Asks("column", "Columns", several=True, numbers=True),
    Asks("column", "Values", numbers=True),
    Asks("group", "Groups"),
)
_ONE_GROUP = Remedy("To compare only some, choose them with ", Option("where"), ".")

COLUMNS = Layout(
    "columns",
    "One group a column",
    "control,treated\n5.1,6.3\n4.8,5.9",
    _find_columns,
    (_MANY, Asks("by", "", several=True)),
    _ONE_GROUP,
)
ROWS = Layout("rows", "One group a row", "control,5.1,4.8,5.5\ntreated,6.3,5.9,6.1", _find_rows, (_MANY, _GROUPS))
LONG = Layout(
    "long",
    "A column of groups",
    "group,yield\ncontrol,5.1\n,4.8\ntreated,6.3\n,5.9",
    partial(_find_long, with_subject=False),
    (_VALUES, _GROUPS),
    _ONE_GROUP,
)
SUBJECTS = Layout(
    "subjects",
    "A column of groups, and one of subjects",
    "subject,time,bp\nS1,before,138\nS2,before,129\nS2,after,125\nS1,after,131",
    partial(_find_long, with_subject=True),
    (_VALUES, _GROUPS, Asks("by", "Subjects", several=True)),
    _ONE_GROUP,
)

FREQUENCY = Layout(
    "frequency",
    "Values and their frequencies",
    "group,score,count\nA,1,12\nA,2,30\nB,1,25\nB,2,14",
    _find_frequencies,
    (_VALUES, _GROUPS, Asks("count", "Counts", numbers=True)),
)

GROUPS = Question((COLUMNS, ROWS, LONG, SUBJECTS, FREQUENCY), _lacking)


def _find_related(columns: Columns) -> Readings:
    names = list(columns.request.column) or columns.measured()
    if len(names) == 1 and not columns.request.column:
        names = sorted(columns.numeric()[:2], key=columns.names.index)
    for pair in [names] if columns.request.column else map(list, combinations(names[:20], 2)):
        load = partial(of_pairs, columns.table, pair, columns.decimal)
        yield Reading(
            Fit.LIKELY, load, partial(_pairs, "one pair a row"), dict.fromkeys(pair, "the values"), {"column": pair}
        )


def _lacking_two(columns: Columns) -> InputError:
    return InputError(f"A test of independence needs two different columns of numbers. {what_was_seen(columns)}")


RELATED = Question(
    (Layout("columns", "Two columns", "height,weight\n171,68\n165,59", _find_related, (_MANY,), _ONE_GROUP),),
    _lacking_two,
)
