"""Choosing a reference distribution and the rounding."""

from typing import get_args

import streamlit as st

from randomness_core.common.choices import Direction
from randomness_core.distributions.discrete import COUNT_FAMILIES
from randomness_core.distributions.reference import PARAMETERS

from .controls import control


def choose_dist(
    key: str, *, name: str = "normal", fitted: bool = True, can_fit: bool = True, discrete: bool = False
) -> str:
    """The choice, as `parse_dist` reads it."""
    names = [*PARAMETERS, *(COUNT_FAMILIES if discrete else ())]
    name = st.selectbox(control("dist", "Distribution"), names, names.index(name), key=f"{key}_family")
    if can_fit and st.toggle("Fit its parameters to the data", fitted, key=f"{key}_fitted"):
        if name == "binomial":
            trials = st.number_input("Trials", 1, value=None, placeholder="fitted too", key=f"{key}_trials")
            return f"{name}:{trials}" if trials else name
        return name
    defaults = PARAMETERS[name].defaults if name in PARAMETERS else COUNT_FAMILIES[name].given
    given = [
        place.number_input(label.capitalize(), value=float(value), format="%g", key=f"{key}_{name}_{label}")
        for place, (label, value) in zip(st.columns(len(defaults)), defaults.items(), strict=True)
    ]
    return f"{name}:{','.join(f'{value:.15g}' for value in given)}"


def choose_rounding(key: str, under: str) -> tuple[float | None, Direction]:
    """The step and the direction. `under` names the expander that holds them."""
    step = st.number_input(
        control("resolution", "Rounding step", under=under),
        min_value=0.0,
        value=None,
        format="%g",
        placeholder="found automatically",
        help="0 says that the values are exact.",
        key=f"{key}_resolution",
    )
    st.session_state.setdefault(f"{key}_rounding", "nearest")
    direction = st.segmented_control(
        control("rounding", "Rounded", under=under),
        get_args(Direction),
        required=True,
        key=f"{key}_rounding",
        help="Ages are rounded down.",
    )
    return step, direction or "nearest"
