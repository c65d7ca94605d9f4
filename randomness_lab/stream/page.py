"""Watch the evidence build up in a long stream."""

from functools import partial

import streamlit as st

from randomness_core import Report
from randomness_core.common.choices import DEFAULT_CHUNK, Direction
from randomness_core.distributions.reference import parse_dist
from randomness_core.fit.chi_square import BinCounts
from randomness_core.stream.nudged import nudged_normal

from ..layouts.columns import Columns
from ..layouts.request import Request
from ..streaming.column import ColumnStream, first_table
from ..streaming.passes import Passes
from ..ui import table_input
from ..ui.common import chart, remembered, show_notes
from ..ui.controls import control
from ..ui.dist_input import choose_dist, choose_rounding
from ..ui.reading_input import columns_of_numbers
from ..ui.report import report_downloads, result_cards, verdict_banner
from ..ui.style import page_header
from .figures import excess_chart
from .live import MAX_VALUES, History, run_live

_EXACT: tuple[float | None, Direction] = (0.0, "nearest")
_SETTINGS = "Chunks and seed"
TAILS = {"normal": None, "a touch heavy": 200, "heavier": 50, "heavy": 10, "very heavy": 3}


def show() -> None:
    page_header("Test a stream", "With enough values, the tiniest flaw shows. Watch the evidence build up.")

    controls, answer = st.columns([2, 3], gap="medium")
    with controls:
        simulated = (
            st.segmented_control("Data", ["Simulated", "My file"], default="Simulated", required=True) != "My file"
        )
        if simulated:
            st.caption("Standard normal values, which you may nudge. Will the tests notice?")
            mean = st.slider("Mean", -0.02, 0.02, 0.006, 0.001, format="%.3f")
            sd = st.slider("Spread", 0.98, 1.02, 1.0, 0.001, format="%.3f")
            tails = st.select_slider(
                "Tails", list(TAILS), help="Student's t, with 200, 50, 10 or 3 degrees of freedom."
            )
            lengths = [10**4, 10**5, 10**6, 3 * 10**6, 10**7, MAX_VALUES]
            length = st.select_slider("Values", lengths, 3 * 10**6, format_func="{:,}".format)
        else:
            loaded = table_input.choose_source("stream", {})
            if loaded is None:
                answer.info("Upload a file or paste numbers, and say which distribution they should follow.")
                return
            source, options, identity, column = loaded.source, loaded.options, loaded.identity, None
            with table_input.offering_choices("stream"):
                head = remembered("stream_head", identity, lambda: first_table(source, options))
                table_input.offer_sheets(head.sheets, "stream")
                column = st.selectbox(
                    control("column", "Column"), columns_of_numbers(Columns(head, Request(), options))
                )
            if column is None:
                return
            dist = choose_dist("stream", can_fit=False)
        with st.expander(_SETTINGS):
            sizes, usual = [10**k for k in range(2, 7)], 10**5 if simulated else DEFAULT_CHUNK
            chunk = st.select_slider("Values in a chunk", sizes, usual, format_func="{:,}".format)
            resolution, rounding = _EXACT if simulated else choose_rounding("stream", _SETTINGS)
            seed = st.number_input("Seed", 0, value=0)
        st.caption(f"This page takes up to {MAX_VALUES:,} values. For more, run `randomness-lab stream FILE`.")

    def run() -> tuple[Report, History]:
        if simulated:
            pieces = partial(nudged_normal, length, mean=mean, sd=sd, df=TAILS[tails], seed=seed)
            return run_live(pieces, length, parse_dist("normal:0,1"), resolution, rounding, chunk, seed)
        passes = Passes([ColumnStream(source, options, column)])
        report, history = run_live(
            passes.pieces, passes.length or 1, parse_dist(dist), resolution, rounding, chunk, seed
        )
        return report.adding_notes(before=passes.notes()), history

    report = None
    with answer, table_input.offering_choices("stream"):
        chosen = (mean, sd, tails, length) if simulated else (identity, column, dist)
        report, history = remembered("stream", (chosen, resolution, rounding, chunk, seed), run)
        noun = "simulated values" if simulated else "values"
        verdict_banner(report, above=f"{report.n:,} {noun}")
        history.draw("evidence")
        st.caption("Only the end counts: along the way, even perfect data often pokes above the 5% line.")
        show_notes(report.typed_notes)

    if report:
        st.header("Where the values depart", anchor=False)
        counts = report.results["chi_square"].details_as(BinCounts).counts
        chart(excess_chart(counts), "excess", "How far each slice is over or under its share")
        st.header("What each test saw", anchor=False)
        result_cards(report)
        with st.container(horizontal=True):
            report_downloads(report, "stream")
