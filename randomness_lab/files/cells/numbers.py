"""A column's cells as numbers."""

from dataclasses import dataclass, field, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from randomness_core import InputError
from randomness_core.common.arrays import Floats, Ints
from randomness_core.digits.written import Written
from randomness_core.notes import Notes, Remedy

from ..spelling.times import time_kind
from ..spelling.values import LONGEST_VALUE, PADDING, is_number
from ..tables.left_out import LeftOut
from ..tables.table import Table
from .amounts import Amounts, plain_amounts, written_amounts
from .arrays import SAMPLE, Cells, array, matches, narrowed
from .dates import read_dates
from .durations import are_lap_times, read_durations
from .gaps import NOT_A_NUMBER, account_for
from .habits import Habits
from .kinds import is_gap, kind_of

BEYOND_A_LIMIT = "known only to lie beyond a limit"
_LARGE_BYTES = 20_000_000
_STEP = 1 << 17  # cells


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
    notes: Notes = ()
    decimal: str | None = None
    """The decimal mark, if the cells or the caller settled it."""
    limits: Limits | None = None
    """These are not among `values`, and `left_out` lists them under `BEYOND_A_LIMIT`."""
    habits: Habits = field(default_factory=Habits)

    def by_row(self, rows: int) -> Floats:
        """A value for each of the table's rows, with NaN for those that have none."""
        values = np.full(rows, np.nan)
        values[self.rows] = self.values
        return values

    def written(self) -> Written:
        if self.text is None:
            return Written(self.values)
        places, final = np.empty(len(self.values), np.int16), np.empty(len(self.values), np.int8)
        for start in range(0, len(places), _STEP):
            piece = slice(start, start + _STEP)
            places[piece], final[piece] = _endings(self.text[piece])
        return Written(self.values, places, final)


def _endings(text: Cells) -> tuple[np.ndarray, np.ndarray]:
    """Each number's decimal places, and its last written digit."""
    parts = pc.extract_regex(text, r"(?:\.(?P<decimals>[0-9]*))?(?:[eE]\+?(?P<power>-?[0-9]+))?$")
    powers = pc.struct_field(parts, "power")
    powers = pc.if_else(pc.equal(powers, ""), "0", powers).cast(pa.float64())
    places = array(pc.binary_length(pc.struct_field(parts, "decimals"))) - array(powers).clip(-999, 999)
    final = pc.utf8_slice_codeunits(pc.replace_substring_regex(text, r"\.?([eE].*)?$", "", max_replacements=1), -1)
    return places.clip(max=9_999), array(final.cast(pa.int8()))


def read_numbers(
    table: Table, column: str, decimal: str | None = None, *, whole_file: bool = True, habits: Habits | None = None
) -> Numbers:
    """Rows with no usable value are left out and listed. Infinite values are refused.

    `habits` are those of an earlier block of the same column.
    """
    if whole_file:
        _refuse_much_text(table, column)
    every, sides = _every_row(table, column, decimal, habits or Habits())
    cells, left_out, usable = table.columns[column], every.left_out, np.isfinite(every.values)
    if not usable.all():
        account_for(table.name, _shortened(cells.filter(~usable)), table.lines[~usable], left_out)
    if sides is not None and (beyond := usable & (sides != 0)).any():
        every = replace(every, limits=Limits(every.rows[beyond], every.values[beyond], sides[beyond].astype(int)))
        left_out.add(BEYOND_A_LIMIT, table.lines[beyond], (cell.as_py() for cell in cells.filter(beyond)))
        usable &= ~beyond
    used = int(usable.sum())
    if whole_file and (used == 0 or left_out.counts[NOT_A_NUMBER] > used + left_out.counts[BEYOND_A_LIMIT]):
        raise no_numbers_error(table.name, column, what_instead(left_out))
    if used == 0:
        every = replace(every, habits=habits or Habits())
    if used == len(usable):
        return every
    text = None if every.text is None else every.text.filter(usable)
    return replace(every, values=every.values[usable], rows=every.rows[usable], lines=table.lines[usable], text=text)


def values_of(cells: pa.Array, decimal: str | None) -> Floats:
    """A value for each of these cells alone, with NaN for those that have none."""
    numbers = read_numbers(Table("", {"": cells}, np.arange(len(cells))), "", decimal, whole_file=False)
    return numbers.by_row(len(cells))


def what_instead(left_out: LeftOut) -> str:
    """What a column holds in place of numbers."""
    examples = {reason: rows[0][1] for reason, rows in left_out.listed.items()}
    if BEYOND_A_LIMIT in examples and left_out.counts[BEYOND_A_LIMIT] >= left_out.counts[NOT_A_NUMBER]:
        return f"only limits, such as “{examples[BEYOND_A_LIMIT]}”"
    if NOT_A_NUMBER in examples:
        return f"text, such as “{examples[NOT_A_NUMBER]}”"
    return "no values" + next((f", only the likes of “{t}” ({r})" for r, t in examples.items() if r != "missing"), "")


def no_numbers_error(file_name: str, column: str, found: str) -> InputError:
    return InputError(
        f"{file_name}: the column “{column}” holds {found}.", remedy=Remedy("Choose a column of numbers.")
    )


def _every_row(table: Table, column: str, decimal: str | None, habits: Habits) -> tuple[Numbers, np.ndarray | None]:
    """A value or NaN for each row, and the side of any that are limits."""
    cells, rows = table.columns[column], np.arange(len(table.lines), dtype=np.int32)
    stored = column in table.stored_as_numbers  # a workbook's numbers, which we wrote with a point
    if pa.types.is_decimal(cells.type):
        text = cells.cast(pa.string())
        values, shown = array(text.cast(pa.float64())), None if _is_padded(text, cells.type.scale) else text
        return Numbers(column, values, rows, table.lines, shown, decimal=decimal), None
    if cells.type != pa.string():
        return Numbers(column, array(cells.cast(pa.float64(), safe=False)), rows, table.lines, decimal=decimal), None
    decimal = "point" if stored else decimal
    amounts: Amounts | None = plain_amounts(table, column, decimal) if habits.kind in (None, "number") else None
    if amounts is None:
        cells = _shortened(cells)
        kind = habits.kind or ("duration" if are_lap_times(cells) else kind_of(cells))
        if kind in ("date", "duration"):
            cells = pc.replace_substring_regex(pc.utf8_trim(narrowed(cells), PADDING), r"[\s\pZ]{2,}|[^ \PZ]", " ")
            read, about = (
                (read_dates, f"{table.name}, column “{column}”:") if kind == "date" else (read_durations, column)
            )
            values, habits, notes = read(cells, about, replace(habits, kind=kind))
            return Numbers(column, values, rows, table.lines, notes=notes, decimal=decimal, habits=habits), None
        amounts = written_amounts(table, column, cells, decimal, habits)
    values, text = amounts.values, None if stored else amounts.text
    habits = Habits("number", amounts.negative or habits.negative, measure=amounts.measure or habits.measure)
    numbers = Numbers(column, values, rows, table.lines, text, notes=amounts.notes, decimal=amounts.decimal)
    return replace(numbers, habits=habits), amounts.sides


def _is_padded(text: Cells, scale: int) -> bool:
    """Whether a DECIMAL type has more places than its values use, as DECIMAL(19, 4) has for cents."""
    zeros = matches(text.drop_null(), r"\.[0-9]*0(E.*)?$|^0E")
    return bool(zeros.all() or (scale > 2 and zeros.mean() >= 0.9))


def _shortened(cells: Cells) -> Cells:
    """Each step of reading copies the cells, so prose is first cut short."""
    if cells.type != pa.string() or not pc.any(long := pc.greater(pc.binary_length(cells), LONGEST_VALUE)).as_py():
        return cells
    long = pc.and_(long, pc.invert(pc.match_substring_regex(cells, r"^-?[0-9.]+$")))
    return pc.if_else(long, pc.binary_join_element_wise(pc.utf8_slice_codeunits(cells, 0, 80), "…", ""), cells)


def _refuse_much_text(table: Table, column: str) -> None:
    """Spare a large column of text the time and memory that reading every cell would take."""
    cells = table.columns[column]
    if cells.type == pa.string() and cells.nbytes > _LARGE_BYTES and kind_of(cells) is None:
        spread = (
            cells[int(row)].as_py()[:LONGEST_VALUE] for row in np.random.default_rng(0).choice(len(cells), SAMPLE)
        )
        filled = [cell for cell in spread if not is_gap(cell)]
        words = [cell for cell in filled if not is_number(cell) and not time_kind(cell)]
        if len(words) > max(100, 0.9 * len(filled)):
            raise no_numbers_error(table.name, column, f"text, such as “{words[0][:80]}”")
