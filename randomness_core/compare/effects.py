"""What a verdict says beyond its p-value: which evidence decided it, and how large the effect is."""

from bisect import bisect

import numpy as np
from scipy import special

from ..common.arrays import Floats
from ..common.wording import FLAG_LEVEL, number, p_equals
from ..engine.outcome import Outcome
from .pooled import Pooled

_WORDS = ("trifling", "small", "moderate", "large")


def gap_in_words(pooled: Pooled, group: int) -> str:
    """How far one group's running share is from the rest's. The words change at about 0.08, 0.3 and 0.7 sd.

    Rare values can differ many times over and barely move the shares, so a tail that does is quoted instead.
    """
    below = np.array([pooled.below[group], pooled.totals - pooled.below[group]])
    sizes = below[:, -1:]
    gap = float(np.ptp(below / sizes, axis=0).max())
    level, apart = bisect((0.03, 0.12, 0.27), gap), f"the shares are up to {number(100 * gap, 2)} points apart"
    counts = np.hstack((below, sizes - below))  # in each lower tail, then in each upper one
    low, high = np.sort(counts / sizes, axis=0)
    tails = np.flatnonzero((high >= (3 if level else 1.5) * low) & (high - low >= gap / 5) & (high > 0))
    if level < 2 and len(tails):
        tails = tails[:: -(-len(tails) // 2_000)]
        top = np.argmax(counts[:, tails] / sizes, axis=0)
        more, fewer = counts[top, tails], counts[1 - top, tails]
        sure = special.betaincinv(more, fewer + 1, 0.002)  # Clopper and Pearson's bound, as tails hold few values
        ratios = sure / (1 - sure) * sizes[1 - top, 0] / sizes[top, 0]
        if ratios.max() >= 1.25:
            at = tails[np.argmax(ratios)]
            upper, place = divmod(int(at), len(pooled.values))
            cut = among(pooled.values[place], float(np.subtract(*np.quantile(pooled.values, [0.9, 0.1]))))
            own, rest = (number(100 * share, 2) for share in counts[:, at] / sizes[:, 0])
            return (
                f"{_WORDS[2 + int(high[at] >= 3 * low[at])]} in the tail: {own}% lie "
                f"{'above' if upper else 'at or below'} {cut}, against {rest}%. Overall, {apart}"
            )
    return f"{_WORDS[level]}: {apart}"


def relation_in_words(strength: float) -> str:
    """`strength` is on the scale of a correlation."""
    return _WORDS[bisect((0.06, 0.3, 0.5), strength)]


def decided_by(outcome: Outcome) -> str:
    title = outcome.decider().lesson.full_title
    return f"The deciding test is “{title}”; chance gives such evidence {outcome.how_often()}."


def among(value: float, spread: float) -> str:
    """A value, with digits enough to place it among others that lie far from zero."""
    return number(value, int(np.clip(np.log10(abs(value) / spread) + 3, 4, 16)) if value and spread else 4)


def t_test_remark(x: Floats, y: Floats, *, paired: bool) -> str:
    """For samples so small that only a test which assumes a normal distribution can find a difference."""
    if paired:
        change, freedom = (y - x).mean(), len(x) - 1
        variance = (y - x).var() / max(freedom, 1)
    else:
        change, freedom = y.mean() - x.mean(), len(x) + len(y) - 2
        variance = (len(x) * x.var() + len(y) * y.var()) / max(freedom, 1) * (1 / len(x) + 1 / len(y))
    pvalue = float(2 * special.stdtr(freedom, -abs(change) / np.sqrt(variance))) if variance > 0 else 1.0
    if pvalue > FLAG_LEVEL:
        return ""
    return f"A t-test alone would flag it ({p_equals(pvalue)}), but that holds only if the values are normal."
