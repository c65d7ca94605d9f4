"""The papers' experiments, run live."""

from dataclasses import astuple
from functools import lru_cache

import streamlit as st

from randomness_core.papers.registry import EXPERIMENTS
from randomness_core.papers.table import Figure, side_by_side

from ..reports.exports import to_csv
from ..ui.common import chart
from ..ui.report import banner, download
from .figures import experiment_chart
from .running import stoppable
from .setup import Setup


@lru_cache(32)
def _quick_run(name: str, seed: int) -> list[Figure]:
    return EXPERIMENTS[name].run(EXPERIMENTS[name].quick, seed)


def show(setup: Setup) -> None:
    with st.container(horizontal=True):
        name = setup.choice("paper", "Experiment", {name: e.title for name, e in EXPERIMENTS.items()}, "gaps")
        seed = setup.seed()
    setup.keep()
    experiment = EXPERIMENTS[name]
    banner(experiment.title, experiment.about, below=f"{experiment.source}. Here: {experiment.quick:,} runs each.")

    def draw(figures: list[Figure], key: str) -> None:
        chart(experiment_chart(figures, experiment.measure), key, f"{experiment.measure}, ours and published")

    figures = stoppable((name, seed), lambda: _quick_run(name, seed), draw)
    draw(figures, "experiment")
    st.markdown(f"**Ours against the paper.** {experiment.differences}")
    st.caption(f"{experiment.measure}. Published figures are in brackets.")
    st.table(side_by_side(figures), hide_index=True, border="horizontal")
    rows = map(astuple, figures)
    download("Results as CSV", to_csv(("setting", "test", "ours", "published", "standard error"), rows), f"{name}.csv")
