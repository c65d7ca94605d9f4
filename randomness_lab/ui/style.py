"""Page set-up, and the few styles that the theme cannot express."""

import re

import streamlit as st

from ..paths import PACKAGE
from .controls import forget_controls


def asset(name: str) -> str:
    """From whichever folder's assets hold it. A comment that names another HTML asset stands for its content."""
    (path,) = PACKAGE.glob(f"*/assets/{name}")
    return re.sub(r"<!-- (\w+\.html) -->", lambda named: asset(named[1]), path.read_text(encoding="utf-8"))


def apply_style() -> None:
    # An emoji or Material icon here would be fetched from an outside host.
    forget_controls()
    st.set_page_config(page_icon=asset("icon.svg"), layout="wide")
    st.logo(asset("icon.svg"), size="large")
    st.html(f"<style>{asset('app.css')}{asset('strip.css')}</style>")
    with st.container(key="unseen_repairs"):
        st.html(f"<script>{asset('repairs.js')}</script>", unsafe_allow_javascript=True)


def page_header(title: str, lead: str) -> None:
    st.set_page_config(page_title=f"{title} · Randomness Lab")
    st.title(title, anchor=False)
    if lead:
        st.markdown(lead)
