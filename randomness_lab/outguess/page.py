"""The machine guesses each flip before you make it."""

import streamlit as st

from randomness_core.coins.human.habits import find_habits
from randomness_core.coins.human.model import shipped_model

from ..grade.habit_view import list_habits
from ..grade.inputs import load
from ..paths import page_path
from ..ui.style import page_header
from .game import outguess_game


def show() -> None:
    page_header("I will outguess you", "I lock in a guess, you press a key, and I show my guess. Keep me at 50%.")
    _game()
    with st.expander("How it works, and why the claim is fair"):
        st.markdown(_how_it_works())


@st.fragment
def _game() -> None:
    flips, wants_grade = outguess_game()
    if wants_grade:
        load(flips, on_pad=True)
        st.session_state.bias = 0.5
        st.switch_page(page_path("grade"))
    st.header("What I have learnt from your own flips", anchor=False)
    if habits := find_habits(flips.bits, 0.5) if len(flips.bits) >= 20 else []:
        list_habits(habits)
        st.caption("These are my best leads. A real coin often shows one by luck.")
    else:
        st.markdown("Nothing clear yet. Until then I assume that you are like other people, and dislike long runs.")


def _how_it_works() -> str:
    return f"""I keep {len(shipped_model().prior)} possible people in mind, drawn from studies of real ones. After each
key I trust more those who saw it coming. My guess is their weighted vote, made before you press.

Against a real coin any guess is right half the time. After $h$ hits in $n$ flips I compute

$$
E=\\operatorname{{mean}}_q\\,(2q)^h\\,(2-2q)^{{n-h}}
$$

over hit rates $q$ from 55% to 95%, and claim to be winning only when $E\\ge 20$. By Ville's inequality a coin *ever*
gets there in at most 1 game in 20, so you may stop whenever you like. The price is a band wider than a textbook's."""
