"""Last digits, where rounding cannot explain them: in replicate counts, and between groups."""

from collections.abc import Iterator

import numpy as np
from scipy import special

from ...common.arrays import Ints
from ...result import Cells, Finding
from ...statistics.pearson import pearson_statistic
from ..columns import QUANTITIES, Column, Table, cells, quoted
from ..names import like_columns

_WIDE = 60  # in units of the last digit: across this, a smooth distribution makes the digits equally likely
_ODD, _EVEN = [1, 3, 7, 9], [2, 4, 6, 8]  # heaping on 0, on 5 or on even digits leaves each class level


def _last_digits(column: Column) -> Ints | None:
    """-1 for a gap. None unless the values were written to a fixed place, and spread widely in it."""
    x = column.values[column.free]
    for places in range(5) if len(x) >= 10 else ():
        units = np.abs(column.known) * 10**places
        if units.max() < 1e12 and np.abs(units - units.round()).max() < 1e-4:
            low, high = np.quantile(np.abs(x) * 10**places, [0.1, 0.9])
            if high - low < _WIDE or low < 15:
                return None
            return np.nan_to_num((np.abs(column.values) * 10**places).round() % 10, nan=-1).astype(int)
    return None


def odd_endings(table: Table, group: Column | None) -> list[Finding]:
    """Each p-value allows for the number of tests made."""
    tests: list[tuple[float, str, Cells]] = []
    for columns in like_columns(table.with_role(*QUANTITIES)):
        usable = {column: digits for column in columns if (digits := _last_digits(column)) is not None}
        if not usable:
            continue
        digits = np.column_stack(list(usable.values()))
        if len(usable) > 1 and all(column.role == "count" for column in usable):
            tests += _uneven(digits, list(usable))
        if group is not None:
            tests += _by_group(digits, list(usable), group)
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


def _free(digits: Ints, columns: list[Column]) -> np.ndarray:
    """The cells that are tested. A finding's figures are of all the cells, so that a reader can count them."""
    return (digits >= 0) & np.column_stack([column.free for column in columns])


def _uneven(digits: Ints, columns: list[Column]) -> Iterator[tuple[float, str, Cells]]:
    counts = np.bincount(digits[_free(digits, columns)], minlength=10)
    if _is_a_scale(counts):
        return
    odd, even = counts[_ODD], counts[_EVEN]
    if _are_prices(counts):
        odd = odd[:-1]
    if odd.sum() + even.sum() < 40:
        return
    # Values on a coarse or converted scale repeat, and each repeat is no new evidence.
    known = np.concatenate([column.values[column.free] for column in columns])
    values, times = np.unique(known, return_counts=True)
    ten_on = np.where(np.isin(values + 10, values), times[values.searchsorted(values + 10) % len(values)], 0)
    lumps = max(1.0, float(times @ (times - ten_on) / times.sum()))
    statistic = sum(float(pearson_statistic(seen)) for seen in (odd, even) if seen.sum() >= 20)
    # Rounding favours even digits only.
    excess = max(odd.mean() - even.mean(), 0)
    statistic += excess**2 / (np.append(odd, even).mean() * (1 / len(odd) + 1 / len(even)))
    tested = np.append(_ODD[: len(odd)], _EVEN)
    written = np.bincount(digits[digits >= 0], minlength=10)
    most, fewest = (int(tested[pick(written[tested])]) for pick in (np.argmax, np.argmin))
    words = (
        f"Of the counts in {quoted(columns)}, {written[most]:,} end in {most} but only {written[fewest]:,} in {fewest}."
    )
    yield float(special.chdtrc(len(tested) - 1, statistic / lumps)), words, cells(columns)


def _are_prices(counts: Ints) -> bool:
    """Whether 9 is the favourite ending by far, apart from 0 and 5."""
    return bool(counts[9] > 2 * np.delete(counts, [0, 5, 9]).max())


def _is_a_scale(counts: Ints) -> bool:
    """Whether only the digits of equal steps come, as when counts are multiplied by 2.5 or 3.33."""
    scales = (np.floor(np.arange(j) * 10 / j + half).astype(int) for j in range(1, 10) for half in (0, 0.49, 0.5))
    seen = set(np.flatnonzero(counts > 0.01 * counts.sum()))
    return any(seen == set(scale) for scale in scales) or {0, 3} <= seen <= {0, 3, 6, 7, 9}


def _by_group(digits: Ints, columns: list[Column], group: Column) -> Iterator[tuple[float, str, Cells]]:
    values, places, _ = group.levels
    labelled = ~np.isnan(group.values)[:, None]
    table, written = (
        np.bincount((10 * places[:, None] + digits)[known & labelled], minlength=10 * len(values)).reshape(-1, 10)
        for known in (_free(digits, columns), digits >= 0)
    )
    table[table[:, [0, 5]].sum(axis=1) > 0.95 * table.sum(axis=1)] = 0  # written to a coarser place
    totals = table.sum(axis=0)
    for place in np.flatnonzero((table.sum(axis=1) >= 30) & (totals.sum() - table.sum(axis=1) >= 30)):
        own, share = table[place][totals > 0], table[place].sum() / totals.sum()
        expected = totals[totals > 0] * share
        if expected.min() < 1.5 or len(own) < 2:
            continue
        statistic = pearson_statistic(own, expected) / (1 - share)
        digit = np.flatnonzero(totals)[np.argmax((own - expected) / np.sqrt(expected))]
        label = group.labels[int(values[place])] if group.labels else f"{values[place]:g}"
        inside, rest = written[place], np.bincount(digits[(digits >= 0) & (places != place)[:, None]], minlength=10)
        words = (
            f"Where “{group.name}” is “{label}”, {inside[digit] / inside.sum():.0%} of the values of {quoted(columns)} "
            f"end in {digit}, against {rest[digit] / rest.sum():.0%} in the other rows."
        )
        yield float(special.chdtrc(len(own) - 1, statistic)), words, cells(columns, np.flatnonzero(places == place))
