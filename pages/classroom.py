"""A whole class plays real-or-fake."""

import streamlit as st

from randomness_lab.classroom.rooms import tidy_code
from randomness_lab.classroom.views.board import show_board
from randomness_lab.classroom.views.browser import keyring, seat
from randomness_lab.classroom.views.landing import enter_with, show_landing
from randomness_lab.widgets.common import showing_errors
from randomness_lab.widgets.style import page_header

if code := tidy_code(st.query_params.get("room", "")):
    page_header(f"Room {code}", "")
    seat(code)
    st.button("Another room", type="tertiary", on_click=st.query_params.clear)
    st.stop()

keys = keyring()
with showing_errors():
    if key := st.query_params.pop("key", None):
        enter_with(key, keys)
if code := st.query_params.get("board", ""):
    with showing_errors():
        show_board(code, keys)
else:
    show_landing(keys)
