"""Signs that samples were recorded or arranged in a way that a comparison would misread."""

import numpy as np
from scipy import stats

from ..arrays import Floats
from ..fit.detect_rounding import detect_rounding
from ..wording import number

_LOOKED_AT = 5_000


def caveats(samples: list[Floats]) -> tuple[str, ...]:
    """`samples` are in their own order."""
    heads = [sample[:_LOOKED_AT] for sample in samples]
    if len({len(sample) for sample in samples}) > 1:
        return _unlike_rounding(heads)
    return _unlike_rounding(heads) + _pairing(heads) + _transposed(heads)


def _unlike_rounding(samples: list[Floats]) -> tuple[str, ...]:
    distinct = [len(np.unique(x)) for x in samples]
    # Rounding shows in a comparison only where it makes many ties.
    coarse = [detect_rounding(x).step for x, kinds in zip(samples, distinct, strict=True) if 3 <= kinds < 0.9 * len(x)]
    if not any(coarse):
        return ()
    steps = [detect_rounding(x) for x, kinds in zip(samples, distinct, strict=True) if kinds >= 3]
    if all(rounding.figures or rounding.step > 0.6 * max(coarse) for rounding in steps):
        return ()
    return (
        f"The samples are rounded differently: one to the nearest {number(max(coarse))}, and another more finely. "
        "That alone can make them differ, so round them alike and test again.",
    )


def _pairing(samples: list[Floats]) -> tuple[str, ...]:
    if len(samples) != 2 or len(samples[0]) < 8 or any((np.diff(x) >= 0).all() for x in samples):
        return ()
    if any((np.diff(x) <= 0).all() for x in samples) or (found := stats.spearmanr(*samples)).pvalue > 1e-3:
        return ()
    return (
        f"The two samples move together, row by row (rank correlation {found.statistic:.2f}). If they are pairs, such "
        "as before and after, this p-value does not hold: use a paired test.",
    )


def _transposed(samples: list[Floats]) -> tuple[str, ...]:
    if len(samples) < max(10, 3 * len(samples[0])):
        return ()
    return (f"There are {len(samples)} groups of only {len(samples[0])}. If they are a table's rows, transpose it.",)
