"""Flips in a file: one sequence, one flip a row, or one labelled sequence a row."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from randomness_core import InputError
from randomness_core.coins.flips import MAX_FLIPS, Flips, read_flips
from randomness_core.notes import Note, Notes, Option, Remedy

from .formats.source import Source
from .notes import AboutFile
from .options import ReadOptions
from .reader import plain_text, read_table
from .spelling.names import list_names, same_name
from .spelling.values import MISSING
from .tables.table import Table

_FLIP_HEADINGS = {"sequence", "sequences", "flips", "flip", "toss", "tosses", "coin", "result", "outcome"}
_ONE_FLIP = re.compile(r"heads?|tails?|[ht01]|[01][.,]0+", re.IGNORECASE)
_ROUNDED_AWAY = re.compile(r"\d([.,]\d+)?e\+?0?(?:[4-9]|[1-9]\d+)", re.IGNORECASE)
_FLIP_SYMBOLS = re.compile(r"[ht01\s,;]+", re.IGNORECASE)
_LONGEST_PLAIN_TEXT = 12 * MAX_FLIPS


@dataclass(frozen=True)
class CoinFile:
    """Sequences by label (a lone sequence has the file's name), and how the file was read."""

    sequences: dict[str, Flips]
    notes: Notes = ()
    cells: dict[str, dict[str, str]] = field(default_factory=dict)
    """By label, the row that a sequence came from."""
    guessed: bool = False
    """Whether a column was taken for flips only because it has two values, such as 0 and 1."""


def read_coin_file(
    source: Source, column: str | None = None, options: ReadOptions | None = None, *, by_line: bool = False
) -> CoinFile:
    """Bare lines of flips are one sequence, unless `by_line`."""
    options = replace(options or ReadOptions(), decimal="point")  # in "1,0110" the comma is no decimal mark
    lines = lines_of_text(source, options) if column is None else []
    bare_error = None
    if lines and not _starts_with_label(lines):
        try:
            flips = read_flips("\n".join(lines))
        except InputError as error:
            bare_error = error
        else:
            filled = [line for line in lines if line.strip()]
            joined = 1 < len(filled) < len(flips.bits)
            if joined and by_line:
                numbered = enumerate(lines, 1)
                return CoinFile({f"line {i}": read_flips(line, least=0) for i, line in numbered if line.strip()})
            note = joined_lines_note(len(filled))
            return CoinFile({source.name: flips}, (note,) if joined else ())
    if bare_error and _is_bare_sequence(lines):
        raise bare_error.about(source.name)
    return _from_table(read_table(source, options).holding(column), column)


def joined_lines_note(lines: int) -> Note:
    remedy = Remedy("To grade each alone, head them “sequence”.")
    return Note(AboutFile.LAYOUT, f"Read {lines:,} lines as one sequence.", remedy)


def lines_of_text(source: Source, options: ReadOptions) -> list[str]:
    text = plain_text(source, options, _LONGEST_PLAIN_TEXT)
    return text.split("\n") if text else []


def _starts_with_label(lines: list[str]) -> bool:
    return re.fullmatch(r"\W?\d{1,2}\W?[,;\t]\s?\W?[01]{4,}\W?", lines[0]) is not None


def _is_bare_sequence(lines: list[str]) -> bool:
    """Whether the text is flips with a slip in them, so that the slip is the thing to report."""
    first = next((line for line in lines if line.strip()), "")
    opening = re.split(r"[\s,;:]+", first.strip())[0].strip("\"'")
    mostly_flips = sum(character in "HTht01" for character in opening) > 0.7 * len(opening)
    return mostly_flips and not re.match(r"\W?\d{1,4}\W?[,;\t]\s?\W?(\w{2}|[HTht]\W?$|[01]\W?$)", first)


def _from_table(table: Table, column: str | None) -> CoinFile:
    cells = {name: table.texts(name) for name in table.columns}
    singles = [name for name in cells if _share(cells[name], _ONE_FLIP.fullmatch) > 0.9]
    # A header such as "flip 1, flip 2, ..." or none at all, over a flip in each cell.
    if column is None and len(singles) >= 8:
        labels = row_labels(table, cells, exclude=singles)
        rows = [" ".join(cells[name][i] for name in singles) for i in range(len(table.lines))]
        return _one_a_row(table, cells, labels, rows)
    chosen = table.find(column) if column is not None else _flip_column(table, cells, singles)
    texts = cells[chosen]
    if chosen in singles or (len(texts) > 2 >= _distinct(texts) and _longest_flips(texts) < 4):
        named = (
            same_name(chosen) in _FLIP_HEADINGS or _share(texts, re.compile("(?i)heads?|tails?|[ht]").fullmatch) > 0.9
        )
        file = _one_flip_a_row(table, texts)
        if column is not None or named or len(cells) == 1:
            return file
        return replace(
            file,
            notes=(Note(AboutFile.LAYOUT, f"Took the column “{chosen}” for the flips."), *file.notes),
            guessed=True,
        )
    if chosen in table.stored_as_numbers:
        raise InputError(
            f"{table.name}: the flips in “{chosen}” are stored as numbers (such as {max(texts, key=len)}), which "
            "lose leading zeros and long tails. Format the cells as Text and enter them again, or write H and T."
        )
    return _one_a_row(table, cells, row_labels(table, cells, exclude=[chosen]), texts)


def _share(texts: list[str], matches: Callable[[str], object]) -> float:
    filled = [cell for cell in texts[:500] if cell.casefold() not in MISSING]
    return sum(bool(matches(cell)) for cell in filled) / max(len(filled), 1)


def _distinct(texts: list[str]) -> int:
    return len(set(map(str.casefold, texts)) - set(MISSING))


def _flip_count(cell: str) -> int:
    try:
        return len(read_flips(cell[:200], least=0).bits)
    except InputError:
        return 200 if _ROUNDED_AWAY.fullmatch(cell) or len(re.findall("[HTht01]", cell)) > 0.8 * len(cell) else 0


def _longest_flips(texts: list[str]) -> int:
    return max(map(_flip_count, texts[:500]))


def _flip_column(table: Table, cells: dict[str, list[str]], singles: list[str]) -> str:
    sequences = [name for name in cells if _share(cells[name], lambda cell: _flip_count(cell) >= 4) > 0.5]
    two_valued = [name for name in cells if _distinct(cells[name]) == 2]
    short = [name for name in cells if _share(cells[name], _FLIP_SYMBOLS.fullmatch) > 0.5]
    for candidates in (sequences + singles, two_valued, short):
        named = [name for name in candidates if same_name(name) in _FLIP_HEADINGS]
        long = [name for name in candidates if _longest_flips(cells[name]) >= 12]
        for narrowed in (candidates, named, long):
            if len(narrowed) == 1:
                return narrowed[0]
        if candidates:
            raise InputError(f"{table.name}: which column holds the flips? Name one of: {list_names(candidates)}.")
    plain = "Write H and T or 1 and 0"
    remedy = Remedy(
        f"{plain}; for other symbols, give the alphabet with ", Option("alphabet"), ".", otherwise=f"{plain}."
    )
    raise InputError(f"{table.name} has no column of flips.", remedy=remedy)


def row_labels(table: Table, cells: dict[str, list[str]], exclude: list[str]) -> list[str]:
    others = [texts for name, texts in cells.items() if name not in exclude and any(texts)]
    given = max(others, key=lambda texts: len(set(texts)) == len(texts), default=[""] * len(table.lines))
    return [label or f"line {line}" for label, line in zip(given, table.lines, strict=True)]


def present_rows(table: Table, texts: list[str], things: str = "flips") -> tuple[list[int], Notes]:
    """The rows that hold something, and the notes on how the file was read."""
    missing = [i for i, text in enumerate(texts) if text.strip().casefold() in MISSING]
    table.left_out.add(f"no {things}", table.lines[missing], (texts[i].strip() for i in missing))
    present = sorted(set(range(len(texts))) - set(missing))
    if not present:
        raise InputError(f"{table.name} holds no {things}. Choose another file or column.")
    return present, (*table.notes, *table.left_out.notes())


def _one_flip_a_row(table: Table, texts: list[str]) -> CoinFile:
    present, notes = present_rows(table, texts)
    usual = _share(texts, _ONE_FLIP.fullmatch) > 0.9
    slip = next((i for i in present if usual and not _ONE_FLIP.fullmatch(texts[i])), None)
    if slip is not None:
        raise InputError(f"{table.name}, line {table.lines[slip]}: “{texts[slip][:40]}” is not a flip. Correct it.")
    try:
        return CoinFile({table.name: read_flips(" ".join(texts[i].replace(",", ".") for i in present))}, notes)
    except InputError as error:
        raise error.about(table.name) from None


def _one_a_row(table: Table, cells: dict[str, list[str]], labels: list[str], texts: list[str]) -> CoinFile:
    present, notes = present_rows(table, texts)
    sequences: dict[str, Flips] = {}
    rows = {}
    for i in present:
        label = labels[i] if labels[i] not in sequences else f"{labels[i]} (line {table.lines[i]})"
        rows[label] = {name: column[i] for name, column in cells.items()}
        try:
            sequences[label] = read_flips(texts[i])
        except InputError as error:
            raise error.about(f"{table.name}, line {table.lines[i]}") from None
    return CoinFile(sequences, notes, rows)
