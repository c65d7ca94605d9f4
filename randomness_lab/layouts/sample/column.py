"""Checking one column of a file, for the page and the commands alike."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import pyarrow as pa

from randomness_core import Report
from randomness_core.cautions.codes import by_line
from randomness_core.common.arrays import Floats, Ints
from randomness_core.common.wording import count
from randomness_core.notes import About, Note, Notes, Remedy, without_kind

from ...files.cells.arrays import chunks_of
from ...files.cells.numbers import BEYOND_A_LIMIT, Limits, Numbers, read_numbers
from ...files.notes import AboutFile
from ...files.tables.left_out import LeftOut
from ...files.tables.table import Table
from ..reading import PREVIEW_ROWS

if TYPE_CHECKING:
    from randomness_core.fit.limits import Limited


def limit_notes(left_out: LeftOut) -> Notes:
    if not left_out.counts[BEYOND_A_LIMIT]:
        return ()
    text = (
        "Leaving out values beyond a detection limit cuts off that end of the data. It biases the rest, and can make a "
        "difference or a misfit appear, or hide one. Only the fit command and page can use them."
    )
    return (Note(About.DETECTION_LIMIT, text),)


@dataclass(frozen=True, eq=False)
class Column:
    """A column's numbers, with the table that they came from."""

    table: Table
    numbers: Numbers
    sides: Ints | None = None
    """Set by `with_limits`."""
    in_order: bool = True
    """False for values that were only tallied, whose order is made up."""

    def __str__(self) -> str:
        limits = self.numbers.limits
        return count(len(self.numbers.values) + (len(limits.rows) if limits else 0), "value")

    def preview(self) -> dict[str, list[str]]:
        values = self.numbers.values if self.in_order else np.sort(self.numbers.values)
        return {self.numbers.column: [f"{value:.10g}" for value in values[:PREVIEW_ROWS]]}

    def fingerprint(self) -> Hashable:
        return self.numbers.values.tobytes()

    def with_limits(self) -> "Column":
        """For the tests of fit: cells such as <0.5 stand among the numbers, in place of being left out."""
        numbers, limits = self.numbers, self.numbers.limits
        if not limits:
            return self
        left_out = LeftOut().merge(numbers.left_out)
        del left_out.counts[BEYOND_A_LIMIT], left_out.listed[BEYOND_A_LIMIT]
        rows = np.concatenate((numbers.rows, limits.rows))
        order = np.argsort(rows, kind="stable")
        values, rows = np.concatenate((numbers.values, limits.values))[order], rows[order]
        whole = Numbers(numbers.column, values, rows, self.table.lines[rows], None, left_out, numbers.notes)
        return Column(self.table, whole, np.concatenate((np.zeros(len(numbers.rows), int), limits.sides))[order])

    @property
    def measured(self) -> "Floats | Limited":
        from randomness_core.fit.limits import Limited  # loads SciPy, which reading has no need of

        return self.numbers.values if self.sides is None else Limited(self.numbers.values, self.sides)

    @property
    def left_out(self) -> LeftOut:
        return LeftOut().merge(self.table.left_out).merge(self.numbers.left_out)

    @property
    def notes(self) -> Notes:
        what = f"Read {count(len(self.numbers.values), 'value')} from “{self.numbers.column}” in {self.table.name}"
        how = f": {self.table.description}." if self.table.description else "."
        return (
            Note(AboutFile.WHAT_WAS_READ, what + how),
            *self.table.notes,
            *self.numbers.notes,
            *self.left_out.notes(),
            *limit_notes(self.left_out),
            *self._total_notes(),
        )

    def _total_notes(self) -> Notes:
        rest, last = self.numbers.values[:-1], self.numbers.values[-1]
        if (
            not self.in_order
            or len(rest) < 5
            or abs(last) <= 2.5 * np.abs(rest).max()
            or abs(rest.sum() - last) > 1e-4 * abs(last)
        ):
            return ()
        text = f"The last value, on line {self.numbers.lines[-1]}, is the sum of the rest."
        return (Note(AboutFile.POSSIBLE_TOTAL, text, Remedy("If it is a total, remove it.")),)

    def noted(self, report: Report) -> Report:
        """The report, headed by how its data was read, and with rows given as the file's own lines."""
        notes = report.typed_notes
        if not self.in_order:
            notes = without_kind(notes, About.SORTED, About.RELATED_NEIGHBOURS)
        return report.with_notes(self.notes + by_line(notes, self.numbers.lines))

    def around(self, value: float, each: int = 3) -> Ints:
        """By index, the few numbers just below `value` and the few from it upwards."""
        values, found = self.numbers.values, []
        for side, sign in ((np.flatnonzero(values < value), -1), (np.flatnonzero(values >= value), 1)):
            nearest = np.argpartition(sign * values[side], each)[:each] if len(side) > each else np.arange(len(side))
            found += side[nearest].tolist()
        return np.array(sorted(found, key=values.__getitem__), dtype=int)


def pooled(table: Table, names: Sequence[str], decimal: str | None) -> Column:
    """The values of some of a table's columns, one column after another."""
    parts = [read_numbers(table, name, decimal) for name in names]
    return Column(table, parts[0] if len(parts) == 1 else _joined(parts))


def _joined(parts: list[Numbers]) -> Numbers:
    def each(field: str, of: Sequence[object] = parts) -> np.ndarray:
        return np.concatenate([getattr(part, field) for part in of])

    texts = [part.text for part in parts if part.text is not None]
    chunks = [chunk for text in texts for chunk in chunks_of(text)]
    left_out, limits = LeftOut(), [part.limits for part in parts if part.limits]
    for part in parts:
        left_out.merge(part.left_out)
    return Numbers(
        " + ".join(part.column for part in parts),
        each("values"),
        each("rows"),
        each("lines"),
        pa.chunked_array(chunks) if len(texts) == len(parts) else None,
        left_out,
        tuple(dict.fromkeys(note for part in parts for note in part.notes)),
        limits=Limits(*(each(field, limits) for field in ("rows", "values", "sides"))) if limits else None,
    )
