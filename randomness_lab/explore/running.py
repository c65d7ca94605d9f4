"""Long work on the explore page: it shows progress, can be stopped, and takes turns with other visitors'."""

from collections.abc import Callable, Hashable

import streamlit as st

from ..ui.common import Value, remembered, showing_errors, taking_turns, working


def stoppable(
    key: Hashable, compute: Callable[[], Value], preview: Callable[[Value, str], None] | None = None
) -> Value:
    """The result; or else the page ends here, with the reason."""
    if st.session_state.get("explore_stopped") == key:
        st.info("Stopped.")
        st.button("Run", icon=":material/play_arrow:", on_click=st.session_state.pop, args=["explore_stopped"])
        st.stop()

    def in_turn() -> Value:
        place = st.empty()
        place.button("Stop", icon=":material/stop:", on_click=st.session_state.update, args=[{"explore_stopped": key}])
        try:
            with taking_turns(), working("Simulating", preview):
                return compute()
        finally:
            place.empty()

    with showing_errors():
        return remembered("explore", key, in_turn)
    st.stop()
