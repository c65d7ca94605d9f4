"""The guessing game. The predictor runs in the browser, so no key ever waits for the server."""

import streamlit as st

from randomness_core.coins.flips import Flips, read_flips
from randomness_core.coins.human.game import LONGEST_GAME, game_rules

from ..ui.style import asset

_GAME = st.components.v2.component(
    "outguess",
    html=asset("outguess.html"),
    css=asset("pad.css") + asset("outguess.css"),
    js=asset("keys.js") + asset("predictor.js") + asset("outguess.js"),
)


def outguess_game() -> tuple[Flips, bool]:
    """The player's flips at their last pause, and whether they have asked for a grade."""
    state = _GAME(key="outguess", data=game_rules(), on_flips_change=lambda: None, on_grade_change=lambda: None)
    sent = state.get("grade") or state.get("flips") or ""
    return read_flips("".join(side for side in str(sent)[:LONGEST_GAME] if side in "HT"), least=0), bool(
        state.get("grade")
    )
