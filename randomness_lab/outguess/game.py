"""The guessing game. The predictor runs in the browser, so no key ever waits for the server."""

import streamlit as st

from randomness_core.coins.flips import Flips
from randomness_core.coins.human import game as coins
from randomness_core.symbols.human import game as symbols
from randomness_core.symbols.reading import Symbols, read_sequence

from ..ui.style import asset

_SCRIPTS = ("keys", "predictor", "symbol_predictor", "match", "words", "duel", "outguess")
_GAME = st.components.v2.component(
    "outguess",
    html=asset("outguess.html"),
    css=asset("pad.css") + asset("outguess.css"),
    js="".join(asset(f"{name}.js") for name in _SCRIPTS),
)


def outguess_game(alphabet: str) -> tuple[Flips | Symbols, bool]:
    """The player's keys at their last pause, and whether they have asked for a grade."""
    rules = coins.game_rules() if alphabet == "HT" else symbols.game_rules(alphabet)
    state = _GAME(key=f"outguess_{alphabet}", data=rules, on_flips_change=lambda: None, on_grade_change=lambda: None)
    sent = str(state.get("grade") or state.get("flips") or "")[: coins.LONGEST_GAME]
    return read_sequence("".join(key for key in sent if key in alphabet), alphabet, least=0), bool(state.get("grade"))
