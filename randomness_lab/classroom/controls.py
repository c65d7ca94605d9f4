"""The teacher's buttons. Nothing here puts the key or the truth on the screen."""

import time
from collections.abc import Callable
from functools import partial

import streamlit as st

from randomness_core import InputError
from randomness_core.wording import count

from ..files.source import Source
from ..ui.common import literal, show_notes, showing_errors
from ..ui.report import download
from .browser import copy_button
from .game import paper, teaching
from .game.limits import MAX_ROUNDS
from .game.results import export_csv
from .game.rooms import Room

_STEP_SECONDS = 1.5
_NEXT = {"collecting": "Start the vote", "voting": "Show the grader's calls", "calls": "Reveal"}


def attempt(action: Callable[[], None]) -> None:
    """For a callback, whose failure has no place of its own on the page."""
    try:
        action()
    except InputError as error:
        st.session_state.room_error = str(error)


def _advance(key: str, room: Room, all_fake: bool) -> None:
    # The next step's button appears under the pointer, in time for the second half of a double click.
    if time.monotonic() >= st.session_state.get("next_step_at", 0):
        teaching.advance(key, room, all_fake=all_fake)
        st.session_state.next_step_at = time.monotonic() + _STEP_SECONDS


def show_controls(room: Room, key: str, keys: dict[str, str]) -> None:
    def step(label: str, *, first: bool = True, all_fake: bool = True) -> None:
        action = partial(_advance, key, room, all_fake)
        st.button(label, type="primary" if first else "secondary", on_click=attempt, args=[action])

    with st.container(horizontal=True):
        if room.phase in _NEXT:
            step(_NEXT[room.phase])
        elif room.round < MAX_ROUNDS and not room.closed:
            step("Next round: everyone fakes")
            step("Next round: half and half", first=False, all_fake=False)
        with st.popover("Private link", icon=":material/key:"):
            st.markdown("Whoever has it controls the room, so it is never shown. This browser remembers it.")
            link = f"{st.context.url}?key={key}"
            copy_button("Copy the link", link)
            download("Save it as a file", f"{link}\n", f"room-{room.code}-private-link.txt")
        if not room.reached("calls") and st.button("Import from paper", icon=":material/upload:"):
            _import(key)
        if st.button("Manage", icon=":material/settings:"):
            _manage(key, keys)
    if error := st.session_state.pop("room_error", None):
        st.error(literal(error), icon=":material/error:")


@st.dialog("Import from paper")
def _import(key: str) -> None:
    st.markdown("A row for each student, with the columns **name**, **flips** (H and T) and **truth** (real or fake).")
    upload = st.file_uploader("CSV or Excel", max_upload_size=paper.MAX_MB)
    with showing_errors():
        if upload:
            sheets, notes = paper.read_sheets(Source.of_bytes(upload.name, upload.getvalue()))
            paper.check_lengths(sheets, teaching.room_of(key).length)
            show_notes(notes)
            if st.button(f"Add {count(len(sheets), 'sequence')}", type="primary"):
                teaching.import_sheets(key, sheets)
                st.rerun()


@st.dialog("Manage the room")
def _manage(key: str, keys: dict[str, str]) -> None:
    with showing_errors():
        room, entries = teaching.room_of(key), teaching.all_entries(key)
        names = {e.student: e.nickname for e in sorted(entries, key=lambda e: str(e.nickname)) if e.nickname}
        with st.container(horizontal=True, vertical_alignment="bottom"):
            student = st.selectbox("Remove a student and their flips", list(names), None, format_func=names.__getitem__)
            if st.button("Remove", disabled=student is None) and student:
                teaching.remove_student(key, student)
                st.rerun()
        with st.container(horizontal=True):
            download("Export CSV", lambda: export_csv(teaching.all_entries(key), room.bias), f"room-{room.code}.csv")
            if st.button("Reopen the room" if room.closed else "Close the room"):
                teaching.set_closed(key, not room.closed)
                st.rerun()
        st.caption(
            "The export holds the truth, even before the reveal. A closed room takes no students, flips or votes. "
            f"This room is erased on {time.strftime('%d %B %Y', time.gmtime(room.expires))}."
        )
        with st.container(horizontal=True):
            forget = st.button("Forget the key on this computer", help="Save the private link first.")
            with st.popover("Delete the room"):
                delete = st.button("Yes, erase it for good", type="primary")
        if delete:
            teaching.delete_room(key)
        if delete or forget:
            keys[room.code] = ""
            st.query_params.clear()
            st.rerun()
