"""The time and memory that reading one file may take."""

import math
import time

from randomness_core import InputError

from .options import MAX_ROWS, MAX_UNPACKED_BYTES, USE_STREAM
from .tables.table import Table

SECONDS = 13.0  # of CPU time; on an idle machine, with the start of the command, a refusal then comes within 20
SECONDS_A_MB = 1.5
PATIENCE = 10
"""Seconds by the clock for each second of CPU time: ample on a busy machine, and yet a reader that hangs is ended."""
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
    """For a file that is read whole. A pipe has no size and no time limit, since its writer sets the pace.

    It counts the CPU time of the thread that makes and uses it, so neither waiting nor other visitors' work counts.
    """

    def __init__(self, name: str, size: int | None) -> None:
        self.name, self.held, self.rows = name, 0, 0
        self.allow(math.inf if size is None else seconds_for(size))

    def allow(self, seconds: float) -> None:
        """This much CPU time, from now."""
        self.seconds = seconds
        self.cpu_deadline = time.thread_time() + seconds
        self.clock_deadline = time.monotonic() + PATIENCE * seconds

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
        if time.thread_time() > self.cpu_deadline or time.monotonic() > self.clock_deadline:
            raise too_slow(self.name)
