"""The time and memory that reading one file may take."""

import math
import time

from randomness_core import InputError

from .options import MAX_ROWS, MAX_UNPACKED_BYTES, USE_STREAM
from .tables.table import Table

SECONDS = 13.0  # with the start of the command, a refusal then comes within 20
SECONDS_A_MB = 1.5
MEMORY = 1_500_000_000
"""For what has been gathered and the reading process together. The rest of 2 GB is the program's own."""


def seconds_for(size: int) -> float:
    return max(SECONDS, SECONDS_A_MB * size / 1e6)


def size_of(table: Table) -> int:
    parts = table.tables or [table]
    return sum(part.lines.nbytes + sum(column.nbytes for column in part.columns.values()) for part in parts)


def too_large(name: str, remedy: str = USE_STREAM) -> InputError:
    return InputError(f"{name} is too large to hold in memory. {remedy}")


def too_slow(name: str, remedy: str = USE_STREAM) -> InputError:
    return InputError(f"{name} takes too long to read for a file of its size. {remedy}")


class Budget:
    """For a file that is read whole. A pipe has no size and no deadline, since its writer sets the pace."""

    def __init__(self, name: str, size: int | None) -> None:
        self.name, self.held, self.rows = name, 0, 0
        self.deadline = math.inf if size is None else time.monotonic() + seconds_for(size)

    def __enter__(self) -> "Budget":
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if isinstance(error, MemoryError):  # the system's own cap came first
            raise too_large(self.name) from None

    def hold(self, table: Table) -> None:
        self.held += size_of(table)
        self.rows += len(table.lines) + table.left_out.counts.total()
        if self.rows > MAX_ROWS or self.held - 8 * self.rows > 2 * MAX_UNPACKED_BYTES:  # cells, without their lines
            raise too_large(self.name)
        if time.monotonic() > self.deadline:
            raise too_slow(self.name)
