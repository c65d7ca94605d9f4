"""A column's text as numbers, whatever its signs, separators and symbols."""

import re
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from randomness_core import InputError
from randomness_core.arrays import Floats, Ints
from randomness_core.digits.written import Written

from .left_out import LeftOut
from .options import AmbiguousError
from .spelling import (
    ABOVE,
    BELOW,
    CURRENCY,
    GROUP_SPACE,
    MINUS,
    MISSING,
    OVER_RANGE,
    PADDING,
    UNDETECTED,
    UNSIGNED,
    is_number,
)
from .table import Table, list_names

Cells: TypeAlias = pa.Array | pa.ChunkedArray

BEYOND_A_LIMIT = "known only to lie beyond a limit"
UNDETECTED_REASON = "below a detection limit that is not given; leaving them out biases the column upwards"
_OVER_RANGE_REASON = "above a limit that is not given; leaving them out biases the column downwards"
_LIMIT = f"^(?:{BELOW}|{ABOVE})"
_SAMPLE = 2_000
_PLAIN = r"^(-?[0-9]+(\.[0-9]+)?(e[-+]?[0-9]{1,3})?|NA|NaN|)$"
_INFINITE = r"^[-+]?(inf|infinity|∞)$"
_MARK = {"point": ".", "comma": ","}


@dataclass(frozen=True, eq=False)
class Limits:
    """Cells such as <0.5 and >800. `rows` index the table, and `sides` are -1 for below and 1 for above."""

    rows: Ints
    values: Floats
    sides: Ints


@dataclass(frozen=True, eq=False)
class Numbers:
    """The usable values of one column. `rows` index the table, and `text` is each value in plain form."""

    column: str
    values: Floats
    rows: Ints
    lines: Ints
    text: Cells | None = None
    left_out: LeftOut = field(default_factory=LeftOut)
    notes: tuple[str, ...] = ()
    decimal: str | None = None
    """The decimal mark, if the cells or the caller settled it."""
    limits: Limits | None = None
    """These are not among `values`, and `left_out` lists them under `BEYOND_A_LIMIT`."""

    def written(self) -> Written:
        if self.text is None:
            return Written(self.values)
        parts = pc.extract_regex(self.text, r"(?:\.(?P<decimals>[0-9]*))?(?:[eE]\+?(?P<power>-?[0-9]+))?$")
        powers = pc.struct_field(parts, "power")
        powers = pc.if_else(pc.equal(powers, ""), "0", powers).cast(pa.float64())
        places = _array(pc.binary_length(pc.struct_field(parts, "decimals"))) - _array(powers).clip(-999, 999)
        final = pc.utf8_slice_codeunits(
            pc.replace_substring_regex(self.text, r"\.?([eE].*)?$", "", max_replacements=1), -1
        )
        return Written(self.values, places.astype(int), _array(final.cast(pa.int8())).astype(int))


def read_numbers(table: Table, column: str, decimal: str | None = None, *, whole_file: bool = True) -> Numbers:
    """Rows with no usable value are left out and listed. Infinite values are refused."""
    cells, left_out = table.columns[column], LeftOut()
    notes: tuple[str, ...] = ()
    text, limits = None, None
    if cells.type == pa.string():
        stored = column in table.stored_as_numbers  # a workbook's numbers, which we wrote with a point
        text, decimal, notes = _plain_text(table, column, "point" if stored else decimal)
        values = _array(text.cast(pa.float64()))
    else:
        values = _array(cells.cast(pa.float64(), safe=False))
    rows, lines, usable = np.arange(len(values)), table.lines, np.isfinite(values)
    if not usable.all():
        _account_for(table, column, rows[~usable], left_out)
    if text is not None and text is not cells and (beyond := usable & _matches(cells, "^[<>=≤≦⩽≥≧⩾＜＞]")).any():
        marked = cells.filter(beyond)
        limits = Limits(rows[beyond], values[beyond], np.where(_matches(_narrowed(marked), f"^{BELOW}"), -1, 1))
        left_out.add(BEYOND_A_LIMIT, lines[beyond], (cell.as_py() for cell in marked))
        usable &= ~beyond
    if not usable.all():
        rows, lines, values = rows[usable], lines[usable], values[usable]
        text = None if text is None else text.filter(usable)
    unreadable = left_out.counts["not a number"]
    if whole_file and limits and len(values) == 0:
        only = f"only limits, such as “{left_out.listed[BEYOND_A_LIMIT][0][1]}”"
        raise InputError(f"{table.name}: the column “{column}” holds {only}. Choose a column with measured values.")
    if whole_file and (len(values) == 0 or unreadable > len(values) + left_out.counts[BEYOND_A_LIMIT]):
        found = f"text, such as “{left_out.listed['not a number'][0][1]}”" if unreadable else "no values"
        raise InputError(f"{table.name}: the column “{column}” holds {found}. Choose a column of numbers.")
    text = None if column in table.stored_as_numbers else text
    return Numbers(column, values, rows, lines, text, left_out, notes, decimal, limits)


def numeric_columns(table: Table) -> list[str]:
    """The columns that are mostly numbers, with any that only count the rows put last."""

    def is_numeric(cells: Cells) -> bool:
        if cells.type != pa.string():
            return True
        head = cells.filter(pc.not_equal(cells, ""))[:200].to_pylist()
        filled = [cell for cell in head if cell.casefold() not in MISSING and not re.fullmatch(UNDETECTED, cell, re.I)]
        if filled and all(re.match(_LIMIT, cell) for cell in filled) and not _matches(cells, "^[-+]?[0-9.,]+$").any():
            return False  # bands such as <50 and >=50 are labels
        return 2 * sum(map(is_number, filled)) > len(filled)

    return sorted((name for name in table.columns if is_numeric(table.columns[name])), key=lambda n: is_index(table, n))


def measured_columns(table: Table) -> list[str]:
    return [name for name in numeric_columns(table) if not is_index(table, name)]


def is_index(table: Table, column: str) -> bool:
    head = table.columns[column][:200].cast(pa.string()).to_pylist()
    numbers = [int(whole[1]) for cell in head if (whole := re.fullmatch(r"([0-9]{1,15})([.,]0)?", cell or ""))]
    return len(table.columns) > 1 and len(numbers) > max(2, len(head) / 2) and np.mean(np.diff(numbers) == 1) > 0.8


def choose_column(table: Table, wanted: str | None) -> str:
    """The column asked for, or else the only one worth testing."""
    if wanted is not None:
        return table.find(wanted)
    candidates = measured_columns(table)
    if len(candidates) == 1 or len(table.columns) == 1:
        return (candidates or list(table.columns))[0]
    if not candidates:
        names = list_names(list(table.columns))
        raise InputError(f"{table.name} has no column of measurements. Its columns are: {names}.")
    raise InputError(
        f"{table.name} has several columns of numbers. Choose one with --column: {list_names(candidates)}."
    )


def _array(cells: Cells) -> np.ndarray:
    return cells.to_numpy(zero_copy_only=False)


def _matches(cells: Cells, pattern: str) -> np.ndarray:
    return _array(pc.match_substring_regex(cells, pattern, ignore_case=True))


def _first(cells: Cells, mask: np.ndarray) -> str:
    return cells[int(np.argmax(mask))].as_py()


def _plain_text(table: Table, column: str, decimal: str | None) -> tuple[Cells, str | None, tuple[str, ...]]:
    """Each cell as a computer writes numbers, or null."""
    cells = table.columns[column]
    if decimal != "comma" and _matches(cells, _PLAIN).all():
        head = cells[:_SAMPLE]
        decimal = decimal or _decimal_mark(table, column, head if _telling(head)["point"].any() else cells)
        if decimal != "comma":
            gaps = pc.is_in(pc.ascii_lower(cells), pa.array(["", "na"]))
            return pc.if_else(gaps, None, cells) if pc.any(gaps).as_py() else cells, decimal, ()
    bare, negative, notes = _undecorated(cells)
    decimal = decimal or _decimal_mark(table, column, bare)
    style = decimal or "point"
    valid = _matches(bare, f"^{UNSIGNED[style]}$")
    group = "," if style == "point" else r"\."
    text = pc.replace_substring_regex(bare, f"{group}|{GROUP_SPACE}", "")
    if style == "comma":
        text = pc.replace_substring(text, ",", ".")
        notes += ("Read the comma as the decimal mark.",)
    if (grouped := valid & (_array(pc.utf8_length(text)) < _array(pc.utf8_length(bare)))).any():
        notes += (f"Read thousands separators: “{_first(cells, grouped)}” is {_first(text, grouped)}.",)
    signed = pc.binary_join_element_wise(pc.if_else(negative, "-", ""), text, "")
    return pc.if_else(valid, signed, None), decimal, notes


def _undecorated(cells: Cells) -> tuple[Cells, np.ndarray, tuple[str, ...]]:
    """The cells less their signs and symbols; which are negative; and notes on what was removed."""
    notes: tuple[str, ...] = ()
    bare = pc.replace_substring_regex(_narrowed(cells), MINUS, "-")
    bare = pc.replace_substring_regex(bare, rf"{_LIMIT}[\s\pZ]*", "")
    symbol = rf"^(['+(-]*)\s?(?:{CURRENCY})|(?:{CURRENCY}|%)([)-]?)$"
    if (marked := _matches(bare, symbol) & _matches(bare, "[0-9]")).any():
        kinds = pc.unique(pc.replace_substring_regex(bare.filter(marked)[:_SAMPLE], r"[-+()0-9.,'’\s\pZ]", ""))
        mixed = " Different symbols are mixed, and nothing was converted." if len(kinds) > 1 else ""
        notes += (f"Ignored currency and percent signs, as in “{_first(cells, marked)}”.{mixed}",)
        bare = pc.replace_substring_regex(bare, symbol, r"\1\2")
    bare = pc.utf8_ltrim(pc.utf8_trim(bare, PADDING), "'")
    bracketed = _matches(bare, r"^\([^()+-]*[0-9][^()]*\)$")
    if bracketed.any():
        notes += (f"Read brackets as negative, as in “{_first(cells, bracketed)}”.",)
    negative = bracketed | _matches(bare, "^-|-$")
    unsigned = pc.replace_substring_regex(bare, r"^(?:\((.*)\)|[-+](.*)|(.*)-)$", r"\1\2\3")
    return pc.utf8_trim(unsigned, PADDING), negative, notes


def _narrowed(cells: Cells) -> Cells:
    """Full-width digits and signs as ordinary ones."""
    wide = pc.match_substring_regex(cells, "[！-～]")
    return pc.if_else(wide, pc.utf8_normalize(cells, "NFKC"), cells) if pc.any(wide).as_py() else cells


def _telling(cells: Cells) -> dict[str, np.ndarray]:
    """The cells that can be read only with a decimal point, only with a comma, or either way differently."""
    point, comma = (_matches(cells, f"^-?{UNSIGNED[style]}$") for style in ("point", "comma"))
    return {"point": point & ~comma, "comma": comma & ~point, "either": point & comma & _matches(cells, "[.,]")}


def _decimal_mark(table: Table, column: str, bare: Cells) -> str | None:
    telling = _telling(bare)
    points, commas = telling["point"].sum(), telling["comma"].sum()
    where = f"{table.name}, column “{column}”:"
    if min(points, commas) > max(1, 0.05 * max(points, commas)):
        both = f"“{_first(bare, telling['point'])}” and “{_first(bare, telling['comma'])}”"
        choices = {style: f"the values with a {style} only" for style in _MARK}
        raise AmbiguousError(f"{where} it mixes decimal marks, as in {both}.", "decimal", choices)
    if points or commas:
        return "point" if points >= commas else "comma"
    if not telling["either"].any():
        return None
    example = _first(bare, telling["either"])
    if style := _mark_elsewhere(table, column):
        return style
    # Semicolons go with decimal commas, and commas with decimal points.
    if table.delimiter == "," or ("." in example and table.delimiter != ";"):
        return "point"
    whole, fraction = re.sub("[.,]", "", example), example.replace(",", ".")
    choices = {style: fraction if mark in example else whole for style, mark in _MARK.items()}
    raise AmbiguousError(f"{where} “{example}” could be {fraction} or {whole}.", "decimal", choices)


def _mark_elsewhere(table: Table, column: str) -> str | None:
    """The decimal mark that the file's other columns agree on."""
    others = [cells[:200] for name, cells in table.columns.items() if name != column and cells.type == pa.string()]
    found = {style for cells in others[:50] for style in _MARK if _telling(cells)[style].sum() > len(cells) / 4}
    return found.pop() if len(found) == 1 else None


def _account_for(table: Table, column: str, rows: Ints, left_out: LeftOut) -> None:
    cells = table.columns[column].take(rows).cast(pa.string()).fill_null("")
    if (infinite := _matches(cells, _INFINITE + "|^-?[0-9.]+e\\+?[3-9][0-9][0-9]+$")).any():
        line = table.lines[rows[np.argmax(infinite)]]
        raise InputError(f"{table.name}, line {line}: “{_first(cells, infinite)}” is infinite. Correct or remove it.")
    reasons = {
        UNDETECTED_REASON: _matches(cells, f"^(?:{UNDETECTED})$"),
        _OVER_RANGE_REASON: _matches(cells, f"^{OVER_RANGE}$"),
        "missing": _array(pc.is_in(pc.utf8_lower(cells), pa.array(MISSING))),
        "not a number": True,
    }
    unexplained = np.ones(len(rows), bool)
    for reason, fits in reasons.items():
        mask = unexplained & fits
        unexplained &= ~mask
        left_out.add(reason, table.lines[rows[mask]], (cell.as_py() for cell in cells.filter(mask)))
