"""Workbooks and Parquet go through native libraries, which a small file can crash or swell without bound.

So a child process reads them and sends back the tables, while this one watches its memory and its time.
"""

import io
import math
import os
import pickle
import shutil
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import IO, Any

import psutil

from randomness_core import InputError

from . import budget as limits
from .budget import Budget, seconds_for, too_large, too_slow
from .cells.numbers import values_of
from .formats.known import format_of
from .formats.source import Opened
from .options import MAX_UNPACKED_BYTES, ReadOptions
from .tables.cutting import Wanted

_POLL_SECONDS = 0.02
_CHILD = (sys.executable, "-P", "-m", f"{__package__}.child")  # -P: a numbers.py in the user's folder is not ours
# Pools of threads and arenas reserve address space, which the child's limit would count.
_FRUGAL = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "ARROW_DEFAULT_MEMORY_POOL": "system"}
# The exit codes of a child that its own timers ended. Windows has no such timers.
_TIMED_OUT = () if sys.platform == "win32" else (-signal.SIGPROF, -signal.SIGALRM)


@dataclass(frozen=True)
class Job:
    name: str
    options: ReadOptions
    only: str | None = None
    every_sheet: bool = False
    hidden_too: bool = False

    @property
    def wanted(self) -> Wanted:
        return Wanted(self.name, self.options.header, self.only, values_of)


def guarded(file: Opened, job: Job, budget: Budget | None) -> Iterator[Any]:
    """What the child makes of the file. Without a `budget` nothing is gathered, and each block has its own deadline."""
    raw, remedy = file.seekable(MAX_UNPACKED_BYTES), format_of(file, job.options).if_too_large
    size = raw.seek(0, io.SEEK_END)
    raw.seek(0)
    # A packed file earns time by its packed size, or a bomb would earn the most.
    seconds = seconds_for(file.bytes_read if file.packed else size)
    if budget and budget.seconds == math.inf:
        budget.allow(seconds)
    child = _start(raw, job, seconds)
    watch = _Watch(child, budget, seconds, own=size if child.stdin else 0)
    try:
        assert child.stdout is not None
        _widen(child.stdout)
        if child.stdin:
            with suppress(OSError), child.stdin:  # if it has died, the next read will tell
                shutil.copyfileobj(raw, child.stdin)
        # Each message is its size, so that room is found first, and then its content.
        while (incoming := pickle.load(child.stdout)) is not None:
            watch.incoming = incoming
            if watch.is_over():
                raise MemoryError
            item = pickle.load(child.stdout)
            if isinstance(item, InputError | MemoryError):
                raise item
            watch.pause()
            yield item
            watch.resume()
    except MemoryError:
        raise too_large(job.name, remedy) from None
    except (EOFError, pickle.UnpicklingError):
        watch.end()  # so that the exit code is known
        if refusal := watch.refusal or (too_slow if child.returncode in _TIMED_OUT else None):
            raise refusal(job.name, remedy) from None
        raise InputError(f"{job.name} could not be read: it is damaged, or too large to hold. {remedy}") from None
    finally:
        watch.end()


def _widen(pipe: IO[bytes]) -> None:
    """So that the child reads on while the parent works."""
    if sys.platform == "linux":
        import fcntl

        with suppress(OSError):
            fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, 1 << 20)


def _start(raw: IO[bytes], job: Job, seconds: float) -> subprocess.Popen[bytes]:
    """A file on disk is the child's standard input; one in memory is to be piped to it."""
    try:
        stdin = raw.fileno()
    except OSError:
        stdin = subprocess.PIPE
    orders = pickle.dumps((job, stdin == subprocess.PIPE, seconds, limits.PATIENCE * seconds, limits.MEMORY)).hex()
    return subprocess.Popen(
        (*_CHILD, orders),
        stdin=stdin,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=os.environ | _FRUGAL | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
        # Ctrl-C is the parent's to handle: a stream stops and still reports.
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


class _Watch:
    """Ends the child once it takes too much memory or CPU time, or keeps the parent waiting far longer than that."""

    def __init__(self, child: subprocess.Popen[bytes], budget: Budget | None, seconds: float, own: int) -> None:
        self.child, self.budget, self.seconds, self.own = child, budget, seconds, own
        self.refusal: Any = None
        self.incoming = 0
        self.resume()
        self.ended = threading.Event()
        self.thread = threading.Thread(target=self._run, daemon=True)
        self.thread.start()

    def pause(self) -> None:
        self.deadlines, self.incoming = (math.inf, math.inf), 0

    def resume(self) -> None:
        """Sets the deadlines, in the child's CPU time and by the clock."""
        if self.budget:
            self.deadlines = (self.budget.seconds, self.budget.clock_deadline)
        else:
            self.deadlines = (self._cpu_seconds() + self.seconds, time.monotonic() + limits.PATIENCE * self.seconds)

    def is_late(self) -> bool:
        spent, now = self._cpu_seconds(), time.monotonic()  # first, since a pause may lift the deadlines meanwhile
        cpu, clock = self.deadlines
        return spent > cpu or now > clock

    def is_over(self) -> bool:
        used = self.own + self.incoming + (self.budget.held if self.budget else 0)
        with suppress(psutil.Error):
            used += sum(process.memory_info().rss for process in self._family())
        return used > limits.MEMORY

    def end(self) -> None:
        self.ended.set()
        self._kill()
        self.child.wait()
        for pipe in (self.child.stdin, self.child.stdout):
            if pipe:
                with suppress(OSError):
                    pipe.close()

    def _cpu_seconds(self) -> float:
        with suppress(psutil.Error):
            return sum(times.user + times.system for times in (process.cpu_times() for process in self._family()))
        return 0.0

    def _family(self) -> list[psutil.Process]:
        if self.child.poll() is not None:
            return []
        process = psutil.Process(self.child.pid)
        # In a virtual environment on Windows, python.exe only launches the real one.
        return [*process.children(recursive=True), process] if os.name == "nt" else [process]

    def _kill(self) -> None:
        with suppress(psutil.Error):
            for process in self._family()[:-1]:
                process.kill()
        self.child.kill()

    def _run(self) -> None:
        while not self.refusal and not self.ended.wait(_POLL_SECONDS):
            self.refusal = too_large if self.is_over() else too_slow if self.is_late() else None
        self._kill()
