"""Entry point: `streamlit run app.py`."""

import streamlit as st

from randomness_lab.paths import SHELL

app = st.App(SHELL)
