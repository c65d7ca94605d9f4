"""Values such as 9999 and -999, which stand for "missing" and are no measurements."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ..common.arrays import Floats, Ints
from ..notes import About, Note, Notes

LISTED = 8
"""How many of a code's rows its note names."""

_SPELLING = re.compile(r"9{2,}(\.9+)?|9\.9{2,}|9{2,}[0-8]|8{3,}|7{3,}|10{6,}")  # such as 999, 99.9, 998 and 888
_INTEGER_LIMITS = {2.0**bits - less for bits in (15, 16, 31, 32, 63) for less in (0, 1)}  # such as 32,767
_FILL_VALUES_FROM = 1e29  # netCDF and other formats fill gaps with numbers larger than this
_SMALL_CODES = (-1, -9)
_MOST_AT_EACH_END = 4


@dataclass(frozen=True, kw_only=True)
class CodeNote(Note):
    """A note on one code. It keeps its rows, so that a reader of files can give them as the file's own lines."""

    code: float
    times: int
    rows: tuple[int, ...]
    """The first few, counted from 1."""
    sample: str


def looks_like_a_code(value: float) -> bool:
    size = abs(value)
    if value in _SMALL_CODES or size in _INTEGER_LIMITS or size > _FILL_VALUES_FROM:
        return True
    return _SPELLING.fullmatch(_written(size)) is not None


def is_apart(code: float, low: float, high: float, times: int) -> bool:
    """Whether a value lies too far from all the others, which run from `low` to `high`, to be one of them."""
    spread = high - low
    if code not in _SMALL_CODES:
        only_negative_value = code < 0 <= low
        return max(low - code, code - high) > spread or only_negative_value

    # -1 and -9 are ordinary numbers too, so they must stand out more clearly.
    if low < 0:
        return False
    if times == 1 and low - code <= spread:
        return False
    continues_a_short_scale = code == -1 and low == 0 and high <= 20
    return not continues_a_short_scale


def missing_codes(x: Floats) -> dict[float, Ints]:
    """Each likely code, with the indices at which it stands."""
    suspects, rest = [], x
    for outermost in (np.min, np.max):
        for _ in range(_MOST_AT_EACH_END):
            if len(rest) == 0:
                break
            value = float(outermost(rest))
            if not looks_like_a_code(value):
                break
            suspects.append(value)
            rest = rest[rest != value]
    if len(rest) < 3 or not suspects:
        return {}
    places = {code: np.flatnonzero(x == code) for code in suspects}
    return {code: at for code, at in places.items() if is_apart(code, rest.min(), rest.max(), len(at))}


def code_note(code: float, times: int, rows: Ints, *, sample: str = "", unit: str = "row") -> CodeNote:
    first_rows = tuple(int(row) for row in rows[:LISTED])
    where = ", ".join(map(str, first_rows))
    if times > LISTED:
        where += f" and {times - LISTED:,} more"
    if times > 1:
        unit += "s"
    text = f"{_written(code)} looks like a missing-value code"
    if sample:
        text += f" in “{sample}”"
    text += f", at {unit} {where}. It was tested as a value: if it means missing, remove it and test again."
    return CodeNote(About.MISSING_VALUE_CODE, text, code=code, times=times, rows=first_rows, sample=sample)


def code_notes(x: Floats, sample: str = "") -> Notes:
    """`sample` names the values, where there are several samples."""
    return tuple(code_note(code, len(at), at + 1, sample=sample) for code, at in missing_codes(x).items())


def by_line(notes: Iterable[Note], lines: Ints, sample: str = "") -> Notes:
    """The notes, with those on this sample's codes pointing at a file. `lines` gives each value's line there."""
    moved = []
    for note in notes:
        if isinstance(note, CodeNote) and note.sample == sample:
            note = code_note(note.code, note.times, lines[np.array(note.rows) - 1], sample=sample, unit="line")
        moved.append(note)
    return tuple(moved)


def _written(value: float) -> str:
    if value % 1 == 0 and abs(value) < 1e20:
        return f"{value:.0f}"
    return f"{value:.12g}"
