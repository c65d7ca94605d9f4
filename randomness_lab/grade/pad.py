"""The pad: keys, and a big button for each symbol."""

from collections.abc import Callable

import streamlit as st

from ..ui.style import asset

_PAD = st.components.v2.component(
    "flip_pad",
    html=asset("pad.html"),
    css=asset("pad.css"),
    js=asset("keys.js") + asset("pad.js") + asset("grade_pad.js"),
)


def flip_pad(
    flips: str, alphabet: str, *, revision: int, target: int | None, key: str, on_change: Callable[[str], None]
) -> bool:
    """The pad takes `flips` when it first appears and whenever `revision` changes; otherwise it keeps its own.

    Returns whether the browser has shown it yet.
    """

    def changed() -> None:
        typed = st.session_state[key].get("typed")
        if typed and typed["revision"] == revision and set(typed["flips"]) <= set(alphabet):
            on_change(typed["flips"])

    def appeared() -> None:
        st.session_state.pad_shown = True

    shown = st.session_state.get("pad_shown", not st.context.url)  # without a browser, nobody will say so
    data = {"flips": flips, "alphabet": alphabet, "revision": revision, "target": target, "shown": shown}
    _PAD(key=key, data=data, on_typed_change=changed, on_shown_change=appeared)
    return shown
