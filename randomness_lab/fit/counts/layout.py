"""What a table holds for counting: labels, a tally, draws of several numbers, or small whole numbers."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from randomness_core import InputError
from randomness_core.common.arrays import Floats
from randomness_core.notes import About, Note, Option, Remedy, without_kind

from ...files.cells.numbers import is_index, measured_columns, numeric_columns, time_columns
from ...files.notes import AboutFile
from ...files.options import ReadOptions
from ...files.spelling.names import list_names, same_name
from ...files.tables.left_out import LeftOut
from ...files.tables.table import Table

_WHOLE = re.compile(r"[-+]?[0-9]{1,15}(?:\.0{1,2})?")
_AMOUNT = re.compile(r"[0-9]+(?:[,. '\u00a0\u202f][0-9]{3})*(?:\.0+)?")
_DRAW = re.compile(r"[\[(]?[0-9]{1,3}(?:(?:\s*[-–,;|/+]\s*|\s+)[0-9]{1,3})+[\])]?")
_COUNT_NAME = re.compile(
    r"(?:.*[ _])?(?:counts?|freq|frequency|tally|observed|obs|occurrences)|n|times|total|users|visitors|votes|anzahl"
)
_NO_DATE = re.compile(r"[0-9]{1,2}[-/]00?[-/]")
_ROW_NAME = re.compile(r"(?:.*[ _])?id|trial|row|index|no\.?|#|(?:throw|roll|toss|spin|draw|round)(?:[ _].*)?")
_EXPECTED = re.compile(
    r"(?:(?:n|no|number|count|freq|frequency|share|percent|pct|p) )?"
    r"(?:expected|expect|expectation|theoretical|erwartet)"
    r"(?: (?:counts?|n|e|no|numbers?|values?|freq|frequency|frequencies|shares?|proportions?|prop|probability|"
    r"probabilities|prob|p|percent|percentage|pct|ratio|fraction|weights?|rolls|users|visitors|votes|total|split))*"
)
_MAYBE_EXPECTED = re.compile(r"expect|^exp\b|theor|predict|prob|share|proportion|ratio\b|weight|target|^[ep]$")
_HEAD = 500
_REPEATED = "repeated header"

COLUMN, COUNT = Option("column"), Option("count")
_HEADER, _NO_HEADER = Option("header", True), Option("header", False)


@dataclass(frozen=True)
class Layout:
    """The columns of labels, and that of their counts. With no labels, the counts' rows are numbered."""

    labels: tuple[str, ...]
    count: str | None = None
    across: bool = False
    """Whether `labels` are the names of columns, above one row of counts."""

    def is_draws(self, table: Table) -> bool:
        if self.count or self.across:
            return False
        return len(self.labels) > 1 or holds_draws(table, self.labels[0]) or holds_digits(table, self.labels[0])


def whole(text: str) -> int | None:
    return int(float(text)) if _WHOLE.fullmatch(text) else None


def split_draw(text: str) -> list[str]:
    return re.findall("[0-9]+", text) if _DRAW.fullmatch(text) else []


def _head(table: Table, column: str) -> list[str]:
    return [text for text in table.columns[column][:_HEAD].cast("string").to_pylist() if text]


def holds_draws(table: Table, column: str) -> bool:
    """Pairs such as 18-24 are ranges, and 1,200 is one number."""
    cells = _head(table, column)
    draws = [text for text in cells if len(split_draw(text)) > (2 if re.search(r"[^\d\s]", text) else 1)]
    thousands = all(re.fullmatch(r"[1-9][0-9]{0,2}(?:[, ][0-9]{3})+", text) for text in draws)
    return len(draws) > len(cells) / 2 and not thousands


def date_columns(table: Table) -> list[str]:
    """No date has 0 for its day or month, as the draw 03-00-07 would."""
    return [name for name in time_columns(table) if not any(map(_NO_DATE.match, _head(table, name)))]


def count_columns(table: Table) -> list[str]:
    """Those that could hold counts."""
    return [
        name
        for name in numeric_columns(table)
        if all(map(_AMOUNT.fullmatch, _head(table, name))) and (_named(name) or not is_index(table, name))
    ]


def _named(column: str) -> bool:
    return bool(_COUNT_NAME.fullmatch(same_name(column)))


def _words(column: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", same_name(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", column))))


def expected_columns(table: Table) -> list[str]:
    """Those plainly named as expected counts or shares. Without “obs” beside it, “exp” may mean an experiment."""
    words = {name: _words(name) for name in table.columns}
    if any(re.match(r"obs(?:erved)?\b", text) for text in words.values()):
        words = {name: re.sub(r"^exp\b", "expected", text) for name, text in words.items()}
    named = [name for name, text in words.items() if _EXPECTED.fullmatch(text)]
    return [name for name in named if any(re.match(r"[.,]?[0-9]", text) for text in _head(table, name))]


def maybe_expected(column: str) -> bool:
    return bool(_MAYBE_EXPECTED.search(_words(column)))


def _distinct(table: Table, column: str) -> int:
    return len(pc.unique(table.columns[column]))


def layout_of(
    table: Table, wanted: tuple[str, ...] = (), count: str | None = None, header: bool | None = None
) -> Layout:
    """What was not named is taken from the table, where only one reading is likely."""
    names, rows, amounts = list(table.columns), len(table.lines), count_columns(table)
    wanted, count = tuple(map(table.find, wanted)), None if count is None else table.find(count)
    if len({*wanted, count}) <= len(wanted) or (count and len(wanted) > 1):
        remedy = Remedy("Name each column once, and with ", COUNT, " name only the column of labels.")
        raise InputError("Those columns do not make one tally.", kind=About.BAD_OPTION, remedy=remedy)
    aside = expected_columns(table)
    if len(aside) < len(names) and rows > 1:
        names, amounts = ([name for name in some if name not in aside] for some in (names, amounts))
    if count:
        return Layout(wanted or _only(table, [name for name in names if name != count], none=True), count)
    if rows == 1 and len(wanted or amounts) > 1 and set(wanted) <= set(amounts):
        return Layout(wanted or tuple(amounts), across=True)
    if wanted:
        others = [name for name in amounts if name not in wanted]
        once = len(wanted) == 1 and _distinct(table, wanted[0]) == rows and not holds_draws(table, wanted[0])
        if once and others and not _named(wanted[0]):
            return Layout(wanted, _only(table, [name for name in others if _named(name)] or others, COUNT)[0])
        return Layout(wanted)
    if len(names) == 1:
        return Layout((), names[0]) if aside and amounts and _named(names[0]) else Layout(tuple(names))
    dates = date_columns(table)
    if draws := [name for name in names if name not in dates and holds_draws(table, name)]:
        return Layout(_only(table, draws))
    if not table.has_header and len(amounts) == len(names) > 2:
        if header is None and (rows == 2 or (rows < 8 and len(names) > 3 and _is_run(_row(table, 0)))):
            raise InputError(
                f"The first row of {table.name} could be a draw, or the labels of a tally.",
                kind=AboutFile.AMBIGUOUS,
                remedy=Remedy(
                    "Read it with ", _NO_HEADER, " for draws, or ", _HEADER, " for labels above one row of counts."
                ),
            )
        return Layout(tuple(names))
    named = [name for name in amounts if _named(name)]
    if len(named) == 1:
        return Layout(_only(table, [name for name in names if name != named[0]]), named[0])
    if len(amounts) > 2 and rows > 7 and _rising(table, amounts[:3]):
        example = [part for name in amounts[:8] for part in (" ", Option("column", name))]
        remedy = Remedy("Name the columns of one drum, as in", *example, ".")
        raise InputError(f"{table.name} seems to hold a draw in each row.", kind=AboutFile.AMBIGUOUS, remedy=remedy)
    repeating = [name for name in names if 1 < _distinct(table, name) <= rows / 2 and name not in dates]
    others = [name for name in amounts if name != names[0]]
    once = _distinct(table, names[0]) == rows
    # A short table headed “roll” lists the faces, if its other column is too large to hold them.
    numbered = _ROW_NAME.fullmatch(same_name(names[0])) and (
        rows > 20 or all(len(t) == 1 for t in _head(table, names[1]))
    )
    if once and others and not numbered and (rows <= 12 or not repeating):
        return Layout((names[0],), _only(table, others, COUNT)[0])
    if len(amounts) > 1 and set(repeating) <= set(amounts):
        repeating = amounts  # one may repeat more than the rest only by chance
    return Layout(_only(table, repeating or [name for name in names if not is_index(table, name)] or names))


def _rising(table: Table, columns: list[str]) -> bool:
    """As the sorted numbers of a lottery's draws do."""
    rows = zip(*(map(whole, _head(table, name)) for name in columns), strict=False)
    return all(a is not None and b is not None and a < b < 100 for row in rows for a, b in pairwise(row))


def holds_digits(table: Table, column: str) -> bool:
    """Draws such as 047, written with no gaps: of one width, some with a leading 0, and too varied to be labels."""
    cells = _head(table, column)
    shaped = all(map(str.isdecimal, cells)) and set(map(len, cells)) in ({3}, {4})
    return shaped and min(cells)[0] == "0" and 2 * len(set(cells)) > len(cells) and cells != sorted(cells)


def _only(table: Table, names: list[str], option: Option = COLUMN, *, none: bool = False) -> tuple[str, ...]:
    """The one column that could hold the labels, or the counts if `option` is that of the counts."""
    if len(names) > 1 and option is COLUMN:
        names = [name for name in names if name not in measured_columns(table)] or names
    if len(names) == 1 or (none and not names):
        return tuple(names)
    choose: tuple[str | Option, ...] = ("Choose with ", option, f": {list_names(names)}.")
    if option is COLUMN:
        choose += (" Choose several for the numbers of one draw, or name a tally's counts with ", COUNT, ".")
    cause = f"{table.name} has several columns that could hold the {'counts' if option is COUNT else 'labels'}."
    raise InputError(cause, kind=AboutFile.AMBIGUOUS, remedy=Remedy(*choose))


def _row(table: Table, row: int) -> list[str]:
    return [cells[row].cast("string").as_py() or "" for cells in table.columns.values()]


def _is_run(cells: list[str]) -> bool:
    """Whether they are consecutive whole numbers in any order, or four or more in even steps."""
    values = sorted({value for text in cells if (value := whole(text)) is not None})
    steps = {b - a for a, b in pairwise(values)}
    return len(set(cells)) == len(cells) and (steps == {1} or (len(steps) == 1 and len(values) > 3))


def with_top_labels(table: Table, options: ReadOptions) -> Table:
    """The reader takes numbers for data, though a run of them above one row of counts is that tally's labels."""
    if options.header is not None or table.has_header or len(table.lines) != 2:
        return table
    top, below = _row(table, 0), _row(table, 1)
    counts = below if _AMOUNT.fullmatch(below[0]) else below[1:]
    labels = top[len(top) - len(counts) :]
    if not all(map(_AMOUNT.fullmatch, counts)) or not _is_run(labels) or not all(labels):
        return table
    if len(top) == 2 and _is_run([top[0], below[0]]):
        return table  # two labels, each beside its count
    remedy = Remedy("If it is data, read it with ", _NO_HEADER, ".")
    note = Note(AboutFile.LAYOUT, "Took the first row as the labels of a tally.", remedy)
    return replace(
        table,
        columns={label: pa.array([text]) for label, text in zip(labels, counts, strict=True)},
        lines=table.lines[1:],
        has_header=True,
        notes=(*without_kind(table.notes, AboutFile.NO_HEADER), note),
    )


def with_first_label(table: Table, options: ReadOptions) -> Table:
    """In a bare list of words the reader takes the first for a header, and its repeats for more headers."""
    name, repeats = next(iter(table.columns)), table.left_out.counts[_REPEATED]
    if options.header or len(table.columns) > 1 or not repeats or name in numeric_columns(table):
        return table
    left_out, cells = LeftOut().merge(table.left_out), table.columns[name]
    lines = [table.start, *(line for line, _ in left_out.listed.pop(_REPEATED))]
    del left_out.counts[_REPEATED]
    remedy = Remedy("If it names the column, read it with ", _HEADER, ".")
    note = Note(AboutFile.LAYOUT, f"Took the first row, “{name}”, as a label, since it comes up again.", remedy)
    return replace(
        table,
        columns={"column 1": pa.chunked_array([*getattr(cells, "chunks", [cells]), [name] * (repeats + 1)])},
        lines=np.append(table.lines, np.resize(lines, repeats + 1)),
        left_out=left_out,
        notes=(*table.notes, note),
    )


def question_for(values: Floats) -> str:
    """Whether numbers look like "faces" of a die, small counts of "events", or "measurements"."""
    if values.min() < 0 or values.max() > 100 or (values % 1).any():
        return "measurements"
    seen = np.bincount(values.astype(int))[int(values.min()) :]
    level = min(seen[0], seen[-1]) >= 0.4 * seen.mean() >= 1.5 and seen[0] < 3 * seen[-1]
    if values.max() <= 1 or (values.min() <= 1 and level) or (values.min() >= 1 and values.max() <= 6):
        return "faces"
    return "events" if values.mean() <= 20 and len(values) >= 2 * np.count_nonzero(seen) else "measurements"
