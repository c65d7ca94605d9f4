"""Whether neighbouring values are related, which every test of independent values would misread."""

from collections.abc import Iterable

import numpy as np
from scipy import special

from .arrays import Floats

CAUTION = "But neighbouring values are related, so this p-value may be too small."
"""For the verdict itself."""
_LEVEL = 0.01
_SLIGHT = 0.05  # a correlation that adds a tenth to a mean's variance
_FEWEST = 8
_STRETCH, _STRETCHES = 5_000, 10


def is_sorted(rises: int, falls: int) -> bool:
    """Wholly, nearly, or in long stretches, going by the steps between neighbours."""
    fewer, more = sorted((rises, falls))
    return fewer == 0 or (fewer < more / 3 and more > 100) or (fewer < more / 5 and more > 12)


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
    if not (r := neighbour_correlation(series)):
        return ()
    step = max(2, int(np.ceil(np.log(0.1) / np.log(r))))
    return (
        f"In the order given, neighbouring values are related (correlation {r:.2f}), so they hold less evidence than "
        f"independent ones would, and the p-value may be too small. Keep one row in every {step} and test again.",
    )


def cautioned(verdict: str, notes: tuple[str, ...]) -> str:
    """`notes` are from `neighbour_notes`."""
    return f"{verdict} {CAUTION}" if notes else verdict


def _stretches(x: Floats) -> list[Floats]:
    if len(x) <= _STRETCH * _STRETCHES:
        return [x]
    return [x[start : start + _STRETCH] for start in np.linspace(0, len(x) - _STRETCH, _STRETCHES).astype(int)]


def _excess(x: Floats) -> tuple[float, int] | None:
    """The correlation beyond what detrending independent values leaves, and the length."""
    n, steps = len(x), np.diff(x)
    if n < _FEWEST or is_sorted(int((steps > 0).sum()), int((steps < 0).sum())):
        return None
    ordered = np.sort(x)
    ranks = np.searchsorted(ordered, x) + np.searchsorted(ordered, x, side="right")
    trends = np.linalg.qr(np.vander(np.linspace(-1, 1, n), int(np.clip(n // 25, 1, 3)) + 1))[0]
    rest = ranks - trends @ (trends.T @ ranks)
    expected = -np.sum(trends[1:] * trends[:-1]) / (n - trends.shape[1])
    # Where nearly all values are equal, one pair of neighbours would decide; a z-score needs several expected.
    kurtosis = n * np.sum(rest**4) / (rest @ rest) ** 2
    if kurtosis > max(10, np.sqrt(n / 2)):
        return None
    return float(rest[1:] @ rest[:-1] / (rest @ rest) - expected), n
