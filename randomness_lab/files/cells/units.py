"""Keeping a column on one scale, when its cells carry units or percent signs."""

import numpy as np
import pyarrow.compute as pc

from randomness_core import InputError
from randomness_core.common.arrays import Floats
from randomness_core.notes import Note, Notes, Remedy

from ..notes import AboutFile
from ..spelling.values import UNIT
from .arrays import Cells, first, holds, matches

_WITH_UNIT = rf"^([-+]?[0-9][0-9., ]*?|[-+]?[.,][0-9]+)[\s\pZ]?({UNIT})\.?$"
_SPELT_OUT = {
    "g": ("gr", "gram"),
    "kg": ("kilo", "kilogram"),
    "m": ("metre", "meter"),
    "cm": ("centimetre", "centimeter"),
    "in": ("inch", "inche"),
    "lb": ("pound",),
    "yr": ("year",),
    "pt": ("point",),
}
_SAME_SCALE = 5  # the largest ratio of two medians that are taken to be on one scale


def without_unit(bare: Cells, where: str, earlier: str | None) -> tuple[Cells, str | None, Notes]:
    """The cells less their unit, the unit, and a note. `earlier` is the unit of the column's earlier blocks."""
    marked = matches(bare, _WITH_UNIT, ignore_case=False)
    if not marked.any():
        return bare, None, ()
    # Among plain numbers, nothing says that they are in the unit of the odd one out. It stays unread, and is listed.
    if earlier is None and 2 * marked.sum() < matches(bare, "[0-9]").sum():
        return bare, None, ()
    spellings = pc.unique(pc.replace_substring_regex(bare.filter(marked), _WITH_UNIT, r"\2")).to_pylist()
    units = {_one_spelling(unit): unit for unit in (*([earlier] if earlier else []), *spellings)}
    if len(units) > 1:
        named = " and ".join(f"“{unit}”" for unit in list(units.values())[:5])
        raise InputError(f"{where}: it mixes the units {named}.", remedy=Remedy("Convert the values to one unit."))
    note = Note(AboutFile.UNITS, f"Read the numbers without their unit, as in “{first(bare, marked)}”.")
    return pc.replace_substring_regex(bare, _WITH_UNIT, r"\1"), spellings[0], (note,)


def _one_spelling(unit: str) -> str:
    # A capital M is mega, and a small one milli.
    plain = unit[0] + unit[1:].lower() if unit[0] == "M" else unit.lower()
    plain = plain.removesuffix("s").replace(" ", "")
    return next((short for short, names in _SPELT_OUT.items() if plain in names), plain)


def fractions_among_percentages(cells: Cells, values: Floats, where: str) -> np.ndarray:
    """Which cells are fractions such as 0.35 beside percentages such as 35%, as when only some have the format."""
    nothing = np.zeros(len(values), bool)
    if not holds(cells, "%"):
        return nothing
    sized = np.isfinite(values) & (values != 0)
    percentages, plain = sized & matches(cells, "%"), sized & matches(cells, "^[-+]?[0-9.,]+$")
    if not percentages.any() or not plain.any():
        return nothing
    ratio = np.median(np.abs(values[percentages])) / np.median(np.abs(values[plain]))
    if ratio < _SAME_SCALE:
        return nothing
    if ratio > 100 / _SAME_SCALE:
        return plain
    if (np.abs(values[plain]) > 1).any():
        return nothing
    cause = (
        f"{where}: beside “{first(cells, percentages)}”, “{first(cells, plain)}” could be a fraction or a percentage."
    )
    raise InputError(cause, remedy=Remedy("Give all the cells the same format."))
