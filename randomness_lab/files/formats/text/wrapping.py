"""What people and programs put around a table of text: brackets, Markdown, labels, or quotation marks around rows."""

import csv
import re

from ...options import SAMPLE_ROWS
from ...spelling.kinds import is_value, kind_of
from ...spelling.values import PADDING

_WRAPPED_ROW = re.compile(r'^"((?:[^"\n]|"")*+)"[;,]*$', re.MULTILINE)
_MARKDOWN_LINE = re.compile(r"^(?:```\w*|\|?(?: *:?-{3,}:? *\|)+(?: *:?-{3,}:?)?) *$", re.MULTILINE)
_OUTER_BARS = re.compile(r"^\|(.*)\| *$", re.MULTILINE)
_R_PLACE = re.compile(r"^ *\[\d+\] ", re.MULTILINE)
_PANDAS_FOOTER = re.compile(r"^(?:(?:Name|Length|Freq): .*, )?dtype: \w+ *$", re.MULTILINE)
_LABEL = r"[^\W_][^\t,;:=|\"]{0,59}?"
_PAIR = re.compile(rf"({_LABEL}) ?[:=] (\d+)(?:[,;] |\s*$)")
# A comma with no space after it may be a decimal mark, and so stays within its number.
_LABELLED = re.compile(rf"(?:[-*•] )?({_LABEL}) ?[:=] +(-?\d[\d.,]*+%?(?:[;]? +-?\d[\d.,]*+)*+[;.]?)")
_BETWEEN_NUMBERS = re.compile(r"[,;]? +")
_MOST_LABELLED = 200  # lines
_LONGEST_PASTE = 1 << 19  # characters
_LONGEST_ROW = 100_000


def without_decoration(block: str) -> str:
    """The first block of a file, as plain rows and cells."""
    block = without_printing_marks(block)
    bare = block.strip(PADDING)
    if bare.startswith("[") and bare.endswith("]") and block.count("[") == 1:
        return block.replace("[", " ").replace("]", " ")  # a list as Python or JSON prints it
    if len(block) > _LONGEST_PASTE:
        return block
    if _MARKDOWN_LINE.search(block[:2_000]):
        return _OUTER_BARS.sub(r"\1", _MARKDOWN_LINE.sub("", block))
    return _with_labels_in_cells(block)


def without_printing_marks(block: str) -> str:
    """Less the line that pandas prints under a column, and the places that R prints before each line of a vector."""
    if len(block) > _LONGEST_PASTE:
        return block
    if block.lstrip(PADDING).startswith("[1] ") and all(map(_R_PLACE.match, block.strip(PADDING).split("\n"))):
        return " ".join(_R_PLACE.sub("", block).split()) + "\n"
    return _PANDAS_FOOTER.sub("", block) if "dtype: " in block[-80:] else block


def _with_labels_in_cells(block: str) -> str:
    """Lines such as “Boys: 54, 43, 60” or “- Red: 22”, with a tab after the label and after each number."""
    lines = block.strip("\n").split("\n")
    if len(lines) == 1 and len(pairs := _PAIR.findall(block[:2_000])) > 1 and not _PAIR.sub("", block).strip(" .\n"):
        return "".join(f"{label}\t{number}\n" for label, number in pairs)  # as in “Heads = 47, Tails = 53”
    if len(lines) > _MOST_LABELLED:
        return block
    labelled = [_LABELLED.fullmatch(line.strip()) for line in lines if line.strip()]
    if not labelled or not all(labelled[1:]) or not labelled[-1]:  # the first may be a title
        return block

    def in_cells(line: str) -> str:
        found = _LABELLED.fullmatch(line.strip())
        if not found:
            return line
        numbers = _BETWEEN_NUMBERS.split(found[2].rstrip(",;. "))
        if len(numbers) == 1 and not is_value(numbers[0]):
            numbers = numbers[0].split(",")
        return "\t".join((found[1], *numbers))

    return "\n".join(map(in_cells, block.split("\n")))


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
