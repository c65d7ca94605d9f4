"""Runs of cells that stand twice, read down the columns and along the rows of every table."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...common.arrays import Floats, Ints
from ..surprise import Grid

GAP = np.inf
"""Gaps match each other, so a copy may have some. NaN matches nothing, and ends each line."""

_MIX = np.uint64(0x9E3779B97F4A7C15)
_LONGEST_SEED = 64
_LARGE = 100_000  # cells, from which a seed must be rarer than one in all of them
_AT_ONCE = 1_000_000  # cells
_MOST_STEPS = 64  # by which a seed is extended at each end


class Places(NamedTuple):
    """Where some runs start. `grid` and `column` are positions among the grids and the searched columns."""

    grid: Ints
    across: np.ndarray
    row: Ints
    column: Ints


@dataclass(frozen=True, eq=False)
class Lines:
    """Every column from top to bottom, and every row from left to right, end to end in one array."""

    cells: Floats
    alone: Floats
    """The surprise of each cell's matching another."""
    following: Floats
    """The same, once the cell before it has matched."""
    starts: Ints
    """Where each grid's columns start, and then its rows."""
    lengths: Ints
    """The length of one line in each of those parts, with its ending."""

    @classmethod
    def of(cls, grids: Sequence[Grid]) -> "Lines":
        parts = [part for grid in grids for part in ((grid.values, grid.surprise), (grid.values.T, grid.surprise.T))]
        lengths = np.array([values.shape[1] + 1 for values, _ in parts])
        sizes = np.array([len(values) if values.shape[1] > 1 else 0 for values, _ in parts]) * lengths
        starts = np.append(0, sizes.cumsum())
        cells, (alone, following) = np.full(starts[-1] + 1, np.nan), np.zeros((2, starts[-1] + 1), np.float32)
        for (values, surprise), start, size, length in zip(parts, starts, sizes, lengths, strict=False):
            if size:
                here = [array[start : start + size].reshape(-1, length)[:, :-1] for array in (cells, alone, following)]
                here[0][:], here[1][:] = values, surprise
                here[0][np.isnan(values)] = GAP
                step = max(1, _LARGE // length)
                for first in range(0, len(values), step):
                    some = slice(first, first + step)
                    here[2][some] = _following(values[some], surprise[some])
        for grid, start, size in zip(grids, starts[::2], sizes[::2], strict=False):
            if size:
                down = following[start : start + size].reshape(len(grid.columns), -1)
                np.minimum(down, grid.going_on[:, None], out=down)
        return cls(cells, alone, following, starts, lengths)

    def places(self, at: Ints) -> Places:
        part = self.starts.searchsorted(at, "right") - 1
        line, along = np.divmod(at - self.starts[part], self.lengths[part])
        across = part % 2 == 1
        return Places(part // 2, across, np.where(across, line, along), np.where(across, along, line))


def _following(values: Floats, surprise: Floats) -> Floats:
    """In a smooth line the next value is nearly known already. After a step like the last, or none, it is known."""
    steps = np.diff(values, prepend=np.nan)
    sizes = np.abs(steps)
    moves = np.sort(np.where(sizes > 0, sizes, np.inf))
    usual = np.take_along_axis(moves, np.isfinite(moves).sum(axis=1, keepdims=True) // 2, axis=1)
    # The surprise alone came from the crowding of the whole column; this is about how far its values reach.
    ordered = np.sort(values)
    known = np.count_nonzero(~np.isnan(values), axis=1, keepdims=True)
    low, high = (np.take_along_axis(ordered, (share * (known - 1)).astype(int), axis=1) for share in (0.15, 0.85))
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        narrowing = np.log((high - low) / (2 * np.fmax(sizes, usual)))
        settled = (steps == 0) | np.isclose(steps, np.roll(steps, 1, axis=1), rtol=1e-6, atol=0)
    return np.where(settled, 0, np.maximum(surprise - np.fmax(narrowing, 0), 0))


def repeated_runs(lines: Lines) -> tuple[Ints, Ints, Ints]:
    """The two starts and the length of each run that stands twice, unless it is so ordinary that chance gives many."""
    first, second, length = _joined(*map(np.concatenate, zip(*_seeds(lines), strict=True)))
    cells = lines.cells
    for forward in (True, False):
        growing = np.arange(len(first))
        for _ in range(_MOST_STEPS):
            step = length[growing] if forward else -1
            growing = growing[cells[first[growing] + step] == cells[second[growing] + step]]
            length[growing] += 1
            first[growing] -= not forward
            second[growing] -= not forward
    first, second, length = _joined(first, second, length)
    # A run that overlaps itself is a shorter one, several times over.
    length = np.minimum(length, second - first)
    for forward in (True, False):
        # Gaps at the ends are no part of a copy.
        ending = np.arange(len(first))
        while len(ending):
            ending = ending[(length[ending] > 0) & (cells[first[ending] + forward * (length[ending] - 1)] == GAP)]
            length[ending] -= 1
            first[ending] += not forward
            second[ending] += not forward
    return first[length > 1], second[length > 1], length[length > 1]


def _seeds(lines: Lines) -> Iterator[tuple[Ints, Ints, Ints]]:
    """Windows of 2, 4, 8 or more cells that are the same. A coarse column needs a longer window than a precise one."""
    size = len(lines.cells)
    rare = np.log(size) + 1 + max(0, np.log(size / _LARGE))
    codes = lines.cells.view(np.uint64) >> np.uint64(31)
    codes ^= lines.cells.view(np.uint64)
    codes *= _MIX
    codes ^= codes >> np.uint64(29)
    surprise = np.where(np.isnan(lines.cells), np.float32(-np.inf), lines.following)
    yield np.zeros(0, int), np.zeros(0, int), np.zeros(0, int)
    half = 1
    while half < min(_LONGEST_SEED, len(surprise)):
        # A window whose first half was plainly rare enough has been tried already.
        wanted = (surprise[:-half] < 1.5 * rare) | (half == 1)
        codes = _combined(codes, half, _MIX + np.uint64(2 * half))
        surprise = _combined(surprise, half, np.float32(1))
        half *= 2
        wanted &= surprise - lines.following[: len(surprise)] + lines.alone[: len(surprise)] >= rare
        # Equal windows have equal codes, so they can be sorted a part at a time, which takes less memory.
        parts = 1 + size // _AT_ONCE
        part_of = (codes.view(np.uint16)[3::4] % parts).astype(np.uint8)
        for part in range(parts):
            starts = np.flatnonzero(wanted & (part_of == part))
            starts = starts[codes[starts].argsort(kind="stable")]
            same = np.flatnonzero(np.diff(codes[starts]) == 0)
            yield starts[same], starts[same + 1], np.full(len(same), half)


def _combined(windows: np.ndarray, half: int, factor: np.generic) -> np.ndarray:
    """The codes or the sums of windows that are twice as long. They overwrite those of the shorter ones."""
    for start in range(0, len(windows) - half, _AT_ONCE):
        stop = min(start + _AT_ONCE, len(windows) - half)
        windows[start:stop] = windows[start:stop] * factor + windows[start + half : stop + half]
    return windows[:-half]


def _joined(first: Ints, second: Ints, length: Ints) -> tuple[Ints, Ints, Ints]:
    """Runs at one distance that touch or overlap are one run."""
    if not len(first):
        return first, second, length
    size = (second + length).max() + 1
    places = (second - first) * size + first
    order = places.argsort()
    places, ends = places[order], np.maximum.accumulate((places + length)[order])
    opens = np.flatnonzero(places > np.append(-1, ends[:-1]))
    apart, start = np.divmod(places[opens], size)
    return start, start + apart, ends[np.append(opens[1:], len(places)) - 1] - places[opens]
