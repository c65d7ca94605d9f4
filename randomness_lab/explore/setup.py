"""Controls whose values live in the address, so that a lesson is a link.

Streamlit's own binding stores labels and leaves defaults out; a link must outlive a change to either.
"""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from randomness_core.power.sources import Knob

from ..ui.address import keep_in_address
from ..ui.common import literal

VERSION = "1"


class Setup:
    """The link is read once, on arrival. A `scope` keeps apart controls of one name with different options."""

    def __init__(self) -> None:
        if "explore_link" not in st.session_state:
            st.session_state.explore_link = st.query_params.to_dict()
        self._unread: dict[str, str] = st.session_state.explore_link
        self.query = {"v": VERSION}
        self._refused: list[str] = []

    def value(self, name: str, default: Any, parse: Callable[[str], Any], scope: str = "") -> str:
        """The session key for a value, set at first from the link. `parse` raises ValueError on a bad one."""
        key = f"explore_{scope}_{name}"
        st.session_state.setdefault(key, default)
        if name in self._unread:
            try:
                st.session_state[key] = parse(self._unread.pop(name))
            except ValueError:
                self._refused.append(name)
        held = st.session_state[key]
        self.query[name] = ",".join(map(str, held)) if isinstance(held, list) else str(held)
        return key

    def choice(
        self, name: str, label: str, options: Mapping, default: Any, *, scope: str = "", tabs: bool = False
    ) -> Any:
        key = self.value(name, default, _member_of(options), scope)
        shared: dict = {"format_func": options.get, "key": key, "persist_state": "session"}
        if tabs:
            return st.segmented_control(
                label, list(options), required=True, label_visibility="collapsed", wrap=True, **shared
            )
        return st.selectbox(label, list(options), **shared)

    def several(self, name: str, label: str, options: Mapping, default: list, *, scope: str = "") -> list:
        member = _member_of(options)
        key = self.value(name, default, lambda text: [member(part) for part in text.split(",") if part], scope)
        shared: dict = {"format_func": options.get, "key": key, "persist_state": "session", "wrap": True}
        chosen = st.pills(label, list(options), selection_mode="multi", **shared)
        return [option for option in options if option in chosen]

    def slider(self, name: str, knob: Knob, *, scope: str = "") -> Any:
        key = self.value(name, knob.default, within(knob.low, knob.high), scope)
        return st.slider(knob.label, knob.low, knob.high, step=knob.step, format="%g", key=key, persist_state="session")

    def seed(self) -> int:
        key = self.value("seed", 0, within(0, 10**9))
        return st.number_input("Seed (change it for new samples)", 0, 10**9, key=key, persist_state="session")

    def keep(self) -> None:
        """Call once the controls are drawn, before any long work."""
        self._unread.clear()
        if self._refused:
            st.warning(literal(f"The link has no usable value for: {', '.join(self._refused)}. Using the default."))
        keep_in_address(self.query)


def answer_and_controls() -> tuple[DeltaGenerator, DeltaGenerator]:
    """The answer is first, so that a phone stacks it above the controls."""
    answer, controls = st.columns([7, 3], gap="medium")
    return answer, controls


def within(low: float, high: float) -> Callable[[str], float]:
    def parse(text: str) -> float:
        if low <= (value := type(low)(text)) <= high:
            return value
        raise ValueError(text)

    return parse


def _member_of(options: Mapping) -> Callable[[str], Any]:
    return lambda text: list(options)[list(map(str, options)).index(text)]
