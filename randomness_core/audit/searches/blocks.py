"""Runs, blocks and whole columns that stand twice, within or between tables."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ...common.arrays import Floats, Ints
from ...common.wording import count, number
from ...result import Finding
from ..columns import Column, cells, quoted
from ..surprise import Grid
from .lines import Lines, Places, repeated_runs

_ONE_WAY = 0.6  # of its surprise is left to a run that only rises or falls, as a formula or a ladder of doses does
_SHORT, _CAUTION = 5, 3  # nats off a run of fewer cells: real rows are related in more ways than are allowed for
_FURTHER_LINES = 0.5  # of their surprise counts for a block's other lines, since they may depend on its best
_WHOLE = 0.9  # of a column
_MOST = 300
_INNOCENT = (
    "A sample may have been entered twice, a control shared between experiments, or cells pasted in the wrong place."
)


@dataclass(frozen=True, eq=False)
class _Area:
    columns: list[Column]
    rows: range

    @property
    def filled(self) -> int:
        """How many values its first column has here."""
        return int(np.count_nonzero(~np.isnan(self.columns[0].values[self.rows.start : self.rows.stop])))

    @property
    def is_whole(self) -> bool:
        """Whether it runs from the top of its columns to the bottom, or nearly."""
        return len(self.rows) > 2 and self.filled >= _WHOLE * len(self.columns[0].known)

    def within(self, other: "_Area") -> bool:
        rows_fit = other.rows.start <= self.rows.start and self.rows.stop <= other.rows.stop
        return rows_fit and set(self.columns) <= set(other.columns)


def copied_blocks(grids: Sequence[Grid], level: float) -> list[Finding]:
    """Each p-value is the union bound over every pair of places where the block could have stood."""
    lines = Lines.of(grids)
    first, second, length = repeated_runs(lines)
    one, other = lines.places(first), lines.places(second)
    # Rows of one table that agree in the same columns have a search of their own.
    wanted = ~(one.across & other.across & (one.grid == other.grid) & (one.column == other.column))
    # A column and a row that cross on a diagonal have a cell in common, as those of a symmetric matrix do.
    crossing = (one.across != other.across) & (one.grid == other.grid)
    wanted &= ~(crossing & (other.row - one.row == one.column - other.column))
    first, second, length = first[wanted], second[wanted], length[wanted]
    one, other = lines.places(first), lines.places(second)
    if not len(first):
        return []
    evidence = _evidence(lines, first, second, length)
    observations = np.concatenate([np.count_nonzero(grid.surprise, axis=1) for grid in grids]).astype(float)
    # Copies within a column get two thirds of the false alarms, though there are fewer places for them.
    same_column = (one.grid == other.grid) & (one.column == other.column) & ~one.across & ~other.across
    places = np.where(same_column, 1.5 * observations @ observations / 2, 3 * (2 * observations.sum()) ** 2 / 2)

    block = _around_the_best(_blocks(one, other, length), np.where(one.across, one.column, one.row), length, evidence)
    best = np.zeros(block.max() + 1)
    np.maximum.at(best, block, evidence)
    # Chance gives many weak runs, and a few of them fall side by side.
    total = best + _FURTHER_LINES * (np.bincount(block, evidence) - best)
    log_pvalues = np.log(np.maximum(places, 1)) - total[block]
    lone_pair = (np.bincount(block)[block] == 1) & (length == 2) & (one.across | other.across)
    telling = np.flatnonzero((log_pvalues < np.log(level)) & ~lone_pair)
    telling = telling[np.lexsort((block[telling], log_pvalues[telling]))]

    found: list[tuple[_Area, _Area, float]] = []
    for runs in np.split(telling, np.flatnonzero(np.diff(block[telling])) + 1)[:_MOST] if len(telling) else ():
        areas = [_area(grids, side, runs, length) for side in (one, other)]
        found.append((areas[0], areas[1], float(np.exp(log_pvalues[runs[0]]))))
    return [_finding(*copy) for copy in _without_parts(found)]


def _evidence(lines: Lines, first: Ints, second: Ints, length: Ints) -> Floats:
    """The surprise of each run, at whichever of its two places it is less."""
    evidence = np.minimum(*(lines.alone[at] + _sums(lines.following, at + 1, length - 1) for at in (first, second)))
    rises, falls = (_sums(step(lines.cells[1:], lines.cells[:-1]), first, length - 1) for step in (np.greater, np.less))
    evidence[((rises == 0) | (falls == 0)) & (length > 2)] *= _ONE_WAY
    return np.maximum(evidence - _CAUTION * (length < _SHORT), 0)


def _sums(values: np.ndarray, starts: Ints, lengths: Ints) -> Floats:
    totals = np.zeros(len(values) + 1)
    totals[1:] = values
    np.cumsum(totals, out=totals)
    return totals[starts + lengths] - totals[starts]


def _blocks(one: Places, other: Places, length: Ints) -> Ints:
    """Numbers the runs alike if they were moved in the same way, and lie side by side."""
    along, beside = (np.where(one.across, *pair) for pair in ((one.column, one.row), (one.row, one.column)))
    other_along, other_beside = (
        np.where(other.across, *pair) for pair in ((other.column, other.row), (other.row, other.column))
    )
    moves = np.array([one.grid, other.grid, one.across, other.across, other_along - along, other_beside - beside])
    move = np.unique(moves, axis=1, return_inverse=True)[1]
    starts = move * (along + length).max() * 2 + along
    order = starts.argsort()
    ends = np.maximum.accumulate((starts + length)[order])
    block = np.empty(len(order), int)
    block[order] = np.cumsum(starts[order] >= np.append(-1, ends[:-1])) - 1
    # Columns may have others between them that were not pasted, but rows that are far apart are separate copies.
    order = np.lexsort((beside, block))
    opens = (np.diff(block[order], prepend=-1) > 0) | (one.across[order] & (np.diff(beside[order], prepend=0) > 1))
    block[order] = opens.cumsum() - 1
    return block


def _around_the_best(block: Ints, along: Ints, length: Ints, evidence: Floats) -> Ints:
    """A run stays in its block if it lies beside most of the block's best run. The others stand alone."""
    order = np.lexsort((-evidence, block))
    best = order[np.diff(block[order], prepend=-1) > 0][block]
    overlap = np.minimum(along + length, (along + length)[best]) - np.maximum(along, along[best])
    apart = overlap <= np.maximum(length, length[best]) / 2
    return np.where(apart, block.max() + apart.cumsum(), block)


def _area(grids: Sequence[Grid], side: Places, runs: Ints, length: Ints) -> _Area:
    """The cells that most of a block's runs have in common. One run may go on by chance."""
    columns = grids[side.grid[runs[0]]].columns
    along, beside = (side.column, side.row) if side.across[runs[0]] else (side.row, side.column)
    starts, ends = np.sort(along[runs]), np.sort(along[runs] + length[runs])
    span, lines = range(starts[len(runs) // 2], ends[(len(runs) - 1) // 2]), np.unique(beside[runs])
    if side.across[runs[0]]:
        return _Area(columns[span.start : span.stop], range(lines[0], lines[-1] + 1))
    return _Area([columns[line] for line in lines], span)


def _without_parts(found: list[tuple[_Area, _Area, float]]) -> Iterator[tuple[_Area, _Area, float]]:
    """A block is found both down its columns and along its rows."""
    kept: list[tuple[_Area, _Area]] = []
    for one, other, pvalue in found:
        if not any((one.within(a) and other.within(b)) or (one.within(b) and other.within(a)) for a, b in kept):
            kept.append((one, other))
            yield one, other, pvalue


def _finding(one: _Area, other: _Area, pvalue: float) -> Finding:
    kind, summary = _described(one, other)
    places = (cells(one.columns, one.rows), cells(other.columns, other.rows))
    return Finding(kind=kind, pvalue=pvalue, summary=summary, places=places, counts=True, innocent=_INNOCENT)


def _described(one: _Area, other: _Area) -> tuple[str, str]:
    source, target = one.columns[0], other.columns[0]
    own, sheet = ("" if source.sheet == target.sheet else f" of “{column.sheet}”" for column in (source, target))
    here = quoted(one.columns) + own
    where = "further down" if one.columns == other.columns else f"in {quoted(other.columns)}{sheet}"
    if source is not target and one.is_whole and other.is_whole and len(one.columns) == len(other.columns):
        rows = f"{'all ' if one.filled == len(source.known) == len(target.known) else ''}{one.filled:,} rows"
        verb = "equals" if len(one.columns) == 1 else "equal"
        return "copied_column", f"{quoted(other.columns)}{sheet} {verb} {here} in {rows}."
    if len(one.columns) == len(other.columns) == 1:
        values = source.values[one.rows.start : one.rows.stop]
        values = values[~np.isnan(values)]
        shown = [source.labels[int(value)] if source.labels else number(value, 8) for value in values[:3]]
        opening = "; ".join(shown) + ("; …" if len(values) > 3 else "")
        return "copied_run", f"{len(values):,} values in succession in {here} ({opening}) stand again {where}."
    if len(one.rows) == 1:
        summary = f"{len(one.columns):,} values along one row, in {here}, stand again {where}."
    else:
        summary = f"A block of {count(len(one.rows), 'row')} in {here} stands again {where}."
    return "copied_run" if one.columns == other.columns else "copied_block", summary
