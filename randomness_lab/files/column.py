"""Checking one column of a file, for the page and the commands alike."""

from dataclasses import dataclass, replace

import numpy as np

from randomness_core import Report
from randomness_core.arrays import Ints
from randomness_core.codes import by_line
from randomness_core.wording import count

from .labels import rows_where
from .left_out import LeftOut
from .numbers import Numbers, choose_column, read_numbers
from .table import Table


@dataclass(frozen=True, eq=False)
class Column:
    """A column's numbers, with the table that they came from."""

    table: Table
    numbers: Numbers

    @property
    def left_out(self) -> LeftOut:
        return LeftOut().merge(self.table.left_out).merge(self.numbers.left_out)

    @property
    def notes(self) -> tuple[str, ...]:
        what = f"Read {count(len(self.numbers.values), 'value')} from “{self.numbers.column}” in {self.table.name}"
        how = f": {self.table.description}." if self.table.description else "."
        return (what + how, *self.table.notes, *self.numbers.notes, *self.left_out.notes(), *self._total_notes())

    def _total_notes(self) -> tuple[str, ...]:
        rest, last = self.numbers.values[:-1], self.numbers.values[-1]
        if len(rest) < 5 or abs(last) <= 2.5 * np.abs(rest).max() or abs(rest.sum() - last) > 1e-4 * abs(last):
            return ()
        return (
            f"The last value, on line {self.numbers.lines[-1]}, is the sum of the rest. If it is a total, remove it.",
        )

    def noted(self, report: Report) -> Report:
        """The report, headed by how its data was read."""
        return replace(report, notes=self.notes + self.located(report.notes))

    def located(self, notes: tuple[str, ...]) -> tuple[str, ...]:
        """With rows given as the file's own lines."""
        return by_line(notes, self.numbers.values, self.numbers.lines)

    def around(self, value: float, each: int = 3) -> Ints:
        """By index, the few numbers just below `value` and the few from it upwards."""
        order = np.argsort(self.numbers.values)
        split = int(np.searchsorted(self.numbers.values, value, sorter=order))
        return order[max(0, split - each) : split + each]


def column_of(table: Table, wanted: str | None, where: tuple[str, str] | None, decimal: str | None) -> Column:
    """`where` is a column and the label that a row must have in it."""
    column = choose_column(table, wanted)
    table = rows_where(table, *where) if where else table
    return Column(table, read_numbers(table, column, decimal))
