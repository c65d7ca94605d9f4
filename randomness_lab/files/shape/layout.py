"""Work out a table's shape from its first rows: the header and where the data starts."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate

from randomness_core.notes import Note, Notes

from ..cells.kinds import time_kind
from ..notes import AboutFile
from ..spelling import MISSING, is_number, same_name
from .kinds import ONE_UNIT, kind_of, used_width, usual_kinds

SAMPLE_ROWS = 300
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
class Layout:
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


def find_layout(rows: list[list[str]], header: bool | None) -> Layout:
    """`rows` hold trimmed cells, and at least one is not blank."""
    filled = {i: row for i, row in enumerate(rows) if any(row) and not _is_comment(row, i, rows)}
    filled = filled or {i: row for i, row in enumerate(rows) if any(row)}
    kinds = {i: [kind_of(cell) for cell in row] for i, row in filled.items()}
    order = list(filled)
    if len(order) == 1 and header is None and set(kinds[order[0]]) == {"text"}:
        header = True
    body = order[min(len(order) // 2, 20) :]
    _match_times(filled, kinds, body)
    usual = usual_kinds([kinds[i] for i in body])
    for i in order[: len(order) // 2][:20]:
        if _names_bands(filled[i], kinds[i], usual, [filled[j] for j in order if j > i]):
            kinds[i] = ["text" if kind == "number" else kind for kind in kinds[i]]
            break
    names_end = {i + 1 for i in order if kinds[i].count("text") >= max(2, len(usual))}
    first = next((i for i in order if _fits(kinds[i], usual, i in names_end)), order[min(1, len(order) - 1)])
    above = [i for i in order if i < first and set(kinds[i]) != {"missing"}]
    above = _less_records_of_missing_values(above, kinds, usual)
    width = Counter(used_width(filled[i]) for i in body).most_common(1)[0][0]
    name_row = _best_header(above, filled, width)
    if name_row is None and header is None and len(order) > 2 and numbers_as_names(first, filled):
        header = True
    if header is False:
        name_row, first = None, first if name_row is None else name_row
        if width == 1 and not usual:
            first = order[0]  # a bare list of words
        above = [i for i in above if i < first]
    elif header and name_row is None:
        name_row = first
    if name_row is not None:
        headers = _header_rows(name_row, first, kinds, usual, width)
        name_row, last = _naming_row(headers, name_row, filled), max(headers)
        names = list(filled[name_row][: max(width, used_width(filled[name_row]))])
        if len(names) == width - 1 > 0 and len({row[0] for row in filled.values()}) == len(filled):
            names.insert(0, "")  # R writes row names without a heading
        widest = max((len(filled[i]) for i in order if i >= first and i > name_row), default=0)
        names += [""] * (width - len(names))
        unique = unique_names(names)
        aliases = _aliases(unique, names, [filled[i] for i in headers if i != name_row], filled.get(name_row - 1, []))
        if last + 1 == first and _years_below(names, first, filled):
            groups: Iterable[str] = accumulate(names, lambda group, cell: cell or group)
            for group, year, name in zip(groups, filled[first], unique, strict=False):
                aliases += ((year, name), (f"{group} {year}", name)) if year else ()
            last = first
        notes = twin_notes(names, unique)
        return Layout(unique, name_row, last + 1, notes=notes, widest=widest, aliases=aliases)
    data = [i for i in order if i >= first]
    widths = [used_width(filled[i]) for i in data]
    ragged = len({len(filled[i]) for i in data}) > 1 and max(widths) > 2
    if (len(data) == 1 or ragged) and all(set(kinds[i]) <= {"number", "missing"} for i in data):
        note = Note(AboutFile.LAYOUT, "Read the values as one list, row by row.")
        return Layout(("column 1",), None, first, True, (note,))
    start = max(above, default=-1) + 1
    note = Note(AboutFile.NO_HEADER, "Found no header, so the first row is data.")
    return Layout(unique_names([""] * max(width, widths[0])), None, start, notes=(note,), widest=width)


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


def _is_comment(row: list[str], index: int, rows: list[list[str]]) -> bool:
    return row[0].startswith("#") and row[0].casefold() not in MISSING and used_width(row) < max(2, len(rows[-1]))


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
    if kept and kinds_in_value_columns(kept[-1]) == {"text"} and "missing" not in kinds[kept[-1]][1:]:
        return kept
    return above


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


def twin_notes(given: Sequence[str], unique: tuple[str, ...]) -> Notes:
    """A note on columns that answer to one name."""
    places: dict[str, list[int]] = {}
    for j, name in enumerate(given):
        places.setdefault(same_name(name), []).append(j)
    twins = [found for key, found in places.items() if key and len(found) > 1]
    named = "; ".join(", ".join(f"“{unique[j][:40]}” is column {j + 1}" for j in found[:5]) for found in twins[:5])
    if not twins:
        return ()
    if len(twins) > 5:
        named += "; and more"
    return (Note(AboutFile.SHARED_NAMES, f"Some columns share a name: {named}."),)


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


def unique_names(names: Sequence[str]) -> tuple[str, ...]:
    seen: Counter[str] = Counter()
    unique, taken = [], {" ".join(name.split()) for name in names}
    for position, given in enumerate(names, 1):
        name = " ".join(given.split()) or f"column {position}"
        seen[name] += 1
        while seen[name] > 1 and f"{name} ({seen[name]})" in taken:
            seen[name] += 1
        unique.append(name if seen[name] == 1 else f"{name} ({seen[name]})")
    return tuple(unique)
