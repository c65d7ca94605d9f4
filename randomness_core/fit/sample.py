"""Data made ready for the tests of fit: sorted, fitted, and put on the probability scale."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from ..cautions.codes import code_notes
from ..cautions.neighbours import neighbour_notes, sorting_notes
from ..common.arrays import Floats
from ..common.choices import Direction
from ..common.values import ValuesLike, read_values
from ..common.wording import count, number
from ..distributions.families import Exponential, Family, Uniform
from ..distributions.reference import Dist, describe, family_name, family_to_fit
from ..distributions.rounded_fit import bin_edges, first_fit, interval_fit, widened_ends
from ..distributions.support import count_outside, outside_note
from ..engine.seeds import fingerprint, stream
from ..errors import InputError
from ..notes import About, Note, Notes, Remedy
from ..rounding.detect import RESOLUTION, choose_rounding, mixed_rounding_notes, rounding_notes
from ..rounding.intervals import DOUBLE_BITS, Rounding, unround
from .limits import Limited, filled_in
from .null_model import NullModel

_ONE_CUT = 0.48  # intervals this likely on average amount to two halves
_IMPOSSIBLE_TIES = Note(
    About.DOUBTFUL_ROUNDING,
    "Some values are equal, which exact values never are.",
    Remedy("If they were rounded, give the step with ", RESOLUTION, "."),
)
_UNEXPLAINED_TIES = Note(
    About.DOUBTFUL_ROUNDING,
    "Some values are equal, and no rounding step explains it. They may be copies. If they were rounded and then "
    "transformed, as by a log or a ratio, do not trust this p-value: test the original values.",
)


@dataclass(frozen=True, eq=False)
class Sample:
    """`x` is sorted. `u` is its un-rounded probability transform, drawn between `low` and `high`.

    `blind` says why rounding leaves nothing to test, if it does. `related` is a note on neighbouring values.
    """

    x: Floats
    u: Floats
    low: Floats
    high: Floats
    dist: Dist
    rounding: Rounding
    model: NullModel
    outside: int
    notes: Notes
    blind: str
    related: Notes

    @property
    def n(self) -> int:
        return len(self.x)

    def shown(self, value: float) -> str:
        """With digits enough to place it among the others, however far from zero they lie."""
        spread = self.x[3 * self.n // 4] - self.x[self.n // 4]
        return number(value, 4 + (min(11, int(np.log10(1 + abs(value) / spread / 30))) if spread else 0))

    @property
    def name(self) -> str:
        return f"{'the fitted' if self.model.fitted else 'this'} {family_name(self.dist)} distribution"


def prepare(
    values: ValuesLike,
    dist: Dist,
    resolution: float | None,
    seed: int,
    direction: Direction = "nearest",
    least: int = 2,
) -> Sample:
    family = family_to_fit(dist)
    least = max(least, family.size + 2 if family else 0)
    if limited := values if isinstance(values, Limited) else None:
        given = read_values(
            limited.values[limited.sides == 0], "Apart from values beyond a limit, the data", least=least
        )
    else:
        given = read_values(values, least=least)
    x = np.sort(given)
    rounding = choose_rounding(x, resolution, direction)
    tied = bool((x[1:] == x[:-1]).any())
    notes = rounding_notes(rounding, resolution is None) + mixed_rounding_notes(x, rounding)
    if limited:
        notes, given = (
            code_notes(limited.values) + notes + limited.notes(),
            filled_in(limited, dist, family, rounding, seed),
        )
        x = np.sort(given)
    else:
        notes = code_notes(given) + notes
    if tied and not rounding:
        notes += (_UNEXPLAINED_TIES if resolution is None else _IMPOSSIBLE_TIES,)
    if not rounding and resolution is None and (tied or (not family and np.isin(x[[0, -1]], dist.support()).any())):
        rounding = Rounding(figures=DOUBLE_BITS, base=2)
    model = NullModel(len(x))
    if family:
        dist, model = _fit(family, x, rounding)
        start = ", which starts at 0," if family.positive else ""
        notes += (fitted_note(describe(dist) + start),)
    outside = count_outside(x, dist, rounding)
    if outside:
        notes += (outside_note(outside, dist),)
    low, high = (dist.cdf(edge) for edge in rounding.cells(x)) if rounding else [dist.cdf(x)] * 2
    notes += _edge_notes(x, high - low, dist, rounding)
    if blind := too_coarse(x, high - low, rounding, model.fitted):
        notes += (Note(About.TOO_COARSE, blind),)
    u = unround(low, high, stream(seed, "unrounding", fingerprint(x)).random(len(x))) if rounding else low
    if np.isnan(u).any():
        raise InputError(f"SciPy cannot evaluate {describe(dist)} at every value. Check its parameters.")
    notes += sorting_notes(given)
    return Sample(x, u, low, high, dist, rounding, model, outside, notes, blind, neighbour_notes([given]))


def fitted_note(described: str) -> Note:
    return Note(About.FITTED, f"Fitted {described} to the data; the p-values allow for that.")


def too_coarse(x: Floats, chances: Floats, rounding: Rounding, fitted: int = 0) -> str:
    """Why nothing can be said about the shape, if so. `chances` are those of the sorted values' intervals."""
    distinct = 1 + np.count_nonzero(np.diff(rounding.apply(x)))
    if not rounding or chances.mean() < (_ONE_CUT if distinct > max(2, fitted + 1) else 0.15):
        return ""
    return (
        f"Rounded to {rounding}, the values fall into too few intervals to show a shape, so rounding leaves next to "
        "nothing to test."
    )


def _edge_notes(x: Floats, chances: Floats, dist: Dist, rounding: Rounding) -> Notes:
    """On values that sit on the ends of the range far more often than they should."""
    for end in dist.support():
        on_end = x == end
        if not (seen := int(on_end.sum())):
            continue
        due = len(x) * chances[on_end].max()
        if due < 1e-4:
            text = (
                f"Exactly on the end of the range, {number(end)}: {count(seen, 'value')}. Chance all but never gives "
                "that, so it alone can decide the result. If the end was taken from this data, leave that value out."
            )
            return (Note(About.DOUBTFUL_INPUT, text),)
        if (
            rounding.step
            and rounding.direction == "nearest"
            and seen > 1.4 * due + np.sqrt(due)
            and special.pdtrc(seen - 1, due) < 0.005
        ):
            half = number(rounding.step / 2)
            text = (
                f"Too many values are {number(end)}, the end of the range, which rounding gives only half a step. "
                f"They may have been rounded {'down' if end == dist.support()[0] else 'up'}. For dice and the like, "
                f"widen the range by {half} at each end."
            )
            return (Note(About.DOUBTFUL_ROUNDING, text),)
    return ()


def _fit(family: Family, x: Floats, rounding: Rounding) -> tuple[Dist, NullModel]:
    n = len(x)
    if family.positive:
        tops = rounding.cells(x)[1]
        if impossible := int((tops < 0 if isinstance(family, Exponential) and not rounding else tops <= 0).sum()):
            raise InputError(
                f"This distribution's support is the positive numbers, and the data has {count(impossible, 'value')} "
                f"outside it (the smallest is {number(x[0])}). Choose another distribution, or remove them."
            )
    theta = first_fit(family, x[None], rounding)
    probe = x[:: max(1, n // 2000)]
    low, high = (family.cdf(edge, theta) for edge in rounding.cells(probe))
    # Rounding matters to the fit once an interval is not small beside the estimates' own error.
    coarse = (high - low).max() * (n if isinstance(family, Uniform) else np.sqrt(n)) > 0.1
    model = NullModel(n, family, tuple(family.standard(theta[0])))
    if coarse:
        edges = bin_edges(family, theta[0], rounding)
        theta = interval_fit(family, x[None], rounding, edges)
        source = widened_ends(x, theta[0], rounding) if isinstance(family, Uniform) else theta[0]
        model = replace(model, theta=tuple(source), rounding=rounding, edges=tuple(edges))
    return family.freeze(theta[0]), model
