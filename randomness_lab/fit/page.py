"""Does a column fit a distribution, and does it look tampered with?"""

from collections.abc import Hashable
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from randomness_core import check_digits, check_fit, check_order
from randomness_core.common.choices import DEFAULT_SEED
from randomness_core.common.wording import FLAG_LEVEL
from randomness_core.distributions.discrete import COUNT_FAMILIES
from randomness_core.distributions.reference import parse_dist
from randomness_core.fit.examples import EXAMPLES

from ..layouts.reading import Reading
from ..layouts.sample.column import Column
from ..layouts.sample.layouts import COLUMN, SAMPLES
from ..reports.exports import columns_csv
from ..ui import table_input
from ..ui.common import literal, remembered, showing_errors, working
from ..ui.controls import as_control, control
from ..ui.dist_input import choose_dist, choose_rounding
from ..ui.reading_input import Chooser
from ..ui.report import download, pvalue_table, report_downloads, result_cards
from ..ui.style import page_header
from . import view
from .counts import view as counts
from .drawn import Drawn
from .hints import question_for
from .html import fit_html
from .order_view import show_order

_SETTINGS = "Rounding, bins and seed"
_ORDERED = 200_000  # values, which bounds the time and memory that the order takes here


def show() -> None:
    page_header("Does it fit?", "Hold numbers against a distribution, or counts against their shares.")
    controls, answer = st.columns([2, 3], gap="medium")
    with controls:
        loaded = table_input.choose_source("fit", {name: partial(columns_csv, value=x) for name, x in EXAMPLES.items()})
        assert loaded is not None
        found = _choose_sample(loaded, answer)
        if found is None:
            return
        reading, chosen = found
        data = reading.data
        whole = remembered("fit_limits", chosen, data.with_limits)
        dist = _choose_dist(loaded, whole)
        discrete = dist.partition(":")[0] in COUNT_FAMILIES
        options = {"seed": DEFAULT_SEED} if discrete else _options(len(whole.numbers.values))

    def checked() -> Drawn:
        report = whole.noted(check_fit(whole.measured, dist=parse_dist(dist), **options))
        return Drawn.of(report.adding_notes(before=() if loaded.example else reading.notes), whole)

    drawn = None
    with answer:
        with showing_errors(), working("Simulating samples to compare"):
            drawn = remembered("fit_report", (chosen, dist, *options.values()), checked)
            if discrete:
                counts.show_discrete(drawn.report, whole)
            else:
                view.show_verdict(drawn, whole)
        table_input.show_reading(whole.left_out, whole.notes, "fit")
        if drawn:
            with st.container(horizontal=True):
                report_downloads(drawn.report, "fit")
                html = partial(fit_html, drawn.worded(as_control), data, loaded.source, dist, options["seed"])
                download("HTML report", html, "fit.html")
    if drawn:
        if not discrete:
            view.show_pictures(drawn, whole)
        _show_tests(drawn)
    if reading.layout is COLUMN:  # pooled columns and frequencies have no one order
        _show_order(data, chosen, options["seed"], beside=answer)
    if discrete:  # small whole numbers repeat, and have no digits to speak of
        return
    _show_digits(data, chosen, options["seed"])
    if drawn and drawn.repeats:
        view.show_repeats(drawn.repeats, whole)


def _choose_sample(loaded: table_input.Loaded, answer: DeltaGenerator) -> tuple[Reading[Column], Hashable] | None:
    """None if the page has shown something else: an error, a question, or counts against their shares."""
    with table_input.offering_choices("fit"):
        table = table_input.load_table(loaded)
        if not loaded.example and counts.choose_question(table, loaded) == counts.SHARES:
            counts.show_shares(table, loaded, answer)
        elif found := Chooser.of(SAMPLES, "fit_sample", loaded, table, any_column=True).show(answer):
            remembered("fit_column", found[1], lambda: found[0].data)  # here, so that a fault in a cell is shown
            return found
    return None


def _choose_dist(loaded: table_input.Loaded, data: Column) -> str:
    if loaded.example:
        return choose_dist("fit_example", name="uniform", fitted=False)
    if data.sides is None and question_for(data.numbers.values) != "measurements":
        return choose_dist("fit_events", name="poisson", discrete=True)
    return choose_dist("fit", discrete=True)


def _options(n: int) -> dict[str, Any]:
    with st.expander(_SETTINGS):
        resolution, rounding = choose_rounding("fit", _SETTINGS)
        one_each = st.toggle("As many chi-square bins as values")
        label = control("bins", "Chi-square bins", under=_SETTINGS)
        bins = st.number_input(label, 2, value=None, placeholder="chosen for you", disabled=one_each)
        seed = st.number_input("Seed", 0, value=0)
    return {"resolution": resolution, "rounding": rounding, "bins": n if one_each else bins, "seed": seed}


def _show_tests(drawn: Drawn) -> None:
    st.header("What each test saw", anchor=False)
    pvalue_table(drawn.report, summaries=True)
    with st.expander("Each test against chance, with its mathematics"):
        result_cards(drawn.report)


def _show_order(data: Column, chosen: Hashable, seed: int, beside: DeltaGenerator) -> None:
    st.header("Is the order random?", anchor=False)
    values = data.numbers.values[:_ORDERED]
    if len(data.numbers.values) > _ORDERED:
        st.caption(f"Of the first {_ORDERED:,} values. For them all, use the command line: randomness-lab order FILE.")
    with showing_errors():
        with working("Shuffling to compare"):
            report = remembered("order", (chosen, seed), lambda: check_order(values, seed=seed))
        if report.pvalue <= FLAG_LEVEL:
            beside.warning(literal(f"{report.verdict} See below."), icon=":material/timeline:")
        show_order(report, values)


def _show_digits(data: Column, chosen: Hashable, seed: int) -> None:
    st.header("Digits and repeats", anchor=False)
    with showing_errors():
        with working("Counting digits"):
            digits = remembered(
                "digits", (chosen, seed), lambda: data.noted(check_digits(data.numbers.written(), seed=seed))
            )
        view.show_digits(digits, data)
        with st.container(horizontal=True):
            report_downloads(digits, "digits", "Digits as ")
