"""Numbers as they were written, and the first and last digits that can fairly be taken from them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar
from weakref import WeakKeyDictionary

import numpy as np

from ..common.arrays import Floats, Ints
from ..common.values import ValuesLike, as_floats, read_values
from ..common.wording import count
from ..errors import InputError
from ..notes import About, Note, Notes
from ..rounding.detect import SINGLE_NOISE, blurred_step, decimal_step, is_single, on_grid, significant_figures
from ..rounding.intervals import Rounding, decade

Found = TypeVar("Found")
_SAFE_FIGURE = {False: 10, True: 5}  # well inside double precision, and single


@dataclass(frozen=True, eq=False)
class Written:
    """`places` counts each value's decimals and `final` is its last written digit; stored numbers have neither."""

    values: Floats
    places: Ints | None = None
    final: Ints | None = None

    @cached_property
    def first_digits(self) -> Ints:
        """1 to 9, or -1 for a zero."""
        size = np.abs(self.values)
        digits = np.clip(np.floor(size * (1 + 4e-15) / 10.0 ** decade(size)), 1, 9)
        return np.where(size > 0, digits, -1).astype(np.int8)

    @cached_property
    def last_digits(self) -> tuple[Ints, Floats, Notes]:
        """Each value's last digit, the size of a unit in that place, and notes on how they were taken."""
        return _last_digits(self)


def once_a_column(function: Callable[[Written], Found]) -> Callable[[Written], Found]:
    """Remembers the answer for just as long as the column lives."""
    answers: WeakKeyDictionary[Written, Found] = WeakKeyDictionary()

    def remembered(written: Written) -> Found:
        if written not in answers:
            answers[written] = function(written)
        return answers[written]

    return remembered


def read_written(values: ValuesLike | Written) -> Written:
    """Numbers, or plain decimal text such as "-0.070"."""
    if isinstance(values, Written):
        read_values(values.values, varied=False)
        return values
    if isinstance(values, str | bytes | dict) or not hasattr(values, "__iter__") or np.ma.is_masked(values):
        as_floats(values)  # says why not
    cells = np.asarray(values if hasattr(values, "__array__") else list(values))  # type: ignore[arg-type]
    if cells.dtype.kind in "biuf" or cells.ndim != 1:
        return Written(read_values(cells, varied=False))
    text = np.strings.replace(np.strings.lower(np.strings.strip(cells.astype(str))), "−", "-")
    numbers = read_values(text, varied=False)
    mantissa, _, exponent = np.strings.partition(text, "e")
    mantissa = np.strings.rstrip(mantissa, ".")
    decimals = np.strings.str_len(np.strings.partition(mantissa, ".")[2])
    last = mantissa.view("U1").reshape(len(text), -1)[np.arange(len(text)), np.strings.str_len(mantissa) - 1]
    return Written(numbers, decimals - np.where(exponent == "", "0", exponent).astype(int), last.astype(int))


def _last_digits(written: Written) -> tuple[Ints, Floats, Notes]:
    x, places, final = written.values, written.places, written.final
    if not x.any():
        raise InputError("Every value is 0. Choose data whose values differ.")
    if places is not None and final is not None and _keeps_zeros(x, places, final):
        return final, 10.0 ** -places.clip(-300, 300), ()
    single = is_single(x)
    step = decimal_step(x, SINGLE_NOISE) if single and (x % 1).any() else decimal_step(x)
    step = step or blurred_step(x)
    figures = 0 if single and not step else significant_figures(x, step)
    usual = _usual_step(x)
    finer = ~on_grid(x, usual or 1.0)
    # Under significant figures, nearly every value with room for finer digits would have them.
    if usual and (not figures or 2 * finer.sum() < (Rounding(figures=figures).widths(x) < usual / 2).sum()):
        note = f"Last digits were taken at {Rounding(usual)}, leaving out {count(int(finer.sum()), 'finer value')}."
        digits = np.where(finer, -1, np.rint(np.abs(x) / usual) % 10).astype(int)
        return digits, np.full(len(x), usual), (Note(About.ROUNDING, note),)
    if figures or step:
        rounding = Rounding(min(step, 1.0), figures=figures)
        lost = rounding.step < 1 or figures
        note = f"Last digits were taken at {rounding}, restoring any trailing zeros that were dropped."
    else:
        rounding, lost = Rounding(figures=_SAFE_FIGURE[single]), True
        note = f"The values have a computer's full precision, so significant digit {rounding.figures} was used."
    units = np.maximum(rounding.widths(x), 1e-300)
    return (np.rint(np.abs(x) / units) % 10).astype(int), units, (Note(About.ROUNDING, note),) if lost else ()


def _usual_step(x: Floats) -> float:
    """The resolution of nearly all the values, if a few have more decimals: padding the rest would add only zeros."""
    nonzero = x[x != 0]
    for step in (float(f"1e-{places}") for places in range(7)):
        share = on_grid(nonzero, step).mean()
        if share >= 0.9:
            return step if share < 1 and np.median(np.abs(nonzero)) < 1e12 * step else 0.0
    return 0.0


def _keeps_zeros(x: Floats, places: Ints, final: Ints) -> bool:
    """Whether the text shows trailing zeros, unlike a spreadsheet's 2.5 for 2.50, or a program's 3.0 for 3."""
    if np.median(decade(x) + 1 + places) > 14 and places.max() > 0:
        return False
    zeros = (final == 0) & (places > 0)
    if places.min() == places.max():
        return not (zeros.all() and places[0] == 1)
    return bool((zeros & (places > 1)).any() or (places.max() <= 1 and zeros.any()))
