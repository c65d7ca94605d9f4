"""Whether a column holds numbers, durations or dates, judged by a sample."""

import re
from collections import Counter

import pyarrow as pa
import pyarrow.compute as pc

from ..spelling.times import time_kind
from ..spelling.values import LIMIT, LONGEST_VALUE, MISSING, PADDING, UNDETECTED, is_number, is_quantity
from .arrays import Cells, matches
from .habits import Kind

_HEAD = 200
_STEP = 10_000


def is_gap(cell: str) -> bool:
    return cell.casefold() in MISSING or re.fullmatch(UNDETECTED, cell, re.IGNORECASE) is not None


def kind_of(cells: Cells) -> Kind | None:
    """What most of a column's first filled cells are; None for text."""
    if cells.type != pa.string():
        return "number"
    filled = _first_filled(cells)
    kinds = Counter("number" if is_number(cell) else time_kind(cell) for cell in filled)
    if 2 * kinds["number"] > len(filled):
        if all(re.match(LIMIT, cell) for cell in filled) and not matches(cells, "^[-+]?[0-9.,]+$").any():
            return None  # bands such as <50 and >=50 are labels
        return "number"
    if 2 * sum(map(is_quantity, filled)) > len(filled) and not any(map(_is_surely_time, filled)):
        return "number"
    if 2 * kinds["date"] > len(filled):
        return "date"
    metres = all(re.fullmatch("[^a-z]*m?", cell, re.IGNORECASE) and ":" not in cell for cell in filled)  # or millions
    return (
        "duration"
        if 2 * (kinds["duration"] + kinds["number"]) > len(filled) and kinds["duration"] and not metres
        else None
    )


def _is_surely_time(cell: str) -> bool:
    """Beside 1h 5m, the m of 45m is minutes and not metres."""
    return time_kind(cell) is not None and not is_quantity(cell)


def _first_filled(cells: Cells) -> list[str]:
    head: list[str] = []
    for start in range(0, len(cells), _STEP):
        piece = pc.utf8_slice_codeunits(cells[start : start + _STEP], 0, LONGEST_VALUE + 1)
        head += piece.filter(pc.not_equal(piece, ""))[: _HEAD - len(head)].to_pylist()
        if len(head) == _HEAD:
            break
    return [cell for cell in (cell.strip(PADDING) for cell in head) if not is_gap(cell)]
