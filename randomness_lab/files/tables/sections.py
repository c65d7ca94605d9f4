"""Where one table ends and another begins, down a grid."""

import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from randomness_core.common.arrays import Ints

from ..formats.grid import Grid
from ..spelling.kinds import ONE_UNIT, is_summary_label, kind_of, used_width, usual_kinds
from ..spelling.names import same_name
from .header import find_shape, numbers_as_names

_NEAR = 12  # rows looked at on either side
_HEAD = 40  # rows that show a header
_WIDEST = 60  # cells looked at in each
_MOST_TRIED = 400
_STARTS_A_VALUE = np.isin(np.arange(256), list(b"0123456789+-.$(<>\xc2\xe2"))  # the last two lead £, € and −
_NO_VALUE = re.compile(
    r"#.*|(not?|too) .*|.*\b(err(or)?|absent|sick|ill|away|pending|fail(ed)?|lost|void|invalid|refused|skipped|"
    r"broken|closed|cancell?ed|withdrawn|tb[acd]|dn[fsq]|oops|trace|see .*)\W*",
    re.IGNORECASE,
)


def table_starts(grid: Grid, header: list[str] | None) -> list[int]:
    """The rows where further tables start. `header` is that of a table begun in an earlier grid."""
    starts, settled = [0], header is not None
    for at in _possible_headers(grid).tolist():
        if not settled:
            rows = [grid.row(i, _WIDEST) for i in starts[-1] + np.flatnonzero(grid.widths[starts[-1] : at])[:_HEAD]]
            if not any(map(any, rows)):
                continue
            found = find_shape(rows, None).header
            header, settled = None if found is None else rows[found], len(rows) == _HEAD
        if start := _new_table(grid, at, starts[-1], header or None):
            starts.append(start)
            settled = False
    return starts[1:]


def _possible_headers(grid: Grid) -> Ints:
    """A quick sieve: rows after a gap, and rows of words that follow or come just before rows with values."""
    data, offsets = grid.characters()
    blank = grid.widths == 0
    if not blank.any() and (data.take(offsets.take(grid.starts[:-1]), mode="clip") - ord("0") < 10).all():
        return np.empty(0, int)
    valued = _STARTS_A_VALUE.take(data.take(offsets[:-1], mode="clip")) & (offsets[1:] > offsets[:-1])
    has_value = np.logical_or.reduceat(np.append(valued, False), grid.starts[:-1]) & ~blank
    if has_value.all():
        return np.empty(0, int)
    words = ~has_value & ~blank
    after_gap = np.append(False, blank[:-1]) & ~blank
    likely = words & (np.append(has_value[1:], False) | np.append(False, has_value[:-1]))
    likely |= after_gap | np.append(False, (after_gap & (grid.widths == 1))[:-1])
    for sieve in (likely, words & after_gap):
        if sieve.sum() <= _MOST_TRIED:
            return np.flatnonzero(sieve)
    return np.flatnonzero(likely)[:_MOST_TRIED]


@dataclass(frozen=True)
class _Candidate:
    """A row that may head a new table, with the rows around it."""

    row: list[str]
    kinds: list[str]
    below: list[list[str]]
    above: list[list[str]]
    header: list[str] | None
    """That of the table so far."""
    after_gap: bool
    other_gaps: int
    """The blank rows nearby, apart from those just above it."""

    @cached_property
    def width(self) -> int:
        return used_width(self.row)

    @cached_property
    def records(self) -> list[list[str]]:
        """The rows above that hold values."""
        return [row for row in self.above if any(kind_of(cell) not in ("text", "missing") for cell in row)]

    @cached_property
    def usual(self) -> dict[int, str]:
        return _usual(self.below)

    @cached_property
    def headings(self) -> set[str]:
        """Its cells that stand over columns of values."""
        return {self.row[j] for j in self.usual if j < self.width and self.kinds[j] != "missing"}

    @cached_property
    def names(self) -> list[str]:
        return [same_name(cell) for cell in self.row if cell]

    @cached_property
    def old_names(self) -> list[str]:
        return [same_name(cell) for cell in (self.header or [])[:_WIDEST] if cell]

    @cached_property
    def new_width(self) -> int:
        return max(map(used_width, self.below))

    @cached_property
    def old_width(self) -> int:
        return max(map(used_width, self.above))

    @property
    def shares_a_name(self) -> bool:
        return bool(set(self.names) & set(self.old_names))

    @property
    def is_reshaped(self) -> bool:
        return self.new_width != self.old_width and self.width == self.new_width != len(self.old_names)


def _usual(rows: list[list[str]]) -> dict[int, str]:
    return usual_kinds([[kind_of(cell) for cell in row] for row in rows])


def _new_table(grid: Grid, at: int, start: int, header: list[str] | None) -> int | None:
    """If row `at` heads a new table, the row where that starts, with its title.

    The table so far starts at `start`. A record may be all words too, so something more must set this row apart.
    """
    row = grid.row(at, _WIDEST)
    kinds = _heading_kinds(grid, at, row)
    if not _is_words(row, kinds):
        return None
    top, gap = _title_and_gap(grid, at, start, used_width(row))
    candidate = _Candidate(
        row,
        kinds,
        below=_until_gap(grid, range(at + 1, min(at + 1 + _NEAR, len(grid))), used_width(row)),
        above=[grid.row(i, _WIDEST) for i in range(max(start, gap - _NEAR), gap) if grid.widths[i]],
        header=header,
        after_gap=gap < at,
        other_gaps=int(np.count_nonzero(grid.widths[max(start, top - _NEAR) : at + _NEAR] == 0)) - (at - top),
    )
    if _renames_the_columns(candidate):
        return gap
    if any(rules_out(candidate) for rules_out in _OBJECTIONS):
        return None
    signs = _SIGNS_AFTER_A_GAP if candidate.after_gap else _SIGNS_WITH_NO_GAP
    return gap if any(sign(candidate) for sign in signs) else None


def _heading_kinds(grid: Grid, at: int, row: list[str]) -> list[str]:
    """Over a number, 24h or 400m is a heading and no duration."""
    kinds = ["text" if (kind := kind_of(cell)) == "quantity" else kind for cell in row]
    if "date" in kinds and at + 1 < len(grid):
        for j, (cell, under) in enumerate(zip(row, grid.row(at + 1, _WIDEST), strict=False)):
            if kinds[j] == "date" and ONE_UNIT.fullmatch(cell) and kind_of(under) == "number":
                kinds[j] = "text"
    return kinds


def _is_words(row: list[str], kinds: list[str]) -> bool:
    """Whether a row is words, perhaps with years among them."""
    if "text" not in kinds:
        return False
    return set(kinds) <= {"text", "missing"} or all(re.fullmatch(r"\D.*|(19|20)\d\d|", cell) for cell in row)


def _title_and_gap(grid: Grid, at: int, start: int, width: int) -> tuple[int, int]:
    """Where the blank rows and titles above row `at` begin; and the first blank one, or `at` if there is none."""
    top = at
    while top > max(start, at - 6) and (grid.widths[top - 1] == 0 or _is_title(grid, top - 1, width)):
        top -= 1
    return top, top + next((i for i, cells in enumerate(grid.widths[top:at]) if cells == 0), at - top)


def _renames_the_columns(found: _Candidate) -> bool:
    """After a gap, the old header with another first name, as over a legend that describes each column."""
    same_rest = len(found.names) > 1 and found.names[1:] == found.old_names[1:]
    renamed = same_rest and len(found.names) == len(found.old_names) and found.names[0] != found.old_names[0]
    return renamed and found.after_gap and bool(found.records and found.below)


# Any one of these shows that the row is no header.


def _has_numbers_that_are_no_names(found: _Candidate) -> bool:
    if "number" not in found.kinds:
        return False
    return not found.after_gap or not numbers_as_names(0, dict(enumerate([found.row, *found.below, *found.records])))


def _follows_no_records(found: _Candidate) -> bool:
    return not found.records


def _repeats_the_header(found: _Candidate) -> bool:
    return found.names == found.old_names


def _heads_too_few_values(found: _Candidate) -> bool:
    return 2 * len(found.headings) <= len(found.usual)


def _has_too_few_names(found: _Candidate) -> bool:
    needed = max(found.new_width - 1, min(found.new_width, 2) - (found.row[0] == ""))
    return len(found.names) < needed or len(set(found.names)) < len(found.names) / 2


def _is_a_record_with_no_values(found: _Candidate) -> bool:
    """Such as “Ann, absent”."""
    excused = all(_NO_VALUE.fullmatch(cell[:80]) for cell in found.headings)
    return excused and not found.shares_a_name and found.new_width == found.old_width


def _has_a_label_of_other_records(found: _Candidate) -> bool:
    others = found.records + found.below
    return any(cell == own != "" for row in others for cell, own in zip(row, found.row, strict=False))


_OBJECTIONS = (
    _has_numbers_that_are_no_names,
    _follows_no_records,
    _repeats_the_header,
    _heads_too_few_values,
    _has_too_few_names,
    _is_a_record_with_no_values,
    _has_a_label_of_other_records,
)


# If there is no objection, any one of these shows that it is a header.


def _repeats_a_name_over_several_columns(found: _Candidate) -> bool:
    return found.shares_a_name and len(found.headings) > 1


def _heads_several_rows_of_a_new_width(found: _Candidate) -> bool:
    return found.is_reshaped and found.width > 1 and len(found.below) > 2


def _is_plainly_a_header(found: _Candidate) -> bool:
    return found.is_reshaped or found.shares_a_name or len(found.headings) > 1


def _borders_on_a_summary(found: _Candidate) -> bool:
    summaries = (2 * sum(is_summary_label(row[0]) for row in rows) > len(rows) for rows in (found.records, found.below))
    return any(summaries) or any(map(is_summary_label, found.old_names))


def _has_values_in_other_columns(found: _Candidate) -> bool:
    return found.usual.keys() != _usual(found.records).keys()


def _follows_a_few_settings(found: _Candidate) -> bool:
    return found.header is None and len(found.records) < len(found.below) and found.width > 1


def _is_a_lone_name_over_a_list(found: _Candidate) -> bool:
    """One word over numbers may also be a remark, or a subheading such as Day 2."""
    subheading = found.other_gaps >= 2 or re.search(r"[\d:]| \w$", found.row[0])
    return found.header is not None and len(found.below) >= 5 and not subheading


_SIGNS_WITH_NO_GAP = (_repeats_a_name_over_several_columns, _heads_several_rows_of_a_new_width)
_SIGNS_AFTER_A_GAP = (
    _is_plainly_a_header,
    _borders_on_a_summary,
    _has_values_in_other_columns,
    _follows_a_few_settings,
    _is_a_lone_name_over_a_list,
)


def _is_title(grid: Grid, at: int, width: int) -> bool:
    return grid.widths[at] == 1 < width and kind_of(grid.row(at, 1)[0]) == "text"


def _until_gap(grid: Grid, rows: range, width: int) -> list[list[str]]:
    found: list[list[str]] = []
    for i in rows:
        if grid.widths[i]:
            found.append(grid.row(i, _WIDEST))
        elif found or width == 1:
            break
    return found
