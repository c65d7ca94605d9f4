"""Samples as dots, over what chance gives. The browser lays them out, since only it knows the width."""

import numpy as np
import streamlit as st

from randomness_core.common.wording import FLAG_LEVEL, count
from randomness_core.power.lesson import Drawn
from randomness_core.result import Lesson, NullDistribution

from ..ui.style import asset

_PLOT = st.components.v2.component(
    "dot_plot", html=asset("dot_plot.html"), css=asset("dot_plot.css"), js=asset("dot_plot.js")
)


def dot_plot(null: NullDistribution, drawn: Drawn | None, lesson: Lesson, supply: str) -> None:
    """`supply` names where the samples come from: while it stays the same, only the added dots fall."""
    statistics, pvalues = (drawn.statistics, drawn.pvalues) if drawn else (np.empty(0), np.empty(0))
    width = float(np.diff(null.values).min()) if len(null.values) > 1 else 1.0
    places, bins = (np.rint((values - null.values[0]) / width) for values in (null.values, statistics))
    # Samples far outside pile up in the end bins, or they would squeeze the rest into a sliver.
    shown, rejected = np.clip(bins, -places[-1] // 2, places[-1] * 3 // 2 + 1), pvalues <= FLAG_LEVEL
    _PLOT(
        key="dot_plot",
        data={
            "origin": float(null.values[0]),
            "width": width,
            "places": places.tolist(),
            "chances": null.probabilities.tolist(),
            "extreme": null.extreme.tolist(),
            "bins": shown.astype(int).tolist(),
            "rejected": rejected.astype(int).tolist(),
            "beyond": [bool((bins < shown).any()), bool((bins > shown).any())],
            "title": f"Dot plot: {lesson.full_title}",
            "axis": lesson.axis,
            "supply": supply,
            "alt": f"{lesson.axis}: {count(len(bins), 'sample')} over what chance gives, {rejected.sum():,} rejected",
        },
    )
