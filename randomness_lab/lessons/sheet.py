"""Lesson 1 without phones: a sheet to print, and the way back into the app."""

import streamlit as st

from ..ui.report import download
from ..ui.style import asset

_ROWS = _COLUMNS = 10


def sheet_html() -> str:
    boxes = "<td></td>" * _COLUMNS
    rows = "".join(f'<tr><th scope="row">{row * _COLUMNS + 1}</th>{boxes}</tr>' for row in range(_ROWS))
    return asset("flip_sheet.html").replace("<!-- boxes -->", rows)


def show_paper() -> None:
    st.header("No phones? Use paper", anchor=False)
    st.markdown("One A4 or Letter page for each student, with a secret task and 100 boxes. Open the file, and print.")
    download("Sheet to print", sheet_html(), "real-or-fake.html")
    st.markdown(
        """1. Students fill in their sheets, in about 10 minutes. A secret toss gives each a task.
2. Type a row for each sheet into a spreadsheet, under the headings **name**, **flips** and **truth** (real or fake).
   Allow a minute a sheet, so collect them on one day and vote on the next.
3. In the [classroom](classroom), create a room of 100 flips, choose **Import from paper**, and give it the file, as CSV
   or Excel.
4. Go on from step 3 of Lesson 1, and vote by a show of hands."""
    )
