"""The ways in which a table holds sequences."""

import re
from collections.abc import Iterator
from functools import partial

import numpy as np

from randomness_core import InputError
from randomness_core.notes import Option, Remedy
from randomness_core.tables.names import Hint
from randomness_core.tables.roles import Role

from ..classes import numbers_stretches
from ..columns import Columns
from ..reading import Asks, Fit, Layout, Question, Reading, followed_by, in_column, quoted, what_was_seen
from ..tally.clues import LONGEST_LIST_OF_FACES, have_one_total
from .clues import SHORTEST, continue_each_other, lean_to_rows, naming_columns, row_labels, symbol_columns, text_columns
from .long import find_long, in_order, trial_column, trial_numbers
from .sequences import Sequences
from .symbols import Written, sequences_of

ONE_PERSON = 120
"""So few symbols, on several lines, are one person's."""
_DECISIVE = 2  # how far the clues must lean one way
_PART = re.compile(r"\d+ ?(-|–|to) ?\d+")  # as in “flips 51-100”

Readings = Iterator[Reading[Sequences]]


def _find_one(columns: Columns) -> Readings:
    for names in symbol_columns(columns):
        if len(names) == 1:
            yield _down_one_column(columns, names[0])
        elif continue_each_other(columns, names):
            load = partial(_down_the_columns, columns, names, None)
            uses = dict.fromkeys(names, "the symbols")
            yield Reading(Fit.CLEAR, load, followed_by(", column after column"), uses, _named(columns, names))
        else:
            yield _row_after_row(columns, names, _fit_of_wrapping(columns, names), is_text=False)
    if names := text_columns(columns):
        yield _row_after_row(columns, names, _fit_of_pieces(columns, names), is_text=True)


def _down_one_column(columns: Columns, name: str) -> Reading[Sequences]:
    trial = trial_column(columns, [name])
    if trial and (columns[trial].is_sorted or not columns[trial].all_differ):
        trial = None  # it matters only where the sheet has been sorted by something else
    uses = {name: "the symbols"} | ({trial: "the order"} if trial else {})
    where = in_column(columns, name) + (f", in the order of “{trial}”" if trial else "")
    load = partial(_down_the_columns, columns, [name], trial)
    return Reading(Fit.LIKELY, load, followed_by(where), uses, {"column": [name]})


def _down_the_columns(columns: Columns, names: list[str], trial: str | None) -> Sequences:
    table = columns.table
    rows = in_order(np.arange(columns.rows), trial_numbers(columns, trial) if trial else None)
    cells = [cell for name in names for cell in np.array(table.texts(name), object)[rows].tolist()]
    return sequences_of(columns, [Written(table.name, cells, table.lines[rows].tolist() * len(names), column=names[0])])


def _row_after_row(columns: Columns, names: list[str], fit: Fit, *, is_text: bool) -> Reading[Sequences]:
    def load() -> Sequences:
        table = columns.table
        cells = [cell for row in zip(*map(table.texts, names), strict=True) for cell in row]
        return sequences_of(columns, [Written(table.name, cells, table.lines.repeat(len(names)).tolist(), is_text)])

    return Reading(
        fit, load, followed_by(", row after row"), dict.fromkeys(names, "the symbols"), _named(columns, names)
    )


def _named(columns: Columns, names: list[str], by: list[str] | None = None) -> dict[str, list[str]]:
    """The options that select a reading. Many columns go unnamed, if they are the ones that would be found anyway."""
    found = (
        not columns.request.column and len(names) > 3 and len(symbol_columns(columns)) + bool(text_columns(columns)) < 2
    )
    return ({} if found else {"column": names}) | ({"by": by} if by else {})


def _is_anonymous(columns: Columns, names: list[str]) -> bool:
    """Whether nothing beside these columns tells one row from another, but for its number."""
    others = (name for name in columns.names if name not in names and len(columns[name].known))
    return not columns.request.several and all(columns.roles[name] is Role.ROW_NUMBER for name in others)


def _is_in_stretches(columns: Columns) -> bool:
    """Whether the rows are labelled 1-10, 11-20 and so on, and nothing else stands beside their symbols."""
    return numbers_stretches(columns[columns.names[0]]) and len(text_columns(columns)) < 2 and not columns.request.by


def _fit_of_wrapping(columns: Columns, names: list[str]) -> Fit:
    """A grid may be one sequence that was wrapped to fit the page."""
    if _is_in_stretches(columns):
        return Fit.CLEAR
    if not _is_anonymous(columns, names) or (columns.table.has_header and not names[0].isdecimal()):
        return Fit.POSSIBLE
    gaps = np.isnan(columns.side_by_side(names))
    only_last_is_short = gaps[-1].any() and not gaps[:-1].any() and len(names) >= SHORTEST
    if only_last_is_short or (gaps.size <= ONE_PERSON and len(names) < 25 and columns.rows < 25):
        return Fit.CLEAR
    return Fit.POSSIBLE if columns.table.has_header or len(names) < len(columns.names) else Fit.LIKELY


def _fit_of_pieces(columns: Columns, names: list[str]) -> Fit:
    """A numbered list of short groups may be one sequence."""
    if _is_in_stretches(columns):
        return Fit.CLEAR
    lengths = [len(re.sub(r"\W", "", text)) for name in names for text in columns[name].texts]
    if not _is_anonymous(columns, names) or max(lengths, default=0) > 20 or sum(lengths) < 40:
        return Fit.POSSIBLE
    return Fit.CLEAR if max(lengths) < SHORTEST and not columns.table.has_header else Fit.LIKELY


def _find_cells(columns: Columns) -> Readings:
    if names := text_columns(columns):
        naming = naming_columns(columns, names)
        # One symbol a cell beside it, as under “roll”, is likelier than an ID that looks like a sequence.
        rival = any(columns[found[0]].hints(Hint.SYMBOL) and len(found) == 1 for found in symbol_columns(columns))
        doubtful = rival and not columns[names[0]].hints(Hint.SEQUENCE | Hint.SYMBOL) and columns[names[0]].is_numeric
        fit = Fit.POSSIBLE if doubtful else Fit.LIKELY if _fit_of_pieces(columns, names) > Fit.POSSIBLE else Fit.CLEAR
        yield Reading(
            fit,
            partial(_cells, columns, names, naming),
            followed_by(f", one a cell in {quoted(names)}{_named_by(naming)}"),
            dict.fromkeys(names, "the sequences") | dict.fromkeys(naming, "whose sequence"),
            _named(columns, names, naming),
        )


def _named_by(naming: list[str]) -> str:
    return f", named by {quoted(naming)}" if naming else ""


def _other_cells(columns: Columns, used: list[str]) -> list[dict[str, str]]:
    others = {name: columns.table.texts(name) for name in columns.names if name not in used}
    return [{name: texts[row] for name, texts in others.items()} for row in range(columns.rows)]


def _cells(columns: Columns, names: list[str], naming: list[str]) -> Sequences:
    table = columns.table
    texts = {name: table.texts(name) for name in names}
    for name in table.stored_as_numbers.intersection(names):
        if stored := [text for text in texts[name] if re.fullmatch(r"[0-9.e+]+", text)]:
            raise InputError(
                f"{table.name}: the sequences in “{name}” are stored as numbers (such as {max(stored, key=len)}), "
                "which lose leading zeros and long tails. Format the cells as Text and enter them again."
            )
    in_parts = len(names) > 1 and all(map(_PART.search, names))
    labels, others, every = row_labels(columns, naming), _other_cells(columns, names), []
    for row, line in enumerate(table.lines.tolist()):
        for own in [names] if in_parts else [[name] for name in names]:
            label = labels[row]
            if len(own) < len(names):
                label = f"{label}: {own[0]}" if naming or columns.rows > 1 else own[0]
            cells = [texts[name][row] for name in own]
            every.append(Written(label, cells, [line] * len(own), True, None if in_parts else own[0], others[row]))
    return sequences_of(columns, every)


def _fit_of_direction(columns: Columns, names: list[str], lean: int) -> Fit:
    if _fit_of_wrapping(columns, names) is Fit.CLEAR or lean <= -_DECISIVE or continue_each_other(columns, names):
        return Fit.POSSIBLE
    # With no header, nothing says that a grid holds several sequences at all.
    bare = _fit_of_wrapping(columns, names) is Fit.LIKELY
    return Fit.CLEAR if lean >= _DECISIVE and not bare else Fit.LIKELY


def _find_rows(columns: Columns) -> Readings:
    for names in symbol_columns(columns):
        if len(names) > 1:
            naming = naming_columns(columns, names)
            yield Reading(
                _fit_of_direction(columns, names, lean_to_rows(columns, names)),
                partial(_rows, columns, names, naming),
                followed_by(f", one a row{_named_by(naming)}" if columns.rows > 1 else ", along a row"),
                dict.fromkeys(names, "the symbols") | dict.fromkeys(naming, "whose sequence"),
                _named(columns, names, naming),
            )


def _rows(columns: Columns, names: list[str], naming: list[str]) -> Sequences:
    table = columns.table
    rows = zip(*map(table.texts, names), strict=True)
    parts = zip(row_labels(columns, naming), rows, table.lines.tolist(), _other_cells(columns, names), strict=True)
    return sequences_of(
        columns, [Written(label, cells, [line] * len(cells), row=row) for label, cells, line, row in parts]
    )


def _find_columns(columns: Columns) -> Readings:
    for names in symbol_columns(columns):
        if len(names) > 1:
            fit = _fit_of_direction(columns, names, -lean_to_rows(columns, names))
            # Where a column names people on many rows each, it splits these columns too.
            people = any(columns[name].repeats for name in columns.having(Role.PERSON) if name not in names)
            uses = dict.fromkeys(names, "a sequence")
            load = partial(_columns, columns, names)
            yield Reading(
                min(fit, Fit.LIKELY) if people else fit,
                load,
                followed_by(", one a column"),
                uses,
                _named(columns, names),
            )


def _columns(columns: Columns, names: list[str]) -> Sequences:
    table, lines = columns.table, columns.table.lines.tolist()
    return sequences_of(columns, [Written(name, table.texts(name), lines, column=name) for name in names])


def _lacking(columns: Columns) -> InputError:
    plain = "Write H and T, 1 and 0, or digits"
    remedy = Remedy(
        f"{plain}; for other symbols, give the alphabet with ", Option("alphabet"), ".", otherwise=f"{plain}."
    )
    cause = f"{columns.table.name} has no column of flips or other symbols. {what_was_seen(columns)}"
    if columns.request.alphabet is not None:
        cause = (
            f"{columns.table.name} has no column of the symbols {columns.request.alphabet}. {what_was_seen(columns)}"
        )
        remedy = Remedy("Choose one with ", Option("column"), ", or change the alphabet.")
    return InputError(cause, remedy=remedy)


def _objection(columns: Columns) -> str | None:
    faces = [name for name in columns.names if name.isdecimal() and columns[name].is_whole]
    if 2 < len(faces) <= LONGEST_LIST_OF_FACES and have_one_total(columns, faces):
        return f"{columns.table.name} looks like a tally in each row, which does not show the order of the rolls."
    return None


_SYMBOLS, _BY = Asks("column", "Columns", several=True), Asks("by", "Whose sequence", several=True)
_GRADE_EACH = Remedy("To grade each on its own, name the column with ", Option("by"), ".")

ONE = Layout("one", "One sequence", "toss,side\n1,H\n2,T\n3,T\n4,H", _find_one, (_SYMBOLS,), _GRADE_EACH)
CELLS = Layout("cells", "One sequence a cell", "name,flips\nAna,HTTHHTHT\nBo,THHHTTHT", _find_cells, (_SYMBOLS, _BY))
ROWS = Layout(
    "rows", "One sequence a row", "name,flip 1,flip 2,flip 3\nAna,H,T,T\nBo,T,H,H", _find_rows, (_SYMBOLS, _BY)
)
COLUMNS = Layout(
    "columns", "One sequence a column", "toss,Ana,Bo\n1,H,T\n2,T,H\n3,T,H", _find_columns, (_SYMBOLS,), _GRADE_EACH
)
LONG = Layout(
    "long", "One symbol a row, with its person", "name,flip\nAna,H\nAna,T\nBo,T\nBo,H", find_long, (_SYMBOLS, _BY)
)

SEQUENCES = Question((ONE, CELLS, ROWS, COLUMNS, LONG), _lacking, _objection)
