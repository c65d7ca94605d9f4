"""Values such as 9999 and -999, which stand for "missing" and are no measurements."""

import re

import numpy as np

from ..common.arrays import Floats, Ints

_SPELLING = re.compile(r"9{2,}(\.9+)?|9\.9{2,}|9{2,}[0-8]|8{3,}|7{3,}|10{6,}")
_TYPE_LIMITS = {2.0**bits - less for bits in (15, 16, 31, 32, 63) for less in (0, 1)}
_FILL = 1e29  # netCDF's and others' fill values lie beyond this
_AT_EACH_END = 4
LISTED = 8


def looks_like_a_code(value: float) -> bool:
    size = abs(value)
    return value in (-1, -9) or size in _TYPE_LIMITS or size > _FILL or bool(_SPELLING.fullmatch(_written(size)))


def is_apart(code: float, low: float, high: float, times: int) -> bool:
    """Whether a value lies too far from all the others, which run from `low` to `high`, to be one of them."""
    if code in (-1, -9):  # telling only where nothing else is negative, and it is no small step below the rest
        return low >= 0 and (times > 1 or low - code > high - low) and (code == -9 or low > 0 or high > 20)
    return max(low - code, code - high) > high - low or (code < 0 <= low)


def missing_codes(x: Floats) -> dict[float, Ints]:
    """Each likely code, with the indices at which it stands."""
    suspects, rest = [], x
    for outermost in (np.min, np.max):
        for _ in range(_AT_EACH_END):
            if len(rest) and looks_like_a_code(value := float(outermost(rest))):
                suspects.append(value)
                rest = rest[rest != value]
    if len(rest) < 3 or not suspects:
        return {}
    places = {code: np.flatnonzero(x == code) for code in suspects}
    return {code: at for code, at in places.items() if is_apart(code, rest.min(), rest.max(), len(at))}


def code_note(code: float, times: int, places: Ints, *, unit: str = "row", of: str = "") -> str:
    listed = ", ".join(map(str, places[:LISTED])) + (f" and {times - LISTED:,} more" if times > LISTED else "")
    return (
        f"{_written(code)} looks like a missing-value code{of and f' in “{of}”'}, at {unit}{'s' * (times > 1)} "
        f"{listed}. It was tested as a value: if it means missing, remove it and test again."
    )


def code_notes(x: Floats, lines: Ints | None = None, of: str = "") -> tuple[str, ...]:
    """Rows count from 1, unless `lines` gives each value's line in its file. `of` names the sample."""
    return tuple(
        code_note(code, len(at), at + 1, of=of)
        if lines is None
        else code_note(code, len(at), lines[at], unit="line", of=of)
        for code, at in missing_codes(x).items()
    )


def by_line(notes: tuple[str, ...], x: Floats, lines: Ints, of: str = "") -> tuple[str, ...]:
    """`notes`, with those from `code_notes` pointing at the file's lines."""
    moved = dict(zip(code_notes(x, of=of), code_notes(x, lines, of), strict=True))
    return tuple(moved.get(note, note) for note in notes)


def _written(value: float) -> str:
    return f"{value:.0f}" if value % 1 == 0 and abs(value) < 1e20 else f"{value:.12g}"
