"""Navigation. Streamlit puts this folder on the import path, so it holds nothing else."""

import streamlit as st

from randomness_lab.paths import page_path
from randomness_lab.ui.common import forget_other_pages, showing_errors
from randomness_lab.ui.style import apply_style

SECTIONS = {
    "Play": {"grade": ("Grade flips", "toll"), "outguess": ("Outguess", "psychology")},
    "Teach": {
        "lessons": ("Lesson plans", "menu_book"),
        "classroom": ("Classroom", "groups"),
        "explore": ("Explore", "science"),
    },
    "Analyse": {
        "audit": ("Audit a file", "fact_check"),
        "fit": ("Check a column", "query_stats"),
        "compare": ("Compare", "compare_arrows"),
        "stream": ("Stream", "waves"),
    },
}

apply_style()
page = st.navigation(
    {
        section: [
            st.Page(page_path(name), title=title, icon=f":material/{icon}:", default=name == "grade")
            for name, (title, icon) in pages.items()
        ]
        for section, pages in SECTIONS.items()
    },
    position="top",
)
forget_other_pages(page.url_path)
with showing_errors():
    page.run()
