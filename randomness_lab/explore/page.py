"""Show a class how each test behaves."""

import streamlit as st

from ..ui.style import asset, page_header
from . import experiments, lesson, power_lab, traps
from .setup import Setup

VIEWS = {
    "test": ("One test", lesson.show),
    "power": ("Power lab", power_lab.show),
    "traps": ("Traps", traps.show),
    "papers": ("Papers", experiments.show),
}


def show() -> None:
    st.html(f"<style>{asset('explore.css')}</style>")
    setup, titles = Setup(), {name: title for name, (title, _) in VIEWS.items()}
    # One row, so that a projector's first screen has room for the answer and its picture.
    with st.container(horizontal=True, vertical_alignment="center", key="explore_top"):
        page_header("Explore the tests", "")
        view = setup.choice("view", "View", titles, "test", tabs=True)
    VIEWS[view][1](setup)
    st.caption("The samples are simulated as you watch. To keep a lesson, copy its address.")
