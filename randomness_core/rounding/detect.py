"""Find the coarsest rounding that explains every value."""

import math
import numbers
from dataclasses import replace
from typing import get_args

import numpy as np

from ..common.arrays import Floats
from ..common.choices import Direction
from ..common.wording import count, number
from ..errors import bad_option, one_of
from ..notes import About, Note, Notes, Option, Remedy
from .intervals import SINGLE_BITS, Rounding

_PROBE = 512
STRAYS = 0.05
_DOUBLE_NOISE = 4e-15
SINGLE_NOISE = 1.3e-7
_COINCIDENCE = math.log(1e3)
"""A coarser rounding is believed when luck would give it less than once in this many (a log)."""


RESOLUTION = Option("resolution")


def check_direction(direction: str) -> None:
    one_of(direction, "The rounding", get_args(Direction), option=Option("rounding"))


def retest_as_rounded(direction: Direction) -> Remedy:
    return Remedy("If they were, test again with ", Option("rounding", direction), ".")


def choose_rounding(x: Floats, resolution: float | None, direction: Direction = "nearest") -> Rounding:
    check_direction(direction)
    if resolution is None:
        found = detect_rounding(x)
    elif isinstance(resolution, bool) or not isinstance(resolution, numbers.Real) or not 0 <= resolution < math.inf:
        raise bad_option(
            "The resolution", resolution, "the rounding step", RESOLUTION, ", or 0 if the values are exact."
        )
    else:
        found = Rounding(float(resolution), math.remainder(x[0], resolution)) if resolution else Rounding()
    return replace(found, direction=direction)


def detect_rounding(x: Floats) -> Rounding:
    """A few values off the grid, such as an imputed mean or a missing-value code, do not hide it."""
    found = _of_every_value(x)
    part = x[:: max(1, len(x) // 20_000)]
    distinct, times = np.unique(part, return_counts=True)
    if len(repeated := distinct[times > 1]) < 4 or len(distinct) > 0.8 * len(part):
        return found
    step = float(np.sort(np.diff(repeated))[len(repeated) // 2])
    for origin in (distinct[np.argmax(times)], 0.0):  # the commonest may itself be the imputed one
        regular = np.abs((part - origin) / step - np.rint((part - origin) / step)) < 1e-5
        if 0 < (~regular).sum() <= max(1, STRAYS * len(part)):
            usual = _of_every_value(part[regular])
            return usual if np.median(usual.widths(part)) > np.median(found.widths(part)) else found
    return found


def _of_every_value(x: Floats) -> Rounding:
    single = is_single(x)
    step = decimal_step(x) or (decimal_step(x, SINGLE_NOISE) if single else 0.0) or blurred_step(x)
    figures = significant_figures(x, step)
    if _printed_from_single(x, step, figures):
        return Rounding(step, figures=SINGLE_BITS, base=2)
    if figures:
        return Rounding(step, figures=figures)
    grid = _common_multiple(x, step) if step else _storage_grid(x)
    binary = Rounding(grid.step, figures=SINGLE_BITS, base=2)
    bulk = _bulk(_probe(x))
    largest = float(np.abs(bulk).max())
    noise = largest * SINGLE_NOISE if single else np.clip(1e-6 * np.ptp(bulk), np.spacing(largest), largest * 1e-12)
    lattice = _lattice(x, max(grid.step / 2, float(noise)))
    return lattice or (binary if single and _is_coarser(binary, x, grid.step) else grid)


def is_single(x: Floats) -> bool:
    with np.errstate(over="ignore"):
        return all(np.array_equal(part.astype(np.float32), part) for part in (_probe(x), x))


def decimal_step(x: Floats, noise: float = _DOUBLE_NOISE) -> float:
    """The largest power of ten that divides every value, or 0."""
    probe = _probe(x)
    typical = float(np.median(np.abs(probe[probe != 0]))) if probe.any() else float(np.abs(x).max())
    if typical < 1e-280:
        return 0.0
    for power in range(math.floor(math.log10(typical)) + 1, math.ceil(math.log10(100 * noise * typical)) - 1, -1):
        step = float(f"1e{power}")
        slack = min(1e-6 * step, 1e-9 * typical)  # left by subtraction
        if all(on_grid(part, step, noise, slack).all() for part in (probe, x)) and not erases(Rounding(step), x):
            return step
    return 0.0


def blurred_step(x: Floats) -> float:
    """A power of ten that the values miss by a computer's error only, as differences of timestamps do; or 0."""
    part, bit = x[:: max(1, len(x) // 50_000)], _binary_step(x)
    spread = float(np.ptp(_bulk(part)))
    if spread < 1e-280 or not (bit or len(np.unique(part)) < len(part)):
        return 0.0
    top = math.ceil(math.log10(spread))
    for step in (float(f"1e{power}") for power in range(top, top - 11, -1)):
        slack = max(1e-3 * step, 1.01 * bit)
        if slack < step / 4 and all(on_grid(some, step, SINGLE_NOISE / 2, slack).all() for some in (_probe(x), x)):
            cells = np.rint(part / step)
            miss = max(float(np.abs(part / step - cells).max()), 1e-16)
            luck = (len(np.unique(cells[np.abs(cells) < 1e14])) - 1) * -math.log(2 * miss)
            if miss < 1 / 4 and luck > 2 * _COINCIDENCE and not erases(Rounding(step), x):
                return step
    return 0.0


def significant_figures(x: Floats, step: float) -> int:
    """How many digits every value keeps, if that says more than `step` does; or else 0."""
    for figures in range(1, 13):
        rounding = Rounding(figures=figures)
        if all(on_grid(part, np.maximum(rounding.widths(part), 1e-300)).all() for part in (_probe(x), x)):
            return figures if _is_coarser(rounding, x, step) and not erases(rounding, x) else 0
    return 0


def mixed_rounding_notes(x: Floats, rounding: Rounding) -> Notes:
    probe = _probe(x)
    if rounding.step:
        strays = int((np.abs(rounding.apply(x) - x) > 0.01 * rounding.widths(x)).sum())
        if 0 < strays <= max(1, STRAYS * len(x)):
            text = f"All but {count(strays, 'value')} lie on that grid, so every value was given the same interval."
            return (Note(About.ROUNDING, text),)
    if rounding.figures or len(np.unique(probe)) < 12:
        return ()
    fine = rounding.step or float(np.ptp(probe)) * 1e-6
    lowest = math.floor(math.log10(max(fine, 1e-280))) + 1
    for step in (float(f"1e{power}") for power in range(lowest + 8, lowest - 1, -1)):
        share = on_grid(probe[probe != 0], step).mean()
        if step >= max(4 * fine, 100 * _DOUBLE_NOISE * np.abs(probe).max()) and share >= 0.6:
            text = (
                f"{share:.0%} of the values are multiples of {number(step)}, and the rest are finer. "
                "Mixed rounding looks like heaping; to allow for it, round them all alike."
            )
            return (Note(About.DOUBTFUL_ROUNDING, text),)
    return ()


def erases(rounding: Rounding, x: Floats) -> bool:
    """Whether the values that `rounding` would make equal differ by more than a computer's error.

    That error gives a few spellings each of many values. Real differences crowd into one interval, which a shift
    or a few wild values have made far too wide.
    """
    part = np.sort(x[:: max(1, len(x) // 5_000)])
    cells, distinct = rounding.apply(part), np.unique(part)
    _, starts, spellings = np.unique(rounding.apply(distinct), return_index=True, return_counts=True)
    blur = distinct[starts + spellings - 1] - distinct[starts]
    real = blur > 2 * np.spacing(np.abs(distinct[starts]))
    if not real.any():
        return False
    if cells[len(part) // 10] == cells[-1 - len(part) // 10]:
        return True
    slight = spellings.max() <= 3 or (blur <= 1e-9 * rounding.widths(distinct[starts]))[real].all()
    return bool(spellings[real].max() >= len(spellings) and not (slight and real.sum() > 1))


def _bulk(x: Floats) -> Floats:
    """The values, less any far outside the middle ones."""
    low, high = np.quantile(x, [0.15, 0.85])
    return x if low == high else x[(x >= low - 100 * (high - low)) & (x <= high + 100 * (high - low))]


def _storage_grid(x: Floats) -> Rounding:
    """The grid of a binary generator, or that of double precision itself where values crowd far from zero."""
    bulk = _bulk(_probe(x))
    crowded = np.spacing(np.abs(bulk).min()) > 1e-9 * np.ptp(bulk)
    if not crowded:
        return Rounding(_binary_step(x))
    # Half a step must still be a difference that a double can hold.
    step = max(_binary_step(bulk, fewest_zeros=0), 2 * float(np.spacing(np.abs(bulk).max())))
    return _common_multiple(x, 1.0) if step == 1 and not (x % 1).any() else Rounding(step)


def _probe(x: Floats) -> Floats:
    """A few values, so that most candidates are dismissed without a pass over them all."""
    return x[:: max(1, len(x) // _PROBE)]


def on_grid(x: Floats, step: float | Floats, noise: float = _DOUBLE_NOISE, slack: float = 0.0) -> np.ndarray:
    return np.abs(x - np.rint(x / step) * step) <= np.maximum(noise * np.abs(x), slack)


def _is_coarser(rounding: Rounding, x: Floats, step: float) -> bool:
    if not step:
        return True
    gains = np.log(np.maximum(rounding.widths(np.unique(x)) / step, 1))
    return (gains > 0.1).sum() >= 3 and gains.sum() > _COINCIDENCE


def _printed_from_single(x: Floats, step: float, figures: int) -> bool:
    """Whether these are the shortest decimals of single-precision numbers, which need up to nine digits."""
    probe = _probe(x)
    size = float(np.abs(probe).max())
    if not (figures in (8, 9) or (0 < step < 1 and 1e7 < size / step < 1e12)) or size > 1e38:
        return False
    long = np.abs(Rounding(figures=7).apply(probe) - probe) > _DOUBLE_NOISE * np.abs(probe)
    return long.sum() >= 8 and np.array_equal(probe.astype(np.float32).astype(str).astype(float), probe)


def _common_multiple(x: Floats, step: float) -> Rounding:
    if np.abs(x).max() > (9e18 if step == 1 else 1e15 * step):
        return Rounding(step)
    units = np.rint(x / step).astype(np.int64)
    factor = int(np.gcd.reduce(units - units[0]))
    if factor < 2 or (len(x) - 1) * math.log(factor) < _COINCIDENCE:
        return Rounding(step)
    # Two values alone, such as 1 and 7, are no evidence of a grid that misses zero.
    if units[0] % factor and np.ptp(units) == factor:
        return Rounding(step)
    return Rounding(float(f"{factor * step:.15g}"), int(units[0] % factor) * step)


def _binary_step(x: Floats, fewest_zeros: int = 12) -> float:
    """The largest power of two that divides every value, as from a 32-bit generator; or 0."""
    step = 0.0
    for part in (_probe(x), x):
        fractions, powers = np.frexp(part[part != 0])
        if len(powers):
            whole = np.ldexp(np.abs(fractions), 53).astype(np.int64)
            lowest_bits = whole & -whole
            if np.median(lowest_bits) < 2**fewest_zeros:
                return 0.0
            step = float(np.ldexp(lowest_bits.astype(float), powers - 53).min())
    return step


def _lattice(x: Floats, error: float) -> Rounding | None:
    """An even grid of any spacing, such as sixtieths or standardised scores, that explains repeated values."""
    part = x[:50_000] if len(x) > 200_000 and not (x[:-1:997] <= x[1::997]).all() else x
    distinct = np.unique(part)
    distinct = distinct[np.concatenate(([True], np.diff(distinct) > error / 2))]
    if len(distinct) < 3 or len(distinct) == len(part):
        return None
    gaps = np.diff(distinct)
    for divisor in range(1, 65):
        step = float(gaps.min()) / divisor
        if step < 6 * error or (len(distinct) - 2) * math.log(step / (3 * error)) < _COINCIDENCE + 3:
            return None
        for longest in (1.5, 4.5, 30):
            near = gaps[gaps <= longest * divisor * step][:2000]
            step = float(near.sum() / np.rint(near / step).sum())
        if np.abs(near - np.rint(near / step) * step).max() > 3 * error:
            continue
        places = np.concatenate(([0], np.cumsum(np.rint(gaps / step))))
        step, origin = np.polyfit(places, distinct - distinct[0], 1)
        found = Rounding(float(step), math.remainder(distinct[0] + origin, step))
        if np.abs(found.apply(x) - x).max() <= 1.5 * error and not erases(found, x):
            return found
    return None


def rounding_notes(rounding: Rounding, detected: bool) -> Notes:
    way = "" if rounding.direction == "nearest" else f" {rounding.direction}"
    if rounding:
        how = "look" if detected and not way else "were taken as"
        text = f"The values {how} rounded{way} to {rounding}, so each was spread at random over its rounding interval."
    elif way:
        text = f"No rounding step was found or given, so rounding{way} changes nothing."
    else:
        return ()
    return (Note(About.ROUNDING, text),)
