"""How two samples differ, in the data's own units: in level, in spread, or in neither."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from ...common.arrays import Floats
from ...common.wording import FLAG_LEVEL, number, told_apart
from ..shifts import shift_between

_FEWEST_FOR_A_SPREAD = 6


@dataclass(frozen=True)
class Difference:
    """Each sentence is empty unless the difference is clear."""

    level: str
    spread: str
    no_shift: str
    """What to say in place of `level`."""


def difference(one: tuple[str, Floats], other: tuple[str, Floats]) -> Difference:
    """Each is a sample with its name, in the words of a sentence."""
    lean = _rank_sum(one[1], other[1])
    (lower, x), (higher, y) = (one, other) if lean >= 0 else (other, one)
    shift = shift_between(x, y)
    no_shift = (
        f"Neither is clearly higher: the shift from {lower} to {higher} is {number(shift.size, 3)} ({shift.interval})."
    )
    level = ""
    if _is_clear(lean):
        level = f"{higher} is higher than {lower} by about {number(shift.size, 3)} ({shift.interval})."
        if shift.size <= 0:  # among heavy ties
            level = f"Going by the ranks, {higher} tends to be higher than {lower}, though many values are tied."
            if y.mean() > x.mean():
                means = told_apart(float(y.mean()), float(x.mean()))
                level += f" The mean is {means[0]} in {higher}, against {means[1]} in {lower}."
    return Difference(level[:1].upper() + level[1:], _spread(one, other), no_shift)


def _spread(one: tuple[str, Floats], other: tuple[str, Floats]) -> str:
    """As in Brown and Forsythe's test, by the distances from each sample's own median."""
    distances = [(name, np.abs(x - np.median(x))) for name, x in (one, other)]
    (narrow, x), (wide, y) = sorted(distances, key=lambda named: float(named[1].mean()))
    # With only two different values, the spread follows from the level.
    if min(len(x), len(y)) < _FEWEST_FOR_A_SPREAD or y.mean() == x.mean() or len(np.union1d(one[1], other[1])) <= 2:
        return ""
    error = np.sqrt(sum((own / y.mean()).var(ddof=1) / len(own) for own in (x, y)))
    if error and 2 * special.stdtr(min(len(x), len(y)) - 1, (x.mean() / y.mean() - 1) / error) > FLAG_LEVEL:
        return ""
    further, nearer = told_apart(float(y.mean()), float(x.mean()))
    return (
        f"The spread is greater in {wide}: its values lie {further} from their median on average, "
        f"against {nearer} in {narrow}."
    )


def _rank_sum(x: Floats, y: Floats) -> float:
    """How far `y` lies above `x` by Wilcoxon's rank-sum test, in standard errors."""
    _, places, ties = np.unique(np.append(x, y), return_inverse=True, return_counts=True)
    ranks = (ties.cumsum() - ties / 2)[places] - len(places) / 2
    variance = ranks.var() * len(x) * len(y) / (len(places) - 1)
    return float(ranks[len(x) :].sum() / np.sqrt(variance)) if variance else 0.0


def _is_clear(z: float) -> bool:
    return bool(2 * special.ndtr(-abs(z)) <= FLAG_LEVEL)
