"""The probability transform of a stream, the same however the stream is cut up."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import get_args

import numpy as np

from ..cautions.neighbours import neighbour_notes
from ..common.arrays import Floats, Ints
from ..common.choices import Direction
from ..common.values import check_finite
from ..common.wording import FLAG_LEVEL
from ..distributions.reference import STANDARD_UNIFORM, Dist, family_to_fit, quickest
from ..engine.seeds import check_seed, fingerprint, stream
from ..engine.threads import lazy
from ..errors import InputError
from ..fit.ks import ks_distances, ks_upper_tail
from ..fit.sample import too_coarse
from ..notes import About, Note, Notes, Option, Remedy
from ..rounding.detect import choose_rounding, rounding_notes
from ..rounding.intervals import Rounding

PREFIX = 1 << 15
"""Rounding is detected on this many values from the start."""
_SLICE = 1 << 17


def check_known(dist: Dist) -> None:
    if family_to_fit(dist):
        raise InputError(
            "A stream cannot be tested against a fitted distribution: the null for chunks and bins holds only for a "
            "known one.",
            kind=About.BAD_OPTION,
            remedy=Remedy(
                "Give ",
                Option("dist"),
                " parameters that were chosen without this data, such as a normal's mean of 0 and sd of 1; or use ",
                Option("command", "fit"),
                " on a sample that fits in memory.",
            ),
        )


@dataclass(frozen=True, eq=False)
class Scale:
    dist: Dist
    rounding: Rounding
    seed: int
    key: int
    detected: bool
    tie_rate: float
    """How often a value should equal its neighbour, going by the prefix."""
    prefix: Floats

    @classmethod
    def of(
        cls, prefix: Floats, dist: Dist, resolution: float | None, seed: int, direction: Direction = "nearest"
    ) -> "Scale":
        check_known(dist)
        prefix = prefix[:PREFIX]
        if len(prefix) < 2:
            raise InputError(f"The data {'has only 1 value' if len(prefix) else 'is empty'}. Give at least 2.")
        check_finite(prefix)
        rounding = choose_rounding(prefix, resolution, direction)
        times = np.unique(prefix, return_counts=True)[1]
        ties = max(float(times @ (times - 1) + 2) / len(prefix) ** 2, float(np.mean(prefix[1:] == prefix[:-1])))
        return cls(
            dist,
            rounding,
            check_seed(seed),
            fingerprint(prefix),
            resolution is None,
            ties,
            prefix.copy(),
        )

    @property
    def notes(self) -> Notes:
        notes = rounding_notes(self.rounding, self.detected)
        if self.blind:
            notes += (Note(About.TOO_COARSE, self.blind),)
        return notes

    @cached_property
    def blind(self) -> str:
        x = np.sort(self.prefix)
        low, high = map(self.cdf, self.rounding.cells(x))
        return too_coarse(x, high - low, self.rounding)

    @cached_property
    def related(self) -> Notes:
        return neighbour_notes([self.prefix])

    @cached_property
    def passing_direction(self) -> tuple[Direction, float] | None:
        """A way of rounding under which the prefix passes the KS test, if it does far worse as it stands."""

        def pvalue(direction: Direction) -> float:
            scale = replace(self, rounding=replace(self.rounding, direction=direction))
            return float(
                ks_upper_tail(ks_distances(np.sort(Block(self.prefix, 0, scale).u)[None]), len(self.prefix))[0]
            )

        if not self.rounding or self.rounding.direction != "nearest":
            return None
        nearest, *others = ((pvalue(direction), direction) for direction in get_args(Direction))
        best, direction = max(others)
        return (direction, best) if nearest[0] <= FLAG_LEVEL < best and best > 10 * nearest[0] else None

    @cached_property
    def support(self) -> tuple[float, float]:
        return self.dist.support()

    @cached_property
    def _quickest(self) -> Dist:
        return quickest(self.dist)

    def cdf(self, x: Floats, *, inside: bool = False) -> Floats:
        """Values known to be `inside` the support may need no work at all."""
        return x if inside and self._quickest == STANDARD_UNIFORM else self._quickest.cdf(x)

    def unrounded(self, x: Floats, shares: Floats) -> Floats:
        low, high = map(self.cdf, self.rounding.cells(x))
        return low + (high - low) * shares

    def jitter(self, row: int, length: int) -> Floats:
        """A uniform number for each row, fixed by the row's number."""
        rng = stream(self.seed, "stream unrounding", self.key)
        rng.bit_generator.advance(int(row))  # type: ignore[attr-defined]
        return rng.random(length)


class Block:
    """Consecutive values, the first of which is number `row` from 0."""

    def __init__(self, x: Floats, row: int, scale: Scale) -> None:
        self.x, self.row, self.scale = x, row, scale
        self.low, self.high = check_finite(x, first_position=row + 1)
        self.inside = scale.support[0] < self.low and self.high < scale.support[1]

    @lazy
    def u(self) -> Floats:
        return self._unrounded() if self.scale.rounding else self.scale.cdf(self.x, inside=self.inside)

    def _unrounded(self) -> Floats:
        u = self.scale.jitter(self.row, len(self.x))
        for x, shares in zip(slices(self.x), slices(u), strict=True):
            shares[:] = self.scale.unrounded(x, shares)
        return u

    def u_at(self, places: Ints) -> Floats:
        x, scale = self.x.take(places), self.scale
        return scale.unrounded(x, scale.jitter(self.row, len(self.x)).take(places)) if scale.rounding else scale.cdf(x)

    @lazy
    def ordered(self) -> Floats:
        """`x`; or `u`, if the values are rounded."""
        values = self._unrounded() if self.scale.rounding else self.x.copy()
        values.sort()
        return values

    @lazy
    def any_order(self) -> tuple[Floats, bool]:
        """`u`, and whether it is sorted. That is quicker to transform and to count, if the sort is paid for."""
        if "ordered" not in vars(self):
            return self.u, False
        return self.ordered if self.scale.rounding else self.scale.cdf(self.ordered, inside=self.inside), True


def slices(values: Floats) -> list[Floats]:
    """Short enough for the processor's cache, and long enough that threads seldom wait for the interpreter."""
    return [values[start : start + _SLICE] for start in range(0, len(values), _SLICE)]
