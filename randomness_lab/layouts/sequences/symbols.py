"""From cells to flips or symbols, in one alphabet for the whole file."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import chain

from randomness_core import InputError
from randomness_core.coins.flips import WORD, Flips
from randomness_core.common.wording import count
from randomness_core.notes import Note, Notes, Option, Remedy
from randomness_core.symbols.reading import MOST_SYMBOLS, Symbols, read_alphabet, read_sequence
from randomness_core.tables.names import range_in, stem_of

from ...files.notes import AboutFile
from ...files.spelling.names import list_names
from ...files.spelling.values import MISSING
from ...files.tables.left_out import LeftOut
from ..columns import Columns
from ..runs import whole
from .sequences import Sequences

_ONE_FLIP = re.compile(r"heads?|tails?|[ht01]|[01]\.0+", re.IGNORECASE)
_SPELT_OUT = re.compile(r"head|tail|rock|paper|scissor", re.IGNORECASE)
_DECIMAL_COMMA = re.compile(r"\d+,0+")
_LARGER_DICE = (10, 12, 20)
_MOST_SLIPS = 0.25  # of the sequences; with more, the file has probably been misread
_SAMPLE, _SAMPLED_CELLS = 2_000, 200  # sequences, and cells or characters of each


@dataclass(frozen=True)
class Written:
    """One sequence as the file has it: a symbol in each cell, or else text."""

    label: str
    cells: Sequence[str]
    lines: Sequence[int]
    """The line of each cell."""
    is_text: bool = False
    column: str | None = None
    """Given if all the cells come from one column, whose name may name the die."""
    row: dict[str, str] = field(default_factory=dict)


def sequences_of(columns: Columns, every: Sequence[Written], left_out: LeftOut | None = None) -> Sequences:
    """`left_out` holds any rows that the layout itself did not use."""
    table, stated = columns.table, columns.request.alphabet
    left_out = LeftOut().merge(table.left_out).merge(left_out or LeftOut())
    filled, notes = _without_gaps(every, stated, left_out)
    if not filled:
        raise InputError(f"{table.name} holds no flips or other symbols. Choose another file or column.")
    named = {written.label: stated or _alphabet_in_name(columns, written) for written in filled}
    sequences, errors, said = _read_all(filled, named, table.name)
    if errors and not (
        columns.request.despite_slips and len(errors) <= max(1, _MOST_SLIPS * len(filled)) < len(sequences)
    ):
        raise next(iter(errors.values()))
    if errors:  # a slip may have hidden the alphabet that the others share
        sequences, _, said = _read_all([one for one in filled if one.label in sequences], named, table.name)
    rows = {written.label: written.row for written in filled if written.row}
    slips = {label: error.note for label, error in errors.items()}
    notes += _listing("Could not read", "sequence", list(slips))
    return Sequences(sequences, (*table.notes, *notes, *left_out.notes(), *said), rows, slips)


def _read_all(
    every: list[Written], named: dict[str, str | None], file_name: str
) -> tuple[dict[str, Flips | Symbols], dict[str, InputError], Notes]:
    """By label, the sequences and the errors; and the notes on their alphabet. `named` has any that are known."""
    shared, said = _shared_alphabet([written for written in every if not named[written.label]], file_name)
    sequences, errors = {}, {}
    for written in every:
        try:
            sequences[written.label] = _read(written, named[written.label] or shared, file_name)
        except InputError as error:
            errors[written.label] = error
            if len(errors) > max(1, _MOST_SLIPS * len(every)):
                break
    return sequences, errors, said


def _without_gaps(every: Sequence[Written], alphabet: str | None, left_out: LeftOut) -> tuple[list[Written], Notes]:
    """Gaps at a sequence's end are only padding. Any others are reported."""
    labels = read_alphabet(alphabet) if alphabet else ()
    gaps = {cell for cell in set(chain.from_iterable(w.cells for w in every)) if cell.casefold() in MISSING} - {*labels}
    filled, empty, holes = [], [], []
    for written in every:
        kept = [i for i, cell in enumerate(written.cells) if cell not in gaps]
        if len(every) > 2 and len(kept) == 1 and _is_excuse(written.cells[kept[0]], labels):
            kept = []
        if len(every) == 1 and written.column:
            missing = [i for i, cell in enumerate(written.cells) if cell in gaps]
            left_out.add("no symbol", [written.lines[i] for i in missing], (written.cells[i] for i in missing))
        elif not kept:
            empty.append(written.label)
        elif kept[-1] - kept[0] >= len(kept):
            holes.append(written.label)
        if kept:
            cells, lines = [written.cells[i] for i in kept], [written.lines[i] for i in kept]
            filled.append(Written(written.label, cells, lines, written.is_text, written.column, written.row))
    return filled, _listing("Left out", "empty sequence", empty) + _listing("Closed the gaps in", "sequence", holes)


def _is_excuse(cell: str, labels: Sequence[str]) -> bool:
    """Whether a student's only cell is a few words such as “absent”, and no symbols."""
    letters = set("".join(labels).casefold() if labels else "htrps")
    words = re.fullmatch(r"[^\W\d]{3,12}(?: [^\W\d]{1,12}){0,4}\W?", cell)
    return bool(words) and len(set(cell.casefold()) - letters - {" "}) > 2 and not _SPELT_OUT.search(cell)


def _listing(what: str, noun: str, labels: list[str]) -> Notes:
    if not labels:
        return ()
    return (Note(AboutFile.ROWS_LEFT_OUT, f"{what} {count(len(labels), noun)}: {list_names(labels)}."),)


def _words(written: Written, most: int | None = None) -> list[str]:
    """Its first cells, or the first words of its text."""
    words = WORD.findall(" ".join(written.cells)) if written.is_text else written.cells
    return [word[:most] for word in words[:most]]


def _alphabet_in_name(columns: Columns, written: Written) -> str | None:
    """That of a heading such as d8, provided that the values fit, and that it is not one of d1, d2, d3 and so on."""
    name = written.column
    if name is None or not (ends := range_in(name)) or ends[1] - ends[0] >= MOST_SYMBOLS:
        return None
    if any(stem_of(other) == stem_of(name) and not range_in(other) for other in columns.names):
        return None
    words = _words(written)
    if written.is_text and ends[1] < 10:
        words = list("".join(words))
    fitting = [word for word in words if (value := whole(word)) is not None and ends[0] <= value <= ends[1]]
    return f"{ends[0]}-{ends[1]}" if len(fitting) > 0.9 * len(words) and ends != (0, 1) else None


def _shared_alphabet(every: list[Written], file_name: str) -> tuple[str | tuple[str, ...] | None, Notes]:
    """One alphabet for all, since a short sequence need not show every symbol. None leaves it to each sequence."""
    most = _SAMPLED_CELLS if len(every) > 1 else None
    words = [word for written in every[:_SAMPLE] for word in _words(written, most)]
    if die := larger_die(words, file_name, in_cells=not any(written.is_text for written in every)):
        return die
    if len(every) > 1:
        with suppress(InputError):  # the sequence with the slip will say so itself
            if isinstance(together := read_sequence(" ".join(words)), Symbols):
                return together.alphabet, together.notes
    return None, ()


def larger_die(words: Sequence[str], file_name: str, *, in_cells: bool) -> tuple[str, Notes] | None:
    """The alphabet of numbers that go above 9, and a note. It is asked for unless they fill a familiar die.

    In text, numbers that all have two digits may be pairs of digits, and longer ones are groups of digits.
    """
    values = [
        value for word, times in Counter(words).items() if (value := whole(word)) is not None for _ in range(times)
    ]
    if len(values) < 0.9 * len(words) or len(set(values)) < 3 or not 0 <= min(values) <= max(values) < 100:
        return None
    above = sum(value > 9 for value in values)
    if not in_cells and (above == len(values) or any(len(word) > 2 for word in words)):
        return None
    low, high = min(values), max(values)
    # A lone 11 or 66 among the rolls of a die is a slip, which reading them as rolls will name.
    if not above or (above <= 0.02 * len(values) and not {7, 8, 9} & set(values)):
        return None
    if low == 1 and high in _LARGER_DICE:
        remedy = Remedy("If they are something else, say so with ", Option("alphabet"), ".")
        note = Note(AboutFile.LAYOUT, f"Read these as numbers from 1 to {high}, all equally likely.", remedy)
        return f"1-{high}", (note,)
    raise _which_alphabet(file_name, low, high)


def _which_alphabet(file_name: str, low: int, high: int) -> InputError:
    cause = f"{file_name} holds numbers from {low} to {high}, and nothing shows which could have come up."
    if high - low >= MOST_SYMBOLS:
        cause = f"{file_name} holds numbers from {low} to {high}, but a sequence has at most {MOST_SYMBOLS} symbols."
        return InputError(cause, remedy=Remedy("Test them with ", Option("command", "counts"), " instead."))
    if low >= 2 and high in (11, 12):
        sums = (Option("command", "counts"), " and ", Option("expect", "2d6"))
        ways = Remedy(
            "If they are sums of two dice, use ",
            *sums,
            "; if they are rolls of one, ",
            Option("alphabet", "d12"),
            ".",
            otherwise="Sums of dice are not equally likely, and cannot be graded. For one die, give the alphabet.",
        )
        return InputError(cause, kind=AboutFile.AMBIGUOUS, remedy=ways)
    faces = next((faces for faces in _LARGER_DICE if low > 0 and high <= faces), None)
    example = Option("alphabet", f"d{faces}" if faces else f"{low}-{high}")
    return InputError(
        cause, kind=AboutFile.AMBIGUOUS, remedy=Remedy("If all are equally likely, say which, as with ", example, ".")
    )


def _read(written: Written, alphabet: str | tuple[str, ...] | None, file_name: str) -> Flips | Symbols:
    if written.is_text:
        return _placing_errors(
            lambda: read_sequence(" ".join(written.cells), alphabet), f"{file_name}, line {written.lines[0]}"
        )
    cells = [
        cell.replace(",", ".") if "," in cell and _DECIMAL_COMMA.fullmatch(cell) else cell for cell in written.cells
    ]
    if alphabet is None:
        _refuse_a_slip_among_flips(cells, written.lines, file_name)
    where = f"{file_name}, column “{written.column}”" if written.label == file_name and written.column else file_name
    where += "" if written.label == file_name else f", “{written.label[:40]}”"
    return _placing_errors(lambda: read_sequence(cells, alphabet), where)


def _placing_errors(read: Callable[[], Flips | Symbols], where: str) -> Flips | Symbols:
    try:
        return read()
    except InputError as error:
        raise error.about(where) from None


def _refuse_a_slip_among_flips(cells: list[str], lines: Sequence[int], file_name: str) -> None:
    slips = {cell for cell in set(cells) if not _ONE_FLIP.fullmatch(cell)}
    places = [i for i, cell in enumerate(cells) if cell in slips] if slips else []
    if 0 < len(places) < 0.1 * len(cells):
        raise InputError(f"{file_name}, line {lines[places[0]]}: “{cells[places[0]][:40]}” is not a flip. Correct it.")
