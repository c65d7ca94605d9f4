"""Whether neighbouring values are related, which every test of independent values would misread."""

from collections.abc import Iterable

import numpy as np
import scipy
from scipy import special

from ..common.arrays import Floats

CAUTION = "But neighbouring values are related, so this p-value may be too small."
"""For the verdict itself."""
_TREND_CAUTION = "But the values drift along the rows; unless the rows were merely sorted, do not trust this p-value."
_TREND = (
    "The values rise or fall steadily along the rows. If the rows were sorted by a related column, that does no harm. "
    "If they are in the order of collection, they are not draws from one distribution."
)
_SPELLS = (
    "In the order given, neighbouring values are related: their level changes from one stretch of rows to another, as "
    "with batches or slow drift. They hold less evidence than independent ones would, so the p-value may be too small."
)
_BLOCKS = 12
_LEVEL = 0.01
_SLIGHT = 0.05  # a correlation that adds a tenth to a mean's variance
_FEWEST = 8
_STRETCH, _STRETCHES = 5_000, 10


def is_sorted(rises: int, falls: int) -> bool:
    """Wholly, nearly, or in long stretches, going by the steps between neighbours."""
    fewer, more = sorted((rises, falls))
    return fewer == 0 or (fewer < more / 3 and more > 100) or (fewer < more / 5 and more > 12)


def sorting(values: Floats) -> str:
    """Which way the values are sorted; empty if they are not."""
    steps = np.diff(values)
    return "smallest first" if (steps >= 0).all() else "largest first" if (steps <= 0).all() else ""


def sorting_notes(values: Floats) -> tuple[str, ...]:
    if len(values) < 12 or not (way := sorting(values)) or np.count_nonzero(np.diff(values)) < 5:
        return ()
    return (f"The values are sorted, {way}. That does not affect their fit, but their order is not random.",)


def neighbour_correlation(series: Iterable[Floats]) -> float:
    """The rank correlation of neighbours, if it is clearly positive in one series or over all of them; or else 0.

    This is Durbin and Watson's idea. A smooth trend is taken out first, since sorting independent rows by a related
    column makes one; and sorted series are passed over.
    """
    parts = [found for x in series for part in _stretches(x) if (found := _excess(part))]
    if not parts:
        return 0.0
    excess, n = np.array(parts).T
    if len(parts) > 1:
        excess, n = np.append(excess, np.average(excess, weights=n)), np.append(n, n.sum())
    levels = _LEVEL / np.append(np.full(len(n) - 1, len(n) - 1), 1)
    clear = (special.ndtr(-excess * np.sqrt(n)) < levels) & (excess > _SLIGHT)
    return float(min(0.99, excess[-1] if clear[-1] else excess[clear].max(initial=0)))


def neighbour_notes(series: Iterable[Floats]) -> tuple[str, ...]:
    """Each series is in its own order. A verdict that gets this note ends with `CAUTION`."""
    series = list(series)
    if not (r := neighbour_correlation(series)):
        return _drift_notes(series)
    step = max(2, int(np.ceil(np.log(0.1) / np.log(r))))
    return (
        f"In the order given, neighbouring values are related (correlation {r:.2f}), so they hold less evidence than "
        f"independent ones would, and the p-value may be too small. Keep one row in every {step} and test again.",
    )


def cautioned(verdict: str, notes: tuple[str, ...]) -> str:
    """`notes` are from `neighbour_notes`."""
    return f"{verdict} {_TREND_CAUTION if notes == (_TREND,) else CAUTION}" if notes else verdict


def _drift_notes(series: list[Floats]) -> tuple[str, ...]:
    """Slow changes of level, which barely move the correlation of neighbours, by Kruskal and Wallis's statistic."""
    notes: tuple[str, ...] = ()
    for x in (x[:: max(1, len(x) // 50_000)] for x in series):
        if len(x) < 4 * _BLOCKS or _in_order(x):
            continue
        scores = _ranks(x) - len(x)
        means = np.array([block.mean() for block in np.array_split(scores / scores.std(), _BLOCKS)])
        limit = special.chdtri(_BLOCKS - 1, _LEVEL / 2 / len(series)) * _BLOCKS / len(x)
        if means @ means > limit:
            steady = (scipy.optimize.isotonic_regression(means, increasing=up).x for up in (True, False))
            if min(np.sum((means - trend) ** 2) for trend in steady) > 0.7 * limit:
                return (_SPELLS,)
            notes = (_TREND,)
    return notes


def _in_order(x: Floats) -> bool:
    steps = np.diff(x)
    return is_sorted(int((steps > 0).sum()), int((steps < 0).sum()))


def _ranks(x: Floats) -> Floats:
    """Twice the mid-ranks, so that their mean is the length."""
    _, places, times = np.unique(x, return_inverse=True, return_counts=True)
    return (2.0 * times.cumsum() - times)[places]


def _stretches(x: Floats) -> list[Floats]:
    if len(x) <= _STRETCH * _STRETCHES:
        return [x]
    return [x[start : start + _STRETCH] for start in np.linspace(0, len(x) - _STRETCH, _STRETCHES).astype(int)]


def _excess(x: Floats) -> tuple[float, int] | None:
    """The correlation beyond what detrending independent values leaves, and the length."""
    if (n := len(x)) < _FEWEST or _in_order(x):
        return None
    ranks = _ranks(x)
    trends = np.linalg.qr(np.vander(np.linspace(-1, 1, n), int(np.clip(n // 25, 1, 3)) + 1))[0]
    rest = ranks - trends @ (trends.T @ ranks)
    expected = -np.sum(trends[1:] * trends[:-1]) / (n - trends.shape[1])
    # Where nearly all values are equal, one pair of neighbours would decide; a z-score needs several expected.
    kurtosis = n * np.sum((rest * rest) ** 2) / (rest @ rest) ** 2
    if kurtosis > max(10, np.sqrt(n / 2)):
        return None
    return float(rest[1:] @ rest[:-1] / (rest @ rest) - expected), n
