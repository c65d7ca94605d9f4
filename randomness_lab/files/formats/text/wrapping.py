"""What other programs put around a table of text: brackets, Markdown, or quotation marks around whole rows."""

import csv
import re

from ...options import SAMPLE_ROWS
from ...spelling.kinds import kind_of
from ...spelling.values import PADDING

_WRAPPED_ROW = re.compile(r'^"((?:[^"\n]|"")*+)"[;,]*$', re.MULTILINE)
_MARKDOWN_LINE = re.compile(r"^(?:```\w*|\|?(?: *:?-{3,}:? *\|)+(?: *:?-{3,}:?)?) *$", re.MULTILINE)
_OUTER_BARS = re.compile(r"^\|(.*)\| *$", re.MULTILINE)
_LONGEST_PASTE = 1 << 19  # characters
_LONGEST_ROW = 100_000


def without_decoration(block: str) -> str:
    """Line numbers stay as they were."""
    bare = block.strip(PADDING)
    if bare.startswith("[") and bare.endswith("]") and block.count("[") == 1:
        return block.replace("[", " ").replace("]", " ")  # a list as Python or JSON prints it
    if len(block) < _LONGEST_PASTE and _MARKDOWN_LINE.search(block[:2_000]):
        return _OUTER_BARS.sub(r"\1", _MARKDOWN_LINE.sub("", block))
    return block


def rows_are_wrapped(block: str) -> bool:
    """Whether each row is one quoted cell, as when a spreadsheet opened a CSV file in one column and saved it again."""
    if '"' not in block:
        return False
    lines = [line for line in block.split("\n", SAMPLE_ROWS)[:SAMPLE_ROWS] if 0 < len(line) < _LONGEST_ROW]
    wrapped = [line for line in lines[1:] if _WRAPPED_ROW.fullmatch(line)]
    # A spreadsheet may quote only the rows that hold a quotation mark themselves.
    if not wrapped or (2 * len(wrapped) < len(lines) - 1 and not all('""' in line for line in wrapped)):
        return False
    for delimiter in ",;\t":
        header, *rows = (next(csv.reader([unwrapped(line)], delimiter=delimiter), []) for line in (lines[0], *wrapped))
        named = len(header) > 1 and all(kind_of(cell.strip()) in ("text", "missing") for cell in header)
        if named and all(len(row) == len(header) for row in rows):
            return any(kind_of(cell.strip()) not in ("text", "missing") for row in rows[:5] for cell in row[:50])
    return False


def unwrapped(block: str) -> str:
    return _WRAPPED_ROW.sub(lambda row: row[1].replace('""', '"'), block)
