"""Sequences in text that is no table: bare symbols, a numbered list, or a line for each student."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import pairwise

import numpy as np
import pyarrow as pa

from randomness_core import InputError
from randomness_core.coins.flips import WORD, Flips
from randomness_core.notes import Notes
from randomness_core.symbols.reading import Symbols, read_sequence
from randomness_core.tables.roles import COIN_SIDE, MOVE

from ...files.options import MAX_COLUMNS
from ...files.spelling.times import time_kind
from ...files.tables.left_out import LeftOut
from ...files.tables.table import Table
from ..reading import Fit, Reading, followed_by
from ..request import Request
from .layouts import ONE, ONE_PERSON, ROWS
from .sequences import Sequences
from .symbols import larger_die

_LOOKED_AT = 200  # lines
_SHORTEST_LINE = 25  # symbols, of a line that may be a student's
_FEWEST_SPACED_ROWS = 30
_LARGEST_CLASS = 200
_NUMBER = r"\(?(\d{1,4})(?:[.):]\s+|[.):](?=[^\W\d])|\s+[-–]\s+(?=[^\W\d]))"
_INLINE_NUMBER = re.compile(rf"(?:^|(?<=[\s,;])){_NUMBER}")
_SYMBOLS = r"(?:(?:heads?|tails?|rock|paper|scissors?|[htrps]|\d)[\s,;/|-]*)+\.?"
_NAME = r"[^\W\d][^\t,;:=|\"]{0,59}?"
_DATE = re.compile(r"\d\d?[-/]\d\d?[-/]20\d\d|20\d\d-\d\d-\d\d")
_STRETCH = r"\d{1,4} ?[-–] ?\d{1,4}(?=:)"  # as in “11-20: H T T”
_NAMED_LINE = re.compile(rf"(?:{_NUMBER})?(?:({_NAME}|{_STRETCH})\s*(?::|=|\s[-–]\s)\s*)?(.+)")
# With no colon, the name ends where the symbols begin. A number of its own, as in “Student 2”, is part of it.
_NAME_THEN_SYMBOLS = re.compile(
    rf"({_NAME}(?: \d{{1,2}}(?= [^\W\d]| \d{{3}}))?) +(?=\S{{3}}|(?:\S[ ,]+){{7}})((?i:{_SYMBOLS}))"
)


def grid_delimiter(lines: list[str]) -> str | None:
    """The name of the delimiter, if the lines are a spreadsheet's rows with one symbol in each cell."""
    filled = [line.strip(" \r") for line in lines[:_LOOKED_AT] if line.strip()]
    for name, mark in (("tab", "\t"), ("semicolon", ";"), ("comma", ","), ("space", None)):
        rows = [line.split(mark) for line in filled]
        if mark is None and not (len(rows) >= _FEWEST_SPACED_ROWS and len(rows[0]) < len(rows)):
            break  # spaces part the columns only of a table that is long and narrow
        if len(rows) > 1 and len(set(map(len, rows))) == 1 and 1 < len(rows[0]) <= MAX_COLUMNS and rows[0][-1]:
            cells = {cell.strip(' "') for row in rows for cell in row}
            if all(len(cell) <= 2 or COIN_SIDE.fullmatch(cell) or MOVE.fullmatch(cell) for cell in cells):
                return name
    return None


def may_be_bare(lines: list[str]) -> bool:
    """Whether nothing in the text numbers or names its rows or columns."""
    filled = [line for line in lines[:_LOOKED_AT] if line.strip()]
    rows = [WORD.findall(line[:2_000]) for line in filled]
    firsts = [words[0].rstrip(".:") for words in rows if len(words) > 1]
    numbered_rows = len(firsts) > 2 and (_counts(firsts) or _in_blocks(firsts, rows))
    numbered_columns = len(rows) > 1 and len(rows[0]) >= 8 and _counts(rows[0])
    labelled = any(re.fullmatch(r"\W?\d{1,2}\W?[,;\t]\s?\W?\d{4,}\W?", line) for line in filled[:1])
    dated = any(
        time_kind(words[0]) == "date" and re.search(r"\d{4}\W|\W\d{4}$", words[0]) for words in rows[:2] if words
    )
    return bool(filled) and not (numbered_rows or numbered_columns or labelled or dated)


def _counts(cells: list[str]) -> bool:
    """Whether they count up from 0 or 1, or from anywhere if there are enough to be sure."""
    starts = [0, 1, int(cells[0])] if len(cells) >= 8 and re.fullmatch("[0-9]{1,9}", cells[0]) else [0, 1]
    return any(cells == [str(i) for i in range(start, start + len(cells))] for start in starts)


def _in_blocks(firsts: list[str], rows: list[list[str]]) -> bool:
    """Whether the first of two or three words a line stays the same for many lines, as a student's number does."""
    changes = sum(a != b for a, b in pairwise(firsts))
    return len(firsts) >= 20 and max(map(len, rows)) <= 3 and changes < len(firsts) / 10


def bare_readings(file_name: str, lines: list[str], request: Request) -> Iterator[Reading[Sequences]]:
    """Nothing, unless the text is only symbols. If it plainly is but for a slip, the slip is reported."""
    text, alphabet = "\n".join(lines), request.alphabet
    notes: Notes = ()
    try:
        if alphabet is None and (die := larger_die(WORD.findall(text[:100_000]), file_name, in_cells=False)):
            alphabet, notes = die
        together = read_sequence(text, alphabet)
    except InputError as error:
        if _starts_with_symbols(lines, request.alphabet):
            raise (error if file_name in str(error) else error.about(file_name)) from None
        return
    filled = {f"line {number}": line for number, line in enumerate(lines, 1) if line.strip()}
    wrapped = f", on {len(filled):,} lines" if 1 < len(filled) < len(together) else ""
    whole = partial(Sequences, {file_name: together}, notes)
    yield Reading(Fit.LIKELY, whole, followed_by(wrapped), {}, layout=ONE)
    if (wrapped and len(filled) <= 10 * _LARGEST_CLASS) or request.layout == ROWS.name:
        with suppress(InputError):
            own = together.alphabet if isinstance(together, Symbols) else alphabet
            each = Sequences({label: read_sequence(line, own) for label, line in filled.items()}, notes)
            fit = _fit_of_lines(list(each.sequences.values()), request)
            yield Reading(fit, lambda: each, followed_by(", one a line"), {}, layout=ROWS)


def _fit_of_lines(sequences: list[Flips | Symbols], request: Request) -> Fit:
    """Lines may each be a student's if they are long, or too uneven to be one sequence wrapped to fit the page."""
    if request.several:
        return Fit.CLEAR
    lengths = list(map(len, sequences))
    *full, last = lengths
    wrapped = len(full) > 1 and len(set(full)) == 1 and last < 0.9 * full[0]
    if wrapped or len(lengths) > _LARGEST_CLASS:
        return Fit.POSSIBLE
    long = np.median(lengths) >= _SHORTEST_LINE and sum(lengths) > ONE_PERSON
    # One person's uneven lines add up to the round number that was asked for.
    uneven = len(full) > 1 and max(full) > 1.5 * min(full) >= 6 and sum(lengths) % 10 != 0
    return Fit.LIKELY if long or uneven else Fit.POSSIBLE


def _starts_with_symbols(lines: list[str], alphabet: str | None) -> bool:
    first = next(line for line in lines if line.strip()).strip()
    if re.match(r"\W?\d{1,4}\W?[,;\t]\s?\W?([^\W\d]\w|[HTht]\W?$|[01]\W?$)", first) or '"' in first[1:-1]:
        return False  # a number and then a cell, as in a table
    opening = re.split(r"[\s,;:]+", first)[0].strip("\"'")
    if sum(character in "HTht01" for character in opening) > 0.7 * len(opening) and not opening[1:2].islower():
        return len(opening) > 3 or len(first) > 12 or len(WORD.findall(first)) == 1
    try:
        start = " ".join(word for line in lines[:5] for word in WORD.findall(line))[:20]
        read = read_sequence(start, alphabet)
        return len(read) >= 4 and (alphabet is not None or isinstance(read, Symbols))
    except InputError:
        return False


def table_of_lines(file_name: str, lines: list[str]) -> Table | None:
    """A table of lines such as “1. H” or “Ana: HTTH”, if that is what the text holds. A title may stand above them."""
    items = [(number, item) for number, line in enumerate(lines, 1) for item in _items(line.strip()) if item]
    items = _with_names_joined(items)
    parsed = [(number, _parts(item)) for number, item in items]
    titles = next((i for i, (_, parts) in enumerate(parsed[:4]) if parts), None)
    rows = [(number, parts) for number, parts in parsed[titles:] if parts]
    if titles is None or len(rows) < len(parsed) - titles or (titles and len(rows) < 2):
        return None
    names = [name for _, (_, name, _) in rows if name]
    has_header = titles and any(mark in items[titles - 1][1] and mark in items[titles][1] for mark in ",;\t")
    if (has_header and ":" not in items[titles][1]) or (len(set(names)) == 1 < len(names) and ":" not in items[-1][1]):
        return None  # a table whose first cells are such as “Student 1”
    cells = dict(zip(("number", "name", "symbols"), zip(*(parts for _, parts in rows), strict=True), strict=True))
    left_out = LeftOut()
    left_out.add("above the table", [number for number, _ in items[:titles]], (item for _, item in items[:titles]))
    columns = {name: pa.array(texts, pa.string()) for name, texts in cells.items() if any(texts)}
    return Table(file_name, columns, np.array([number for number, _ in rows]), left_out, has_header=False)


def _with_names_joined(items: list[tuple[int, str]]) -> list[tuple[int, str]]:
    """Where each name stands on a line of its own over that student's symbols, one item for each student."""
    named = [i for i, (_, item) in enumerate(items) if not _are_symbols(item)]
    blocks = [items[start:stop] for start, stop in pairwise([*named, len(items)])]
    if len(blocks) < 2 or named[0] or any(_parts(block[0][1]) or "," in block[0][1] for block in blocks):
        return items
    students = blocks[1:] if len(blocks[0]) == 1 else blocks  # the first may be a title
    texts = [" ".join(item for _, item in block[1:]) for block in students]
    if len({block[0][1] for block in students}) < max(2, len(students)) or min(map(len, texts)) < _SHORTEST_LINE:
        return items
    joined = [(block[0][0], f"{block[0][1].rstrip(':')}: {text}") for block, text in zip(students, texts, strict=True)]
    return items[: len(blocks) - len(students)] + joined


def _items(line: str) -> list[str]:
    """A line's items: several, if it is a list such as “1. H 2. T 3. T”."""
    found = list(_INLINE_NUMBER.finditer(line))
    numbers = [int(match[1]) for match in found]
    if len(found) < 3 or found[0].start() or numbers != list(range(numbers[0], numbers[0] + len(numbers))):
        return [line]
    starts = [match.start() for match in found]
    return [line[start:stop].strip(" ,;") for start, stop in zip(starts, [*starts[1:], len(line)], strict=True)]


def _parts(item: str) -> tuple[str, str, str] | None:
    """An item's number, name and symbols. It must have a number or a name."""
    match = _NAMED_LINE.fullmatch(item) if len(item) < 20_000 else None
    if match is None or _DATE.fullmatch(match[3]):
        return None
    number, name, symbols = (part or "" for part in match.groups())
    if not name and not _are_symbols(symbols) and (spaced := _NAME_THEN_SYMBOLS.fullmatch(symbols)):
        name, symbols = spaced.groups()
    if numbered := re.fullmatch(r"(?i)(?:flip|toss|roll|throw|trial) ?#?(\d+)", name):
        number, name = numbered[1], ""
    return (number, name, symbols) if (number or name) and _are_symbols(symbols) else None


def _are_symbols(text: str) -> bool:
    """A long sequence may have a slip in it, which is reported when it is read."""
    bare = re.sub(r"(?i)(?<=h)eads?|(?<=t)ails?|(?<=r)ock|(?<=p)aper|(?<=s)cissors?|[\s,;/|-]|\.$", "", text)
    strays = len(re.sub(r"(?i)[htrps\d]", "", bare))
    first_word = text.split()[0] if text.split() else ""
    starts_well = len(first_word) > 12 or re.fullmatch(rf"(?i){_SYMBOLS}", first_word)
    return bool(bare and starts_well and strays <= len(bare) // 30)
