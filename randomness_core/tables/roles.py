"""The role of each column of a table, for the audit and for every reader.

The rules are tried in order, and the first that holds gives the role.
"""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from enum import StrEnum
from statistics import median

import numpy as np

from .calculated import calculated_columns
from .names import PERSON_NOUNS, Hint, words_of
from .values import ColumnValues, look_like_faces


class Role(StrEnum):
    ROW_NUMBER = "row number"
    TIME = "time"
    PERSON = "person or ID"
    LABEL = "label"
    SYMBOL = "symbol"
    SEQUENCE = "sequence in a cell"
    COUNT = "count"
    SHARE = "share"
    MEASUREMENT = "measurement"
    CALCULATED = "calculated from others"
    FREE_TEXT = "free text"


Rule = tuple[Callable[[ColumnValues], bool], Role]

COIN_SIDE = re.compile(r"heads?|tails?|[ht]", re.IGNORECASE)
MOVE = re.compile(r"rock|paper|scissors?|[rps]", re.IGNORECASE)
_FLIPS = re.compile(r"(?:(?:heads?|tails?|[ht01])[\s,;|/'\"\[\]-]*){4,}", re.IGNORECASE)
_SEVERAL_NUMBERS = re.compile(r"[\[(]?[0-9]{1,3}(?:(?:\s*[-–,;|/+]\s*|\s+)[0-9]{1,3}){2,}[\])]?")
_SEVERAL_MOVES = re.compile(rf"(?:(?:{MOVE.pattern})[\s,;-]*){{6,}}", re.IGNORECASE)
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(?:[, ][0-9]{3})+")
_ROUNDED_AWAY = re.compile(r"\d([.,]\d+)?e\+?\d+", re.IGNORECASE)
_ROUNDED_FLIPS = re.compile(r"1[.,][01]{3,}e\+?\d\d", re.IGNORECASE)
_TALLY_MARKS = re.compile(r"[|/\\卌 ]+")
_EMAIL = re.compile(r"[^@\s]+@[^@\s]+")
_PERSON_CODE = re.compile(rf"(?:{PERSON_NOUNS}|[sp]|id)[ _#-]?\d+|(?:{PERSON_NOUNS}) \w", re.IGNORECASE)
_FEWEST_DIGITS = 9  # in a cell that is a sequence and no number
_MOST_SETTINGS = 12
_FEWEST_NUMBERED = 5  # rows
_SHORT_TABLE = 12  # rows
_LOOKED_AT = 200  # cells, and characters in each


def share_matching(column: ColumnValues, matches: Callable[[str], object]) -> float:
    cells = column.texts[:_LOOKED_AT]
    return sum(bool(matches(cell[:_LOOKED_AT])) for cell in cells) / max(len(cells), 1)


def _is_empty(column: ColumnValues) -> bool:
    return not len(column.known)


def _holds_sequences(column: ColumnValues) -> bool:
    # 1000 and 1101 are numbers, unless something shows that they are flips.
    are_flips = column.hints(Hint.SEQUENCE) or any(cell.startswith("0") for cell in column.texts[:_LOOKED_AT])

    def is_sequence(cell: str) -> bool:
        if cell.isdecimal() and len(cell) < _FEWEST_DIGITS - 1 and not are_flips:
            return False
        if _FLIPS.fullmatch(cell) or _SEVERAL_MOVES.fullmatch(cell) or _is_mistyped_flips(cell):
            return True
        if _SEVERAL_NUMBERS.fullmatch(cell.rstrip(" ,;")):
            return not _THOUSANDS.fullmatch(cell)
        if _ROUNDED_AWAY.fullmatch(cell):  # what a spreadsheet makes of a long row of digits
            return column.hints(Hint.SEQUENCE) or bool(_ROUNDED_FLIPS.fullmatch(cell))
        return _is_long_with_few_characters(cell, column)

    share = share_matching(column, is_sequence)
    return share > 0.5 or (share == 0.5 and column.hints(Hint.SEQUENCE))


def _is_mistyped_flips(cell: str) -> bool:
    bare = re.sub(r"[\s,;]", "", cell).lower()
    return len(bare) >= 8 and bare.count("h") + bare.count("t") > 0.8 * len(bare)


def _is_long_with_few_characters(cell: str, column: ColumnValues) -> bool:
    bare = re.sub(r"[\s,;-]", "", cell).lower()
    if len(bare) < _FEWEST_DIGITS or "." in bare:
        return False
    if sum(map(str.isdecimal, bare)) >= 0.9 * len(bare):
        return len(bare) > 15 or not column.hints(Hint.ID | Hint.PERSON | Hint.TIME | Hint.COUNT)
    commonest = sum(times for _, times in Counter(bare).most_common(min(6, len(bare) // 4)))
    return bare.isalpha() and commonest >= 0.95 * len(bare)


# The rules for numbers.


def _is_calendar(column: ColumnValues) -> bool:
    if not column.is_whole or column.distinct <= 2:
        return False
    if column.is_sorted and any(unit < column.low <= column.high < 2 * unit for unit in (1e9, 1e12)):
        return True  # seconds or milliseconds since 1970
    years = 1500 < column.low <= column.high < 2200
    if years and column.counts_up:
        return True
    return column.hints(Hint.TIME) and (years or " " not in words_of(column.name))


def _is_named_an_id(column: ColumnValues) -> bool:
    return column.is_whole and column.hints(Hint.ID | Hint.PERSON) and not column.hints(Hint.ROW | Hint.GROUP)


def _numbers_the_rows(column: ColumnValues) -> bool:
    if column.hints(Hint.COUNT) and not column.hints(Hint.ROW) and len(column.known) <= _SHORT_TABLE:
        # “Total” also heads the sums of two dice.
        return column.hints(Hint.CALCULATED) and column.counts_up and len(column.known) >= _FEWEST_NUMBERED
    by_chance = len(column.known) < _FEWEST_NUMBERED and column.low > 1  # as 11, 12 and 13 sweets may be
    if (column.counts_up and (column.hints(Hint.ROW) or not by_chance)) or (
        column.all_differ and column.moves_steadily and column.is_sorted
    ):
        return True
    if not column.is_whole or not column.hints(Hint.ROW) or len(column.known) < 2:
        return False
    # The rows may have been shuffled or filtered, or the numbers may be too few to show anything.
    is_run = column.low in (0, 1) and column.high - column.low + 1 == column.distinct
    if column.hints(Hint.COUNT | Hint.SYMBOL):
        return column.all_differ and is_run and (len(column.known) > _SHORT_TABLE or bool((column.steps > 0).all()))
    return column.all_differ and (is_run or bool((column.steps > 0).all()))


def _is_named_an_index(column: ColumnValues) -> bool:
    """Such as R's row names, once the rows have been shuffled and filtered."""
    return column.is_whole and column.hints(Hint.ID) and column.all_differ


def _is_share(column: ColumnValues) -> bool:
    if column.written_as == "percent":
        return True
    if column.low < 0 or column.high > 100:
        return False
    adds_up = not column.is_whole and len(column.known) > 1 and np.isclose(column.known.sum(), (1, 100), 0.003).any()
    return column.hints(Hint.SHARE) or bool(adds_up and len(column.known) <= _SHORT_TABLE)


def _is_named_a_count(column: ColumnValues) -> bool:
    return column.is_whole and column.low >= 0 and column.hints(Hint.COUNT)


def _is_setting(column: ColumnValues) -> bool:
    """A group's code. Sorted measurements stand in blocks too, but not in blocks of one size."""
    if not column.repeats:
        return False
    if column.hints(Hint.GROUP):
        return column.distinct <= _MOST_SETTINGS or column.is_arranged
    equal = column.level_sizes.min() >= 0.8 * column.level_sizes.max()
    return column.is_arranged and equal and (column.distinct <= _MOST_SETTINGS or column.moves_steadily)


def _is_numeric_symbol(column: ColumnValues) -> bool:
    if not column.is_whole:
        return False
    named = column.hints(Hint.SYMBOL) and 0 <= column.low <= column.high <= 100
    return named or look_like_faces(column.known) or set(column.known[:_LOOKED_AT]) == {-1, 1}


def _is_count(column: ColumnValues) -> bool:
    return column.is_whole and column.low >= 0


_NUMBER_RULES: tuple[Rule, ...] = (
    (_is_calendar, Role.TIME),
    (_is_named_an_id, Role.PERSON),
    (_numbers_the_rows, Role.ROW_NUMBER),
    (_is_named_an_index, Role.PERSON),
    (_holds_sequences, Role.SEQUENCE),
    (_is_share, Role.SHARE),
    (_is_named_a_count, Role.COUNT),
    (_is_setting, Role.LABEL),
    (_is_numeric_symbol, Role.SYMBOL),
    (_is_count, Role.COUNT),
)


# The rules for words.


def _is_sides_or_moves(column: ColumnValues) -> bool:
    if share_matching(column, COIN_SIDE.fullmatch) > 0.8:
        return True
    return share_matching(column, MOVE.fullmatch) > 0.9 and column.distinct > 2


def _names_people(column: ColumnValues) -> bool:
    if column.hints(Hint.GROUP):
        return False
    if column.hints(Hint.PERSON | Hint.ID | Hint.EMAIL):
        return True
    return share_matching(column, _EMAIL.fullmatch) > 0.5 or share_matching(column, _PERSON_CODE.fullmatch) > 0.9


def _is_remarks(column: ColumnValues) -> bool:
    if column.hints(Hint.REMARK) or share_matching(column, _TALLY_MARKS.fullmatch) > 0.9:
        return True
    if column.hints(Hint.GROUP | Hint.SYMBOL):
        return False
    is_prose = not column.repeats and median(cell.count(" ") for cell in column.texts[:_LOOKED_AT] or [""]) >= 4
    return is_prose or 2 * len(column.known) < len(column.values)


def _is_named_a_symbol(column: ColumnValues) -> bool:
    return column.hints(Hint.SYMBOL) and not column.in_blocks


def _tells_rows_apart(column: ColumnValues) -> bool:
    return column.distinct > max(20, 0.9 * len(column.values))


_WORD_RULES: tuple[Rule, ...] = (
    (_holds_sequences, Role.SEQUENCE),
    (_is_sides_or_moves, Role.SYMBOL),
    (_names_people, Role.PERSON),
    (_is_remarks, Role.FREE_TEXT),
    (_is_named_a_symbol, Role.SYMBOL),
    (_tells_rows_apart, Role.PERSON),
)


def role_of(column: ColumnValues) -> Role:
    """The role that a column has whatever stands beside it."""
    if _is_empty(column):
        return Role.FREE_TEXT
    if column.written_as in ("date", "duration"):
        return Role.TIME
    rules, otherwise = (_NUMBER_RULES, Role.MEASUREMENT) if column.is_numeric else (_WORD_RULES, Role.LABEL)
    return next((role for holds, role in rules if holds(column)), otherwise)


def roles_of(columns: Sequence[ColumnValues]) -> dict[str, Role]:
    """By name, the role of each column of one table."""
    roles = {column.name: role_of(column) for column in columns}
    roles |= dict.fromkeys(_side_notes(columns), Role.FREE_TEXT)
    roles |= dict.fromkeys(_subject_numbers(columns, roles), Role.PERSON)
    figures = (Role.COUNT, Role.SYMBOL, Role.SHARE, Role.MEASUREMENT, Role.LABEL)
    numeric = [column for column in columns if column.is_numeric and roles[column.name] in figures]
    return roles | dict.fromkeys(calculated_columns(numeric), Role.CALCULATED)


def _side_notes(columns: Sequence[ColumnValues]) -> list[str]:
    """The short columns to the right of the data, after an empty column or with no name."""
    notes, apart, longest = [], False, 0
    for column in columns:
        apart = apart or (longest > 0 and _is_empty(column))
        unnamed = re.fullmatch(r"column \d+", column.name) and not columns[0].name.startswith("column ")
        if (apart or unnamed) and 4 * len(column.known) <= longest:
            notes.append(column.name)
        longest = max(longest, len(column.known))
    return notes


def _subject_numbers(columns: Sequence[ColumnValues], roles: dict[str, Role]) -> list[str]:
    """The columns whose numbers stand once under each label of another, as subjects do before and after."""
    labels = [column for column in columns if roles[column.name] is Role.LABEL and 1 < column.distinct <= 4]

    def is_crossed(column: ColumnValues, label: ColumnValues) -> bool:
        if column.distinct < 8 or np.mean(column.level_sizes == label.distinct) < 0.8:
            return False
        pairs = np.column_stack((column.values, label.values))
        return len(np.unique(pairs, axis=0)) == len(pairs)

    numbers = [column for column in columns if column.is_whole and roles[column.name] in (Role.COUNT, Role.SYMBOL)]
    # A measurement that never changes would pass too, so only the first is taken, and never the last column.
    found = [
        column.name
        for column in numbers
        if column is not columns[-1] and any(is_crossed(column, label) for label in labels[:5])
    ]
    return found[:1]
