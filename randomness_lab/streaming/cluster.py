"""The same passes on a Dask cluster, whose workers see the files at the same paths."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import accumulate
from typing import Any

from randomness_core import InputError
from randomness_core.stream.scale import Scale
from randomness_core.stream.scan import Kind, scan

from .column import ColumnStream, Reading
from .partitions import count_marks, numbered, rough_parts
from .passes import Passes

_LARGEST_PART = 1 << 28
_PARTS_EACH = 4
_PATIENCE = 20  # seconds


@contextmanager
def connected(address: str) -> Iterator[Any]:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError('--scheduler needs Dask. In a checkout, run: pip install ".[dask]"') from None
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


class ClusterPasses(Passes):
    """Parts are merged in order, so that a stopped pass covers the start of the data."""

    def __init__(self, client: Any, streams: Sequence[ColumnStream], *watchers: Any) -> None:
        if any(stream.source.size is None for stream in streams):
            raise InputError("A cluster cannot read a pipe. Give files that every worker can open.")
        super().__init__(streams, *watchers)
        self._client = client
        total = sum(stream.source.size or 0 for stream in streams)
        size = min(_LARGEST_PART, total // (_PARTS_EACH * max(1, sum(client.nthreads().values()))))
        self._parts: list[tuple[int, ColumnStream]] = []
        for index, stream in enumerate(self.streams):
            rough = rough_parts(stream, size)
            self._parts += [(index, p) for p in numbered(rough, client.gather(self._submit(count_marks, rough)))]
        self._rows: list[int] = []

    def _submit(self, work: Callable[..., Any], *arguments: Sequence[Any]) -> list[Any]:
        return [
            self._client.submit(partial(work, *given), pure=False, priority=-place)
            for place, given in enumerate(zip(*arguments, strict=True))
        ]

    def _in_order(self, futures: list[Any]) -> Iterator[Any]:
        for done, future in enumerate(futures):
            while not (future.done() or self.stopped()):
                try:
                    future.exception(timeout=0.2)
                except TimeoutError:
                    continue
            if not future.done():
                break
            yield future.result()
            future.release()
            self.progress((done + 1) / len(futures), self.values)
        self._client.cancel(futures)

    def run(self, make: Callable[[], Kind], scale: Scale, chunk: int = 1) -> Kind:
        parts, self.readings = [part for _, part in self._parts], [Reading() for _ in self.streams]
        # Chunks and un-rounding go by row number, so the usable values are counted first.
        self._rows = self._rows or [0, *accumulate(self._in_order(self._submit(_count_values, parts)))]
        total = make()
        if self.stopped():
            return total
        futures = self._submit(partial(_scan_part, make, scale, chunk), parts, self._rows[:-1])
        for (index, _), (found, reading) in zip(self._parts, self._in_order(futures), strict=False):
            total.merge(found)
            self.readings[index].merge(reading)
        for stream, reading in zip(self.streams, self.readings, strict=True):
            if not self.stopped():
                reading.check(stream.source.name)
        return total


def _count_values(part: ColumnStream) -> int:
    return sum(map(len, part.pieces(Reading())))


def _scan_part(
    make: Callable[[], Kind], scale: Scale, chunk: int, part: ColumnStream, row: int
) -> tuple[Kind, Reading]:
    reading = Reading()
    return scan(part.pieces(reading), scale, make, chunk=chunk, row=row), reading
