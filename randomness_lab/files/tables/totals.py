"""Rows that sum up other rows. It takes a label, and then the figures or the row's place must bear it out."""

import re
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from typing import TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from randomness_core import InputError
from randomness_core.common.arrays import Bits, Floats, Ints
from randomness_core.notes import Note, Notes

from ..formats.grid import Grid
from ..notes import AboutFile
from ..spelling.kinds import BARE_TOTAL, FOREIGN_SUMS, MEAN_WORDS, SUM_WORDS, is_summary_label, is_value

ValuesOf: TypeAlias = Callable[[pa.Array, str], Floats]
"""From cells and a decimal mark to values, with NaN for none. The reader supplies it, as reading cells comes later."""

_HINTS = {
    bytes(byte | 0x20 for byte in spelt.encode())
    for word in ("tota", "sum", "somm", "soma", "gesamt", "ensemble", *MEAN_WORDS.split("|"), *FOREIGN_SUMS)
    for spelt in (word, word.title(), word.upper())
}
_LABELLED = rf"^\W*({SUM_WORDS}|{MEAN_WORDS})(\W.{{0,60}})?$|^.{{0,60}}\W({SUM_WORDS}|{MEAN_WORDS})\W*$"
_CERTAIN = re.compile(r"\b(grand ?-?total|sub ?-?total|zwischensumme)s?\b")
_FOOT = 20  # rows
_TRIAL = 60  # labelled rows that show whether a label is a category
_MOST_COLUMNS = 12


def total_rows(grid: Grid, rows: Ints, values_of: ValuesOf) -> tuple[np.ndarray, Notes]:
    """Which of a table's `rows`, none of them blank, are totals; and a note on any kept in doubt."""
    totals = np.zeros(len(rows), bool)
    places, columns, cells = _labelled(grid, rows)
    if not len(places):
        return totals, ()
    # A category can fill a third of a large file, so the first few rows settle it.
    trial = _Totals(grid, rows[: places[:_TRIAL][-1] + _FOOT + 1], places[:_TRIAL], columns, cells, rows[-1], values_of)
    categories = trial.categories()
    wanted = ~pc.is_in(cells, pa.array(categories, pa.string())).to_numpy(False)
    if not wanted.any():
        return totals, ()
    judged = _Totals(grid, rows, places[wanted], columns[wanted], cells.filter(wanted), rows[-1], values_of)
    totals[judged.found()] = True
    _add_closing_summaries(grid, rows, totals)
    doubts = [
        at
        for at, label in judged.labels.items()
        if not totals[at] and (BARE_TOTAL.fullmatch(label) or at == len(rows) - 1)
    ]
    if not doubts:
        return totals, ()
    text = next(grid.texts(rows[doubts]))[:40]
    line = grid.lines[rows[doubts[0]]]
    return totals, (
        Note(AboutFile.POSSIBLE_TOTAL, f"Kept “{text}” on line {line}, since it does not sum up other rows."),
    )


def may_name_totals(data: Bits) -> bool:
    """A quick sieve, on the bytes of the text."""
    if (highest := data.max(initial=0)) < ord("A"):
        return False
    text = (data | 0x20).tobytes()
    return any(hint[:1] in text and hint in text for hint in _HINTS if highest > 127 or hint.isascii())


def _labelled(grid: Grid, rows: Ints) -> tuple[Ints, Ints, pa.Array]:
    """The places in `rows` with a word for a total, the column that holds it, and that cell in lower case."""
    data, offsets = grid.characters()
    low, high = (grid.starts[rows[0]], grid.starts[rows[-1] + 1]) if len(rows) else (0, 0)
    if not may_name_totals(data[offsets[low] : offsets[high]]):
        return np.empty(0, int), np.empty(0, int), grid.cells[:0]
    hits = low + np.flatnonzero(pc.match_substring_regex(grid.cells[low:high], _LABELLED, ignore_case=True))
    found, first = np.unique(np.searchsorted(grid.starts, hits, "right") - 1, return_index=True)
    kept = np.isin(found, rows)
    found, hits = found[kept], hits[first][kept]
    return np.searchsorted(rows, found), hits - grid.starts[found], pc.utf8_lower(grid.cells.take(hits))


def _add_closing_summaries(grid: Grid, rows: Ints, totals: np.ndarray) -> None:
    """Max or N may be a name, so these count only in a closing run that also holds a total."""
    start = len(rows)
    while start > max(0, len(rows) - _FOOT) and (totals[start - 1] or _is_statistic(grid, rows, start - 1)):
        start -= 1
    # Max on its own, just above the total, is the last pupil.
    lone = np.count_nonzero(~totals[start:]) == 1 and not totals[start]
    if lone and "Max" in grid.row(rows[start], 200):
        return
    totals[start:] = totals[start:].any()


def _is_statistic(grid: Grid, rows: Ints, at: int) -> bool:
    """Whether a row starts with a word such as Max, and none of those just above it does too."""
    cells = grid.row(rows[at], 200)
    j = next((j for j, cell in enumerate(cells) if cell), 0)
    return is_summary_label(cells[j]) and cells[j] not in grid.column(j, rows[max(0, at - 100) : at]).to_pylist()


def _is_run_of_labels(cells: list[str]) -> bool:
    """As 2 to 12 are, after “Sum”."""
    numbers = [int(cell) for cell in cells if re.fullmatch("[0-9]{1,4}", cell)]
    return len(numbers) > 3 and numbers == list(range(numbers[0], numbers[0] + len(numbers)))


def _figures(grid: Grid, rows: Ints, labelled: Ints, values_of: ValuesOf) -> tuple[Floats, Floats]:
    """The columns in which labelled rows have numbers, under either decimal mark; and half of each one's last digit."""
    shown = {j for i in labelled[:20] for j, cell in enumerate(grid.row(i, 200)) if re.search(r"\d", cell)}
    columns, errors = [np.full(len(rows), np.nan)], [0.0]
    for j in sorted(shown)[-_MOST_COLUMNS:]:
        cells = grid.column(j, rows)
        for decimal in ("point", "comma")[: 1 + pc.any(pc.match_substring(cells, ",")).as_py()]:
            with suppress(InputError):
                values = values_of(cells, decimal).clip(-1e100, 1e100)
                columns.append(values)
                head = values[~np.isnan(values)][:200]
                digits = next((d for d in range(9) if np.array_equal(head.round(d), head)), 9)
                errors.append(0.5 * 10.0**-digits if digits else 0.0)
    return np.column_stack(columns), np.array(errors)


class _Totals:
    """Judges the labelled `places` among `rows`, in a table whose last row is `end`."""

    def __init__(
        self, grid: Grid, rows: Ints, places: Ints, columns: Ints, cells: pa.Array, end: int, values_of: ValuesOf
    ) -> None:
        self.grid, self.rows, self.end = grid, rows, end
        self.labels: dict[int, str] = dict(zip(places.tolist(), cells[: len(places)].to_pylist(), strict=True))
        self.columns = dict(zip(places.tolist(), columns.tolist(), strict=False))
        self.values, self.errors = _figures(grid, rows, rows[places], values_of)
        self.plain = np.ones(len(rows), bool)
        self.plain[places] = False
        self.largest = np.nan_to_num(np.abs(self.values[self.plain])).max(axis=0, initial=0)
        records = [grid.row(i, 200) for i in rows[self.plain][:30]]
        filled = Counter(j for row in records for j, cell in enumerate(row) if cell)
        figures = {j for row in records for j, cell in enumerate(row[1:], 1) if is_value(cell)}
        # The columns that say which record a row is. A total leaves some empty.
        self.naming = {j for j, times in filled.items() if times == len(records) > 1} - figures

    def categories(self) -> list[str]:
        """The labels that recur, and mostly on rows that are no totals."""
        times, hits = Counter(self.labels.values()), Counter(self.labels[at] for at in self.found())
        return [label for label, n in times.items() if n > 1 and 2 * hits[label] <= n and (n > 2 or not hits[label])]

    def found(self) -> list[int]:
        places, times = list(self.labels), Counter(self.labels.values())
        sums = np.vstack([0 * self.errors, np.nancumsum(self.values, axis=0)])
        gaps = np.append(0, np.flatnonzero(np.diff(self.rows) > 1) + 1)
        found: list[int] = []
        # Where a run of records may start: its place, and the sum and the number of the records before it.
        marks, taken = [(0, sums[0], 0)], sums[0]
        for at, following in zip(places, [*places[1:], len(self.rows)], strict=True):
            above, before = sums[at] - taken, at - len(found)
            runs = [(above - total, before - n) for _, total, n in marks[:1] + marks[-12:]]
            if (gap := gaps[np.searchsorted(gaps, at, "right") - 1]) > marks[-1][0]:
                runs.append((sums[at] - sums[gap], at - gap))
            if at == marks[-1][0] or gap == at:  # a total may stand over its rows
                runs.append((sums[following] - sums[at + 1], following - at - 1))
            if at == 0:
                runs.append((np.nansum(self.values[self.plain], axis=0), self.plain.sum()))
            if self._adds_up(at, runs, len(places) > 1) or self._stands_apart(at, times[self.labels[at]]):
                found.append(at)
                taken = taken + np.nan_to_num(self.values[at])
                marks.append((at + 1, above, before))
        return found

    def _adds_up(self, at: int, runs: list[tuple[Floats, int]], several: bool) -> bool:
        value, mean = self.values[at], re.search(MEAN_WORDS, self.labels[at])
        sums, sizes = np.array([total for total, _ in runs]), np.array([[size] for _, size in runs])
        if mean:
            if self.columns[at] and not self._closes(at):
                return False  # a rating of Average easily equals a mean
            digits = np.argmax([value.round(d) == value for d in range(10)], axis=0)
            sums, slack = sums / np.maximum(sizes, 1), 0.5 * 10.0**-digits
        else:
            slack = 1.5 * self.errors * np.sqrt(np.maximum(sizes, 0))  # the terms may be shown rounded
        equal = (np.abs(sums - value) <= slack + 1e-9 * np.abs(value)) & (value != 0)
        # A group of one record has a total too, where there are other groups.
        return bool((equal & (sizes > (0 if several and not mean else 1))).any())

    def _closes(self, at: int) -> bool:
        """Whether only summaries and remarks follow."""
        later = range(at + 1, len(self.rows))
        if self.rows[-1] != self.end or len(later) > _FOOT:
            return False
        return all(
            i in self.labels or np.isnan(self.values[i]).all() or _is_statistic(self.grid, self.rows, i) for i in later
        )

    def _stands_apart(self, at: int, times: int) -> bool:
        """For totals that do not add up, as when they are out of date or rows were filtered away."""
        label, value, row = self.labels[at], self.values[at], self.grid.row(self.rows[at], 200)
        if _CERTAIN.search(label):
            return True
        if at == 0 and _is_run_of_labels(row[1:]):
            return False
        sparse = any(j >= len(row) or not row[j] for j in self.naming)
        large = bool(((np.abs(value) > 1.5 * self.largest) & (self.largest > 0)).any())
        if not BARE_TOTAL.fullmatch(label):
            # Total sales, or the firm Total Fitness? In a later block the sum is not at hand to tell.
            near = (np.abs(np.nansum(self.values[self.plain], axis=0) - value) < np.abs(value) / 4).any()
            closing = self._closes(at) and (near or self.grid.lines[0] > 1)
            return large and (sparse or closing or bool(re.search(r"totals?\W*$|^totals? (for|of)\b", label)))
        double_spaced = self.rows[-1] - self.rows[0] > 1.5 * len(self.rows)
        set_off = not double_spaced and (np.diff(self.rows[at : at + 2]) > 1).any()
        leads = not any(row[: self.columns[at]])
        placed = leads and (set_off or (times == 1 and self._closes(at)))
        return sparse or large or (placed and not self._is_ordinary(at))

    def _is_ordinary(self, at: int) -> bool:
        """Whether a row called Total is too small for a sum, and too far from the middle for an overall rate."""
        if re.search(MEAN_WORDS, self.labels[at]):
            return False
        verdicts = []
        for value, column in zip(self.values[at], self.values[self.plain].T, strict=True):
            if not np.isnan(value) and len(known := column[~np.isnan(column)]):
                verdicts.append(known.min() >= 0 < value < known.max() and abs(value - known.mean()) > known.std() / 2)
        return bool(verdicts) and all(verdicts)
