"""What honest tables often show. It is worth knowing, and does not count toward the verdict."""

from collections.abc import Iterator

import numpy as np
from scipy import special

from ..cautions.codes import missing_codes
from ..cautions.neighbours import sorting
from ..common.arrays import Floats
from ..common.wording import between, count, number, percent
from ..result import Cells, Finding
from .columns import Column, Table, row_codes
from .names import like_columns
from .precision import are_multiples

CLEAR = 1e-4
_LISTED = 200


def remark(
    kind: str, column: Column, summary: str, innocent: str, pvalue: float = 1.0, at: np.ndarray | None = None
) -> Finding:
    """`at` marks the rows."""
    rows = () if at is None else tuple(np.flatnonzero(at)[:_LISTED].tolist())
    places = (Cells(column.sheet, (column.name,), rows),)
    return Finding(kind=kind, pvalue=max(pvalue, 1e-300), summary=summary, places=places, innocent=innocent)


def about_column(column: Column) -> Iterator[Finding]:
    x, name = column.known, f"“{column.name}”"
    if len(x) < 12:
        return
    codes = missing_codes(x)
    for code, at in codes.items():
        summary = (
            f"{number(code, 12)} stands {count(len(at), 'time')} in {name}, and looks like a code for a missing value."
        )
        yield remark(
            "missing_code",
            column,
            summary,
            "Many programs write one. Remove it before averaging.",
            at=column.values == code,
        )
    ranks = column.ranks[~np.isnan(column.values)]
    r = float(np.corrcoef(ranks, np.arange(len(x)))[0, 1]) if column.distinct > 1 else 0.0
    if way := sorting(x):
        yield remark("sorted", column, f"{name} is sorted, {way}.", "Tables are often sorted before they are saved.")
    elif (p := float(2 * special.ndtr(-abs(r) * np.sqrt(len(x) - 1)))) < CLEAR and abs(r) > 0.2:
        summary = f"{name} {'rises' if r > 0 else 'falls'} down the rows (rank correlation {r:.2f})."
        yield remark(
            "trend", column, summary, "Time passes, and rows are often grouped or sorted by something related.", p
        )
    values, times = np.unique(x[~np.isin(x, list(codes))], return_counts=True)
    if len(values) >= 12:
        yield from _recurring(column, values, times)
        yield from _gap(column, values, times)
        yield from _heaps(column)


def _recurring(column: Column, values: Floats, times: np.ndarray) -> Iterator[Finding]:
    """Against the busiest of its ten neighbours, so that a peak or a heap on every round number does not count."""
    around = np.lib.stride_tricks.sliding_window_view(np.pad(times, 5), 11)
    busiest = np.delete(around, 5, axis=1).max(axis=1)
    pvalues = len(values) * special.pdtrc(times - 1, busiest) + (values == 0)
    if (p := float(pvalues[at := int(pvalues.argmin())])) < 10 * CLEAR:
        summary = (
            f"{number(values[at], 8)} stands {times[at]:,} times in “{column.name}”, far more than its neighbours."
        )
        innocent = (
            "It may be a limit of the instrument, a default, a fixed price, or an average put in for missing values."
        )
        yield remark("recurring_value", column, summary, innocent, p, column.values == values[at])


def _gap(column: Column, values: Floats, times: np.ndarray) -> Iterator[Finding]:
    """Against the sparser of its two sides."""
    side = min(20, len(values) // 3)
    gaps, left, right = np.diff(values)[side:-side], *(values[side:] - values[:-side],) * 2
    ratios = gaps / np.maximum(left[: len(gaps)], right[side + 1 :])
    if len(ratios) and (p := float(len(gaps) * (1 + ratios.max()) ** -side)) < CLEAR:
        low, high = values[side + int(ratios.argmax()) :][:2]
        summary = f"“{column.name}” has no value {between(low, high)}, though it is crowded on both sides."
        yield remark("gap", column, summary, "Two kinds of thing, or two units, may share the column.", p)


def _heaps(column: Column) -> Iterator[Finding]:
    x = column.values[column.free]
    step = column.step
    if len(x) < 12 or np.ptp(x) < 30 * step or step < 1e-3:
        return
    heaped = np.count_nonzero(are_multiples(x, 5 * step))
    if 0.3 < heaped / len(x) < 1 and (p := float(special.bdtrc(heaped - 1, len(x), 0.2))) < CLEAR:
        summary = (
            f"{percent(float(np.mean(are_multiples(column.known, 5 * step))))} of the values in “{column.name}” are "
            f"multiples of {number(5 * step)}, where 20% would be by chance."
        )
        yield remark("heaps", column, summary, "People round when they read a scale or estimate.", p)


def about_table(table: Table) -> Iterator[Finding]:
    filled = [column for column in table.columns if column.role != "ID"]
    if len(filled) >= 3:
        again = repeated_rows(filled) & np.any([column.free for column in table.searched], axis=0)
        again = np.isin(codes := row_codes(filled), codes[again])
        if again.any():
            summary = f"{count(int(again.sum()), 'row')} have a twin that is the same in every column, IDs apart."
            places = (
                Cells(table.name, tuple(c.name for c in filled), tuple(np.flatnonzero(again)[:_LISTED].tolist())),
            )
            innocent = "Coarse data repeats by chance; otherwise, rows may have been entered twice."
            yield Finding(kind="repeated_rows", pvalue=1.0, summary=summary, places=places, innocent=innocent)
    for columns in like_columns(table.with_role("count")):
        if len(columns) > 1:
            yield from _too_even(columns)


def repeated_rows(columns: list[Column]) -> np.ndarray:
    _, places, times = np.unique(row_codes(columns), return_inverse=True, return_counts=True)
    return times[places] > 1


def _too_even(columns: list[Column]) -> Iterator[Finding]:
    """Counts of independent events vary at least as much as their mean."""
    counts = np.column_stack([column.values for column in columns])
    counts = counts[counts.mean(axis=1) >= 5]
    freedom = len(counts) * (len(columns) - 1)
    statistic = float((len(columns) * counts.var(axis=1) / counts.mean(axis=1)).sum())
    if freedom >= 10 and (p := float(special.chdtr(freedom, statistic))) < CLEAR:
        summary = (
            f"“{columns[0].name}” and its replicates vary only {percent(statistic / freedom)} as much as counts of "
            "independent events would."
        )
        yield remark(
            "too_even", columns[0], summary, "They may be repeated readings of one thing, and no counts of events.", p
        )
