"""The projected board. It shows the same to anyone with the code; only a key adds the controls."""

from html import escape

import segno
import streamlit as st

from randomness_core import InputError
from randomness_core.wording import count

from ..ui.common import showing_errors
from ..ui.report import banner
from ..ui.style import page_header
from .address import page_for_phones
from .browser import visitor_address
from .controls import show_controls
from .game import rooms, teaching
from .game.results import Board, read_board
from .reveal import show_reveal
from .sequences import show_sequences

_LEADS = {
    "collecting": "Join, and follow your secret instructions.",
    "voting": "Which are real? Vote on your phone, or by a show of hands.",
    "calls": "The grader has seen only the flips. Here are its calls.",
    "revealed": "The reveal.",
}


def show_board(code: str, keys: dict[str, str]) -> None:
    key = keys.get(rooms.tidy_code(code)) or None
    try:
        room = teaching.room_of(key) if key else rooms.open_room(code, visitor_address())
    except InputError:
        page_header("Real or fake?", "")
        st.button("Back to the classroom", on_click=st.query_params.clear)
        raise
    lead = "The room is closed. Reopen it under Manage." if key else "The room is closed."
    page_header(f"Room {room.code}, round {room.round}", lead if room.closed else _LEADS[room.phase])
    if key:
        show_controls(room, key, keys)
    if room.phase == "collecting":
        invitation, live = st.columns([2, 3], gap="medium")
        with invitation:
            _invite(room.code)
        with live:
            st.fragment(_live, run_every=0.5)(room, key)
    else:
        st.fragment(_live, run_every=1)(room, key)
    if room.reached("calls"):
        board = read_board(room.code)
        show_reveal(board) if room.phase == "revealed" else show_sequences(board, None)


def _live(seen: rooms.Room, key: str | None) -> None:
    with showing_errors():
        board = read_board(seen.code)
        room = board.room
        moved = (room.round, room.phase, room.closed) != (seen.round, seen.phase, seen.closed)
        if moved or "room_error" in st.session_state or (room.reached("calls") and room.revision != seen.revision):
            st.rerun()
        if room.phase == "collecting":
            _roster(board)
        elif room.phase == "voting":
            show_sequences(board, key)


def _invite(code: str) -> None:
    if page := page_for_phones(st.context.url or ""):
        picture = segno.make(f"{page}?room={code}").png_data_uri(scale=10, border=3)
        st.html(
            f'<div class="invitation"><img src="{picture}" alt="QR code for joining room {code}">'
            f"<p>{escape(page)}</p><b>{code}</b></div>"
        )
        return
    st.html(f'<div class="invitation"><b>{code}</b></div>')
    st.warning(
        "**Phones cannot reach this address:** it leads only to this computer. Find the computer's address in its "
        "Wi-Fi settings, such as 192.168.1.20, and start the app again with\n\n"
        "`randomness-lab serve --host 192.168.1.20`\n\nThen open the room's private link at that address, or make a "
        "new room. A QR code will appear here.",
        icon=":material/wifi_off:",
    )
    st.link_button("Join from this computer", f"?room={code}")


def _roster(board: Board) -> None:
    room, sent = board.room, sum(board.roster.values())
    coin = "a fair coin" if room.bias == 0.5 else f"a coin with a {room.bias:.0%} chance of heads"
    headline = (
        f"Flips in from {sent} of {count(len(board.roster), 'student')}" if board.roster else "Waiting for students"
    )
    banner(headline, f"{room.length} flips each, of {coin}.")
    chips = "".join(
        f'<span class="{"sent" * done}"><bdi>{escape(name)}</bdi>{" ✓" * done}</span>'
        for name, done in board.roster.items()
    )
    st.html(f'<div class="roster">{chips}</div>')
