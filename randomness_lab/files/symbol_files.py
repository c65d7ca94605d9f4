"""Dice, digits or other symbols in a file: one sequence, one symbol a row, or one labelled sequence a row."""

import re
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from statistics import median

from randomness_core import InputError
from randomness_core.coins.flips import WORD, Flips
from randomness_core.notes import Note
from randomness_core.symbols.reading import Symbols, read_alphabet, read_sequence

from .coin_files import joined_lines_note, lines_of_text, present_rows, read_coin_file, row_labels
from .formats.source import Source
from .notes import AboutFile
from .options import ReadOptions
from .reader import read_table
from .sequences import Sequences
from .spelling.names import list_names, same_name
from .spelling.values import MISSING
from .tables.table import Table

_HEADINGS = {"sequence", "roll", "die", "dice", "face", "digit", "move", "symbol", "throw", "result", "outcome"}
_SAMPLE = 2_000
_SEQUENCE = 8  # symbols in a cell, or columns in a row, that make a row a sequence


def read_sequences(source: Source, column: str | None, options: ReadOptions, alphabet: str | None = None) -> Sequences:
    """Without an alphabet, flips come first, unless a column's name says that it holds the symbols."""
    options = replace(options, decimal="point")
    if alphabet is not None:
        return _bare(source, column, options, alphabet) or _from_table(_table(source, options), column, alphabet)
    lines = lines_of_text(source, options) if column is None else []
    if lines and all(len(WORD.findall(line)) <= 1 for line in lines[:_SAMPLE]):
        # As a table, such a list could lose its first symbol as a header, and then pass for flips.
        with suppress(InputError):
            if found := _bare(source, column, options, None):
                return found
    try:
        coins = read_coin_file(source, column, options)
    except InputError:
        if found := _bare(source, column, options, None):
            return found
        table = _table(source, options).holding(column)
        if not (_holds_symbols(table, column, None) if column else _columns_of_symbols(table, None)):
            raise
        return _from_table(table, column, None)
    if coins.guessed and any(map(_is_named, _columns_of_symbols(table := _table(source, options), None))):
        return _from_table(table, None, None)
    return Sequences(dict(coins.sequences), coins.notes)


def _table(source: Source, options: ReadOptions) -> Table:
    """A first row that only numbers many columns is their header."""
    table = read_table(source, options)
    if options.header is None and not table.has_header and len(table.lines) > 1:
        first = [str(cells[0]) for cells in table.columns.values()]
        if len(first) >= _SEQUENCE and _counts_rows([cell.removesuffix(".0") for cell in first]):
            table = read_table(source, replace(options, header=True))
            return replace(
                table,
                notes=(*table.notes, Note(AboutFile.LAYOUT, "Took the first row, which counts up, as the header.")),
            )
    return table


def _is_named(name: str) -> bool:
    return same_name(name).removesuffix("s") in _HEADINGS


def _bare(source: Source, column: str | None, options: ReadOptions, alphabet: str | None) -> Sequences | None:
    """Text that is nothing but symbols, read as one sequence."""
    lines = lines_of_text(source, options) if column is None and not options.header else []
    rows = [words for line in lines if (words := WORD.findall(line))]
    firsts = [words[0] for words in rows[:_SAMPLE] if len(words) > 1]
    if (
        not rows
        or (len(firsts) > 2 and _counts_rows(firsts))
        or (rows[1:] and rows[0][2:] and _counts_rows(rows[0]) and len(rows[0]) >= _SEQUENCE)
    ):
        return None
    try:
        sequence = read_sequence("\n".join(lines), alphabet)
    except InputError as error:
        if _reads(partial(read_sequence, " ".join(rows[0])[:20], alphabet or "0123456789RPS", least=0)) and (
            alphabet or _reads(partial(read_sequence, " ".join(word for row in rows[:5] for word in row)[:20]))
        ):
            raise error.about(source.name) from None
        return None
    if alphabet is None and isinstance(sequence, Flips):
        return None
    note = joined_lines_note(len(rows))
    return Sequences({source.name: sequence}, (note,) if 1 < len(rows) < len(sequence) else ())


def _reads(read: Callable[[], object]) -> bool:
    try:
        read()
    except InputError:
        return False
    return True


def _counts_rows(cells: list[str]) -> bool:
    return cells in ([str(i) for i in range(start, start + len(cells))] for start in (0, 1))


def _filled(table: Table, name: str, alphabet: str | None) -> list[str]:
    labels = read_alphabet(alphabet) if alphabet else ()
    return [cell for cell in table.texts(name)[:_SAMPLE] if cell in labels or cell.casefold() not in MISSING]


def _are_sequences(cells: list[str], alphabet: str | None) -> bool:
    if alphabet and median(_reads(partial(read_sequence, [cell], alphabet, least=1)) for cell in cells[:50]):
        return False
    return median(map(len, cells)) >= (2 if alphabet else _SEQUENCE + 1)


def _together(cells: list[str], alphabet: str | None) -> Flips | Symbols:
    """All the cells as one sequence, which shows their alphabet."""
    if not _are_sequences(cells, alphabet):
        return read_sequence(cells, alphabet, least=1)
    return read_sequence("\n".join(cell[:200] for cell in cells) if alphabet is None else cells[0], alphabet)


def _holds_symbols(table: Table, name: str, alphabet: str | None) -> bool:
    """Whether it does so in its first or its last rows, so that a slip is reported and not passed over."""
    cells = _filled(table, table.find(name), alphabet)
    for some in (cells, cells[: len(cells) // 2], cells[len(cells) // 2 :]):
        try:
            if some and (isinstance(_together(some, alphabet), Symbols) or alphabet):
                return len(cells) < 3 or not _counts_rows(cells)
        except InputError:
            continue
    return False


def _columns_of_symbols(table: Table, alphabet: str | None) -> list[str]:
    single = {label.casefold() for label in read_alphabet(alphabet or "0123456789RPS")}
    filled = {name: [cell.casefold() for cell in _filled(table, name, alphabet)] for name in table.columns}
    wide = [name for name, cells in filled.items() if cells and single >= set(cells)]
    if len(wide) >= _SEQUENCE and len({cell for name in wide for cell in filled[name]}) > 2 - bool(alphabet):
        return _run_of_columns(table, wide)
    return [name for name in table.columns if _holds_symbols(table, name, alphabet)]


def _run_of_columns(table: Table, wide: list[str]) -> list[str]:
    """The columns named alike, as "roll 1", "roll 2", … are. One with a slip stays in, so that the slip is reported."""
    names, stems = list(table.columns), {name: re.sub(r"\d+", "", name) for name in table.columns}
    stem, times = Counter(stems[name] for name in wide).most_common(1)[0]
    if table.has_header and times >= _SEQUENCE:
        return [name for name in names if stems[name] == stem]
    names, first = (
        names[names.index(wide[0]) : names.index(wide[-1]) + 1 if table.has_header else None],
        table.texts(wide[0]),
    )
    return names[len(first) > 2 and _counts_rows(first) :]


def _from_table(table: Table, column: str | None, alphabet: str | None) -> Sequences:
    table = table.holding(column)
    cells = {name: table.texts(name) for name in table.columns}
    names = [table.find(column)] if column is not None else _columns_of_symbols(table, alphabet) or list(cells)
    if len(names) >= _SEQUENCE:
        texts = [" ".join(row) for row in zip(*(cells[name] for name in names), strict=True)]
        return _one_a_row(table, row_labels(table, cells, names), texts, alphabet)
    if len(names) > 1 and len(names := [name for name in names if _is_named(name)] or names) > 1:
        raise InputError(f"{table.name}: which column holds the symbols? Name one of: {list_names(names)}.")
    texts, sample = cells[names[0]], _filled(table, names[0], alphabet)
    if sample and _are_sequences(sample, alphabet):
        if names[0] in table.stored_as_numbers:
            raise InputError(
                f"{table.name}: “{names[0]}” is stored as numbers, which lose leading zeros and long tails. "
                "Format the cells as Text and enter them again."
            )
        return _one_a_row(table, row_labels(table, cells, names), texts, alphabet)
    labels = read_alphabet(alphabet) if alphabet else ()
    present, notes = present_rows(table, ["0" if text in labels else text for text in texts], "symbols")
    try:
        return Sequences({table.name: read_sequence([texts[i] for i in present], alphabet)}, notes)
    except InputError as error:
        raise error.about(f"{table.name}, column “{names[0]}”") from None


def _one_a_row(table: Table, labels: list[str], texts: list[str], alphabet: str | None) -> Sequences:
    present, notes = present_rows(table, texts, "symbols")
    shared: str | tuple[str, ...] | None = alphabet
    if alphabet is None:
        # One alphabet for all, since a short row need not show every symbol.
        whole = read_sequence(" ".join(texts[i][:200] for i in present[:_SAMPLE]))
        shared, notes = getattr(whole, "alphabet", None), notes + whole.notes
    sequences: dict[str, Flips | Symbols] = {}
    for i in present:
        label = labels[i] if labels[i] not in sequences else f"{labels[i]} (line {table.lines[i]})"
        try:
            sequences[label] = read_sequence(texts[i], shared)
        except InputError as error:
            raise error.about(f"{table.name}, line {table.lines[i]}") from None
    return Sequences(sequences, notes)
