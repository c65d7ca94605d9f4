"""Streamlit asks outside hosts for this computer's address, at start-up and when it meets an unknown origin."""

from streamlit import net_util


def forbid_address_lookups() -> None:
    for lookup in ("get_external_ip", "get_internal_ip"):
        setattr(net_util, lookup, lambda: None)
