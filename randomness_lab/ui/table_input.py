"""Getting a table into a page: an upload, pasted text or an example, with the choices for reading it."""

from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

import pyarrow as pa
import streamlit as st

from randomness_core.notes import Notes

from ..files.formats.source import Source
from ..files.options import DECIMALS, DELIMITERS, MAX_UPLOAD_MB, AmbiguousError, ReadOptions, SheetError
from ..files.reader import read_table
from ..files.spelling.names import list_names
from ..files.tables.left_out import LeftOut
from ..files.tables.table import Table
from ..reports.exports import to_csv
from .common import literal, remembered, show_notes, showing_errors, working
from .controls import control
from .memory import HELD, claim, uploaded
from .report import download

_ENCODINGS = ("utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "cp1253", "cp932", "gbk", "mac_roman")
_READING_OPTIONS = "Reading options"
_HEADERS = {True: "the first row", False: "none"}


@dataclass(frozen=True)
class Loaded:
    """`identity` changes whenever the data or its reading does. `example` names a built-in one."""

    source: Source
    identity: Hashable
    options: ReadOptions
    key: str
    example: str | None = None

    def table(self) -> Table:
        with working("Reading the file"):
            return remembered(f"{self.key}_table", self.identity, self._read)

    def _read(self) -> Table:
        table = read_table(self.source, self.options)
        # A packed file can hold far more than its size suggests.
        size = sum(column.nbytes for column in table.columns.values()) + 32 * len(table.lines)
        claim(f"{self.key}_table", max(0, size - (HELD - 1) * (self.source.size or 0)))
        return table


def choose_source(key: str, examples: Mapping[str, Callable[[], bytes]], label: str = "Your data") -> Loaded | None:
    """An upload wins over pasted text, and that over an example."""
    upload = uploaded(
        label,
        f"{key}_upload",
        help=f"CSV, TSV, a plain list, Excel, Parquet or JSON, zipped or not, up to {MAX_UPLOAD_MB} MB. "
        "For more, use the command line: randomness-lab stream FILE.",
    )
    with st.container(horizontal=True):
        with st.popover("Paste", icon=":material/content_paste:", disabled=upload is not None):
            pasted = st.text_area("Paste numbers or a table", key=f"{key}_pasted", persist_state="session")
        reading = st.popover(_READING_OPTIONS, icon=":material/tune:")
    example = None
    if upload is not None:
        source, identity = Source.of_bytes(upload.name, upload.getvalue()), upload.file_id
    elif pasted.strip():
        source, identity = Source.of_text(pasted), pasted
    elif examples:
        example = st.pills(
            "Or a simulated example", list(examples), default=next(iter(examples)), required=True, wrap=True
        )
        source, identity = Source.of_bytes(f"the simulated example “{example}”", examples[example]()), example
    else:
        return None
    if st.session_state.get(f"{key}_source") != identity:  # one file's options must not misread the next
        st.session_state[f"{key}_source"] = identity
        for option in ("sheet", "start", "delimiter", "decimal", "header", "encoding"):
            st.session_state[f"{key}_{option}"] = None
    with reading:
        options = _reading_options(key)
    return Loaded(source, (identity, options, st.session_state.get(f"{key}_start")), options, key, example)


def _reading_options(key: str) -> ReadOptions:
    def choice(label: str, option: str, choices: dict) -> object:
        label = control(option, label, under=_READING_OPTIONS, choices=choices)
        return st.selectbox(
            label, list(choices), None, choices.__getitem__, key=f"{key}_{option}", placeholder="found automatically"
        )

    chosen: dict = {
        "delimiter": choice("Columns separated by", "delimiter", {name: name for name in DELIMITERS}),
        "decimal": choice("Decimal mark", "decimal", {name: name for name in DECIMALS}),
        "header": choice("Header", "header", _HEADERS),
        "encoding": choice("Encoding", "encoding", {name: name for name in _ENCODINGS}),
    }
    return ReadOptions(st.session_state.get(f"{key}_sheet"), **chosen)


def load_table(loaded: Loaded) -> Table:
    """The table, with a choice of sheet, and of table on it, if there are several."""
    table = loaded.table()
    offer_sheets(table.sheets, loaded.key)
    if len(table.tables) < 2:
        return table
    tables = {other.start: other for other in table.tables}
    start = st.selectbox(
        "Table",
        tables,
        None,
        lambda start: f"from line {start}: {list_names(list(tables[start].columns)[:4])}",
        key=f"{loaded.key}_start",
        placeholder="the longest",
    )
    return table if start is None else table.showing(tables[start])


def offer_sheets(sheets: tuple[str, ...], key: str, default: str = "the longest") -> None:
    if len(sheets) > 1:
        st.selectbox(control("sheet", "Sheet"), sheets, None, key=f"{key}_sheet", placeholder=default)


@contextmanager
def offering_choices(key: str) -> Iterator[None]:
    """Like `showing_errors`, but with the means to go on: a button for each way to read a file, or its sheets."""
    with showing_errors():
        try:
            yield
        except SheetError as error:
            offer_sheets(error.sheets, key, "found automatically")
            raise
        except AmbiguousError as error:
            st.warning(literal(f"{error.why} Which is meant?"), icon=":material/help:")
            with st.container(horizontal=True):
                for value, meaning in error.choices.items():
                    setting = {f"{key}_{error.option}": value}
                    st.button(
                        literal(meaning), key=f"{key}_as_{value}", on_click=st.session_state.update, args=[setting]
                    )


def show_reading(left_out: LeftOut, notes: Notes, key: str) -> None:
    """What was read, and every row that was not."""
    dropped = left_out.counts.total()
    label = f"What was read: {dropped:,} left out" if dropped else "What was read"
    with st.expander(label, icon=":material/warning:" if dropped else ":material/table:"):
        show_notes(notes)
        if dropped:
            header = ("Line", "Why left out", "Text")
            st.dataframe([dict(zip(header, row, strict=True)) for row in left_out.rows()], hide_index=True, height=180)
            download("Rows left out", to_csv(header, left_out.rows()), f"{key}-left-out.csv")


def show_rows(table: Table, rows: list[int], headings: Mapping[str, str] | None = None) -> None:
    """`headings` stand in for the columns' names."""
    first = list(table.columns.items())[:30]
    shown = {headings[name] if headings else name: cells.take(pa.array(rows, pa.int64())) for name, cells in first}
    st.dataframe(
        pa.table({"(line)": table.lines[rows], **shown}), hide_index=True, height="content" if len(rows) < 9 else 250
    )
