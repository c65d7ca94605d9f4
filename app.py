"""Entry point: `streamlit run app.py`."""

import streamlit as st

from randomness_lab.server.app import parts

app = st.App(**parts())
