"""One pass over a stream, on one core or several, into accumulators that merge."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from functools import reduce
from itertools import chain, islice, pairwise
from numbers import Number
from typing import Any, Protocol, Self, TypeVar

import numpy as np

from ..common.arrays import Floats
from ..common.values import as_floats
from ..engine.threads import in_order
from .scale import PREFIX, Block, Scale

Pieces = Floats | Iterable[Floats]
"""One array, or consecutive arrays of any lengths."""

_TASK = 1 << 19
_HELD = 6_000_000  # values in all the tasks under way, which bounds the memory on many cores


class Accumulator(Protocol):
    """Blocks may come in any order, and be shared in any way among accumulators that are then merged.

    One that is large may have a method `twin`, which gives one for another thread that shares its memory.
    """

    def update(self, block: Block) -> None: ...

    def merge(self, other: Self) -> Self: ...


AnyAccumulator = TypeVar("AnyAccumulator", bound=Accumulator)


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
        piece: Any = [item, *islice(items, _TASK)] if isinstance(item, Number) else item
        yield as_floats(piece)


def scan(
    pieces: Pieces, scale: Scale, make: Callable[[], AnyAccumulator], *, chunk: int = 1, row: int = 0
) -> AnyAccumulator:
    """Feed every value to accumulators from `make`, and merge them. No chunk is split between threads."""
    size, used = max(1, _TASK // chunk) * chunk, [make()]
    idle, another = used.copy(), getattr(used[0], "twin", make)

    def work(task: tuple[Floats, int]) -> None:
        try:
            accumulator = idle.pop()
        except IndexError:
            used.append(accumulator := another())
        accumulator.update(Block(*task, scale))
        idle.append(accumulator)

    deque(in_order(work, _aligned(pieces, size, row), most=max(2, _HELD // size)), maxlen=0)
    return reduce(lambda one, other: one.merge(other), used)


def _aligned(pieces: Pieces, size: int, row: int) -> Iterator[tuple[Floats, int]]:
    """The same values, cut where the row number is a multiple of `size`; and the row of each part's first."""
    if isinstance(pieces, np.ndarray):
        cuts = [0, *range(size - row % size, len(pieces), size), len(pieces)]
        yield from ((pieces[start:stop], row + start) for start, stop in pairwise(cuts) if start < stop)
        return
    part, filled = np.empty(size - row % size), 0
    for piece in pieces:
        while len(piece):
            taken = min(len(piece), len(part) - filled)
            part[filled : filled + taken], piece, filled = piece[:taken], piece[taken:], filled + taken
            if filled == len(part):
                yield part, row
                part, filled, row = np.empty(size), 0, row + filled
    if filled:
        yield part[:filled], row
