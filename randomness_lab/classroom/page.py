"""A whole class plays real-or-fake."""

import streamlit as st

from ..ui.common import showing_errors
from ..ui.style import page_header
from .board import show_board
from .browser import go_to_seat, keyring
from .game.rooms import tidy_code
from .landing import enter_with, show_landing


def show() -> None:
    if code := tidy_code(st.query_params.get("room", "")):
        page_header(f"Room {code}", "")
        go_to_seat(code)
        return

    keys = keyring()
    with showing_errors():
        if key := st.query_params.pop("key", None):
            enter_with(key, keys)
    if code := st.query_params.get("board", ""):
        with showing_errors():
            show_board(code, keys)
    else:
        show_landing(keys)
