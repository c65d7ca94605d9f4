"""The way in, for students and teachers."""

import streamlit as st

from randomness_core.coins.examples import EXAMPLES, real_coin
from randomness_core.coins.grade import GOOD_LENGTH

from ..ui.common import literal, showing_errors
from ..ui.strip import strip
from ..ui.style import page_header
from .browser import visitor_address
from .game import limits, rooms, teaching
from .game.kinds import Coin, Die


def show_landing(keys: dict[str, str]) -> None:
    page_header("Real or fake?", "Half the class flips a coin or rolls a die, and half makes it up. Who can tell?")
    students, teachers = st.columns(2, gap="medium")
    with students:
        _join()
        st.header("Try it: which is the coin?", anchor=False)
        strip(EXAMPLES["Switches too much"].bits, "A")
        strip(real_coin(GOOD_LENGTH, 0.5, seed=0).bits, "B")
        with st.expander("The answer"):
            st.markdown("**B** is a simulated coin. A switches too often and lacks long runs, as most people do.")
    with teachers:
        _create(keys)
        if own := [code for code, key in keys.items() if key]:
            st.caption("Rooms that this browser holds the key to:")
            with st.container(horizontal=True):
                for code in own:
                    st.button(literal(code), on_click=st.query_params.from_dict, args=[{"board": code}])


def _join() -> None:
    with st.form("join"):
        st.header("Students", anchor=False)
        code = st.text_input("Room code", max_chars=12, placeholder="as on the board", autocomplete="off")
        if st.form_submit_button("Enter the room", type="primary"):
            with showing_errors():
                st.query_params.from_dict({"room": rooms.open_room(code, visitor_address()).code})
                st.rerun()


def _create(keys: dict[str, str]) -> None:
    panel = st.container(border=True)
    panel.header("Teachers", anchor=False)
    # Outside the form, so that the fields follow the choice at once.
    die = panel.radio("Play with", ("Coin", "Die"), horizontal=True) == "Die"
    kind = Die() if die else Coin()
    with panel.form("create", border=False):
        with st.container(horizontal=True):
            label = f"{kind.noun.capitalize()}s each"
            length = st.number_input(label, limits.SHORTEST, limits.LONGEST, kind.usual_length)
            bias = 0.5 if die else st.number_input("Chance of heads", 0.05, 0.95, 0.5, 0.05)
        all_fake = st.toggle("Everyone fakes")
        with st.container(horizontal=True):
            create = st.form_submit_button("Create a room", type="primary")
            rehearse = st.form_submit_button("Rehearse with a simulated class")
        st.caption(f"No accounts. A room keeps only nicknames, {kind.noun}s and votes, for {limits.ROOM_DAYS} days.")
        if create or rehearse:
            with showing_errors():
                key = teaching.create_room(
                    length, bias, visitor_address(), alphabet=kind.alphabet, all_fake=all_fake, simulated=rehearse
                )
                enter_with(key, keys)


def enter_with(key: str, keys: dict[str, str]) -> None:
    """The key leaves the address at once, since the address bar is on the projector too."""
    code = teaching.room_of(key).code
    keys[code] = key
    st.query_params.from_dict({"board": code})
    st.rerun()
