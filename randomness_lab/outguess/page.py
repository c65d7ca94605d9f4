"""The machine guesses each flip, move or digit before you make it."""

import streamlit as st

from randomness_core.coins.human import model as coins
from randomness_core.coins.human.game import hit_rates
from randomness_core.symbols.human import model as symbols

from ..grade.attempt import attempt_of
from ..grade.habit_view import list_habits
from ..grade.inputs import load
from ..paths import page_path
from ..ui.address import keep_in_address
from ..ui.style import page_header
from .choices import CHOICES, DEFAULT, Choice
from .game import outguess_game


def show() -> None:
    page_header("I will outguess you", "")
    name = _chosen_game()
    choice = CHOICES[name]
    st.markdown(choice.lead)  # under the choice, which must not move when this wraps
    _game(choice)
    with st.expander("How it works, and why the claim is fair"):
        st.markdown(_how_it_works(choice))
    keep_in_address({} if name == DEFAULT else {"game": name})


def _chosen_game() -> str:
    linked = st.query_params.get("game", DEFAULT)
    st.session_state.setdefault("outguess_game", linked if linked in CHOICES else DEFAULT)
    st.segmented_control(
        "Game",
        CHOICES,
        format_func=lambda name: CHOICES[name].label,
        key="outguess_game",
        required=True,
        label_visibility="collapsed",
    )
    return st.session_state.outguess_game


@st.fragment
def _game(choice: Choice) -> None:
    played, wants_grade = outguess_game(choice.alphabet)
    if wants_grade:
        load(played, on_pad=True)
        st.session_state.bias = 0.5
        st.switch_page(page_path("grade"))
    st.header(f"What I have learnt from your own {choice.noun}s", anchor=False)
    if habits := attempt_of(played, 0.5).habits() if len(played) >= 20 else []:
        list_habits(habits)
        honest = "A real coin" if choice.alphabet == "HT" else "Pure chance"
        st.caption(f"These are my best leads. {honest} often shows one by luck.")
    else:
        st.markdown(f"Nothing clear yet. Until then I assume that you are like other people, and {choice.assumed}.")


def _how_it_works(choice: Choice) -> str:
    k = len(choice.alphabet)
    people, rates = len((coins if k == 2 else symbols).shipped_model().weights), hit_rates(1 / k)
    miss = "(2-2q)" if k == 2 else rf"\left(\frac{{{k}-{k}q}}{{{k - 1}}}\right)"
    return f"""I keep {people} possible people in mind, drawn from studies of real ones. After each
key I trust more those who saw it coming. {choice.method} After $h$ hits in $n$ {choice.noun}s I compute

$$
E=\\operatorname{{mean}}_q\\,({k}q)^h\\,{miss}^{{n-h}}
$$

over hit rates $q$ from {rates.min():.0%} to {rates.max():.0%}, and claim to be winning only when $E\\ge 20$. By Ville's
inequality a random player *ever* gets there in at most 1 game in 20, so you may stop whenever you like. The price is a
band wider than a textbook's."""
