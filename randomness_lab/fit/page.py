"""Does a column fit a distribution, and does it look tampered with?"""

from functools import partial

import streamlit as st

from randomness_core import Report, check_digits, check_fit
from randomness_core.distributions.reference import parse_dist
from randomness_core.fit.examples import EXAMPLES

from ..files.column import Column, column_of
from ..reports.exports import columns_csv
from ..ui import table_input
from ..ui.common import remembered, showing_errors, working
from ..ui.dist_input import choose_dist, choose_rounding
from ..ui.report import download, pvalue_table, report_downloads, result_cards
from ..ui.style import page_header
from . import view
from .html import fit_html


def show() -> None:
    page_header("Does it fit?", "Hold a column of numbers against a distribution, and look for signs of tampering.")

    controls, answer = st.columns([2, 3], gap="medium")
    with controls:
        loaded = table_input.choose_source("fit", {name: partial(columns_csv, value=x) for name, x in EXAMPLES.items()})
        assert loaded is not None
        decimal = loaded.options.decimal
        data = report = None
        with table_input.offering_choices("fit"):
            table = table_input.load_table(loaded)
            column = st.selectbox("Column", table_input.columns_of_numbers(table))
            where = table_input.choose_rows(table)
            chosen = (loaded.identity, column, where)
            data = remembered("fit_column", chosen, lambda: column_of(table, column, where, decimal))
            numbers = data.numbers
        if data is None:
            return
        dist = choose_dist("fit_example", name="uniform", fitted=False) if loaded.example else choose_dist("fit")
        with st.expander("Rounding, bins and seed"):
            resolution, rounding = choose_rounding("fit")
            one_each = st.toggle("As many chi-square bins as values")
            bins = st.number_input("Chi-square bins", 2, value=None, placeholder="chosen for you", disabled=one_each)
            bins = len(numbers.values) if one_each else bins
            seed = st.number_input("Seed", 0, value=0)

    with answer:
        with showing_errors(), working("Simulating samples to compare"):
            report = remembered(
                "fit_report",
                (chosen, dist, resolution, rounding, bins, seed),
                lambda: check_fit(
                    numbers.values,
                    dist=parse_dist(dist),
                    resolution=resolution,
                    rounding=rounding,
                    bins=bins,
                    seed=seed,
                ),
            )
            view.show_verdict(report, data)
        table_input.show_reading(data.table, data.left_out, data.notes, "fit")
        if report:
            with st.container(horizontal=True):
                report_downloads(data.noted(report), "fit")
                download(
                    "HTML report", partial(fit_html, data.noted(report), data, loaded.source, dist, seed), "fit.html"
                )

    if report:
        _show_tests(report, data)
    st.header("Digits and repeats", anchor=False)
    with showing_errors():
        digits = remembered("digits", (chosen, seed), lambda: check_digits(numbers.written(), seed=seed))
        view.show_digits(digits, data)
        with st.container(horizontal=True):
            report_downloads(data.noted(digits), "digits", "Digits as ")
    if report:
        view.show_repeats(report.details["repeats"], data)


def _show_tests(report: Report, data: Column) -> None:
    view.show_pictures(report, data)
    st.header("What each test saw", anchor=False)
    pvalue_table(report, summaries=True)
    with st.expander("Each test against chance, with its mathematics"):
        result_cards(report)
