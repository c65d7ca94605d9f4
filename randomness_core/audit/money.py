"""The auditor's tests of amounts, after Nigrini's "Benford's Law" (2012). Honest books often fail them."""

from collections.abc import Iterator

import numpy as np
from scipy import special

from ..common.wording import count, percent
from ..digits.check import check_digits
from ..result import Finding
from ..statistics.pearson import pearson_statistic
from .columns import Column, Table
from .remarks import CLEAR, remark, repeated_rows

_FEWEST = 100
_FIRST_TWO = np.log10(1 + 1 / np.arange(10, 100))
_BANDS = ("close", "acceptable", "marginal", "no")
_NOISE = 0.7  # of the first cut, which is the most that chance alone may add
_CUTS = {"first two digits": (0.0012, 0.0018, 0.0022), "second digit": (0.008, 0.010, 0.012)}


def about_money(column: Column, table: Table) -> Iterator[Finding]:
    amounts, name = np.abs(column.known[column.known != 0]), f"“{column.name}”"
    if len(amounts) >= _FEWEST and np.divide(*np.quantile(amounts, [0.95, 0.05])) > 30:
        yield from _benford(column, amounts)
        pile = check_digits(amounts).results["pile_up"]
        if pile.pvalue < 10 * CLEAR:
            summary = f"In {name}: {pile.summary}"
            yield remark("pile_up", column, summary, "Prices and budgets are set just under round limits.", pile.pvalue)
    large = amounts[amounts >= 1_000]
    round_sums = np.count_nonzero(large % 100 == 0)
    if 5 <= round_sums < len(large) and (p := float(special.bdtrc(round_sums - 1, len(large), 0.01))) < CLEAR:
        summary = f"{percent(round_sums / len(large))} of the amounts of 1,000 or more in {name} are whole hundreds."
        at = (np.abs(column.values) >= 1_000) & (column.values % 100 == 0)
        yield remark("round_sums", column, summary, "Rents, fees, gifts and budgets are round.", p, at)
    keys = table.with_role("label", "date")
    if keys and column.distinct > len(column.known) / 2:
        again = repeated_rows([column, *keys]) & (np.nan_to_num(column.values) != 0)
        if again.any():
            summary = (
                f"{count(int(again.sum()), 'row')} share an amount in {name}, and every label and date, with another."
            )
            yield remark("duplicate_payment", column, summary, "Instalments and standing orders repeat.", at=again)


def _benford(column: Column, amounts: np.ndarray) -> Iterator[Finding]:
    leading = (amounts / 10 ** np.floor(np.log10(amounts) - 1) * (1 + 1e-12)).astype(int).clip(10, 99)
    counts = np.bincount(leading, minlength=100)[10:]
    tests = {
        "first two digits": (counts, _FIRST_TWO, 10),
        "second digit": (counts.reshape(9, 10).sum(axis=0), _FIRST_TWO.reshape(9, 10).sum(axis=0), 0),
    }
    for what, (seen, shares, lowest) in tests.items():
        expected = shares * len(amounts)
        if (
            expected.min() >= 2
            and (p := float(special.chdtrc(len(seen) - 1, pearson_statistic(seen, expected)))) < 0.01
        ):
            at = int(((seen - expected) / np.sqrt(expected)).argmax())
            summary = (
                f"“{column.name}” departs from Benford's law in the {what}: {at + lowest} stands {seen[at]:,} times, "
                f"against {expected[at]:,.0f} expected.{_band(seen, shares, _CUTS[what])}"
            )
            yield remark("benford", column, summary, "Price lists, limits and narrow ranges all break the law.", p)


def _band(seen: np.ndarray, shares: np.ndarray, cuts: tuple[float, ...]) -> str:
    """The bands ignore the sample size, so they are quoted only where perfect data would fall in the best one."""
    by_chance = np.sqrt(2 * shares * (1 - shares) / (np.pi * seen.sum())).mean()
    if by_chance > _NOISE * cuts[0]:
        return ""
    mad = float(np.abs(seen / seen.sum() - shares).mean())
    band = _BANDS[int(np.searchsorted(cuts, mad))]
    return f" The mean absolute deviation, {mad:.4f}, is in the band of {band} conformity."
