"""The projected board. It shows the same to anyone with the code; only a key adds the controls."""

from urllib.parse import urljoin

import segno
import streamlit as st

from randomness_core import InputError

from ..ui.style import asset, page_header
from . import api, manage
from .address import page_for_phones
from .browser import visitor_address
from .game import rooms, teaching

_BOARD = st.components.v2.component(
    "classroom_board",
    html=asset("board.html"),
    css=asset("board.css"),
    js="".join(map(asset, ("keys.js", "calling.js", "kinds.js", "pictures.js", "slides.js", "board.js"))),
    isolate_styles=False,
)


def show_board(code: str, keys: dict[str, str]) -> None:
    key = keys.get(rooms.tidy_code(code), "")
    try:
        room = teaching.room_of(key) if key else rooms.open_room(code, visitor_address())
    except InputError:
        page_header("Real or fake?", "")
        st.button("Back to the classroom", on_click=st.query_params.clear)
        raise
    st.set_page_config(page_title=f"Room {room.code} · Randomness Lab")
    data = {"code": room.code, "key": key, "api": api.BOARD_PATH, "invitation": _invitation(room.code)}
    wanted = _BOARD(key=f"board_{room.code}", data=data, on_open_change=lambda: None).get("open")
    if key and wanted == "import":
        manage.import_from_paper(key)
    elif key and wanted == "manage":
        manage.manage(key, keys)


def _invitation(code: str) -> dict[str, str] | None:
    if page := page_for_phones(st.context.url or ""):
        address = urljoin(page, "join")
        return {"address": address, "picture": segno.make(f"{address}?room={code}").png_data_uri(scale=10, border=3)}
    return None
