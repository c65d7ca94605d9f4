"""Signs that samples were recorded or arranged in a way that a comparison would misread."""

import numpy as np
from scipy import stats

from ..arrays import Floats
from ..rounding.detect import detect_rounding
from ..rounding.intervals import EXACT

_LOOKED_AT = 5_000


def caveats(samples: list[Floats]) -> tuple[str, ...]:
    """`samples` are in their own order."""
    heads = [sample[:_LOOKED_AT] for sample in samples]
    if len({len(sample) for sample in samples}) > 1:
        return _unlike_rounding(heads)
    return _unlike_rounding(heads) + _pairing(heads) + _transposed(heads)


def _unlike_rounding(samples: list[Floats]) -> tuple[str, ...]:
    # Rounding shows in a comparison only where it makes many ties.
    tied = [detect_rounding(x) for x in samples if len(x) >= 12 and 3 <= len(np.unique(x)) < 0.9 * len(x)]
    coarsest = max((r for r in tied if not r.figures), key=lambda rounding: rounding.step, default=EXACT)
    if not coarsest or all(np.mean(np.abs(coarsest.apply(x) - x) > 0.15 * coarsest.step) < 0.3 for x in samples):
        return ()
    return (
        f"The samples are rounded differently: one to {coarsest}, and another not. That alone can make them differ, "
        "so round them alike and test again.",
    )


def _pairing(samples: list[Floats]) -> tuple[str, ...]:
    if len(samples) != 2 or len(samples[0]) < 8:
        return ()
    in_order = any((steps >= 0).all() or (steps <= 0).all() for steps in np.diff(samples))
    if in_order or (found := stats.spearmanr(*samples)).pvalue > 1e-3:
        return ()
    return (
        f"The two samples move together, row by row (rank correlation {found.statistic:.2f}). If they are pairs, such "
        "as before and after, this p-value does not hold: use a paired test.",
    )


def _transposed(samples: list[Floats]) -> tuple[str, ...]:
    if len(samples) < max(10, 3 * len(samples[0])):
        return ()
    return (f"There are {len(samples)} groups of only {len(samples[0])}. If they are a table's rows, transpose it.",)
