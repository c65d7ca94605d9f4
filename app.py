"""Entry point: `streamlit run app.py`."""

import streamlit as st

from randomness_lab.classroom import api
from randomness_lab.paths import SHELL
from randomness_lab.ui.offline import forbid_address_lookups

forbid_address_lookups()
app = st.App(SHELL, routes=api.routes(st.get_option("server.baseUrlPath")), lifespan=api.expiring_rooms)
