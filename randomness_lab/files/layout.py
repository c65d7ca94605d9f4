"""Work out a table's shape from its first rows: the delimiter, the header and where the data starts."""

import csv
import re
from collections import Counter
from dataclasses import dataclass

from .options import DELIMITERS, AmbiguousError, ReadOptions
from .spelling import MISSING, PADDING, is_number

SAMPLE_ROWS = 300
_FLIPS = re.compile(r"(?:heads?|tails?|[ht][\s,;]*)+|[01][01\s,;]{7,}|true|false", re.IGNORECASE)
_DATE = re.compile(r"\d{1,4}[-/.:]\d{1,2}(?:[-/.:]\d{1,4})?(?:[ T]\d.*)?")
_UNIT = re.compile(r"|[-#%$€£]|[kcmµn][gmsLl](/\w+)?|[gms](/\w+)?|°[CF]?|sec|min|years|days|USD|EUR|GBP")
_TWO_INTEGERS = re.compile(r"(-?\d+),(\d+)")


@dataclass(frozen=True)
class Layout:
    """`header` and `first_data` index the sampled rows. A `loose` file is just a list of values."""

    names: tuple[str, ...]
    header: int | None
    first_data: int
    loose: bool = False
    notes: tuple[str, ...] = ()
    widest: int = 0
    """The most cells in a sampled record."""


def choose_delimiter(lines: list[str], options: ReadOptions) -> str:
    if options.delimiter:
        return DELIMITERS[options.delimiter]
    if lines and (declared := re.fullmatch(r'"?sep=(.)"?', lines[0].strip("\ufeff\n "), re.IGNORECASE)):
        return declared.group(1)
    filled = [text for line in lines if (text := line.strip(PADDING.replace("\t", ""))) and text[0] != "#"]
    if not filled:
        return ""
    body = filled[min(len(filled) // 3, 20) :]  # clear of any title
    for delimiter in "\t;|, ":
        widths = [len(row) for row in _split(body, delimiter)]
        if 2 * sum(width > 1 for width in widths) <= len(widths) - (delimiter == " "):
            continue
        if delimiter in ", " and _inside_numbers(filled, body, delimiter, options):
            return ""
        if delimiter == " " and not any(_kind(cell) in ("number", "flips") for cell in body[-1].split()):
            return ""
        return delimiter
    # Most rows hold one cell, yet the header may still name more.
    return next((d for d in "\t;" if d in filled[0] and any(d in line for line in body)), "")


def _split(lines: list[str], delimiter: str) -> list[list[str]]:
    return [next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), []) for line in lines]


def _inside_numbers(filled: list[str], body: list[str], mark: str, options: ReadOptions) -> bool:
    """Whether a comma or space belongs to the numbers of a single column, as in 1,5 or 12 000."""
    numbers = [line for line in body if is_number(line)]
    if not numbers or len(numbers) < 0.8 * sum(line.casefold() not in MISSING for line in body):
        return False
    if mark == "," and options.decimal == "comma":
        return True
    if mark == "," and options.decimal == "point" and not any(re.search(r",\d{3}\b", line) for line in numbers):
        return False
    first_number = next(i for i, line in enumerate(filled) if is_number(line))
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


def _kind(cell: str) -> str:
    if cell.casefold() in MISSING:
        return "missing"
    if is_number(cell[:400]):
        return "number"
    if _FLIPS.fullmatch(cell[:400]):
        return "flips"
    return "date" if _DATE.fullmatch(cell) else "text"


def find_layout(rows: list[list[str]], header: bool | None) -> Layout:
    """`rows` hold trimmed cells, and at least one is not blank."""
    filled = {i: row for i, row in enumerate(rows) if any(row) and not _is_comment(row, i, rows)}
    filled = filled or {i: row for i, row in enumerate(rows) if any(row)}
    kinds = {i: [_kind(cell) for cell in row] for i, row in filled.items()}
    order = list(filled)
    if len(order) == 1 and header is None and set(kinds[order[0]]) == {"text"}:
        header = True
    body = order[min(len(order) // 2, 20) :]
    usual = _usual_kinds([kinds[i] for i in body])
    names_end = {i + 1 for i in order if kinds[i].count("text") >= max(2, len(usual))}
    first = next((i for i in order if _fits(kinds[i], usual, i in names_end)), order[min(1, len(order) - 1)])
    above = [i for i in order if i < first and set(kinds[i]) != {"missing"}]
    width = Counter(_used_width(filled[i]) for i in body).most_common(1)[0][0]
    name_row = _best_header(above, filled, width)
    if name_row is None and header is None and len(order) > 2 and _numbers_as_names(first, filled):
        header = True
    if header is False:
        name_row, first = None, first if name_row is None else name_row
    elif header and name_row is None:
        name_row = first
    if name_row is not None:
        names = list(filled[name_row][: max(width, _used_width(filled[name_row]))])
        if len(names) == width - 1 > 0 and len({row[0] for row in filled.values()}) == len(filled):
            names.insert(0, "")  # R writes row names without a heading
        widest = max((len(filled[i]) for i in order if i >= first and i > name_row), default=0)
        return Layout(_unique(names + [""] * (width - len(names))), name_row, name_row + 1, widest=widest)
    data = [i for i in order if i >= first]
    widths = [_used_width(filled[i]) for i in data]
    ragged = len({len(filled[i]) for i in data}) > 1 and max(widths) > 2
    if (len(data) == 1 or ragged) and all(set(kinds[i]) <= {"number", "missing"} for i in data):
        return Layout(("column 1",), None, first, True, ("Read the values as one list, row by row.",))
    start = max(above, default=-1) + 1
    note = "Found no header, so the first row is data."
    return Layout(_unique([""] * max(width, widths[0])), None, start, notes=(note,), widest=width)


def _is_comment(row: list[str], index: int, rows: list[list[str]]) -> bool:
    return row[0].startswith("#") and row[0].casefold() not in MISSING and _used_width(row) < max(2, len(rows[-1]))


def _used_width(row: list[str]) -> int:
    return max((j + 1 for j, cell in enumerate(row) if cell), default=0)


def _usual_kinds(rows: list[list[str]]) -> dict[int, str]:
    """The columns that mostly hold something other than text."""
    usual = {}
    for j in range(max(map(len, rows))):
        seen = Counter(row[j] for row in rows if j < len(row) and row[j] != "missing")
        if seen and (kind := seen.most_common(1)[0][0]) != "text":
            usual[j] = kind
    return usual


def _fits(kinds: list[str], usual: dict[int, str], under_names: bool) -> bool:
    present = [(kinds[j], kind) for j, kind in usual.items() if j < len(kinds) and kinds[j] != "missing"]
    alike = sum(found == kind for found, kind in present)
    # Straight under a row of names, half is enough: the first record may have a mistyped cell.
    mostly = 2 * alike > len(present) or (2 * alike == len(present) and under_names)
    return alike > 0 and mostly and 2 * len(kinds) > max(usual) + 1


def _best_header(above: list[int], rows: dict[int, list[str]], width: int) -> int | None:
    def named(i: int) -> int:
        return min(sum(map(bool, rows[i])), width)

    candidates = [i for i in above if named(i) >= max(width / 2, min(width, 2) - (rows[i][0] == ""))]
    if not candidates:
        return None
    fullest = [i for i in candidates if named(i) == max(map(named, candidates))]
    if width == 1:
        return next((i for i in reversed(fullest) if not rows[i][0][:1].isdigit()), fullest[-1])
    # A row of units, or a mistyped first record, may stand between the names and the data.
    best = fullest[-1]
    below_names = any(re.match(r"[(\[]|-?\d", cell) for cell in rows[best])
    below_names = below_names or all(_UNIT.fullmatch(cell) for cell in rows[best])
    return best - 1 if below_names and best - 1 in fullest else best


def _numbers_as_names(first: int, rows: dict[int, list[str]]) -> bool:
    """Whether the first row is a header made of years, or of the 0, 1, 2 that pandas writes."""
    labels = {j: int(cell) for j, cell in enumerate(rows[first]) if re.fullmatch("[0-9]{1,4}", cell)}
    if not labels or len(labels) < sum(map(is_number, rows[first])):
        return False
    below = [row[j] for i, row in rows.items() if i > first for j in labels if j < len(row)]
    if all(1900 <= label <= 2100 for label in labels.values()) and len(rows[first]) > 1:
        return len(set(labels.values())) == len(labels) and not any(re.fullmatch(r"[12]\d{3}", c) for c in below)
    counting = list(labels.values()) == list(range(len(labels)))
    return counting and len(labels) > 1 and all("." in cell for cell in below)


def _unique(names: list[str]) -> tuple[str, ...]:
    seen: Counter[str] = Counter()
    unique = []
    for position, given in enumerate(names, 1):
        name = " ".join(given.split()) or f"column {position}"
        seen[name] += 1
        unique.append(name if seen[name] == 1 else f"{name} ({seen[name]})")
    return tuple(unique)
