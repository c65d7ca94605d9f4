"""The parts of the classroom that live in the browser: a student's seat, and a teacher's keys."""

import streamlit as st

from ..ui.style import asset
from . import api
from .game import limits

_SEAT = st.components.v2.component(
    "classroom_seat",
    html=asset("seat.html"),
    css=asset("pad.css") + asset("strip.css") + asset("seat.css"),
    js=asset("keys.js") + asset("pad.js") + asset("saved.js") + asset("seat.js"),
)
_KEYRING = st.components.v2.component("classroom_keyring", js=asset("saved.js") + asset("keyring.js"))
_COPY = st.components.v2.component(
    "classroom_copy", html='<div class="pad tools"><button></button></div>', css=asset("pad.css"), js=asset("copy.js")
)


def copy_button(label: str, text: str) -> None:
    """Copies `text` without ever showing it."""
    _COPY(data={"label": label, "text": text}, width="content")


def seat(code: str) -> None:
    data = {"code": code, "api": api.PATH, "nicknameLength": limits.NICKNAME_LENGTH, "days": limits.ROOM_DAYS}
    _SEAT(key=f"seat_{code}", data=data)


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
