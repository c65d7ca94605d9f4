"""Which columns hold the symbols, which way the sequences run, and whose they are."""

import re
from collections import Counter
from enum import Enum, auto
from functools import partial
from itertools import pairwise

import numpy as np

from randomness_core import InputError
from randomness_core.symbols.reading import MOST_SYMBOLS, read_alphabet, read_sequence
from randomness_core.tables.names import PERSON_NOUNS, Hint, stem_of, words_of
from randomness_core.tables.roles import COIN_SIDE, MOVE, Role, share_matching

from ...files.spelling.values import MISSING
from ..columns import Columns, first_of, likeliest
from ..runs import whole

SHORTEST = 8
"""Fewer symbols than this are hardly ever meant as a sequence of their own."""
_ONE_OUTCOME = re.compile(r"flip|toss|roll|throw|spin|digit|move|draw|choice|response")
_ONE_SEQUENCE = re.compile(rf"{PERSON_NOUNS}|seq|sequence|series|run|set|group|team|pair|coin|die|dice|sample|[ps]")
_PART_OF_A_NAME = re.compile("first|last|sur|fore|given|family")
_SET_ASIDE = (Role.ROW_NUMBER, Role.TIME, Role.PERSON, Role.FREE_TEXT, Role.CALCULATED, Role.SHARE, Role.SEQUENCE)


class Family(Enum):
    """Columns of one family can be parts of one sequence, or like sequences side by side."""

    STATED = auto()
    SIDES = auto()
    MOVES = auto()
    NUMBERS = auto()
    BITS = auto()
    TWO_LABELS = auto()


def _family(columns: Columns, name: str) -> Family | None:
    column, alphabet = columns[name], columns.request.alphabet
    if alphabet is not None:
        return Family.STATED if _share_in_alphabet(columns, name, alphabet) > 0.8 else None
    if share_matching(column, COIN_SIDE.fullmatch) > 0.8:
        return Family.SIDES
    if share_matching(column, MOVE.fullmatch) > 0.8:
        return Family.MOVES
    if column.is_whole and np.mean((column.known >= 0) & (column.known < MOST_SYMBOLS + 1)) > 0.9:
        return Family.BITS if np.mean(column.known <= 1) > 0.9 else Family.NUMBERS
    return Family.TWO_LABELS if column.distinct == 2 < len(column.known) else None


def _share_in_alphabet(columns: Columns, name: str, alphabet: str) -> float:
    labels = {label.casefold() for label in read_alphabet(alphabet)}

    def is_one_symbol(cell: str) -> bool:
        spelt_out = MOVE.fullmatch(cell) or COIN_SIDE.fullmatch(cell)
        return (
            (cell[0] if spelt_out else cell).casefold() in labels
            or cell.casefold() in labels
            or str(whole(cell)) in labels
        )

    return share_matching(columns[name], is_one_symbol)


def holds_text(columns: Columns, name: str) -> bool:
    """Whether each of its cells is a sequence, and not one symbol."""
    alphabet = columns.request.alphabet
    if columns.is_set_by_user(name) or alphabet is None:
        return columns.roles[name] is Role.SEQUENCE
    if _share_in_alphabet(columns, name, alphabet) > 0.5:
        return False

    def reads(cell: str) -> bool:
        try:
            return len(read_sequence(cell if len(cell) < 200 else cell.rsplit(" ", 1)[0], alphabet)) >= 4
        except InputError:
            return False

    return columns.roles[name] is Role.SEQUENCE or share_matching(columns[name], reads) > 0.5


def text_columns(columns: Columns) -> list[str]:
    """The columns whose cells are sequences."""
    if columns.request.column:
        return [name for name in columns.request.column if holds_text(columns, name)]
    others = (Role.TIME, Role.ROW_NUMBER, Role.PERSON)
    found = [name for name in columns.names if columns.roles[name] not in others and holds_text(columns, name)]
    lengths = {name: np.median(list(map(len, columns[name].texts)) or [0]) for name in found}
    found = [name for name in found if 3 * lengths[name] > max(lengths.values())]  # a long ID is a short sequence
    return first_of([name for name in found if columns[name].hints(Hint.SEQUENCE | Hint.SYMBOL)], found)


def symbol_columns(columns: Columns) -> list[list[str]]:
    """The sets of columns that could hold one symbol a cell. Each set is another reading."""
    if named := columns.request.column:
        return [] if text_columns(columns) else [list(named)]
    if chosen := [name for name in columns.having(Role.SYMBOL) if columns.is_set_by_user(name)]:
        like = {_family(columns, name) for name in chosen}
        return [[name for name in columns.having(Role.SYMBOL) if _family(columns, name) in like]]
    families = {name: family for name in columns.names if (family := _family(columns, name))}
    families = {name: family for name, family in families.items() if not columns.is_set_by_user(name)}
    if runs := _numbered_runs(columns, families):
        return runs
    candidates = [name for name in families if columns.roles[name] not in _SET_ASIDE]
    sets: dict[Family, list[str]] = {}
    for name in likeliest(candidates, partial(_signs_of_symbols, columns, families)):
        sets.setdefault(families[name], []).append(name)
    return list(sets.values())


def _signs_of_symbols(columns: Columns, families: dict[str, Family], name: str) -> tuple[bool, ...]:
    column, role, family = columns[name], columns.roles[name], families[name]
    by_chance = role is not Role.LABEL
    is_numbers = by_chance and family in (Family.NUMBERS, Family.BITS) and not column.hints(Hint.COUNT)
    return (
        by_chance and column.hints(Hint.SYMBOL | Hint.SEQUENCE),
        by_chance and family in (Family.STATED, Family.SIDES, Family.MOVES),
        is_numbers and (role is Role.SYMBOL or column.low <= 2),  # ages and scores start well above 1
        is_numbers,
        not column.hints(Hint.GROUP) and not column.is_arranged,
        True,
    )


def _numbered_runs(columns: Columns, families: dict[str, Family]) -> list[list[str]]:
    """Columns named alike, as “roll 1”, “roll 2” and so on are.

    With few rows, one of them may count up by chance or hold a slip. It stays in, so that a slip is reported.
    """
    if not columns.table.has_header:
        return _unnamed_run(columns, families)
    stems = {name: stem_of(name) for name in columns.names}
    fitting = Counter(stems[name] for name in families if stems[name] is not None and not name.startswith("column "))
    runs = [
        [name for name in columns.names if stems[name] == stem and not _is_dismissed(columns, name)]
        for stem, times in fitting.items()
        if times >= SHORTEST or (times >= 2 and 2 * times > len(families))
    ]
    return [run for run in runs if columns[run[0]].hints(Hint.SYMBOL)] or runs


def _is_dismissed(columns: Columns, name: str) -> bool:
    return columns.is_set_by_user(name) or not len(columns[name].known)


def _unnamed_run(columns: Columns, families: dict[str, Family]) -> list[list[str]]:
    if len(families) < SHORTEST:
        return []
    family = Counter(families.values()).most_common(1)[0][0]
    like = {Family.NUMBERS, Family.BITS} if family is Family.NUMBERS else {family}
    places = [place for place, name in enumerate(columns.names) if families.get(name) in like]
    run = [name for name in columns.names[places[0] : places[-1] + 1] if not _is_dismissed(columns, name)]
    numbers_the_rows = run[0] == columns.names[0] and columns.roles[run[0]] is Role.ROW_NUMBER
    return [run[1:] if numbers_the_rows else run]


def continue_each_other(columns: Columns, names: list[str]) -> bool:
    """Whether each column has its own row numbers, which go on from those of the one before."""
    places = [columns.names.index(name) for name in names]
    numbers = [columns[columns.names[place - 1]] for place in places if place]
    if len(numbers) < len(names) or not all(column.counts_up for column in numbers):
        return False
    return all(later.low == earlier.high + 1 for earlier, later in pairwise(numbers))


def lean_to_rows(columns: Columns, names: list[str]) -> int:
    """Above 0 if the signs are that each row of these columns is a sequence, and below 0 if each column is."""
    return sum(clue(columns, names) for clue in (_by_heading, _by_other_columns, _by_padding, _by_proportions))


def _by_heading(columns: Columns, names: list[str]) -> int:
    if not columns.table.has_header:
        return 0
    stems = {stem_of(name) for name in names}
    if len(stems) > 1 or None in stems:
        return -2  # names of people, as nobody names each flip
    noun = words_of(names[0])
    if _ONE_SEQUENCE.fullmatch(noun.rpartition(" ")[2]) or _ONE_SEQUENCE.fullmatch(noun.partition(" ")[0]):
        return -3
    return 2 if _ONE_OUTCOME.search(noun) or len(names) >= 20 else 0


def _by_other_columns(columns: Columns, names: list[str]) -> int:
    others = [name for name in columns.names if name not in names and len(columns[name].known)]
    numbering = [name for name in others if columns.roles[name] is Role.ROW_NUMBER]
    if any(columns[name].hints(Hint.TRIAL) for name in numbering):
        return -3
    naming = [name for name in others if columns.roles[name] in (Role.PERSON, Role.LABEL) and not columns[name].repeats]
    if any(share_matching(columns[name], lambda cell: _ONE_OUTCOME.match(cell.lower())) > 0.9 for name in naming):
        return -3  # the rows are called “Flip 1”, “Flip 2” and so on
    naming = [name for name in naming if columns[name].distinct > 1 or columns.rows == 1]
    if any(not columns[name].is_numeric or columns[name].hints(Hint.PERSON) for name in naming):
        return 4
    return 1 if naming else 0


def _by_padding(columns: Columns, names: list[str]) -> int:
    """Sequences of different lengths leave gaps at their ends."""
    gaps = np.isnan(columns.side_by_side(names))
    if not gaps.any() or min(gaps.shape) < 2:
        return 0
    only_at_row_ends, only_at_column_ends = (bool((np.diff(gaps.astype(int), axis=axis) >= 0).all()) for axis in (1, 0))
    return 2 * (only_at_row_ends - only_at_column_ends)


def _by_proportions(columns: Columns, names: list[str]) -> int:
    wide, long = len(names), columns.rows
    if min(wide, long) < SHORTEST <= max(wide, long):
        return 3 if wide > long else -3
    return 1 if wide >= 2 * long else -1 if long >= 2 * wide and wide < 20 else 0


def naming_columns(columns: Columns, used: list[str]) -> list[str]:
    """The column that best names each row, with a second if it takes both, as a first name and a surname do."""
    if columns.request.by:
        return list(columns.request.by)
    others = [name for name in columns.names if name not in used and len(columns[name].known)]
    best = likeliest(others, partial(_signs_of_names, columns))
    full_name = [name for name in best if _PART_OF_A_NAME.search(words_of(name))]
    return full_name if len(full_name) == 2 else best[:1]


def _signs_of_names(columns: Columns, name: str) -> tuple[bool, ...]:
    column, role = columns[name], columns.roles[name]
    if columns.is_set_by_user(name):
        return (role is Role.PERSON,)
    is_blanked = column.distinct == 1 and column.hints(Hint.EMAIL)  # as when a form says “anonymous” throughout
    is_person, is_first = role is Role.PERSON and not is_blanked, name == columns.names[0]
    in_words = is_person and not column.is_numeric
    is_address = share_matching(column, lambda cell: "@" in cell) > 0.5
    return (
        False,
        in_words and not is_address and not column.hints(Hint.ID),
        in_words and not is_address,
        in_words,
        role is Role.LABEL and column.all_differ and is_first,
        is_person,
        role is Role.LABEL and column.all_differ,
        is_first and not columns.table.has_header and role is not Role.TIME,
        column.all_differ and (is_first or role in (Role.ROW_NUMBER, Role.TIME)),
    )


def row_labels(columns: Columns, naming: list[str]) -> list[str]:
    """A different label for each row."""
    parts = [["" if text.casefold() in MISSING else text for text in columns.table.texts(name)] for name in naming]
    labels: dict[str, None] = {}
    for row, line in enumerate(columns.table.lines.tolist()):
        label = " ".join(filter(None, (texts[row] for texts in parts))) or f"line {line}"
        labels[f"{label} (line {line})" if label in labels else label] = None
    return list(labels)
