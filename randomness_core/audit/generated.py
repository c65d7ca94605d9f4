"""Values that look as if a formula had drawn them. Honest tables hold such columns too, so these do not count."""

from collections.abc import Iterator
from itertools import combinations, islice, pairwise

import numpy as np
from scipy import special

from ..common.arrays import Floats
from ..common.wording import between, number, percent
from ..result import Finding
from .columns import QUANTITIES, Column, Table, cells, some
from .names import like_columns
from .precision import are_multiples

_FEWEST = 100
_FEWEST_DISTINCT = 50
_SAMPLE = 3_000
_FITS = 0.01  # a p-value
_BETTER_THAN_A_BELL = 12  # nats
_MOST_COLUMNS = 60
_RELATED = 0.3  # a correlation
_CLEAR = 1e-6
_UNIFORM = (
    "Times of day, angles, positions, percentiles and random assignments are uniform. Few measured quantities are."
)


def looks_generated(table: Table) -> Iterator[Finding]:
    columns = [column for column in table.with_role(*QUANTITIES) if column.distinct >= _FEWEST_DISTINCT]
    flat = [column for column in columns if _is_uniform(column.known)]
    for column in flat:
        yield _uniform(f"“{column.name}”", [column], column.known)
    pairs = list(combinations([column for column in columns if column not in flat][:_MOST_COLUMNS], 2))
    for one, other in pairs if len(table) >= _FEWEST else ():
        if (difference := _related_difference(one, other)) is not None and _is_uniform(difference):
            one, other = (one, other) if difference.mean() >= 0 else (other, one)
            everywhere = other.values - one.values
            yield _uniform(f"“{other.name}” minus “{one.name}”", [one, other], everywhere[~np.isnan(everywhere)])
    for like in _like_sets(columns):
        yield from islice(_unlike_rounding(like), 1)


def _uniform(what: str, columns: list[Column], values: Floats) -> Finding:
    summary = f"{what} is spread evenly {between(values.min(), values.max())}, and stops sharply at both ends."
    return Finding(kind="uniform", pvalue=1.0, summary=summary, places=(cells(columns),), innocent=_UNIFORM)


def _is_uniform(values: Floats) -> bool:
    """It must fit the uniform distribution by the Kolmogorov-Smirnov test, and far better than it fits a bell."""
    x = np.sort(values[some(len(values), _SAMPLE)])
    n = len(x)
    if n < _FEWEST or np.count_nonzero(np.diff(x)) < _FEWEST_DISTINCT:
        return False
    shares = (x - x[0]) / (x[-1] - x[0])
    distance = np.abs(shares - (np.arange(n) + 0.5) / n).max() + 0.5 / n
    advantage = n * np.log(shares.std() * np.sqrt(2 * np.pi * np.e))
    # Ranks are more even than any random draws.
    return bool(_FITS < special.kolmogorov(distance * np.sqrt(n)) < 1 - 1e-6 and advantage > _BETTER_THAN_A_BELL)


def _related_difference(one: Column, other: Column) -> Floats | None:
    sample = some(len(one.values), _SAMPLE)
    x, y = one.values[sample], other.values[sample]
    both = ~np.isnan(x + y)
    x, y = x[both], y[both]
    if len(x) < _FEWEST or np.mean((x - x.mean()) * (y - y.mean())) <= _RELATED * x.std() * y.std():
        return None
    return y - x


def _like_sets(columns: list[Column]) -> Iterator[list[Column]]:
    """Columns with like names, and neighbours on one scale, such as a start and an end."""
    yield from (like for like in like_columns(columns) if len(like) > 1)
    for one, other in pairwise(columns[:_MOST_COLUMNS]):
        difference = _related_difference(one, other)
        is_one_scale = difference is not None and 1 / 3 < one.known.std() / other.known.std() < 3
        if is_one_scale and len(like_columns([one, other])) == 2:
            yield [one, other]


def _unlike_rounding(columns: list[Column]) -> Iterator[Finding]:
    """People round some of what they report. A formula rounds all of it, or none."""
    step = columns[0].step
    columns = [c for c in columns if c.step == step and np.mean(c.known == 0) < 0.01]
    if len(columns) < 2:
        return
    for times in (1_000, 100, 10):
        counts = {c: np.count_nonzero(are_multiples(c.known, times * step)) for c in columns}
        shares = {column: counts[column] / len(column.known) for column in columns}
        round_one, plain = max(columns, key=shares.__getitem__), min(columns, key=shares.__getitem__)
        expected = len(plain.known) / times
        if not 0.05 + 1 / times < shares[round_one] < 0.9 or counts[plain] > expected + 2 * np.sqrt(expected) + 1:
            continue
        total = counts[round_one] + counts[plain]
        share = len(round_one.known) / (len(round_one.known) + len(plain.known))
        if (pvalue := float(special.bdtrc(counts[round_one] - 1, total, share))) < _CLEAR:
            in_the_other = f"only {percent(shares[plain])}" if counts[plain] else "none"
            summary = (
                f"{percent(shares[round_one])} of the values in “{round_one.name}” are multiples of "
                f"{number(times * step)}, as when people round, but {in_the_other} of those in "
                f"“{plain.name}” are."
            )
            yield Finding(
                kind="unlike_rounding",
                pvalue=max(pvalue, 1e-300),
                summary=summary,
                places=(cells([round_one]), cells([plain])),
                innocent="One column may have been reported by people, and the other read by a machine.",
            )
