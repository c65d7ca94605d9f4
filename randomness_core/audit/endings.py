"""Last digits, where rounding cannot explain them: in replicate counts, and between groups."""

import re
from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from scipy import special

from ..common.arrays import Ints
from ..result import Cells, Finding
from ..statistics.pearson import pearson_statistic
from .columns import OBSERVED, Column

_WIDE = 60  # in units of the last digit: across this, a smooth distribution makes the digits equally likely
_ORDINALS = r"\d+|first|second|third|fourth|(?<![a-z])[a-d](?![a-z])|[\W_]"
_CLASSES = ([1, 3, 7, 9], [2, 4, 6, 8])  # heaping on 0, on 5 or on even digits leaves each class even


def _last_digits(column: Column) -> Ints | None:
    """-1 for a gap. None unless the values were written to a fixed place, and spread widely in it."""
    x = column.values[~column.left_out]
    for places in range(5) if len(x) >= 10 else ():
        units = np.abs(x) * 10**places
        if units.max() < 1e12 and np.abs(units - units.round()).max() < 1e-4:
            if np.subtract(*np.quantile(units, [0.9, 0.1])) < _WIDE or np.quantile(units, 0.1) < 15:
                return None
            return np.where(column.left_out, -1, np.nan_to_num(np.abs(column.values) * 10**places).round() % 10).astype(
                int
            )
    return None


def replicates(table: list[Column]) -> list[list[Column]]:
    """Observed columns, gathered by name: "count 1", "count 2" and "count 3" belong together."""
    sets = defaultdict(list)
    for column in table:
        if column.role in OBSERVED:
            sets[re.sub(_ORDINALS, "", column.name.lower())].append(column)
    return list(sets.values())


def odd_endings(table: list[Column], group: Column | None) -> list[Finding]:
    """Each p-value allows for the number of tests made."""
    tests: list[tuple[float, str, Cells]] = []
    for columns in replicates(table):
        usable = {column: digits for column in columns if (digits := _last_digits(column)) is not None}
        if not usable:
            continue
        digits, names = np.column_stack(list(usable.values())), tuple(column.name for column in usable)
        where = Cells(columns[0].sheet, names, ())
        if len(usable) > 1 and all(column.role == "count" for column in usable):
            tests += _uneven(digits, list(usable), where)
        if group is not None:
            tests += _by_group(digits, group, where)
    innocent = (
        "People read a scale in their own ways, and instruments, conversions and averaging all favour some digits."
    )
    return [
        Finding(
            kind="last_digits",
            pvalue=min(1, p * len(tests)),
            summary=words,
            places=(where,),
            counts=True,
            innocent=innocent,
        )
        for p, words, where in tests
    ]


def _named(where: Cells) -> str:
    named = ", ".join(f"“{name}”" for name in where.columns[:4])
    if len(where.columns) > 4:
        named += ", …"
    return named


def _uneven(digits: Ints, columns: list[Column], where: Cells) -> Iterator[tuple[float, str, Cells]]:
    counts = np.bincount(digits[digits >= 0], minlength=10)
    odd, even = classes = counts[np.array(_CLASSES)]
    if _is_a_scale(counts) or classes.sum() < 40:
        return
    # Values on a coarse or converted scale repeat, and each repeat is no new evidence.
    known = np.concatenate([column.values[~column.left_out] for column in columns])
    values, times = np.unique(known, return_counts=True)
    ten_on = np.where(np.isin(values + 10, values), times[values.searchsorted(values + 10) % len(values)], 0)
    lumps = max(1.0, float(times @ (times - ten_on) / times.sum()))
    statistic = sum(float(pearson_statistic(seen)) for seen in classes if seen.sum() >= 20)
    statistic += max(odd.sum() - even.sum(), 0) ** 2 / classes.sum()  # rounding favours even digits only
    most, fewest = (int(np.ravel(_CLASSES)[pick(classes)]) for pick in (np.argmax, np.argmin))
    words = f"Of the counts in {_named(where)}, {counts[most]:,} end in {most} but only {counts[fewest]:,} in {fewest}."
    yield float(special.chdtrc(7, statistic / lumps)), words, where


def _is_a_scale(counts: Ints) -> bool:
    """Whether only the digits of equal steps come, as when counts are multiplied by 2.5 or 3.33."""
    scales = (np.floor(np.arange(j) * 10 / j + half).astype(int) for j in range(1, 10) for half in (0, 0.49, 0.5))
    seen = set(np.flatnonzero(counts > 0.01 * counts.sum()))
    return any(seen == set(scale) for scale in scales) or {0, 3} <= seen <= {0, 3, 6, 7, 9}


def _by_group(digits: Ints, group: Column, where: Cells) -> Iterator[tuple[float, str, Cells]]:
    values, places, _ = group.levels
    known = (digits >= 0) & ~np.isnan(group.values)[:, None]
    table = np.bincount((10 * places[:, None] + digits)[known], minlength=10 * len(values)).reshape(-1, 10)
    table[table[:, [0, 5]].sum(axis=1) > 0.95 * table.sum(axis=1)] = 0  # written to a coarser place
    totals = table.sum(axis=0)
    for place in np.flatnonzero((table.sum(axis=1) >= 30) & (totals.sum() - table.sum(axis=1) >= 30)):
        own, share = table[place][totals > 0], table[place].sum() / totals.sum()
        expected = totals[totals > 0] * share
        if expected.min() < 1.5 or len(own) < 2:
            continue
        statistic = pearson_statistic(own, expected) / (1 - share)
        at = int(np.argmax((own - expected) / np.sqrt(expected)))
        label = group.labels[int(values[place])] if group.labels else f"{values[place]:g}"
        rest = (totals[totals > 0][at] - own[at]) / (totals.sum() - own.sum())
        words = (
            f"Where “{group.name}” is “{label}”, {own[at] / own.sum():.0%} of the values of {_named(where)} end in "
            f"{np.flatnonzero(totals)[at]}, against {rest:.0%} in the other rows."
        )
        rows = tuple(np.flatnonzero(places == place).tolist())
        yield float(special.chdtrc(len(own) - 1, statistic)), words, where._replace(rows=rows)
