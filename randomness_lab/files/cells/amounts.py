"""Numbers as people write them, rewritten as a computer would."""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from randomness_core.common.arrays import Floats
from randomness_core.engine.threads import in_order
from randomness_core.notes import Note, Notes

from ..formats.grid import plain_values
from ..notes import AboutFile
from ..spelling.values import ABOVE, BELOW, CURRENCY, GROUP_SPACE, KEPT_AS_TEXT, LIMIT, MINUS, PADDING, UNSIGNED, booked
from ..tables.table import Table
from .arrays import SAMPLE, Cells, array, chunks_of, first, holds, matches, narrowed
from .decimal_mark import decimal_mark, telling
from .habits import Habits
from .units import fractions_among_percentages, without_unit

_NO_CENTS = r"([0-9][.,])--?(\)?)$"
_SYMBOL = rf"^(['+(-]*)\s?(?:{CURRENCY})|(?:{CURRENCY}|%)([)-]?)$"


@dataclass(frozen=True, eq=False)
class Amounts:
    """`text` is null where a cell is no number. `sides` is -1 for <0.5, 1 for >800, and otherwise 0."""

    text: Cells
    values: Floats
    decimal: str | None
    notes: Notes = ()
    sides: np.ndarray | None = None
    negative: str | None = None
    measure: str | None = None


def plain_amounts(table: Table, column: str, decimal: str | None) -> Amounts | None:
    """The quick way, for a column that needs no rewriting."""
    cells, parts = table.columns[column], []
    if decimal == "comma":
        return None
    for text, values in in_order(_plain_part, chunks_of(cells)):
        if values is None:
            return None
        parts.append((text, values))
    if decimal is None and holds(cells, "."):
        head = cells[:SAMPLE]
        decimal = decimal_mark(table, column, head if telling(head)["point"].any() else cells)
    if decimal == "comma":
        return None
    text = pa.chunked_array([text for text, _ in parts], pa.string())
    return Amounts(text, np.concatenate([np.empty(0), *(values for _, values in parts)]), decimal)


def _plain_part(cells: pa.Array) -> tuple[pa.Array, Floats | None]:
    if holds(cells, "+") and pc.any(pc.starts_with(cells, "+")).as_py():
        return cells, None
    gaps = pc.is_in(cells, pa.array(["", "NA", "na"]))
    text = pc.if_else(gaps, None, cells) if pc.any(gaps).as_py() else cells
    return text, plain_values(text)


def written_amounts(table: Table, column: str, cells: Cells, decimal: str | None, habits: Habits) -> Amounts:
    bare = pc.replace_substring_regex(narrowed(cells), MINUS, "-")
    if matches(bare, '^="').any():
        bare = pc.replace_substring_regex(bare, f"^{KEPT_AS_TEXT}$", r"\1")
    bare, sides = _without_limits(bare)
    bare, measure, notes = without_unit(bare, f"{table.name}, column “{column}”", habits.measure)
    bare, owed, negative, booking_notes = _without_bookkeeping(cells, bare, habits.negative)
    bare, signed, symbol_notes = _without_signs(cells, bare, stored=column in table.stored_as_numbers)
    notes += booking_notes + symbol_notes
    if column in table.stored_as_numbers and (typed := _typed_with_commas(bare)).any():
        bare = pc.if_else(typed, pc.replace_substring(pc.replace_substring(bare, ".", ""), ",", "."), bare)
        notes += (
            Note(
                AboutFile.DECIMAL_COMMA_IN_TEXT,
                f"Read the comma as the decimal mark in cells of text, as in “{first(cells, typed)}”.",
            ),
        )
    decimal = decimal or decimal_mark(table, column, bare)
    style = decimal or "point"
    valid = matches(bare, f"^{UNSIGNED[style]}$")
    group = "," if style == "point" else r"\."
    text = pc.replace_substring_regex(bare, f"{group}|{GROUP_SPACE}", "")
    if style == "comma":
        text = pc.replace_substring(text, ",", ".")
        notes += (Note(AboutFile.DECIMAL_COMMA, "Read the comma as the decimal mark."),)
    if (grouped := valid & (array(pc.utf8_length(text)) < array(pc.utf8_length(bare)))).any():
        notes += (
            Note(
                AboutFile.THOUSANDS, f"Read thousands separators: “{first(cells, grouped)}” is {first(text, grouped)}."
            ),
        )
    text = pc.binary_join_element_wise(pc.if_else(signed | owed, "-", ""), text, "")
    text = pc.if_else(valid, text, None)
    values = array(text.cast(pa.float64()))
    if (fractions := fractions_among_percentages(cells, values, f"{table.name}, column “{column}”")).any():
        values = np.where(fractions, (100 * values).round(12), values)
        text = pc.if_else(fractions, pa.array(values).cast(pa.string()), text)
        scaled = f"Among percentages, “{first(cells, fractions)}” was read as {first(text, fractions)}%."
        notes += (Note(AboutFile.FRACTIONS, scaled),)
    return Amounts(text, values, decimal, notes, sides, negative, measure)


def _typed_with_commas(bare: Cells) -> np.ndarray:
    """Cells such as 12,5, which a spreadsheet set to decimal points kept as text among its numbers."""
    marks, has_comma = telling(bare), matches(bare, ",")
    settled = (marks["comma"] & has_comma).any() and not (marks["point"] & has_comma).any()
    return has_comma & (marks["comma"] | marks["either"]) & settled


def _without_limits(bare: Cells) -> tuple[Cells, np.ndarray | None]:
    if not matches(bare, LIMIT).any():
        return bare, None
    sides = matches(bare, rf"^\s*{ABOVE}").astype(np.int8) - matches(bare, rf"^\s*{BELOW}")
    return pc.replace_substring_regex(bare, rf"{LIMIT}[\s\pZ]*", ""), sides


def _without_bookkeeping(
    cells: Cells, bare: Cells, negative: str | None
) -> tuple[Cells, np.ndarray, str | None, Notes]:
    """The cells less DR and CR; those that this makes negative; which of the two does; and a note."""
    either = booked("[dc]r")
    if not (marked := matches(bare, either)).any():
        return bare, marked, negative, ()
    numeric = matches(bare, "[0-9]")
    if not (marked := marked & numeric).any():
        return bare, marked, negative, ()
    debits = marked & matches(bare, booked("dr"))
    # A statement marks its debits, or both. A ledger may mark only its credits, which run against the rest.
    negative = negative or ("CR" if not debits.any() and (numeric & ~marked).any() else "DR")
    owed = debits if negative == "DR" else marked & ~debits
    example = first(cells, owed if owed.any() else marked)
    rest = "CR" if negative == "DR" else "DR and unmarked amounts"
    note = Note(AboutFile.DEBITS, f"Read {negative} as negative and {rest} as positive, as in “{example}”.")
    return pc.utf8_trim(pc.replace_substring_regex(bare, f"(?i){either}", r"\1"), PADDING), owed, negative, (note,)


def _without_signs(cells: Cells, bare: Cells, *, stored: bool) -> tuple[Cells, np.ndarray, Notes]:
    """The cells less their signs and symbols; which are negative; and notes on what was removed."""
    notes: Notes = ()
    if (marked := matches(bare, _SYMBOL, ignore_case=False) & matches(bare, "[0-9]")).any():
        kinds = pc.unique(pc.replace_substring_regex(bare.filter(marked), r"[-+()0-9.,'’\s\pZ]+", ""))
        mixed = " Different symbols are mixed, and nothing was converted." if len(kinds) > 1 else ""
        example = first(cells, marked)
        if stored and example.endswith("%"):
            shown = f"“{example}” is {example[:-1]}, where the workbook stores a hundredth of that"
            notes += (
                Note(AboutFile.PERCENT_FORMAT, f"Read cells in percent format as they are shown: {shown}.{mixed}"),
            )
        else:
            notes += (Note(AboutFile.SYMBOLS, f"Ignored currency and percent signs, as in “{example}”.{mixed}"),)
        bare = pc.replace_substring_regex(bare, _SYMBOL, r"\1\2")
    bare = pc.utf8_ltrim(pc.utf8_trim(bare, PADDING), "'")
    if (round_sums := matches(bare, _NO_CENTS)).any():
        notes += (
            Note(AboutFile.NO_CENTS, f"Read the dash in “{first(cells, round_sums)}” as no cents, not as a minus."),
        )
        bare = pc.replace_substring_regex(bare, _NO_CENTS, r"\1\2")
    bracketed = matches(bare, r"^\([^()+-]*[0-9][^()]*\)$")
    if bracketed.any():
        notes += (Note(AboutFile.BRACKETS, f"Read brackets as negative, as in “{first(cells, bracketed)}”."),)
    negative = bracketed | matches(bare, "^-|-$")
    unsigned = pc.replace_substring_regex(bare, r"^(?:\((.*)\)|[-+](.*)|(.*)-)$", r"\1\2\3")
    return pc.utf8_trim(unsigned, PADDING), negative, notes
