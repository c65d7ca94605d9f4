"""Which character separates the columns, judged on a file's first records."""

import csv
import re
from itertools import groupby, islice, pairwise

from ...options import DELIMITERS, SAMPLE_ROWS, AmbiguousError, ReadOptions
from ...spelling.kinds import is_value, kind_of
from ...spelling.times import time_kind
from ...spelling.values import MISSING, PADDING, is_quantity
from .quotes import QuotedLines

_TWO_INTEGERS = re.compile(r"(-?\d+),(\d+)")
_COMMENT = re.compile(r"#(?! ?[,;\t])")
_TINY = 10  # lines
_QUOTED = re.compile(r'((?:^|[\t;|,]) ?)"(?:[^"]|"")*+"(?= ?(?:[\t;|,]|$))')


def choose_delimiter(block: str, options: ReadOptions, name: str) -> str:
    if options.delimiter:
        return DELIMITERS[options.delimiter]
    lines = [record[:100_000] for record in _records(block, name)]
    if lines and (declared := re.fullmatch(r'"?sep=(.)"?', lines[0].strip("\ufeff\n "), re.IGNORECASE)):
        return declared.group(1)
    paragraphs = _paragraphs(lines)
    filled = [line for paragraph in paragraphs for line in paragraph]
    if not filled:
        return ""
    body = filled[min(len(filled) // 3, 20) :]  # clear of any title
    if len(filled) <= _TINY and (tables := [own for own in paragraphs if len(own) > 1]):
        longest = max(tables, key=lambda own: len("".join(own)))
        body = longest[len(longest) // 3 :]  # and of a legend, which could outvote so few rows
    for delimiter in "\t;|, ":
        rows = _split([_QUOTED.sub(r'\1"x"', line) for line in body], delimiter)
        if 2 * sum(len(row) > 1 for row in rows) <= len(rows) - (delimiter == " "):
            continue
        if delimiter in ";|" and _inside_text(filled, rows, delimiter):
            continue
        if delimiter in ", " and _inside_numbers(filled, body, delimiter, options):
            return ""
        if delimiter in ", " and _inside_times(filled, body, delimiter):
            return ""
        if delimiter in ", " and _inside_quantities(filled, body, delimiter):
            return ""
        if delimiter == " " and not any(kind_of(cell) in ("number", "flips") for cell in body[-1].split()[:2_000]):
            return ""
        return delimiter
    # Most rows hold one cell, yet the header may still name more.
    return next((d for d in "\t;" if d in filled[0] and any(d in line for line in body)), "")


def _paragraphs(lines: list[str]) -> list[list[str]]:
    """The runs of lines between blank rows, without comments."""
    texts = [line.strip(PADDING.replace("\t", "")) for line in lines]
    runs = groupby((text for text in texts if not _COMMENT.match(text)), lambda text: bool(text.strip(",;\t ")))
    return [list(run) for filled, run in runs if filled]


def _inside_times(filled: list[str], body: list[str], mark: str) -> bool:
    """Whether a comma or space belongs to the times of a single column, as in 1:02,5 or Jan 3, 2025."""
    timed = list(filter(time_kind, body))
    if len(timed) <= 0.8 * len(body):
        return False
    time, _, rest = timed[0].rpartition(",")
    if mark == " " or not time_kind(time):
        return True
    # 9:00:12,7 may also be a time and then a number. A header tells; and a log's timestamp has three decimals.
    if headers := [line for line in filled[:20] if not time_kind(line)]:
        return len(_split(headers[-1:], ",")[0]) == 1
    return time_kind(time) != "date" or len(rest) >= 3


def _inside_quantities(filled: list[str], body: list[str], mark: str) -> bool:
    """Whether each line is one number and its unit, as in 159.8 cm or 159,8 cm."""
    quantities = sum(map(is_quantity, body))
    if 2 * quantities <= len(body) or quantities + sum(map(is_value, body)) <= 0.8 * len(body):
        return False
    return mark == " " or is_quantity(filled[0]) or mark not in filled[0]


def _records(block: str, name: str) -> list[str]:
    """The first records, each as one line, by whichever separator lets quoted cells hold the most lines."""
    best = block.split("\n", SAMPLE_ROWS)[:SAMPLE_ROWS]
    if not any(line.count('"') % 2 and len(line) < 100_000 for line in best):
        return best
    lines, most = [line[:100_000] for line in block.split("\n")], 0
    for delimiter in "\t;|, ":
        if delimiter == " " and most:
            break
        starts = [at for at, _ in islice(QuotedLines(lines, delimiter, name).records(), SAMPLE_ROWS + 1)]
        if len(starts) <= SAMPLE_ROWS:
            starts.append(len(lines))
        if (folded := starts[-1] - len(starts) + 1) > most:
            best, most = [" ".join(lines[start:stop]) for start, stop in pairwise(starts)], folded
    return best


def _inside_text(filled: list[str], rows: list[list[str]], mark: str) -> bool:
    """Whether a semicolon or bar only lists things within a cell, while commas split the header and all else alike."""
    has_values = any(is_value(cell) for row in rows[:20] for cell in row[:20])
    if mark in filled[0] or (has_values and mark == ";"):  # bars among values may be tally marks
        return False
    widths = {len(row) for row in _split(filled, ",")}
    return len(widths) == 1 and widths != {1}


def _split(lines: list[str], delimiter: str) -> list[list[str]]:
    return [next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), []) for line in lines]


def _inside_numbers(filled: list[str], body: list[str], mark: str, options: ReadOptions) -> bool:
    """Whether a comma or space belongs to the numbers of a single column, as in 1,5 or 12 000."""
    numbers = [line for line in body if is_value(line)]
    if not numbers or len(numbers) < 0.8 * sum(line.casefold() not in MISSING for line in body):
        return False
    if mark == "," and options.decimal == "comma":
        return True
    if mark == "," and options.decimal == "point" and not any(re.search(r",\d{3}\b", line) for line in numbers):
        return False
    first_number = next(i for i, line in enumerate(filled) if is_value(line))
    widths = {len(row) for row in _split(numbers, mark)}
    if len(widths) > 1:
        return True
    if first_number:
        header = filled[first_number - 1]
        return len(_split([header], mark)[0]) not in widths or (mark == " " and "(" in header)
    if mark == " ":
        return True
    pairs = [match.groups() for line in filled if (match := _TWO_INTEGERS.fullmatch(line))]
    if len(pairs) < len(numbers):
        return not all(re.fullmatch(r"-?\d+(,\d+)*\.\d+|\d+(,\d+){2,}", line) for line in numbers) or any(
            ",0" in line and ",0." not in line for line in numbers
        )
    if [int(left) - int(pairs[0][0]) for left, _ in pairs] == list(range(len(pairs))):
        return False  # a row number, then a value
    if any(len(right) > 1 and right[0] == "0" for _, right in pairs):
        return True
    raise AmbiguousError(
        f"“{numbers[0]}” could be one number or two, and no header says which.",
        "delimiter",
        {"none": "one number a row", "comma": "two columns"},
    )
