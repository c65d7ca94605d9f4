"""Navigation. Streamlit puts this folder on the import path, so it holds nothing else."""

import streamlit as st

from randomness_lab.paths import page_path
from randomness_lab.widgets.style import apply_style

PAGES = {
    "grade": ("Grade flips", "toll"),
    "outguess": ("Outguess", "psychology"),
    "classroom": ("Classroom", "groups"),
    "explore": ("Explore", "science"),
    "fit": ("Check a column", "query_stats"),
    "compare": ("Compare", "compare_arrows"),
    "stream": ("Stream", "waves"),
}

apply_style()
st.navigation(
    [
        st.Page(page_path(name), title=title, icon=f":material/{icon}:", default=name == "grade")
        for name, (title, icon) in PAGES.items()
    ],
    position="top",
).run()
