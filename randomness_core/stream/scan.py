"""One pass over a stream, on one core or several, into accumulators that merge."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from functools import reduce
from itertools import chain, islice
from numbers import Number
from queue import SimpleQueue
from typing import Any, Protocol, Self, TypeVar

import numpy as np

from ..arrays import Floats
from ..values import as_floats
from .scale import PREFIX, Block, Scale

Pieces = Floats | Iterable[Floats]
"""One array, or consecutive arrays of any lengths."""

_BLOCK = 1 << 18  # long enough that the threads seldom wait for the interpreter
_TASK = 1 << 19
_THREADS = min(2, os.cpu_count() or 1)  # each holds accumulators of its own, so more would break the memory bound


class Accumulator(Protocol):
    """Blocks may come in any order, and be shared in any way among accumulators that are then merged."""

    def update(self, block: Block) -> None: ...

    def merge(self, other: Self) -> Self: ...


Kind = TypeVar("Kind", bound=Accumulator)


def peek(data: Any) -> tuple[Floats, Pieces]:
    """The first values, and then all of them."""
    if hasattr(data, "__array__") or isinstance(data, str | bytes | dict) or not isinstance(data, Iterable):
        whole = as_floats(np.ravel(data) if isinstance(data, np.ndarray) and data.ndim == 2 else data)
        return whole[:PREFIX], whole
    pieces, held, length = _arrays(iter(data)), [], 0
    for piece in pieces:
        held.append(piece.copy())  # the caller may reuse its buffer
        if (length := length + len(piece)) >= PREFIX:
            break
    return np.concatenate([np.empty(0), *(piece[:PREFIX] for piece in held)])[:PREFIX], chain(held, pieces)


def _arrays(items: Iterator) -> Iterator[Floats]:
    for item in items:
        piece: Any = [item, *islice(items, _BLOCK)] if isinstance(item, Number) else item
        yield as_floats(piece)


def scan(pieces: Pieces, scale: Scale, make: Callable[[], Kind], *, chunk: int = 1, row: int = 0) -> Kind:
    """Feed every value to accumulators from `make`, and merge them. No chunk is split between threads."""
    block = _BLOCK // chunk * chunk or _BLOCK
    idle: SimpleQueue[Kind] = SimpleQueue()

    def work(x: Floats, first: int) -> None:
        accumulator = idle.get()
        try:
            for start in range(0, len(x), block):
                accumulator.update(Block(x[start : start + block], first + start, scale))
        finally:
            idle.put(accumulator)

    used: list[Kind] = []
    pending: deque[Future] = deque()
    with ThreadPoolExecutor(_THREADS) as pool:
        for x in _aligned(pieces, max(1, _TASK // chunk) * chunk, row):
            if len(used) < _THREADS:
                used.append(make())
                idle.put(used[-1])
            pending.append(pool.submit(work, x, row))
            row += len(x)
            if len(pending) > _THREADS:
                pending.popleft().result()
        for task in pending:
            task.result()
    return reduce(lambda one, other: one.merge(other), used or [make()])


def _aligned(pieces: Pieces, size: int, row: int) -> Iterator[Floats]:
    """The same values, cut where the row number is a multiple of `size`."""
    room = size - row % size
    if isinstance(pieces, np.ndarray):
        yield from (part for part in np.split(pieces, range(room, len(pieces), size)) if len(part))
        return
    held: list[Floats] = []
    for piece in pieces:
        while len(piece) >= room:
            yield np.concatenate([*held, piece[:room]])
            held, piece, room = [], piece[room:], size
        if len(piece):
            held.append(piece.copy())
            room -= len(piece)
    if held:
        yield np.concatenate(held)
