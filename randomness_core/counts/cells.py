"""Counts and their shares, checked and matched label by label."""

import math
import numbers
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..common.arrays import Floats, Ints
from ..common.values import ValuesLike, read_values
from ..common.wording import number
from ..errors import InputError
from ..notes import About, Note, Notes

CountsLike = ValuesLike | Mapping[Any, float]

_MOST = 2**53  # beyond it a float skips whole numbers
_LISTED = 12


@dataclass(frozen=True, eq=False)
class Cells:
    """`rounds` is for drawing without replacement: entry m says how many rounds drew m different labels."""

    labels: tuple[str, ...]
    counts: Ints
    shares: Floats
    notes: Notes = ()
    rounds: tuple[int, ...] = ()

    @property
    def n(self) -> int:
        return int(self.counts.sum())

    @property
    def expected(self) -> Floats:
        return self.n * self.shares

    @property
    def equal(self) -> bool:
        return bool(np.ptp(self.shares) == 0)


def listed(items: Sequence[object]) -> str:
    more = f" and {len(items) - _LISTED:,} more" if len(items) > _LISTED else ""
    return ", ".join(str(item)[:60] for item in items[:_LISTED]) + more


def holes(values: Sequence[int]) -> list[int]:
    """The whole numbers missing from a run. Codes such as 200, 404 and 500, or -1 and 1, are no run."""
    low, high, seen = min(values), max(values), set(values)
    run = high - low < 2 * len(seen) and math.gcd(*(value - low for value in seen)) == 1
    return [value for value in range(low, high) if value not in seen] if run else []


def read_cells(counts: CountsLike, p: CountsLike | None) -> Cells:
    labels, values = _labelled(counts, "counts")
    if (broken := values != np.round(values)).any():
        raise InputError(
            f"counts holds {values[broken][0]:.15g}. Give whole numbers of things counted, not shares or percentages."
        )
    if not 0 < values.sum() < _MOST:
        raise InputError(f"The counts add up to {values.sum():g}. Give a total from 1 to {_MOST:.0e}.")
    notes: Notes = ()
    if p is None:
        weights: Floats = np.ones(len(values))
        if labels and all(isinstance(label, numbers.Integral) for label in labels) and (gaps := holes(labels)):
            text = f"The labels skip {listed(gaps)}. If those could have come up, give each a count of 0."
            notes += (Note(About.DOUBTFUL_INPUT, text),)
    else:
        named, weights = _labelled(p, "p")
        if labels and named:
            labels, values, weights, notes = _by_label(labels, values, named, weights)
        elif len(weights) != len(values):
            raise InputError(
                f"There are {len(values):,} counts{f' ({listed(labels)})' if labels else ''} and {len(weights):,} "
                "shares. Give one share for each count, and a count of 0 for whatever never came up."
            )
        elif (labels := labels or named) and np.ptp(weights):
            pairs = [f"{label} = {number(weight)}" for label, weight in zip(labels, weights, strict=True)]
            notes += (Note(About.INTERPRETATION, f"The shares were matched in this order: {listed(pairs)}."),)
        if not weights.any():
            raise InputError("Every share is 0. Give shares or weights, such as 9, 3, 3, 1.")
        if weights.max() < 1 and abs(weights.sum() - 1) > 1e-3:
            text = f"The shares add up to {number(weights.sum())}, and were scaled to 1. Is one missing?"
            notes += (Note(About.DOUBTFUL_INPUT, text),)
    if len(values) < 2:
        raise InputError("There is only one count. Give at least 2, with a 0 for whatever never came up.")
    names = tuple(map(str, labels)) or tuple(f"cell {place + 1}" for place in range(len(values)))
    return Cells(names, values.astype(np.int64), weights / weights.sum(), notes)


def _labelled(given: Any, name: str) -> tuple[list[Any], Floats]:
    labels: list[Any] = []
    if hasattr(given, "items") and getattr(given, "ndim", 1) == 1:  # a mapping, or a pandas Series
        pairs = list(given.items())
        labels, given = [label for label, _ in pairs], [value for _, value in pairs]
        if len(set(labels)) < len(labels):
            raise InputError(f"{name} has a label twice. Give each label once.")
    elif isinstance(given, set | frozenset):
        raise InputError(f"{name} is a set, which has no order. Give a list, or a mapping from labels.")
    values = read_values(given, name, least=1, varied=False)
    if values.min() < 0:
        raise InputError(f"{name} holds {values.min():g}, which is negative. Give numbers of 0 or more.")
    return labels, values


def _by_label(
    labels: list[Any], values: Floats, named: list[Any], weights: Floats
) -> tuple[list[Any], Floats, Floats, Notes]:
    counted, share = dict(zip(labels, values, strict=True)), dict(zip(named, weights, strict=True))
    if lacking := [label for label in labels if label not in share]:
        raise InputError(
            f"No share is given for {listed(lacking)}. Give one for every label, not only {listed(named)}."
        )
    unseen = [label for label in named if label not in counted]
    notes: Notes = ()
    if unseen:
        notes = (Note(About.INTERPRETATION, f"Counted as 0, having a share but no count: {listed(unseen)}."),)
    labels = labels + unseen
    return labels, np.array([counted.get(k, 0) for k in labels]), np.array([share[k] for k in labels]), notes
