"""Runs of values that stand twice, within or between columns and tables."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ..common.arrays import Floats, Ints
from ..common.wording import number
from ..result import Cells, Finding
from .columns import Column

_SEEDS = (3, 6)  # a longer seed finds copies among coarse values, where a short one matches all over
_MIX = np.uint64(0x9E3779B97F4A7C15)
_WHOLESALE = 0.25
_PASTED = 5  # a pair of values that stands more often is a pattern, and no paste
_ONE_WAY = 0.6
_CAUTION = 3  # nats off a short run: real rows are related in more ways than are allowed for
_MOST = 200
_INNOCENT = (
    "A sample may have been entered twice, a control shared between experiments, or cells filled down by accident."
)


def _surprisals(column: Column) -> tuple[Floats, Floats]:
    """Of each cell matching by luck: on its own, and once the cell above it has matched.

    The second allows for smooth series, held values, steady steps and pairs that stand many times.
    """
    values, places, counts = column.levels
    x, others = column.values, np.maximum(counts - 1, 1)[places]
    alone = np.log(max(len(column.known) - 1, 1) / others)
    steps = np.diff(x, prepend=np.nan)
    sizes = np.abs(steps[steps != 0])
    reach = 2 * np.fmax(np.abs(steps), np.nanmedian(sizes) if np.isfinite(sizes).any() else 0)
    below = np.append(0, counts.cumsum())
    near = below[values.searchsorted(x - steps + reach, "right")] - below[values.searchsorted(x - steps - reach)]
    before = np.roll(places, 1)
    _, pair, times = np.unique(before * len(values) + places, return_inverse=True, return_counts=True)
    chance = np.maximum(others / np.maximum(near - 1, others), (times[pair] - _PASTED) / np.maximum(counts[before], 1))
    steady = (steps == 0) | np.isclose(steps, np.roll(steps, 1), rtol=1e-6, atol=0)
    rare = -np.log(column.tied) * (others == 1)
    return alone.clip(0) + rare, np.where(steady | np.isnan(steps), 0, rare - np.log(chance))


def _matches(cells: Floats) -> tuple[Ints, Ints, Ints]:
    """The two starts and the length of each run that stands twice. NaN ends a run."""
    bits, found = cells.view(np.uint64), []
    bits = (bits ^ bits >> np.uint64(31)) * _MIX
    bits ^= bits >> np.uint64(29)
    for seed in _SEEDS:
        size = len(cells) - seed + 1
        keys, usable = np.zeros(size, np.uint64), np.ones(size, bool)
        for place in range(seed):
            keys = keys * _MIX + bits[place : place + size]
            usable &= ~np.isnan(cells[place : place + size])
        starts = np.flatnonzero(usable)
        starts = starts[keys[starts].argsort(kind="stable")]
        same = keys[starts[:-1]] == keys[starts[1:]]
        first, apart = starts[:-1][same], np.diff(starts)[same]
        found.append(np.column_stack([apart * len(cells) + first, np.full(len(first), seed)]))
    # Seeds at one distance that touch or overlap are one run.
    places, seeds = np.concatenate(found).T
    order = places.argsort()
    places, ends = places[order], np.maximum.accumulate((places + seeds)[order])
    opens = np.flatnonzero(places > np.append(-1, ends[:-1]))
    apart, first = np.divmod(places[opens], len(cells))
    return first, first + apart, ends[np.append(opens[1:], len(places))[: len(opens)] - 1] - places[opens]


@dataclass(frozen=True)
class _Run:
    one: Column
    other: Column
    starts: tuple[int, int]
    length: int
    log_pvalue: float
    wholesale: bool


def _mostly_repeated(starts: Ints, lengths: Ints, offsets: Ints, used: Floats) -> np.ndarray:
    """Where much of a column stands twice, in several runs, repeating is how the table is built."""
    size = offsets[-1] + 1
    inside = (np.bincount(starts, minlength=size) - np.bincount(starts + lengths, minlength=size)).cumsum()[:-1] > 0
    covered = np.add.reduceat(inside, offsets[:-1])
    times = np.bincount(offsets.searchsorted(starts, "right") - 1, minlength=len(used))
    return (covered > _WHOLESALE * used) & (covered > 40) & (times >= 6)


def _same_records(one: Column, other: Column) -> bool:
    """As in a filtered copy of a sheet: nearly all of one column's many distinct values are in its namesake."""
    fewer, more = sorted((one, other), key=lambda column: column.distinct)
    telling = one.name == other.name and fewer.distinct > max(12, 0.8 * len(fewer.known))
    return telling and bool(np.isin(fewer.known, more.known).mean() > 0.9)


def _runs(columns: list[Column], level: float) -> Iterator[_Run]:
    sizes = np.array([len(column.values) + 1 for column in columns])
    offsets = np.append(0, sizes.cumsum())
    cells = np.concatenate(
        [*(np.append(np.where(c.left_out, np.nan, c.values), np.nan) for c in columns), [np.nan] * 6]
    )
    first, second, length = _matches(cells)
    alone, following = (
        np.concatenate([np.append(x, 0) for x in part]) for part in zip(*map(_surprisals, columns), strict=True)
    )
    totals = np.append(0, np.nan_to_num(following).cumsum())
    scores = np.minimum(*(alone[at] + totals[at + length] - totals[at + 1] for at in (first, second)))
    # A run that only rises or only falls is often a formula, or a ladder of doses, which its start settles.
    rises, falls = (np.append(0, step.cumsum()) for step in (np.diff(cells) > 0, np.diff(cells) < 0))
    last = first + length - 1
    scores[(rises[last] == rises[first]) | (falls[last] == falls[first])] *= _ONE_WAY
    scores -= _CAUTION * (length < 5)
    owner, other = (offsets.searchsorted(at, "right") - 1 for at in (first, second))
    row, other_row = first - offsets[owner], second - offsets[other]
    # Copies within a column get two thirds of the false alarms, though there are fewer places for them.
    used = np.array([np.count_nonzero(~column.left_out) for column in columns], float)
    places = np.where(owner == other, 1.5 * used @ used / 2, 3 * used.sum() ** 2 / 2)
    log_pvalues = np.log(np.maximum(places, 1)) - scores
    sheets = np.unique([column.sheet for column in columns], return_inverse=True)[1]
    # The same rows of two columns agree whenever one is worked out or carried over from the other.
    abreast = (row == other_row) & (sheets[owner] == sheets[other])
    telling = (log_pvalues < np.log(level)) & (~abreast | (length > 12))
    telling &= (owner != other) | (second - first >= length)

    clear, built_in = (scores > np.log(used[owner] + 1) + 4) | telling, abreast.copy()
    for kind in (owner == other, owner != other):
        chosen = clear & kind
        starts, lengths = np.append(first[chosen], second[chosen]), np.tile(length[chosen], 2)
        wholesale = _mostly_repeated(starts, lengths, offsets, used)
        built_in |= kind & (wholesale[owner] | wholesale[other])
    # A column that stands whole in two places is one column, shown twice.
    built_in |= (owner != other) & (length >= 0.9 * np.minimum(used[owner], used[other])) & (length > 12)
    ranked = np.flatnonzero(telling)
    for i, j in set(zip(owner[ranked].tolist(), other[ranked].tolist(), strict=True)):
        if sheets[i] != sheets[j] and _same_records(columns[i], columns[j]):
            built_in |= (sheets[owner] == sheets[i]) & (sheets[other] == sheets[j])
    for at in ranked[np.lexsort((log_pvalues[ranked], built_in[ranked]))][:_MOST]:
        rows = int(row[at]), int(other_row[at])
        yield _Run(columns[owner[at]], columns[other[at]], rows, int(length[at]), log_pvalues[at], bool(built_in[at]))


def copied_runs(columns: list[Column], level: float) -> list[Finding]:
    """Each p-value is the union bound over every pair of places, with chances taken from the columns themselves."""
    blocks: dict[object, Finding] = {}
    for run in _runs(columns, level) if columns else ():
        pair = zip((run.one, run.other), run.starts, strict=True)
        places = tuple(Cells(c.sheet, (c.name,), tuple(range(start, start + run.length))) for c, start in pair)
        where = "further down" if run.one is run.other else f"in “{run.other.name}”"
        if run.one.sheet != run.other.sheet:
            where += f" of “{run.other.sheet}”"
        shown = ", ".join(number(value, 6) for value in run.one.values[run.starts[0] :][:3])
        if run.length > 3:
            shown += ", …"
        summary = f"{run.length:,} values in a row of “{run.one.name}” ({shown}) stand again {where}."
        key: object = (
            run.one.sheet,
            run.other.sheet,
            run.starts[1] - run.starts[0],
            run.starts[0] // 25,
            run.one is run.other,
        )
        if run.wholesale:
            summary, key = f"{summary} So much repeats there that it looks like the table's design.", run.one.sheet
        if known := blocks.get(key):
            if not run.wholesale and run.one.name not in known.columns:
                wider = (
                    Cells(a.sheet, a.columns + b.columns, tuple(sorted({*a.rows, *b.rows})))
                    for a, b in zip(known.places, places, strict=True)
                )
                blocks[key] = replace(
                    known, places=tuple(wider), summary=f"{known.summary} So do values of “{run.one.name}”."
                )
                continue
            if run.wholesale:
                continue
            key = (key, run.starts)
        pvalue = float(np.exp(run.log_pvalue))
        blocks[key] = Finding(
            kind="copied_run",
            pvalue=pvalue,
            summary=summary,
            places=places,
            counts=not run.wholesale,
            innocent=_INNOCENT,
        )
    return list(blocks.values())
