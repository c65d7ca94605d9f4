"""A page's state in its address."""

import streamlit as st

from .style import asset

_IN_PLACE = st.components.v2.component("address_in_place", js=asset("address.js"))


def keep_in_address(query: dict[str, str]) -> None:
    """So that a reload loses nothing, and the page is a link. Call it once a run."""
    with st.container(key="unseen_address"):
        _IN_PLACE(key="address")
    if query != st.query_params.to_dict():
        st.query_params.from_dict(query)
