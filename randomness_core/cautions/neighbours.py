"""Whether neighbouring values are related, which every test of independent values would misread."""

from collections.abc import Iterable

import numpy as np
import scipy
from scipy import special

from ..common.arrays import Floats
from ..notes import About, Note, Notes

CAUTION = "But neighbouring values are related, so this p-value may be too small."

_STEADY_DRIFT = Note(
    About.RELATED_NEIGHBOURS,
    "The values rise or fall steadily along the rows. If the rows were sorted by a related column, that does no harm. "
    "If they are in the order of collection, they are not draws from one distribution.",
    caution="But the values drift along the rows; unless the rows were merely sorted, do not trust this p-value.",
)
_CHANGING_LEVEL = Note(
    About.RELATED_NEIGHBOURS,
    "In the order given, neighbouring values are related: their level changes from one stretch of rows to another, as "
    "with batches or slow drift. They hold less evidence than independent ones would, so the p-value may be too small.",
    caution=CAUTION,
)

_ALPHA = 0.01
_SLIGHT_CORRELATION = 0.05  # this much adds a tenth to the variance of a mean
_FEWEST_VALUES = 8
_DRIFT_BLOCKS = 12
_MOST_VALUES = 50_000  # of a longer series, only this many are looked at
_STRETCHES = 10


def is_sorted(rises: int, falls: int) -> bool:
    """Whether values are sorted wholly, nearly, or in long stretches, going by the steps between neighbours."""
    fewer, more = sorted((rises, falls))
    if fewer == 0:
        return True
    if more > 100:
        return fewer < more / 3
    return more > 12 and fewer < more / 5


def is_in_order(x: Floats) -> bool:
    """`is_sorted`, for values that are all at hand."""
    steps = np.diff(x)
    return is_sorted(int((steps > 0).sum()), int((steps < 0).sum()))


def sorting(values: Floats) -> str:
    """Which way the values are sorted; empty if they are not."""
    steps = np.diff(values)
    if (steps >= 0).all():
        return "smallest first"
    if (steps <= 0).all():
        return "largest first"
    return ""


def sorting_notes(values: Floats) -> Notes:
    way = sorting(values)
    if not way or len(values) < 12 or np.count_nonzero(np.diff(values)) < 5:  # so few could be in order by chance
        return ()
    text = f"The values are sorted, {way}. That does not affect their fit, but their order is not random."
    return (Note(About.SORTED, text),)


def neighbour_notes(series: Iterable[Floats]) -> Notes:
    """A warning if neighbours are related in any of the series, each of which is in its own order."""
    series = list(series)
    correlation = neighbour_correlation(series)
    if not correlation:
        return _drift_notes(series)
    # Values this many rows apart would have a correlation under 0.1.
    step = max(2, int(np.ceil(np.log(0.1) / np.log(correlation))))
    text = (
        "In the order given, neighbouring values are related, so they hold less evidence than independent ones would, "
        f"and the p-value may be too small. Keep one row in every {step} and test again."
    )
    return (Note(About.RELATED_NEIGHBOURS, text, caution=CAUTION),)


def neighbour_correlation(series: Iterable[Floats]) -> float:
    """The rank correlation of neighbours, if it is clearly positive in one series or over all of them; or else 0.

    This is Durbin and Watson's idea. A smooth trend is taken out first, since sorting independent rows by a related
    column makes one; and sorted series are passed over.
    """
    parts = [part for x in series for part in _stretches(x)]
    measured = [(excess, len(part)) for part in parts if (excess := _excess_correlation(part)) is not None]
    if not measured:
        return 0.0

    correlations, lengths = np.array(measured).T
    pooled = float(np.average(correlations, weights=lengths))
    if _is_clear(pooled, lengths.sum(), _ALPHA):
        return min(0.99, pooled)
    # One series alone may show it. Looking at each is allowed for by Bonferroni's bound.
    clear = [float(excess) for excess, n in measured if _is_clear(excess, n, _ALPHA / len(measured))]
    return min(0.99, max(clear, default=0.0))


def _is_clear(correlation: float, n: float, alpha: float) -> bool:
    return bool(correlation > _SLIGHT_CORRELATION and special.ndtr(-correlation * np.sqrt(n)) < alpha)


def _stretches(x: Floats) -> list[Floats]:
    """The whole series; or, of a long one, several stretches spread along it."""
    if len(x) <= _MOST_VALUES:
        return [x]
    length = _MOST_VALUES // _STRETCHES
    return [x[start : start + length] for start in np.linspace(0, len(x) - length, _STRETCHES).astype(int)]


def _excess_correlation(x: Floats) -> float | None:
    """The correlation of neighbours, less what taking out a trend leaves in independent values. None if unknown."""
    n = len(x)
    if n < _FEWEST_VALUES or is_in_order(x):
        return None

    # The trend is a polynomial, of degree 1 for a short series and up to 3 for a long one.
    degree = int(np.clip(n // 25, 1, 3))
    trends = np.linalg.qr(np.vander(np.linspace(-1, 1, n), degree + 1))[0]
    ranks = _doubled_ranks(x)
    residuals = ranks - trends @ (trends.T @ ranks)

    # Where nearly all values are equal, one pair of neighbours would decide; a z-score needs several expected.
    kurtosis = n * np.sum((residuals * residuals) ** 2) / (residuals @ residuals) ** 2
    if kurtosis > max(10, np.sqrt(n / 2)):
        return None
    expected = -np.sum(trends[1:] * trends[:-1]) / (n - trends.shape[1])
    return float(residuals[1:] @ residuals[:-1] / (residuals @ residuals) - expected)


def _drift_notes(series: list[Floats]) -> Notes:
    """Slow changes of level barely move the correlation of neighbours, so compare blocks, as Kruskal and Wallis do."""
    notes: Notes = ()
    for whole in series:
        x = whole[:: max(1, len(whole) // _MOST_VALUES)]
        if len(x) < 4 * _DRIFT_BLOCKS or is_in_order(x):
            continue
        scores = _doubled_ranks(x) - len(x)
        means = np.array([block.mean() for block in np.array_split(scores / scores.std(), _DRIFT_BLOCKS)])
        critical = special.chdtri(_DRIFT_BLOCKS - 1, _ALPHA / 2 / len(series)) * _DRIFT_BLOCKS / len(x)
        if means @ means <= critical:
            continue
        # The blocks differ. Sorting by another column could explain that only if they rise or fall steadily.
        steady = [scipy.optimize.isotonic_regression(means, increasing=rising).x for rising in (True, False)]
        unexplained = min(np.sum((means - trend) ** 2) for trend in steady)
        if unexplained > 0.7 * critical:
            return (_CHANGING_LEVEL,)
        notes = (_STEADY_DRIFT,)
    return notes


def _doubled_ranks(x: Floats) -> Floats:
    """Twice the mid-ranks, counted from a half, so that their mean is the length."""
    _, places, times = np.unique(x, return_inverse=True, return_counts=True)
    return (2.0 * times.cumsum() - times)[places]
