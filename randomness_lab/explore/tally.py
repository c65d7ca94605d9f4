"""How many samples were rejected, against how many chance allows."""

import numpy as np
import streamlit as st

from randomness_core.common.wording import FLAG_LEVEL, count
from randomness_core.power.lesson import BAND_COVERS, Drawn, chance_band

from ..ui.report import banner


def show_tally(drawn: Drawn | None, level: float, *, honest: bool, can_reject: bool) -> None:
    # One slot whatever it holds, so that the dot plot below keeps its place and its memory.
    with st.container(gap="xsmall"):
        if not can_reject:
            banner("At this length the test can never reject", "No outcome is rare enough.", tone="unsure")
        elif drawn is None:
            banner("Draw a sample", "It lands as a dot. If it lands in an orange zone, the test rejects it.")
        else:
            _count_rejections(int(np.sum(drawn.pvalues <= FLAG_LEVEL)), len(drawn.pvalues), level, honest=honest)


def _count_rejections(hits: int, total: int, level: float, *, honest: bool) -> None:
    headline = f"{hits:,} of {count(total, 'sample')} rejected ({hits / total:.1%})"
    if not honest:
        banner(headline, "These samples have a flaw. The share rejected is the test's power to catch it.")
        return
    low, high = chance_band(total, level)
    luck = "within" if low <= hits <= high else "a rare run, outside"
    banner(
        headline, f"Rejections here are false alarms, {level:.1%} in the long run. This is {luck} what chance allows."
    )
    _band_meter(hits, low, high)


def _band_meter(hits: int, low: int, high: int) -> None:
    places = 1.25 * max(hits, high) + 1  # each count has a cell, so that a band of one count has a width
    allowed = f"{low:,} to {high:,}" if high else "0"
    st.html(
        f'<div class="chance-band"><span>Chance allows <b>{allowed}</b>, at least {BAND_COVERS:.0%} of the time</span>'
        f'<div aria-hidden="true"><i style="left:{low / places:.1%};width:{(high - low + 1) / places:.1%}"></i>'
        f'<b style="left:{(hits + 0.5) / places:.1%}">{hits:,}</b></div></div>'
    )
