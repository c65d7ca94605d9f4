"""Why a cell gave no value."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from randomness_core import InputError
from randomness_core.common.arrays import Ints

from ..spelling.values import ERRORS, MISSING, NO_SAVED_VALUE, OVER_RANGE, UNDETECTED
from ..tables.left_out import LeftOut
from .arrays import Cells, array, first, matches

NOT_A_NUMBER = "not a number"
UNDETECTED_REASON = "below a detection limit that is not given; leaving them out biases the column upwards"
OVER_RANGE_REASON = "above a limit that is not given; leaving them out biases the column downwards"
ERROR_REASON = "spreadsheet error"
UNSAVED_REASON = "formula with no saved value; open the workbook in a spreadsheet and save it"
_INFINITE = r"^[-+]?(inf|infinity|∞)$|^-?[0-9.]+e\+?[3-9][0-9][0-9]+$"


def account_for(name: str, cells: Cells, lines: Ints, left_out: LeftOut) -> None:
    """List each of these unusable cells under its reason."""
    cells = cells.cast(pa.string()).fill_null("")
    if (infinite := matches(cells, _INFINITE)).any():
        line = lines[np.argmax(infinite)]
        raise InputError(f"{name}, line {line}: “{first(cells, infinite)}” is infinite. Correct or remove it.")
    lower = pc.utf8_lower(cells)
    reasons = {
        UNDETECTED_REASON: matches(cells, f"^(?:{UNDETECTED})$"),
        OVER_RANGE_REASON: matches(cells, f"^{OVER_RANGE}$"),
        ERROR_REASON: array(pc.is_in(lower, pa.array(ERRORS))),
        UNSAVED_REASON: array(pc.equal(lower, NO_SAVED_VALUE)),
        "missing": array(pc.is_in(lower, pa.array(MISSING))),
        NOT_A_NUMBER: True,
    }
    unexplained = np.ones(len(lines), bool)
    for reason, fits in reasons.items():
        mask = unexplained & fits
        unexplained &= ~mask
        left_out.add(reason, lines[mask], (cell.as_py() for cell in cells.filter(mask)))
