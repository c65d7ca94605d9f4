"""A die's rolls from paper, each with the row that it came from."""

import re
from dataclasses import replace

from randomness_core import InputError
from randomness_core.symbols.reading import DIE, read_symbols

from ...files.coin_files import lines_of_text
from ...files.formats.source import Source
from ...files.options import ReadOptions
from ...files.reader import read_table
from ...files.sequences import Sequences
from ...files.spelling.names import same_name
from ...files.symbol_files import read_sequences
from .kinds import Die
from .limits import SHORTEST

_FEWEST = SHORTEST // 2
_HEADINGS = ("rolls", "flips", "sequence")
_BARE = re.compile(r"[1-6]+|[1-6]+( +[1-6]+)+|[1-6](\s*[,;\t]\s*[1-6])+")


def read_rolls(source: Source) -> tuple[Sequences, dict[str, dict[str, str]]]:
    """The sequences and, by their labels, their rows."""
    options = ReadOptions(decimal="point")
    lines = {f"line {i}": line.strip() for i, line in enumerate(lines_of_text(source, options), 1) if line.strip()}
    if lines and all(len(line) >= _FEWEST and _BARE.fullmatch(line) for line in lines.values()):
        return Sequences({label: read_symbols(line, DIE) for label, line in lines.items()}), {}
    table = read_table(source, options)
    first = {cell for name in table.columns for cell in table.texts(name)[:1]}
    # Columns headed 1, 2, 3 and so on would pass for a student's row, but for the numbers above 6.
    if not table.has_header and {"7", "8", "9", "10"} <= first:
        options = replace(options, header=True)
        table = read_table(source, options)
    column = next((name for name in table.columns if same_name(name) in _HEADINGS), None)
    file = read_sequences(source, column, options, Die.alphabet)
    if list(file.sequences) == [source.name]:
        return file, {}
    for label, rolls in file.sequences.items():
        if len(str(rolls)) < _FEWEST:
            raise InputError(f"“{label[:60]}” has too few rolls. Give at least {_FEWEST}, or leave the row out.")
    rows = [dict(zip(table.columns, row, strict=True)) for row in zip(*map(table.texts, table.columns), strict=True)]
    # The reader leaves out the rows with no rolls, such as an absent student's.
    rows = [row for row in rows if sum(mark in DIE for mark in "".join(row.values())) >= _FEWEST]
    if len(rows) != len(file.sequences):
        raise InputError(f"{source.name}: a row has long numbers but no rolls. Keep only name, rolls and truth.")
    return file, dict(zip(file.sequences, rows, strict=True))
