"""Samples put on one footing, so that how they were rounded or stored cannot make them differ."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import get_args

import numpy as np
from scipy import stats

from ..common.arrays import Floats
from ..common.choices import Direction
from ..common.wording import FLAG_LEVEL, p_equals
from ..engine.seeds import fingerprint, stream
from ..notes import About, Note, Notes
from ..rounding.detect import SINGLE_NOISE, STRAYS, check_direction, retest_as_rounded
from ..rounding.intervals import Rounding
from .converted import Converted, converted_grid, written_rounding
from .pooled import Pooled

Named = dict[str, Floats]

UNLIKE = "But the samples seem to be rounded differently, which cannot be fully allowed for and may explain this."
"""For a verdict that flags."""
CENTRES = {"nearest": 0.0, "down": 0.5, "up": -0.5}
"""For each way of rounding, how many steps the middle of an interval lies above the value that is written."""
_LUCK = 1e-3
_ON_GRID = 1e-3  # of a step
_MISPLACED = 0.1  # of a finer interval's values, when it is split between two coarser ones


@dataclass(frozen=True, eq=False)
class CommonRounding:
    """`coarsest` names the sample that set the rounding. Rounding may still part the shares by up to `leeway`."""

    given: Named
    named: Named
    notes: Notes
    seed: int
    direction: Direction
    coarsest: str | None
    leeway: float
    rounding: Rounding | None = None
    """That of the coarsest sample."""

    def doubts(self, retest: Callable[["CommonRounding"], float], as_they_are: bool = False) -> Notes:
        """What a verdict that flags must add. `retest` gives its p-value on the samples rounded another way.

        `as_they_are` says that the test made its own allowance for rounding, in place of using `named`.
        """
        if self.coarsest is None and not self.leeway:
            return ()
        gap = _gap(self.named)
        if self.coarsest is not None and self.direction == "nearest":
            for way in get_args(Direction)[1:]:
                other = common_rounding(self.given, self.seed, way)
                if (as_they_are or _gap(other.named) < gap) and (pvalue := retest(other)) > FLAG_LEVEL:
                    text = f"The values of “{self.coarsest}” may have been rounded {way}."
                    caution = f"But if “{self.coarsest}” was rounded {way}, no difference shows ({p_equals(pvalue)})."
                    return (Note(About.OTHER_ROUNDING, text, retest_as_rounded(way), caution),)
        if gap <= self.leeway and not as_they_are:
            text = "The difference is small enough that the samples' different rounding could have made it."
            return (Note(About.DOUBTFUL_ROUNDING, text, caution=UNLIKE),)
        return ()


def common_rounding(given: Named, seed: int, direction: Direction = "nearest") -> CommonRounding:
    """The samples at the coarsest rounding among them, less the computer's own rounding error; and notes on both."""
    check_direction(direction)
    rng = stream(seed, "rounding alike", *map(fingerprint, given.values()))
    named, coarsest, leeway, common = given, None, 0.0, None
    coarsened: dict[str, Note] = {}
    doubt: Note | None = None
    for name, found in _candidates(given):
        if not _stands_apart(name, found, named):
            continue
        if not _is_graded(named[name], found):
            doubt = Note(
                About.DOUBTFUL_ROUNDING,
                f"“{name}” takes too few values to tell whether it is discrete or rounded to {found}, so it was "
                "compared as it is. If the samples are only rounded differently, round them alike and test again.",
            )
            continue
        rounding = replace(found, direction=direction)
        moved = {key: _coarsened(x, rounding, rng) for key, x in named.items()}
        named, coarsest = {key: x for key, (x, _) in moved.items()}, coarsest or name
        common = common or rounding
        leeway = max(leeway, *(_MISPLACED * share for _, share in moved.values()))
        way = str(rounding) if direction == "nearest" else f"{direction} to {rounding}"
        coarsened[name] = Note(
            About.ROUNDING,
            f"The samples are rounded differently, so all were compared at the coarser rounding: {way}, as in "
            f"“{name}”. If its values are exact, such as counts, that is itself a difference.",
        )

    notes = list(coarsened.values())
    if direction != "nearest" and coarsest is None:
        text = f"No sample was brought to a coarser rounding, so rounding {direction} changes nothing."
        notes.append(Note(About.ROUNDING, text))

    pool = np.concatenate(list(named.values()))
    distinct = len(np.unique(pool))
    if 1 < distinct < len(pool):
        tidy = tidied(pool, written_rounding(pool))
        if 1 < len(np.unique(tidy)) < distinct:
            text = "Values that differ only by a computer's rounding error were counted as equal."
            notes.append(Note(About.ROUNDING, text))
            named = dict(zip(named, np.split(tidy, np.cumsum([len(x) for x in named.values()])[:-1]), strict=True))
        if heaped := _heaped(named):
            leeway = max(leeway, heaped[1])
            doubt = doubt or Note(
                About.DOUBTFUL_ROUNDING,
                f"“{heaped[0]}” is heaped on values that the rest fall between, and no even grid explains it. If the "
                "samples are only rounded differently, round them alike, in the original units, and test again.",
            )
    if doubt is not None:
        notes.append(doubt)
    return CommonRounding(given, named, tuple(notes), seed, direction, coarsest, leeway, common)


def tidied(x: Floats, rounding: Rounding) -> Floats:
    """Less the computer's own error. A stray that really is off the grid stays where it is."""
    cells = rounding.apply(x)
    strays = _off_grid(x, rounding) & (np.abs(cells - x) > SINGLE_NOISE * np.abs(x))
    return np.where(strays, x, cells) if _are_few(strays) else cells


def _are_few(off: np.ndarray) -> bool:
    return bool(off.sum() <= max(1, STRAYS * len(off)))


def _gap(named: Named) -> float:
    if len({float(end(x)) for x in named.values() for end in (np.min, np.max)}) == 1:
        return 0.0
    pooled = Pooled.of(named.values())
    return float(np.ptp(pooled.below / pooled.sizes[:, None], axis=0).max())


def _heaped(named: Named) -> tuple[str, float] | None:
    """A sample with many ties on values that the others fall between, and the share of its largest heap."""
    for name, x in named.items():
        low, high = np.quantile(x, [0.05, 0.95])
        values, times = np.unique(x[(low <= x) & (x <= high)], return_counts=True)
        if np.sum(times > 1) < 4:
            continue
        rest = np.concatenate([y[(low <= y) & (y <= high)] for key, y in named.items() if key != name])
        expected = np.sum(times == 1) / times.sum()  # Good and Turing's chance that a further value is new
        if len(np.unique(rest)) > max(10, 1.3 * len(values)):
            new = np.sum(~np.isin(rest, values))
            if new / len(rest) > expected + 0.2 + 2 / np.sqrt(min(len(rest), times.sum())):
                return name, float(times.max() / len(x) + 2 / np.sqrt(min(map(len, named.values()))))
    return None


def _candidates(named: Named) -> list[tuple[str, Rounding]]:
    """Each sample's roundings, the coarsest sample first. Rounding shows in a comparison only where it makes ties."""
    tied = {name: x for name, x in named.items() if len(np.unique(x)) <= 0.98 * len(x)}
    found = {name: rounding for name, x in tied.items() if np.ptp(x) and (rounding := written_rounding(x))}
    candidates: list[tuple[str, Rounding]] = []
    grids = [(name, r) for name in found for r in (converted_grid(named[name], found[name]), found[name]) if r]
    for name, rounding in sorted(grids, key=lambda grid: -np.median(grid[1].widths(named[grid[0]]))):
        candidates.append((name, rounding))
        if not (rounding.figures or rounding.offset):
            # Alone, 97, 99, 100, 100 look like whole numbers. Beside 101 and 103, they show two figures.
            values = np.unique(named[name])
            values = values[~_off_grid(values, rounding)]
            fewer = (replace(rounding, figures=figures) for figures in (1, 2, 3, 4))
            candidates += [(name, r) for r in fewer if not _off_grid(values, r).any()][:1]
    return candidates


def _phases(x: Floats, rounding: Rounding) -> Floats:
    return (x - rounding.apply(x)) / np.maximum(rounding.widths(x), 1e-300)


def _off_grid(x: Floats, rounding: Rounding) -> np.ndarray:
    slack = rounding.slack / rounding.step if isinstance(rounding, Converted) else 0.0
    return np.abs(_phases(x, rounding)) > max(_ON_GRID, slack)


def _stands_apart(name: str, rounding: Rounding, named: Named) -> bool:
    """Whether this sample keeps to a grid that others spread across, beyond what luck would give."""
    finer = [x for key, x in named.items() if key != name and _off_grid(x, rounding).any()]
    if not finer or not _are_few(strays := _off_grid(named[name], rounding)):
        return False
    rest = np.concatenate(finer)
    off, widths = _off_grid(rest, rounding), rounding.widths(rest)
    # Values bunched at one place between the grid's points are shifted, not finer.
    if off.mean() > 0.75 and abs(np.exp(2j * np.pi * _phases(rest, rounding)).mean()) > 0.7:
        return False
    narrowest = widths[off].min()
    own, others = np.sum(rounding.widths(named[name]) >= narrowest), np.sum(widths >= narrowest)
    return bool(stats.hypergeom.cdf(strays.sum(), own + others, off.sum() + strays.sum(), own) < _LUCK)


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


def _coarsened(x: Floats, rounding: Rounding, rng: np.random.Generator) -> tuple[Floats, float]:
    """Each value is first spread over its own interval: rounding 2.5 again would otherwise always go one way.

    Also gives the largest share of the sample in an interval that was spread.
    """
    off = _off_grid(x, rounding)
    if not off.any():
        return rounding.apply(x), 0.0
    fine = written_rounding(x)
    if not _are_few(off):
        off |= isinstance(rounding, Converted)  # near such a grid is not on it
        if first := converted_grid(x, fine):
            fine, x = first, first.apply(x)
    widths = np.minimum(fine.widths(x), rounding.widths(x)) * off
    ordered, spread = np.sort(x), rng.uniform(-0.5, 0.5, len(x))
    below, own, above = np.diff([np.searchsorted(ordered, x + k * widths) for k in (-1.5, -0.5, 0.5, 1.5)], axis=0)
    # More of an interval lies on its denser side. Tails are nearly straight in the logarithm, not in the counts.
    slope = np.clip(np.log((above + 0.5) / (below + 0.5)) / 2, -2, 2)
    centre = CENTRES[rounding.direction]
    exact = x + widths * (centre + spread + slope * (0.25 - spread**2) / 2)
    return np.where(off, rounding.record(exact), rounding.apply(x)) + 0.0, float(own.max() / len(x))
