"""Entry point: `streamlit run app.py`."""

import streamlit as st

from randomness_lab import server

app = st.App(**server.parts())
