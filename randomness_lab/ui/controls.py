"""Remedies as a page's visitor knows them: as the controls on the screen.

A widget gets its label from `control`, which records that this page offers that option. So a remedy can never name a
control that is missing, or by a label that has since changed.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import streamlit as st

from randomness_core.notes import Option

_ON_THIS_PAGE = "controls_on_this_page"


@dataclass(frozen=True)
class _Control:
    label: str
    under: str
    choices: Mapping[str, str] | Mapping[bool, str]


def control(
    option: str, label: str, *, under: str = "", choices: Mapping[str, str] | Mapping[bool, str] | None = None
) -> str:
    """Returns `label`, for the widget that sets `option`.

    `under` names the expander or popover that hides it. `choices` gives the widget's words for the option's values.
    """
    st.session_state.setdefault(_ON_THIS_PAGE, {})[option] = _Control(label, under, choices or {})
    return label


def forget_controls() -> None:
    """Call it as each run of a page begins."""
    st.session_state[_ON_THIS_PAGE] = {}


def as_control(option: Option) -> str | None:
    found = st.session_state.get(_ON_THIS_PAGE, {}).get(option.name)
    if found is None:
        return None
    if option.value is None:
        words = f"the “{found.label}” control"
    elif option.value in found.choices:
        words = f"“{found.label}” set to “{found.choices[option.value]}”"
    elif option.name == "command":
        return None  # this page cannot ask that question
    elif isinstance(option.value, bool):
        words = f"“{found.label}” switched {'on' if option.value else 'off'}"
    else:
        words = f"“{found.label}” set to “{option.value}”"
    if found.under:
        words += f" (under “{found.under}”)"
    return words
