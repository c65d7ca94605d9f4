"""The process that the guard starts. It reads the file on standard input, and pickles tables to standard output."""

import io
import os
import pickle
import signal
import sys
from collections.abc import Iterator
from contextlib import suppress
from typing import IO, Any

from randomness_core import InputError

from ..process import tune_for_cli
from .budget import size_of
from .formats.contents import NamedColumns
from .formats.known import format_of
from .formats.source import Opened
from .guard import Job
from .options import MAX_UNPACKED_BYTES
from .tables.from_contents import tables_of

_GRACE_SECONDS = 5


def main() -> None:
    job, piped, cpu_seconds, clock_seconds, memory = pickle.loads(bytes.fromhex(sys.argv[1]))
    tune_for_cli()
    out = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints stays out of the messages
    _limit_memory(memory)
    allowed = (cpu_seconds + _GRACE_SECONDS, clock_seconds + _GRACE_SECONDS)
    try:
        _set_timers(*allowed)
        raw: IO[bytes] = io.BytesIO(sys.stdin.buffer.read()) if piped else sys.stdin.buffer
        raw.seek(0)
        for item, size in _items(Opened(job.name, raw), job):
            _set_timers(0, 0)  # the parent may take its time over a block
            _send(out, item, size)
            _set_timers(*allowed)
        pickle.dump(None, out)
    except InputError as error:
        _send(out, error)
    except MemoryError:
        _send(out, MemoryError())
    except BaseException as error:  # a panic in Rust is no Exception
        cause = f"{type(error).__name__}: {str(error)[:100]}"
        _send(out, InputError(f"{job.name} could not be read, and may be damaged ({cause}). Save it again, or as CSV."))
    out.flush()


def _items(file: Opened, job: Job) -> Iterator[tuple[Any, int]]:
    if job.every_sheet:
        yield from _every_sheet(file, job)
        return
    contents = format_of(file, job.options).open(file, job.options)
    for table in tables_of(contents, job.wanted):
        # One batch holds only a few hundred thousand values.
        if isinstance(contents, NamedColumns) and size_of(table) > MAX_UNPACKED_BYTES:
            raise MemoryError
        yield table, size_of(table)


def _every_sheet(file: Opened, job: Job) -> Iterator[tuple[Any, int]]:
    from .formats.workbook.book import all_sheets  # a stream of Parquet starts this process for each pass

    for name, sheet in all_sheets(file, job.hidden_too):
        try:
            if isinstance(sheet, InputError):
                raise sheet
            for table in tables_of(sheet, job.wanted):
                yield (name, table), size_of(table)
        except InputError as error:
            yield (name, error), 0


def _send(out: IO[bytes], item: object, size: int = 0) -> None:
    pickle.dump(size, out)
    pickle.dump(item, out, pickle.HIGHEST_PROTOCOL)
    out.flush()


def _limit_memory(most: int) -> None:
    """Where the system can, it refuses a huge allocation outright, before the parent could notice it."""
    if sys.platform != "win32":
        import resource

        for kind, limit in ((resource.RLIMIT_CORE, 0), (resource.RLIMIT_DATA, most)):
            soft, hard = resource.getrlimit(kind)
            with suppress(ValueError, OSError):
                resource.setrlimit(kind, (limit if soft == resource.RLIM_INFINITY else min(soft, limit), hard))


def _set_timers(cpu_seconds: float, clock_seconds: float) -> None:
    """Ends this process even inside a native call, should the parent have been killed. Zero stops a timer."""
    if sys.platform != "win32":
        for timer, sent, seconds in (
            (signal.ITIMER_PROF, signal.SIGPROF, cpu_seconds),
            (signal.ITIMER_REAL, signal.SIGALRM, clock_seconds),
        ):
            signal.signal(sent, signal.SIG_DFL)  # a signal that the parent ignores would be ignored here too
            signal.setitimer(timer, seconds)


if __name__ == "__main__":
    main()
