"""Work out a table's shape from its first rows: the header and where the data starts."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import partial
from itertools import accumulate, takewhile

from randomness_core.notes import Note, Notes

from ..notes import AboutFile
from ..spelling.kinds import NO_RECORD, ONE_UNIT, kind_of, used_width, usual_kinds
from ..spelling.names import twin_notes, unique_names
from ..spelling.times import time_kind
from ..spelling.values import MISSING, is_number

_MOST_ABOVE = 20  # rows of titles and headers
_TINY = 10  # rows
_MOST_TIMED = 60  # columns
_YEAR = re.compile(r"(19|20)\d\d")
_LIMIT = re.compile("[<>≤≥]")
_UNIT = re.compile(r"|[-#%$€£]|[kcmµn][gmsLl](/\w+)?|[gms](/\w+)?|°[CF]?|sec|min|years|days|USD|EUR|GBP")
_CODE = re.compile(r"[a-z][\w.]*|[A-Z]\w*[A-Z\d_][\w.]*")
_MACHINE = re.compile(
    r"\{.*\}|<?(str(ing)?|text|char(acter)?|chr|int(eger)?|float|double|dbl|num(eric|ber)?|real|bool(ean)?|factor|"
    r"date(time)?)\d*>?",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Shape:
    """`header` and `first_data` index the sampled rows. A `loose` file is just a list of values."""

    names: tuple[str, ...]
    header: int | None
    first_data: int
    loose: bool = False
    notes: Notes = ()
    widest: int = 0
    """The most cells in a sampled record."""
    aliases: tuple[tuple[str, str], ...] = ()
    """What other header rows call a column, and its name."""
    usual: dict[int, str] = field(default_factory=dict)
    """By place, the kind of cell in each column that does not hold words."""


@dataclass(frozen=True)
class _Sample:
    """A table's first rows by index, without blank rows and comments; and the kind of each cell."""

    rows: dict[int, list[str]]
    kinds: dict[int, list[str]]
    usual: dict[int, str]
    width: int
    """That of most records."""

    @classmethod
    def of(cls, every: list[list[str]]) -> "_Sample":
        filled = {i: row for i, row in enumerate(every) if any(row)}
        widest = max((used_width(row) for row in filled.values() if not row[0].startswith("#")), default=0)
        rows = {i: row for i, row in filled.items() if not _is_comment(row, widest)} or filled
        kinds = {i: [kind_of(cell) for cell in row] for i, row in rows.items()}
        body = _likely_records(rows)
        _match_times(rows, kinds, body)
        usual = usual_kinds([kinds[i] for i in body])
        _read_bands_as_names(rows, kinds, usual)
        return cls(rows, kinds, usual, Counter(used_width(rows[i]) for i in body).most_common(1)[0][0])


def find_shape(rows: list[list[str]], header: bool | None) -> Shape:
    """`rows` hold trimmed cells, and at least one is not blank. `header` is the user's word on there being one."""
    sample = _Sample.of(rows)
    first = _first_record(sample)
    above = _rows_above(sample, first)
    name_row = _best_header(above, sample.rows, sample.width)
    if header is False:
        if sample.width == 1 and not sample.usual:
            name_row = min(sample.rows)  # a bare list of words
        return _without_header(sample, first if name_row is None else name_row, above)
    if name_row is None and (header or _first_record_is_names(sample, first)):
        name_row = first
    return _without_header(sample, first, above) if name_row is None else _with_header(sample, name_row, first)


def _first_record(sample: _Sample) -> int:
    """The first row that looks like those further down. In a table of words alone, it follows the header."""
    order, kinds = list(sample.rows), sample.kinds
    under_names = {i + 1 for i in order if kinds[i].count("text") >= max(2, len(sample.usual))}
    fitting = (i for i in order if _fits(kinds[i], sample.usual, i in under_names))
    titles = len(list(takewhile(partial(_is_title, sample), order[: len(order) // 3])))
    return next(fitting, order[min(titles + 1, len(order) - 1)])


def _is_title(sample: _Sample, at: int) -> bool:
    """Whether a row is far narrower than the table; or one cell, over a wider row or over far shorter cells."""
    row, below = sample.rows[at], [cells for i, cells in sample.rows.items() if i > at][:_MOST_ABOVE]
    if used_width(row) > 1 or not below:
        return 2 * used_width(row) < sample.width
    words = max(len(cells[0].split()) for cells in below)
    return any(used_width(cells) > 1 for cells in below[:2]) or len(row[0].split()) > words + 2


def _rows_above(sample: _Sample, first: int) -> list[int]:
    """Those that may be titles or headers."""
    above = [i for i in sample.rows if i < first and set(sample.kinds[i]) != {"missing"}]
    return _less_records_of_missing_values(above, sample.kinds, sample.usual)


def _first_record_is_names(sample: _Sample, first: int) -> bool:
    if len(sample.rows) == 1:
        return set(sample.kinds[first]) == {"text"}
    return _numbers_the_columns(sample, first) or (len(sample.rows) > 2 and numbers_as_names(first, sample.rows))


def _numbers_the_columns(sample: _Sample, at: int) -> bool:
    """Whether a row counts 1, 2, 3 and so on, and also has a word where the records have values, such as Total."""
    numbers = [cell for cell, kind in zip(sample.rows[at], sample.kinds[at], strict=True) if kind == "number"]
    worded = any(kind == "text" and j in sample.usual for j, kind in enumerate(sample.kinds[at]))
    return worded and len(numbers) >= 4 and numbers == [str(i + 1) for i in range(len(numbers))]


def _with_header(sample: _Sample, best: int, first: int) -> Shape:
    rows = sample.rows
    headers = _header_rows(best, first, sample.kinds, sample.usual, sample.width)
    name_row, last = _naming_row(headers, best, rows), max(headers)
    records = [row for i, row in rows.items() if i >= first and i > name_row]
    names = _names_in(sample, name_row, records)
    unique = unique_names(names)
    aliases = _aliases(unique, names, [rows[i] for i in headers if i != name_row], rows.get(name_row - 1, []))
    if last + 1 == first and _years_below(names, first, rows):
        aliases, last = aliases + _year_aliases(unique, names, rows[first]), first
    widest = max(map(len, records), default=0)
    notes = twin_notes(names, unique)
    return Shape(unique, name_row, last + 1, notes=notes, widest=widest, aliases=aliases, usual=sample.usual)


def _names_in(sample: _Sample, name_row: int, records: list[list[str]]) -> list[str]:
    """One for each column, which is empty if the header gives none."""
    row, width = sample.rows[name_row], sample.width
    # A spreadsheet pads its header as far as any remark beside the table, so such a row is no slip.
    names = row[: max(width, used_width(row), *map(used_width, records))]
    if len(names) == width - 1 > 0 and len({cells[0] for cells in sample.rows.values()}) == len(sample.rows):
        names.insert(0, "")  # R writes row names without a heading
    return names + [""] * (width - len(names))


def _year_aliases(unique: tuple[str, ...], names: list[str], years: list[str]) -> tuple[tuple[str, str], ...]:
    groups: Iterable[str] = accumulate(names, lambda group, cell: cell or group)
    dated = [(group, year, name) for group, year, name in zip(groups, years, unique, strict=False) if year]
    return tuple((alias, name) for group, year, name in dated for alias in (year, f"{group} {year}"))


def _without_header(sample: _Sample, first: int, above: list[int]) -> Shape:
    records = [i for i in sample.rows if i >= first]
    if _is_one_list(sample, records):
        note = Note(AboutFile.LAYOUT, "Read the values as one list, row by row.")
        return Shape(("column 1",), None, first, True, (note,))
    start = max((i for i in above if i < first), default=-1) + 1
    rows = [sample.rows[i] for i in records]
    padded = len(set(map(len, rows))) == 1  # by a spreadsheet, as far as any remark beside the table
    names = unique_names([""] * max(sample.width, *map(used_width, rows if padded else rows[:1])))
    note = Note(AboutFile.NO_HEADER, "Found no header, so the first row is data.")
    return Shape(names, None, start, notes=(note,), widest=sample.width, usual=sample.usual)


def _is_one_list(sample: _Sample, records: list[int]) -> bool:
    """Whether the rows are only numbers, on one line or wrapped over lines of different lengths."""
    rows = [sample.rows[i] for i in records]
    ragged = len(set(map(len, rows))) > 1 and max(map(used_width, rows)) > 2
    return (len(rows) == 1 or ragged) and all(set(sample.kinds[i]) <= {"number", "missing"} for i in records)


def _read_bands_as_names(rows: dict[int, list[str]], kinds: dict[int, list[str]], usual: dict[int, str]) -> None:
    for i in list(rows)[: min(len(rows) // 2, _MOST_ABOVE)]:
        if _names_bands(rows[i], kinds[i], usual, [row for j, row in rows.items() if j > i]):
            kinds[i] = ["text" if kind == "number" else kind for kind in kinds[i]]
            return


def _names_bands(row: list[str], kinds: list[str], usual: dict[int, str], below: list[list[str]]) -> bool:
    """Whether limits name the columns, as in <18, 18-65, >65."""
    numbers = {cell for cell, kind in zip(row, kinds, strict=True) if kind == "number"}
    if not numbers or not all(map(_LIMIT.match, numbers)):
        return False
    worded = any(usual.get(j) == "number" and kind not in ("number", "missing") for j, kind in enumerate(kinds))
    return (worded or len(numbers) > 1) and not any(_LIMIT.match(cell) for cells in below for cell in cells)


def _match_times(rows: dict[int, list[str]], kinds: dict[int, list[str]], body: list[int]) -> None:
    """Give one kind to a column's times, as 58.3, 1:02.5 and 1 day, 2:00:00 are, lest the first pass for headers."""
    for j in range(min(len(rows[body[0]]), _MOST_TIMED)):
        cells = {i: row[j] for i, row in rows.items() if j < len(row) and kinds[i][j] != "missing"}
        sample = [i for i in body[:40] if i in cells]
        times = [cells[i] for i in sample if kinds[i][j] != "number" and time_kind(cells[i])]
        numbers = sum(kinds[i][j] == "number" for i in sample)
        if not times or 2 * (len(times) + numbers) <= len(sample):
            continue
        worded = any(re.search("[a-zA-Z]", cell) for cell in times)  # if not, 400m is a heading
        for i, cell in reversed(cells.items()):
            if kinds[i][j] == "number":
                alike = not _YEAR.fullmatch(cell) and (numbers > 0 or "." in cell or "," in cell or cell == "0")
            else:
                alike = bool(time_kind(cell)) and (worded or not ONE_UNIT.fullmatch(cell))
            if alike:
                kinds[i][j] = "number" if numbers > len(times) else "date"
            elif i < body[0]:
                kinds[i][j] = "text" if ONE_UNIT.fullmatch(cell) else kinds[i][j]
                break


def _years_below(names: list[str], at: int, rows: dict[int, list[str]]) -> bool:
    """Whether row `at` is a second header row, whose years tell apart columns under one merged or repeated name."""
    years = {j: cell for j, cell in enumerate(rows[at][: len(names)]) if is_number(cell)}
    if len(set(years.values())) < 2 or not all(map(_YEAR.fullmatch, years.values())):
        return False
    over = [names[j] for j in years]
    below = [row[j] for i, row in rows.items() if i > at for j in years if j < len(row)]
    unnamed = "" in over or len(set(over)) < len(over)
    return unnamed and len(below) > 2 * len(years) and sum(bool(_YEAR.fullmatch(c)) for c in below) < len(below) / 10


def _is_comment(row: list[str], width: int) -> bool:
    """A # on its own heads a column of row numbers."""
    if not row[0].startswith("#") or row[0].casefold() in MISSING:
        return False
    if row[0] == "#":
        return not 2 <= used_width(row) <= width + 2
    return used_width(row) < max(2, width)


def _likely_records(rows: dict[int, list[str]]) -> list[int]:
    """The later rows, clear of titles and headers. In a tiny table, a title or a legend would outvote the records."""
    order = list(rows)
    if len(order) <= _TINY:
        widest = max(map(used_width, rows.values()))
        wide = [i for i in order if 2 * used_width(rows[i]) > widest]
        together = len(wide) > 1 and widest > 1 and wide[-1] - wide[0] == len(wide) - 1
        order = wide if together and any(kind_of(cell) == "number" for cell in rows[wide[-1]]) else order
    return order[min(len(order) // 2, _MOST_ABOVE) :]


def _fits(kinds: list[str], usual: dict[int, str], under_names: bool) -> bool:
    present = [(kinds[j], kind) for j, kind in usual.items() if j < len(kinds) and kinds[j] != "missing"]
    alike = sum(found == kind for found, kind in present)
    # Straight under a row of names, half is enough: the first record may have a mistyped cell.
    mostly = 2 * alike > len(present) or (2 * alike == len(present) and under_names)
    return alike > 0 and mostly and 2 * len(kinds) > max(usual) + 1


def _less_records_of_missing_values(above: list[int], kinds: dict[int, list[str]], usual: dict[int, str]) -> list[int]:
    """The rows that may be headers, once any first records such as “Ann, NA” are set aside.

    Such a record has no number to show that it is data. It is known by the row over it, which names those columns.
    """

    def kinds_in_value_columns(i: int) -> set[str]:
        return {kinds[i][j] if j < len(kinds[i]) else "missing" for j in usual}

    kept = list(above)
    while kept and kinds_in_value_columns(kept[-1]) == {"missing"}:
        kept.pop()
    if not kept or len(kinds[kept[-1]]) < len(kinds[above[-1]]):
        return above
    return kept if kinds_in_value_columns(kept[-1]) == {"text"} and "missing" not in kinds[kept[-1]][1:] else above


def _best_header(above: list[int], rows: dict[int, list[str]], width: int) -> int | None:
    def named(i: int) -> int:
        return min(sum(map(bool, rows[i])), width)

    candidates = [i for i in above if named(i) >= max(width / 2, min(width, 2) - (rows[i][0] == ""))]
    # A short row above another heading is a title, even if spaces cut it into cells.
    candidates = [i for i in candidates if len(rows[i]) >= width - 1 or i == above[-1]]
    if not candidates:
        return None
    fullest = [i for i in candidates if named(i) == max(map(named, candidates))]
    if width == 1:
        return next((i for i in reversed(fullest) if not rows[i][0][:1].isdigit()), fullest[-1])
    # A row of units, or a mistyped first record, may stand between the names and the data.
    best = fullest[-1]
    below_names = any(re.match(r"[(\[]|-?\d", cell) for cell in rows[best])
    below_names = (
        below_names or bool(NO_RECORD.fullmatch(rows[best][0])) or all(_UNIT.fullmatch(cell) for cell in rows[best])
    )
    return best - 1 if below_names and best - 1 in fullest else best


def _header_rows(best: int, first: int, kinds: dict[int, list[str]], usual: dict[int, str], width: int) -> list[int]:
    """The unbroken run of rows of words around the `best` one, as a survey tool writes above its records."""

    def is_heading(i: int) -> bool:
        words = kinds[i].count("text") if i in kinds and i < first else 0
        return words >= 2 and 2 * words > width and not {"number", "date"} & set(kinds[i])

    start = stop = best
    while is_heading(start - 1):
        start -= 1
    while is_heading(stop + 1) and any(kind == "text" and j in usual for j, kind in enumerate(kinds[stop + 1])):
        stop += 1
    return list(range(start, stop + 1))


def _naming_row(headers: list[int], best: int, rows: dict[int, list[str]]) -> int:
    """The first header row if those below only describe it: questions, labels, types or a program's own keys."""
    top = [cell for cell in rows[headers[0]] if cell]
    if len(set(top)) < len(top) or len(top) < sum(map(bool, rows[best])) or any(cell[-1] == ":" for cell in top):
        return best
    for i in headers[1:]:
        cells = [cell for cell in rows[i] if cell]
        wordier = sum(cell.count(" ") > name.count(" ") for name, cell in zip(rows[headers[0]], rows[i], strict=False))
        # A title may be spread over several cells too, so the top row must look like names.
        coded = 2 * sum(bool(_CODE.fullmatch(name)) for name in top) >= len(top) + (len(top) == 2)
        described = 2 * wordier >= len(top) and (coded or any(cell[-1] == "?" for cell in cells))
        if described or all(_MACHINE.fullmatch(cell) for cell in cells):
            return headers[0]
    return best


def _aliases(
    unique: tuple[str, ...], names: list[str], headers: list[list[str]], above: list[str]
) -> tuple[tuple[str, str], ...]:
    aliases = [(cell, name) for row in headers for cell, name in zip(row, unique, strict=False) if cell]
    if len(set(names)) < len(names):  # a merged cell above, as in Before and After, tells the twins apart
        cells = above + [""] * len(names)
        groups: Iterable[str] = accumulate(cells, lambda group, cell: cell or group)
        aliases += [(f"{group} {given}", name) for group, given, name in zip(groups, names, unique, strict=False)]
    return tuple(aliases)


def numbers_as_names(first: int, rows: dict[int, list[str]]) -> bool:
    """Whether the first row is a header made of years, or of the 0, 1, 2 that pandas writes."""
    labels = {j: int(cell) for j, cell in enumerate(rows[first]) if re.fullmatch("[0-9]{1,4}", cell)}
    if not labels or len(labels) < sum(map(is_number, rows[first])):
        return False
    below = [row[j] for i, row in rows.items() if i > first for j in labels if j < len(row)]
    if all(1900 <= label <= 2100 for label in labels.values()) and len(rows[first]) > 1:
        return len(set(labels.values())) == len(labels) and not any(re.fullmatch(r"[12]\d{3}", c) for c in below)
    counting = list(labels.values()) == list(range(len(labels)))
    return counting and len(labels) > 1 and all("." in cell for cell in below)
