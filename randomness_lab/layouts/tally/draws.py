"""Several labels a row: a lottery's draws, or several people's rolls side by side."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import partial
from itertools import chain

from randomness_core import InputError
from randomness_core.counts.cells import listed
from randomness_core.notes import Option, Remedy
from randomness_core.tables.names import Hint
from randomness_core.tables.roles import COIN_SIDE, Role

from ...files.cells.labels import group_rows
from ...files.notes import AboutFile
from ...files.tables.left_out import LeftOut
from ..columns import Columns, first_of
from ..reading import Asks, Fit, Layout, Reading, followed_by, quoted
from ..runs import is_run, whole
from .clues import (
    MOST_NAMED,
    SHORT_TALLY,
    count_columns,
    heads_counts,
    hold_like_symbols,
    numbered_run,
    rising_columns,
    sums_of_dice,
)
from .drums import main_drum
from .spelling import one_spelling
from .tally import ONE_GROUP, Readings, Tally, in_label_order

_DRAW = re.compile(r"[\[(]?[0-9]{1,3}(?:(?:\s*[-–,;|/+]\s*|\s+)[0-9]{1,3})+[\])]?")


def _find_draws(columns: Columns) -> Readings:
    named = columns.request.column
    for name in named or columns.names:
        if len(named) <= 1 and holds_draws(columns, name):
            yield _draws(columns, [name], Fit.CLEAR)
    names = list(named) or _drawn_columns(columns)
    if len(names) > 1 and columns.rows > 1:
        yield _draws(columns, names, _fit_of_draws(columns, names))


def _draws(columns: Columns, names: list[str], fit: Fit) -> Reading[Tally]:
    describe, uses = followed_by(f" in {quoted(names)}, several a row"), dict.fromkeys(names, "the labels")
    named = {"column": names} if len(names) <= MOST_NAMED or columns.request.column else {}
    return Reading(fit, partial(_counted, columns, names), describe, uses, named)


def _drawn_columns(columns: Columns) -> list[str]:
    numbers = count_columns(columns)
    sides = [name for name in columns.having(Role.SYMBOL) if not columns[name].is_numeric]
    rising = rising_columns(columns, numbers) if len(numbers) > 2 and columns.table.has_header else []
    symbols = [name for name in numbers if columns.roles[name] is Role.SYMBOL] if columns.rows > SHORT_TALLY else []
    run = numbered_run(columns, sides if len(sides) > 1 else numbers)
    alike = len(numbers) > 1 and (not columns.table.has_header or hold_like_symbols(columns, numbers))
    choices = (run, sides, rising, numbers if alike else [], symbols, numbers)
    return first_of(*(names for names in choices if len(names) > 1))


def _fit_of_draws(columns: Columns, names: list[str]) -> Fit:
    if sums_of_dice(columns):
        return Fit.POSSIBLE
    if not all(columns[name].is_numeric for name in names):
        return Fit.CLEAR if columns.request.column or hold_like_symbols(columns, names) else Fit.POSSIBLE
    if heads_counts(columns, names):
        return Fit.POSSIBLE
    if not columns.table.has_header and len(names) > 2:
        _ask_if_the_first_row_may_be_labels(columns)
        return Fit.CLEAR
    if rising_columns(columns, names):
        return Fit.CLEAR
    run = numbered_run(columns, names) == names
    if run and all(columns[name].hints(Hint.SYMBOL) for name in names):
        return Fit.CLEAR
    if hold_like_symbols(columns, names):
        trials = any(columns[name].hints(Hint.TRIAL) for name in columns.having(Role.ROW_NUMBER))
        return Fit.CLEAR if columns.request.column or trials or run else Fit.LIKELY
    return Fit.LIKELY if columns.request.column or run else Fit.POSSIBLE


def _ask_if_the_first_row_may_be_labels(columns: Columns) -> None:
    few = columns.rows == 2 or (columns.rows < 8 and len(columns.names) > 3 and is_run(columns.table.row(0)))
    if few and columns.options.header is None and not columns.request.layout and not columns.request.column:
        draws, labels = Option("header", False), Option("header", True)
        raise InputError(
            f"The first row of {columns.table.name} could be a draw, or the labels of a tally.",
            kind=AboutFile.AMBIGUOUS,
            remedy=Remedy("Read it with ", draws, " for draws, or ", labels, " for labels above one row of counts."),
        )


def _split_draw(text: str) -> list[str]:
    return re.findall("[0-9]+", text) if _DRAW.fullmatch(text) else []


def holds_draws(columns: Columns, name: str) -> bool:
    """Whether each cell holds several labels. Pairs such as 18-24 are ranges, and 1,200 is one number."""
    cells = columns[name].texts
    if columns.roles[name] in (Role.TIME, Role.PERSON) and name not in columns.request.column:
        return False
    pairs = sum(bool(re.fullmatch(r"[0-9]{1,2} +[0-9]{1,2}", text)) for text in cells) > len(cells) / 2
    several = columns.roles[name] is Role.SEQUENCE and (
        not columns[name].repeats or not columns[name].texts[0].isalpha()
    )
    return several or pairs or _holds_digits(cells)


def _holds_digits(cells: Sequence[str]) -> bool:
    """Draws such as 047, written with no gaps: of one width, some with a leading 0, and too varied to be labels."""
    shaped = all(map(str.isdecimal, cells)) and set(map(len, cells)) in ({3}, {4})
    return shaped and min(cells)[0] == "0" and 2 * len(set(cells)) > len(cells) and list(cells) != sorted(cells)


def _labels_in(cell: str, *, as_digits: bool) -> list[str]:
    """Those of a draw or a sequence; none if the cell holds something else."""
    if as_digits or re.fullmatch(r"[0-9 ]*[0-9]{4}[0-9 ]*", cell):
        return re.findall("[0-9]", cell)
    if not COIN_SIDE.sub("", cell).strip(" ,;-"):
        return [side[0].upper() for side in COIN_SIDE.findall(cell)]
    return _split_draw(cell) or ([] if whole(cell) is None else [cell])


def _counted(columns: Columns, names: Sequence[str]) -> Tally:
    table = columns.table
    left_out = LeftOut().merge(table.left_out)
    parts = [_labels_by_row(columns, name, left_out, alone=len(names) == 1) for name in names]
    rows = [row for cells in zip(*parts, strict=True) if (row := list(chain.from_iterable(cells)))]
    if not rows:
        raise InputError(f"{table.name} has nothing to count in {listed(names)}. Choose other columns.")
    draws, notes = main_drum(rows)
    plain, merged = one_spelling(dict.fromkeys(chain.from_iterable(draws)))
    draws = [[plain[label] for label in row] for row in draws]
    seen = in_label_order(Counter(chain.from_iterable(draws)))
    return Tally(table, " + ".join(names), seen, left_out, notes + merged, draws=draws)


def _labels_by_row(columns: Columns, name: str, left_out: LeftOut, *, alone: bool) -> list[list[str]]:
    table = columns.table
    labels, places = group_rows(table, name)
    split = holds_draws(columns, name) and (alone or columns.roles[name] is Role.SEQUENCE)
    as_digits = split and _holds_digits(columns[name].texts)
    pieces = [_labels_in(label, as_digits=as_digits) if split else [label] for label in labels]
    pieces.append([])  # for a row with no label
    rows = [pieces[place] for place in places]
    empty = [row for row, cell in enumerate(rows) if not cell]
    left_out.add("no draw", table.lines[empty], (table.columns[name][row].cast("string").as_py() for row in empty))
    return rows


DRAWS = Layout(
    "draws",
    "Several labels a row",
    "date,numbers\n2025-01-04,3 17 22\n2025-01-11,8 9 41",
    _find_draws,
    (Asks("column", "Columns", several=True),),
    ONE_GROUP,
)
