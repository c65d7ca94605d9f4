"""Pairs that are rounded differently, and change by less than the coarser step.

Rounding both alike would erase such a change. The changes are therefore tested as they are, less the most that rounding
could have added to them. That is little, because rounding goes up about as often as down.
"""

from dataclasses import replace
from itertools import permutations

import numpy as np

from ...notes import About, Note, Notes, of_kind, without_kind
from ..common_rounding import CENTRES, CommonRounding
from ..converted import written_rounding
from .kind import Differences

_BIAS = 1 / 6  # of a step, times the share of the commonest value: it bounds the mean error, even at a sharp edge
_MOST = 0.75


def differences_of(rounded: CommonRounding) -> tuple[Differences, Notes]:
    """The differences to test, and the notes on rounding that go with them."""
    if rounded.coarsest is None or rounded.rounding is None:
        return Differences.of(rounded.named), rounded.notes
    (first, x), (_, y) = rounded.given.items()
    coarse, fine, sign = (x, y, 1) if rounded.coarsest == first else (y, x, -1)
    steps, fine_steps = rounded.rounding.widths(coarse), written_rounding(fine).widths(fine)
    changes = y - x - sign * CENTRES[rounded.direction] * (steps - fine_steps)
    if np.median(np.abs(changes) / steps) >= 1:
        return Differences.of(rounded.named), rounded.notes

    # A value that lies half way may have been rounded either way, and always the same way.
    half_way = np.isclose(np.abs(changes), steps / 2)
    if rounded.direction == "nearest" and half_way.mean() < _MOST and np.all(np.abs(changes) <= 0.501 * steps):
        changes[half_way] = 0
    commonest = np.unique(coarse, return_counts=True)[1].max() / len(coarse)
    as_they_are = Differences.of_changes(tuple(rounded.given), changes)
    less_rounding = Differences.of_changes(as_they_are.names, changes - as_they_are.lean * _BIAS * commonest * steps)
    if less_rounding.lean != as_they_are.lean:  # rounding could have made all of it, so no sign is evidence
        less_rounding = replace(less_rounding, signs=np.zeros_like(less_rounding.signs))
    note = Note(
        About.ROUNDING,
        f"The samples are rounded differently: “{rounded.coarsest}” to {rounded.rounding}. Most changes are smaller "
        "than that, so they were not rounded away. A small allowance for rounding was taken off them instead.",
    )
    return replace(less_rounding, values=changes), (note, *without_kind(rounded.notes, About.ROUNDING))


def only_rounded_notes(rounded: CommonRounding) -> Notes:
    """For a verdict that flags, where one sample has so few values that its rounding could not be allowed for."""
    if rounded.coarsest is not None or not of_kind(rounded.notes, About.DOUBTFUL_ROUNDING):
        return ()
    for (name, coarse), (other, fine) in permutations(rounded.given.items()):
        rounding = written_rounding(coarse)
        widths = rounding.widths(coarse)
        is_finer = np.mean(np.abs(rounding.apply(fine) - fine) > widths / 100) > 0.25
        if is_finer and np.all(np.abs(fine - coarse) <= 0.501 * widths):
            text = f"Every value of “{name}” is that of “{other}”, rounded to {rounding}."
            caution = f"But “{name}” may be only “{other}” rounded to {rounding}, which would explain this."
            return (Note(About.DOUBTFUL_ROUNDING, text, caution=caution),)
    return ()
