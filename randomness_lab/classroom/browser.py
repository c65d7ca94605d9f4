"""The parts of the classroom that live in the browser: a teacher's keys, and the way to a student's seat."""

import streamlit as st

from ..ui.style import asset
from .game import limits

_GO = st.components.v2.component("classroom_go", js="export default ({ data }) => location.replace(data);")
_KEYRING = st.components.v2.component("classroom_keyring", js=asset("saved.js") + asset("keyring.js"))
_COPY = st.components.v2.component(
    "classroom_copy", html='<div class="pad tools"><button></button></div>', css=asset("pad.css"), js=asset("copy.js")
)


def copy_button(label: str, text: str) -> None:
    """Copies `text` without ever showing it."""
    _COPY(data={"label": label, "text": text}, width="content")


def go_to_seat(code: str) -> None:
    st.link_button("Go to your seat", f"join?room={code}")
    _GO(data=f"join?room={code}")


def keyring() -> dict[str, str]:
    """This browser's private keys, by room code. The browser keeps what is put in; an empty key is forgotten."""
    keys = st.session_state.setdefault("room_keys", {})
    saved = st.session_state.get("keyring", {}).get("saved")
    if isinstance(saved, dict):
        keys.update({str(code): str(key) for code, key in list(saved.items())[:50] if code not in keys})
    with st.container(key="unseen_keyring"):
        _KEYRING(key="keyring", data={"keys": keys, "days": limits.ROOM_DAYS}, on_saved_change=lambda: None)
    return keys


def visitor_address() -> str:
    return st.context.ip_address or "127.0.0.1"
