"""Samples put on one footing, so that how they were rounded or stored cannot make them differ."""

from dataclasses import replace

import numpy as np
from scipy import stats

from ..arrays import Floats
from ..rounding.detect import detect_rounding
from ..rounding.intervals import Rounding
from ..simulation import fingerprint, stream

Named = dict[str, Floats]

_LUCK = 1e-3
_ON_GRID = 1e-3  # of a step


def alike(named: Named, seed: int) -> tuple[Named, tuple[str, ...]]:
    """The samples at the coarsest rounding among them, less the computer's own rounding error; and notes on both."""
    rng = stream(seed, "rounding alike", *map(fingerprint, named.values()))
    notes: dict[str, str] = {}
    for name, rounding in _candidates(named):
        if not _stands_apart(name, rounding, named):
            continue
        if _is_graded(named[name], rounding):
            named = {key: _coarsened(x, rounding, rng) for key, x in named.items()}
            notes[name] = (
                f"The samples are rounded differently, so all were compared at the coarser rounding: {rounding}, as "
                f"in “{name}”. If its values are exact, such as counts, that is itself a difference."
            )
        else:
            notes[""] = (
                f"“{name}” takes too few values to tell whether it is discrete or rounded to {rounding}, so it was "
                "compared as it is. If the samples are only rounded differently, round them alike and test again."
            )
    pool = np.concatenate(list(named.values()))
    values = np.unique(pool)
    if 1 < len(values) < len(pool):
        rounding = detect_rounding(pool)
        if 1 < len(np.unique(rounding.apply(values))) < len(values):
            note = "Values that differ only by a computer's rounding error were counted as equal."
            return {name: rounding.apply(x) for name, x in named.items()}, (*notes.values(), note)
    return named, tuple(notes.values())


def _candidates(named: Named) -> list[tuple[str, Rounding]]:
    """Each sample's roundings, the coarsest sample first. Rounding shows in a comparison only where it makes ties."""
    tied = {name: x for name, x in named.items() if len(np.unique(x)) <= 0.98 * len(x)}
    found = {name: rounding for name, x in tied.items() if np.ptp(x) and (rounding := detect_rounding(x))}
    candidates = []
    for name in sorted(found, key=lambda name: -np.median(found[name].widths(named[name]))):
        candidates.append((name, found[name]))
        if not (found[name].figures or found[name].offset):
            # Alone, 97, 99, 100, 100 look like whole numbers. Beside 101 and 103, they show two figures.
            fewer = (replace(found[name], figures=figures) for figures in (1, 2, 3, 4))
            candidates += [(name, r) for r in fewer if not _off_grid(np.unique(named[name]), r).any()][:1]
    return candidates


def _phases(x: Floats, rounding: Rounding) -> Floats:
    return (x - rounding.apply(x)) / np.maximum(rounding.widths(x), 1e-300)


def _off_grid(x: Floats, rounding: Rounding) -> np.ndarray:
    return np.abs(_phases(x, rounding)) > _ON_GRID


def _stands_apart(name: str, rounding: Rounding, named: Named) -> bool:
    """Whether this sample keeps to a grid that others spread across, beyond what luck would give."""
    finer = [x for x in named.values() if _off_grid(x, rounding).any()]
    if not finer or _off_grid(named[name], rounding).any():
        return False
    rest = np.concatenate(finer)
    off, widths = _off_grid(rest, rounding), rounding.widths(rest)
    # Values bunched at one place between the grid's points are shifted, not finer.
    if off.mean() > 0.75 and abs(np.exp(2j * np.pi * _phases(rest, rounding)).mean()) > 0.7:
        return False
    narrowest = widths[off].min()
    own, others = np.sum(rounding.widths(named[name]) >= narrowest), np.sum(widths >= narrowest)
    return bool(stats.hypergeom.pmf(0, own + others, off.sum(), own) < _LUCK)


def _is_graded(x: Floats, rounding: Rounding) -> bool:
    """Whether these could be rounded measurements. Rounding others to match yes/no answers would erase them."""
    values, counts = np.unique(rounding.apply(x), return_counts=True)
    low, high = np.quantile(x, [0.1, 0.9])
    if np.sum((low <= values) & (values <= high)) >= 5:
        return True
    touching = np.diff(values) < 1.5 * rounding.widths(values[:-1])
    threes = touching[1:] & touching[:-1]
    humped = (counts[1:-1] ** 2 > 2 * counts[:-2] * counts[2:]) & (counts[1:-1] > len(x) / 5)
    return bool((threes[1:] & threes[:-1]).any() or (threes & humped).any())


def _coarsened(x: Floats, rounding: Rounding, rng: np.random.Generator) -> Floats:
    """Each value is first spread over its own interval: rounding 2.5 again would otherwise always go one way."""
    off = _off_grid(x, rounding)
    if not off.any():
        return rounding.apply(x)
    widths = np.minimum(detect_rounding(x).widths(x), rounding.widths(x)) * off
    ordered, spread = np.sort(x), rng.uniform(-0.5, 0.5, len(x))
    below, own, above = np.diff([np.searchsorted(ordered, x + k * widths) for k in (-1.5, -0.5, 0.5, 1.5)], axis=0)
    slope = np.clip((above - below) / np.maximum(2 * own, 1), -2, 2)  # more of an interval lies on its denser side
    return rounding.apply(x + widths * (spread + slope * (0.25 - spread**2) / 2))
