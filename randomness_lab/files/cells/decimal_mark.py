"""Whether a column's decimal mark is a point or a comma."""

import re

import numpy as np
import pyarrow as pa

from ..options import AmbiguousError
from ..spelling.values import UNSIGNED
from ..tables.table import Table
from .arrays import Cells, array, first, matches

_MARK = {"point": ".", "comma": ","}


def telling(cells: Cells) -> dict[str, np.ndarray]:
    """The cells that can be read only with a decimal point, only with a comma, or either way differently."""
    point, comma = (matches(cells, f"^-?{UNSIGNED[style]}$") for style in _MARK)
    return {"point": point & ~comma, "comma": comma & ~point, "either": point & comma & matches(cells, "[.,]")}


def decimal_mark(table: Table, column: str, bare: Cells) -> str | None:
    """`bare` is the column less its symbols. None means that no cell has a mark."""
    marks = telling(bare)
    points, commas = marks["point"].sum(), marks["comma"].sum()
    where = f"{table.name}, column “{column}”:"
    if min(points, commas) > max(1, 0.05 * max(points, commas)):
        both = f"“{first(bare, marks['point'])}” and “{first(bare, marks['comma'])}”"
        choices = {style: f"the values with a {style} only" for style in _MARK}
        raise AmbiguousError(f"{where} it mixes decimal marks, as in {both}.", "decimal", choices)
    if points or commas:
        return "point" if points >= commas else "comma"
    if not marks["either"].any():
        return None
    example = first(bare, marks["either"])
    if style := _mark_elsewhere(table, column):
        return style
    beside = _sign_of_thousands(bare, marks["either"]) if "." in example else None
    # Semicolons go with decimal commas, and commas with decimal points.
    if not beside and (table.delimiter == "," or ("." in example and table.delimiter != ";")):
        return "point"
    whole, fraction = re.sub("[.,]", "", example), example.replace(",", ".")
    choices = {style: fraction if mark in example else whole for style, mark in _MARK.items()}
    context = f", beside “{beside}”," if beside else ""
    raise AmbiguousError(f"{where} “{example}”{context} could be {fraction} or {whole}.", "decimal", choices)


def _sign_of_thousands(bare: Cells, either: np.ndarray) -> str | None:
    """A whole number that is out of place if the others, such as 4.300, have three decimals."""
    whole = matches(bare, "^-?[1-9][0-9]{0,3}$")
    if not whole.any():
        return None
    # 999 is a code for a gap, and is written short beside any decimals.
    wholes = bare.filter(whole & ~matches(bare, "^-?9{2,}$"))
    dotted = bare.filter(either & matches(bare, r"^-?[0-9]+\.[0-9]{3}$"))
    if len(wholes) == 0 or len(dotted) == 0:
        return None
    sizes = np.abs(array(wholes.cast(pa.float64())))
    odd = sizes > 2 * np.median(np.abs(array(dotted.cast(pa.float64()))))
    if matches(dotted, "0$").any():  # what keeps the zeros of 4.300 would have written 850.000
        odd |= sizes >= 100
    return first(wholes, odd) if odd.any() else None


def _mark_elsewhere(table: Table, column: str) -> str | None:
    """The decimal mark that the file's other columns agree on."""
    others = [cells[:200] for name, cells in table.columns.items() if name != column and cells.type == pa.string()]
    found = {style for cells in others[:50] for style in _MARK if telling(cells)[style].sum() > len(cells) / 4}
    return found.pop() if len(found) == 1 else None
