"""The same passes on a Dask cluster, whose workers see the files at the same paths."""

import ctypes
import os
import sys
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from itertools import accumulate, pairwise
from typing import Any

from randomness_core import InputError
from randomness_core.common.arrays import Floats
from randomness_core.engine.catalogue import listed
from randomness_core.engine.threads import on_one_thread
from randomness_core.stream.scale import PREFIX, Scale
from randomness_core.stream.scan import AnyAccumulator, scan

from .column import ColumnStream, Reading
from .partitions import count_marks, numbered, rough_parts
from .passes import Passes

_LARGEST_PART = 1 << 28
_PARTS_EACH = 4
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3
_PATIENCE = 20  # seconds


@contextmanager
def connected(address: str) -> Iterator[Any]:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError('Running on a cluster needs Dask. In a checkout, run: pip install ".[dask]"') from None
    try:
        client = Client(address, timeout=_PATIENCE / 2, set_as_default=False)
    except (OSError, ValueError, TypeError):
        raise InputError(f"No Dask scheduler answers at {address}. Start one, or check the address.") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=_PATIENCE)
        except TimeoutError:
            raise InputError(f"The scheduler at {address} has no workers. Start one: dask worker {address}") from None
        try:
            yield client
        except (KilledWorker, OSError) as error:
            raise InputError(f"The cluster could not finish the work: {error}") from None


@dataclass
class _Part:
    """`values` is how many it is thought to hold."""

    file: int
    stream: ColumnStream
    values: int | None


class ClusterPasses(Passes):
    """Parts are merged in order, so that a stopped pass covers the start of the data."""

    def __init__(self, client: Any, streams: Sequence[ColumnStream], *watchers: Any) -> None:
        if any(stream.source.size is None for stream in streams):
            raise InputError("A cluster cannot read a pipe. Give files that every worker can open.")
        self._client = client
        # The workers load our modules while this process reads the start of each file.
        self._loading = [
            client.submit(_load, workers=[worker], allow_other_workers=True, pure=False) for worker in client.nthreads()
        ]
        super().__init__(streams, *watchers)
        total = sum(stream.source.size or 0 for stream in streams)
        size = min(_LARGEST_PART, total // (_PARTS_EACH * max(1, sum(client.nthreads().values()))))
        self._parts: list[_Part] = []
        for index, opening in enumerate(self.openings):
            parts = rough_parts(opening.stream, size)
            if any(part.span and not part.span.line for part in parts):
                parts = numbered(parts, client.gather(self._submit(count_marks, parts)))
            lines = [part.span.line for part in parts[1:] if part.span]
            guesses = [stop - start for start, stop in pairwise([1 + opening.idle_lines, *lines])]
            self._parts += [_Part(index, *pair) for pair in zip(parts, [*guesses, None], strict=True)]

    def start(self) -> Floats:
        return first if len(first := self.openings[0].values) == PREFIX else super().start()

    def _submit(self, work: Callable[..., Any], *arguments: Sequence[Any]) -> list[Any]:
        return [
            self._client.submit(partial(work, *given), pure=False, priority=-place)
            for place, given in enumerate(zip(*arguments, strict=True))
        ]

    def _in_order(self, futures: list[Any]) -> Iterator[Any]:
        try:
            for future in futures:
                while not (future.done() or self.stopped()):
                    with suppress(TimeoutError):
                        future.exception(timeout=0.2)
                if not future.done():
                    break
                yield future.result()
                future.release()
        finally:
            self._client.cancel(futures)

    def run(self, make: Callable[[], AnyAccumulator], scale: Scale, chunk: int = 1) -> AnyAccumulator:
        """Chunks and un-rounding go by row number. Each line is taken to hold a value until a part shows otherwise."""
        total, left, self.readings = make(), deque(self._parts), [Reading() for _ in self.streams]
        while left and self._count([part for part in list(left)[:-1] if part.values is None]):
            rows = accumulate((part.values or 0 for part in list(left)[:-1]), initial=self.values)
            futures = self._submit(partial(_scan_part, make, scale, chunk), [part.stream for part in left], list(rows))
            for found, reading in self._in_order(futures):
                part = left.popleft()
                total.merge(found)
                self.readings[part.file].merge(reading)
                self.progress(1 - len(left) / len(self._parts), self.values)
                guess, part.values = part.values, reading.values
                if guess != part.values and left:
                    for later in left:
                        later.values = None
                    break
        for stream, reading in zip(self.streams, self.readings, strict=True):
            if not self.stopped():
                reading.check(stream.source.name)
        return total

    def _count(self, parts: list[_Part]) -> bool:
        """Whether to go on."""
        counts = self._in_order(self._submit(_count_values, [part.stream for part in parts]))
        for done, (part, values) in enumerate(zip(parts, counts, strict=False), 1):
            part.values = values
            self.progress(done / len(parts), self.values)
        return not self.stopped()


@contextmanager
def _on_a_worker() -> Iterator[None]:
    """Dask has glibc give back freed memory at once, and faulting it in again would take longer than the work."""
    trim = os.environ.get("MALLOC_TRIM_THRESHOLD_", "")
    mallopt = getattr(ctypes.CDLL(None), "mallopt", None) if sys.platform == "linux" and trim.isdecimal() else None

    def keep(freed: int, largest: int) -> None:
        if mallopt:
            mallopt(_M_TRIM_THRESHOLD, freed)
            mallopt(_M_MMAP_THRESHOLD, largest)

    keep(1 << 26, 1 << 25)
    try:
        with on_one_thread():  # Dask has its own count of threads
            yield
    finally:
        keep(int(trim) if mallopt else 0, 1 << 17)


def _load() -> None:
    listed("stream")


@_on_a_worker()
def _count_values(part: ColumnStream) -> int:
    return sum(map(len, part.pieces(Reading())))


@_on_a_worker()
def _scan_part(
    make: Callable[[], AnyAccumulator], scale: Scale, chunk: int, part: ColumnStream, row: int
) -> tuple[AnyAccumulator, Reading]:
    reading = Reading()
    return scan(part.pieces(reading), scale, make, chunk=chunk, row=row), reading
