"""A table as it was read, with the record of how."""

from dataclasses import dataclass, field

import pyarrow as pa

from randomness_core import InputError
from randomness_core.arrays import Ints

from .left_out import LeftOut
from .spelling import same_name


@dataclass(frozen=True, eq=False)
class Table:
    """Columns hold trimmed text, or numbers where the file stored them as such."""

    name: str
    columns: dict[str, pa.Array | pa.ChunkedArray]
    lines: Ints
    """Each row's line in a text file, or its row in any other."""
    left_out: LeftOut = field(default_factory=LeftOut)
    notes: tuple[str, ...] = ()
    description: str = ""
    delimiter: str = ""
    has_header: bool = True
    sheets: tuple[str, ...] = ()
    stored_as_numbers: frozenset[str] = frozenset()
    share_read: float | None = None
    unterminated: bool = False
    """Whether the last line lacks its line break."""
    cut_short: bool = False
    """Whether the last row also lacks cells, and so was left out."""

    def texts(self, column: str) -> list[str]:
        return self.columns[column].cast(pa.string()).fill_null("").to_pylist()

    def find(self, wanted: str) -> str:
        return find_column(tuple(self.columns), wanted, self.name)


def find_column(names: tuple[str, ...], wanted: str, file_name: str) -> str:
    """A column by name, whatever its case and padding, or by position from 1."""
    if wanted in names:
        return wanted
    matches = [name for name in names if same_name(name) == same_name(wanted)]
    if len(matches) == 1:
        return matches[0]
    if not matches and wanted.strip().isdecimal() and 1 <= int(wanted) <= len(names):
        return names[int(wanted) - 1]
    problem = "more than one column" if matches else "no column"
    raise InputError(f"{file_name} has {problem} “{wanted}”. Choose one of: {list_names(names)}.")


def list_names(names: tuple[str, ...] | list[str]) -> str:
    return ", ".join(name[:40] for name in names[:20]) + (", …" if len(names) > 20 else "")
