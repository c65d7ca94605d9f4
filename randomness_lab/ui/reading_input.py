"""Saying on a page what a table means: its layout, its columns and their roles; and asking, where that is not clear."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Generic

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from randomness_core import InputError
from randomness_core.tables.roles import Role

from ..files.cells.labels import labels_of
from ..files.tables.table import Table
from ..layouts.columns import Columns
from ..layouts.reading import (
    PREVIEW_ROWS,
    Asks,
    Data,
    Layout,
    Question,
    Reading,
    WhichReadingError,
    choose,
    what_was_seen,
)
from ..layouts.request import Request
from .common import literal, remembered
from .controls import control
from .table_input import Loaded, show_rows

_ROLES = "Columns and their roles"


@dataclass(frozen=True)
class Chooser(Generic[Data]):
    """The controls for one question about one file. `identity` changes whenever the file does."""

    question: Question[Data]
    key: str
    identity: Hashable
    name: str
    find: Callable[[Request], Columns | list[Reading[Data]]]
    """Gives the table's columns, or the readings of text that is no table."""
    any_column: bool = False
    """Whether to start with the first column, and not ask, if the choice is only among columns."""

    @classmethod
    def of(
        cls, question: Question[Data], key: str, loaded: Loaded, table: Table, *, any_column: bool = False
    ) -> "Chooser[Data]":
        find = partial(Columns.of, table, options=loaded.options)
        return cls(question, key, loaded.identity, table.name, find, any_column)

    @property
    def request(self) -> Request:
        """What the visitor has said about this file. One file's choices must not misread the next."""
        identity, request = st.session_state.get(f"{self.key}_request", (None, None))
        return request if identity == self.identity else Request()

    def remember(self, request: Request) -> None:
        st.session_state[f"{self.key}_request"] = (self.identity, request)

    def show(
        self, question_place: DeltaGenerator, *, filters: bool = True, **fixed: Any
    ) -> tuple[Reading[Data], Hashable] | None:
        """The reading, and a key that changes whenever it does; or None while a question is open.

        `fixed` holds the parts of the request that the page's own controls set.
        """
        unchosen = replace(Request(roles=self.request.roles), **fixed)
        everything = remembered(f"{self.key}_columns", (self.identity, unchosen), lambda: self.find(unchosen))
        columns, controls = everything if isinstance(everything, Columns) else None, st.container()
        request = replace(self.request, where=_choose_rows(columns) if columns and filters else (), **fixed)
        key, reading = (self.identity, request), None
        try:
            reading = remembered(
                f"{self.key}_reading",
                key,
                lambda: self._read(everything if request == unchosen else self.find(request)),
            )
        except WhichReadingError as error:
            with question_place:
                self._ask(error)
            return None
        finally:
            # Even after an error, since these controls are the way out of it.
            with controls:
                self._layout_controls(columns, reading)
            if columns:
                self._role_controls(reading.columns if reading and reading.columns else columns, reading)
        return reading, key

    def _read(self, found: Columns | list[Reading[Data]]) -> Reading[Data]:
        try:
            return self.question.read(found) if isinstance(found, Columns) else choose(found, self.name)
        except WhichReadingError as error:
            if self.any_column and len({reading.layout for reading in error.readings}) == 1:
                return error.readings[0]
            raise

    def _ask(self, error: WhichReadingError) -> None:
        st.warning(literal(f"{error.why} Choose one."), icon=":material/help:")
        for place, reading in enumerate(error.readings):
            with st.container(border=True, gap="small"):
                chosen = self.request.with_options(reading.options)
                st.button(
                    literal(reading.offer),
                    key=f"{self.key}_way_{place}",
                    on_click=self.remember,
                    args=[chosen],
                    type="primary",
                )
                if fault := reading.fault:
                    st.caption(literal(fault.note.text))
                else:
                    st.dataframe(reading.data.preview(), hide_index=True, height="content", row_height=26)

    def _widget(self, name: str, change: Callable[[Any], Request], default: Hashable) -> dict[str, Any]:
        """A widget's key and callback. The key changes with its default, so that it always shows the reading in use."""
        key = f"{self.key}_{name}_{hash((self.identity, self.request, default))}"
        return {"key": key, "on_change": lambda: self.remember(change(st.session_state[key]))}

    def _layout_controls(self, columns: Columns | None, reading: Reading[Data] | None) -> None:
        request = self.request.with_options(reading.options) if reading else self.request
        titles = {layout.name: layout.title for layout in self.question.layouts}
        if len(titles) > 1 and (columns is None or len(columns.names) > 1 or request.layout is None):
            st.selectbox(
                control("layout", "Layout", choices=titles),
                titles,
                list(titles).index(request.layout) if request.layout else None,
                titles.__getitem__,
                placeholder="not yet clear",
                **self._widget("layout", lambda name: Request(name, roles=request.roles), request.layout),
            )
        if columns and request.layout:
            layout = self.question.layout(request.layout)
            for asks in layout.asks:
                if asks.label:
                    self._column_control(columns, layout, asks, request)

    def _column_control(self, columns: Columns, layout: Layout[Data], asks: Asks, request: Request) -> None:
        chosen = request.names(asks.option)
        offered = list(dict.fromkeys((*(columns.numeric() if asks.numbers else columns.names), *chosen)))

        def change(value: list[str] | str | None) -> Request:
            return request.naming(asks.option, [value] if isinstance(value, str) else value or [])

        label, settings = control(asks.option, asks.label), self._widget(asks.option, change, (layout.name, chosen))
        if asks.several:
            st.multiselect(label, offered, chosen, placeholder="found automatically", **settings)
        else:
            place = offered.index(chosen[0]) if chosen else None
            st.selectbox(label, offered, place, placeholder="found automatically", **settings)

    def _role_controls(self, columns: Columns, reading: Reading[Data] | None) -> None:
        with st.expander(_ROLES, icon=":material/view_column:", key=f"{self.key}_roles"):
            found, aside = (reading.roles, reading.set_aside) if reading else (columns.roles, [])
            headings = {
                name: f"{name} ({role}{', set aside' if name in aside else ''})" for name, role in found.items()
            }
            show_rows(columns.table, list(range(min(PREVIEW_ROWS, columns.rows))), headings)
            name_place, role_place = st.columns(2)
            name = name_place.selectbox("The role of", columns.names, key=f"{self.key}_role_of_{hash(self.identity)}")

            def change(role: str) -> Request:
                return Request(roles=tuple((dict(self.request.roles) | {name: role}).items()))

            if reading:
                st.caption(
                    literal(
                        f"“{name}” gives {reading.uses[name]}." if name in reading.uses else f"“{name}” is not tested."
                    )
                )
            roles, now = [role.value for role in Role], found[name].value
            role_place.selectbox("Role", roles, roles.index(now), **self._widget("role", change, (name, now)))


def _choose_rows(columns: Columns) -> tuple[tuple[str, str], ...]:
    """Label columns and a label in each, to test that group alone. Each choice offers one more."""
    labels, chosen = columns.labels(), dict[str, str]()
    while left := [name for name in labels if name not in chosen]:
        column_place, label_place = st.columns(2)
        prompt, nothing = ("and where", "nothing more") if chosen else (control("where", "Only rows where"), "all rows")
        name = column_place.selectbox(prompt, left, None, placeholder=nothing)
        if name is None:
            break
        chosen[name] = label_place.selectbox("is", labels_of(columns.table, name), key=f"where_{len(chosen)}_{name}")
    return tuple(chosen.items())


def columns_of_numbers(columns: Columns) -> list[str]:
    if numeric := columns.numeric():
        return numeric
    raise InputError(f"{columns.table.name} has no column of numbers. {what_was_seen(columns)}")
