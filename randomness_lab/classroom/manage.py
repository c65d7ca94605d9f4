"""The teacher's dialogs. Nothing here puts the key or the truth on the screen."""

import time
from functools import partial

import streamlit as st

from randomness_core.common.wording import count

from ..files.formats.source import Source
from ..files.options import ReadOptions
from ..layouts.sequences.layouts import SEQUENCES
from ..layouts.sequences.read import columns_or_bare, using_labels
from ..ui.common import literal, show_notes, showing_errors
from ..ui.reading_input import Chooser
from ..ui.report import download
from .browser import copy_button
from .game import paper, teaching
from .game.kinds import Die
from .game.limits import NICKNAME_LENGTH
from .game.results import export_csv
from .game.rooms import Room, alias


@st.dialog("Import from paper")
def import_from_paper(key: str) -> None:
    with showing_errors():
        room = teaching.room_of(key)
        column = f"**{room.kind.noun}s** ({room.kind.written})"
        st.markdown(f"A row for each student, with the columns **name**, {column} and **truth** (real or fake).")
        if isinstance(room.kind, Die):
            st.caption("Put spaces among the rolls, as in 31625 44162, or a spreadsheet will round them as one number.")
        if upload := st.file_uploader("CSV or Excel", max_upload_size=paper.MAX_MB):
            source = Source.of_bytes(upload.name, upload.getvalue())
            paper.check_size(source)
            find = partial(columns_or_bare, source, options=ReadOptions())
            chooser = Chooser(SEQUENCES, "paper", upload.file_id, source.name, find)
            if not (chosen := chooser.show(st.container(), filters=False, **paper.class_request(room.kind))):
                return
            sheets, notes = paper.sheets_of(chosen[0], room.kind)
            paper.check_lengths(sheets, room)
            st.markdown(literal(using_labels(chosen[0]).sentence))
            show_notes(notes)
            if st.button(f"Add {count(len(sheets), 'sequence')}", type="primary"):
                teaching.import_sheets(key, sheets)
                st.rerun()


@st.dialog("Manage the room")
def manage(key: str, keys: dict[str, str]) -> None:
    with showing_errors():
        room = teaching.room_of(key)
        students, link, whole = st.tabs(["Students", "Private link", "The room"])
        with students:
            _students(key, room)
        with link:
            st.markdown("Whoever has it controls the room, so it is never shown. This browser remembers it, for now.")
            address = f"{st.context.url}?key={key}"
            copy_button("Copy the link", address)
            download("Save it as a file", f"{address}\n", f"room-{room.code}-private-link.txt")
        with whole:
            _room(key, room, keys)


def _students(key: str, room: Room) -> None:
    entries = sorted(teaching.all_entries(key), key=lambda entry: str(entry.nickname).casefold())
    names = {
        e.student: alias(e.student) if room.hide_names else e.nickname for e in entries if e.student and e.nickname
    }
    student = st.selectbox("Student", list(names), None, format_func=names.__getitem__)
    nickname = st.text_input("New nickname", placeholder=alias(student) if student else "", max_chars=NICKNAME_LENGTH)
    with st.container(horizontal=True):
        if st.button("Replace the nickname", disabled=student is None) and student:
            teaching.rename(key, student, nickname or alias(student))
            st.rerun()
        if st.button(f"Remove, with their {room.kind.noun}s", disabled=student is None) and student:
            teaching.remove_student(key, student)
            st.rerun()
    st.caption("A student on a new browser types their old nickname and asks for it back. The board then asks you.")


def _room(key: str, room: Room, keys: dict[str, str]) -> None:
    with st.container(horizontal=True):
        download("Export CSV", lambda: export_csv(teaching.all_entries(key), room.kind), f"room-{room.code}.csv")
        if st.button("Reopen the room" if room.closed else "Close the room"):
            teaching.set_closed(key, not room.closed)
            st.rerun()
    st.caption(
        "The export holds the truth, even before the reveal. "
        f"A closed room takes no students, {room.kind.noun}s or votes. "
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
