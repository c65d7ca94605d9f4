"""Values known only to lie beyond a detection limit, filled in so that the tests of fit can take them.

Drawn from the distribution's own tail, they complete a sample that is exactly what the null would have given. With
a fitted distribution, drawing and refitting take turns until the fit has settled (stochastic EM).
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..common.arrays import Floats, Ints
from ..common.wording import count
from ..distributions.families import Family
from ..distributions.reference import Dist
from ..distributions.rounded_fit import first_fit
from ..engine.seeds import fingerprint, stream
from ..errors import InputError
from ..notes import About, Note, Notes
from ..rounding.intervals import Rounding

_ROUNDS = 60
_FITTED_ON = 20_000


@dataclass(frozen=True, eq=False)
class Limited:
    """`sides` is 0 for a measured value, and -1 or 1 where the truth lies below or above the value."""

    values: Floats
    sides: Ints

    def __array__(self, *_: Any, **__: Any) -> Floats:
        return self.values

    def notes(self) -> Notes:
        below, above = int((self.sides < 0).sum()), int((self.sides > 0).sum())
        where = " and ".join(f"{many:,} {side}" for many, side in ((below, "below"), (above, "above")) if many)
        text = (
            f"Of {count(len(self.sides), 'value')}, {where} a limit are known only to lie there. Each was drawn at "
            "random from that part of the distribution, and the charts show those draws."
        )
        if 5 * (below + above) > 4 * len(self.sides):
            text += " So few were measured that a pass means little."
        return (Note(About.DETECTION_LIMIT, text),)


def filled_in(data: Limited, dist: Dist, family: Family | None, rounding: Rounding, seed: int) -> Floats:
    """In the same order, and rounded as the measured values are."""
    x, sides = _with_cut_intervals(data, rounding)
    rng, hidden = stream(seed, "limits", fingerprint(np.sort(x))), np.flatnonzero(sides)
    if family:
        if family.positive and (x[sides < 0] <= 0).any():
            raise InputError("This distribution's support is the positive numbers, and a value is given as below 0.")
        step = max(1, len(x) // _FITTED_ON)
        some, its_sides = x[::step], sides[::step]
        trial = some.copy()
        for _ in range(_ROUNDS):
            dist = family.freeze(first_fit(family, np.sort(trial)[None], rounding)[0])
            trial[its_sides != 0] = rounding.record(_beyond(dist, some[its_sides != 0], its_sides[its_sides != 0], rng))
    x[hidden] = rounding.record(_beyond(dist, x[hidden], sides[hidden], rng))
    return x


def _with_cut_intervals(data: Limited, rounding: Rounding) -> tuple[Floats, Ints]:
    """A limit may have been applied before rounding or after. Joining its own interval to the tail suits both."""
    x, sides = data.values.copy(), data.sides.copy()
    for side, outer_edge in ((-1, 1), (1, 0)):
        limits, measured = np.unique(x[sides == side]), sides == 0
        if rounding and len(limits) == 1 and not (side * (x[measured] - limits[0]) > 0).any():
            cell = rounding.apply(limits)
            joined = (sides == side) | (measured & (rounding.apply(x) == cell[0]))
            x[joined], sides[joined] = rounding.cells(cell)[outer_edge][0], side
    return x, sides


def _beyond(dist: Dist, limits: Floats, sides: Ints, rng: np.random.Generator) -> Floats:
    shares = 1 - rng.random(len(limits))
    drawn = np.where(sides < 0, dist.ppf(shares * dist.cdf(limits)), dist.isf(shares * dist.sf(limits)))
    # Where the distribution has nothing beyond a limit, the value lies just past it, and counts against the fit.
    past = limits + sides * 1e-9 * np.maximum(np.abs(limits), 1e-9)
    return np.where(np.isfinite(drawn) & (sides * (drawn - limits) > 0), drawn, past)
