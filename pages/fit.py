"""Does a column fit a distribution, and does it look tampered with?"""

from functools import partial

import streamlit as st

from randomness_core import check_digits, check_fit
from randomness_core.fit.examples import EXAMPLES
from randomness_core.fit.reference import parse_dist
from randomness_lab.column_reports import column_of
from randomness_lab.exports import columns_csv
from randomness_lab.html_report import fit_html
from randomness_lab.lessons import LESSONS
from randomness_lab.widgets import fit_report, table_input
from randomness_lab.widgets.common import remembered, showing_errors, working
from randomness_lab.widgets.dist_input import choose_dist, choose_resolution
from randomness_lab.widgets.report import download, pvalue_table, report_downloads, result_cards
from randomness_lab.widgets.style import page_header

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
        st.stop()
    dist = choose_dist("fit_example", name="uniform", fitted=False) if loaded.example else choose_dist("fit")
    with st.expander("Rounding, bins and seed"):
        resolution = choose_resolution("fit")
        one_each = st.toggle("As many chi-square bins as values")
        bins = st.number_input("Chi-square bins", 2, value=None, placeholder="chosen for you", disabled=one_each)
        bins = len(numbers.values) if one_each else bins
        seed = st.number_input("Seed", 0, value=0)

with answer:
    with showing_errors(), working("Simulating samples to compare"):
        report = remembered(
            "fit_report",
            (chosen, dist, resolution, bins, seed),
            lambda: check_fit(numbers.values, dist=parse_dist(dist), resolution=resolution, bins=bins, seed=seed),
        )
        fit_report.show_verdict(report, data)
    table_input.show_reading(data.table, data.left_out, data.notes, "fit")
    if report:
        with st.container(horizontal=True):
            report_downloads(data.noted(report), "fit")
            download("HTML report", partial(fit_html, data.noted(report), data, loaded.source, dist, seed), "fit.html")

if report:
    fit_report.show_pictures(report, data)
    st.header("What each test saw", anchor=False)
    pvalue_table(report, LESSONS, summaries=True)
    with st.expander("Each test against chance, with its mathematics"):
        result_cards(report, LESSONS)

st.header("Digits and repeats", anchor=False)
with showing_errors():
    digits = remembered("digits", (chosen, seed), lambda: check_digits(numbers.written(), seed=seed))
    fit_report.show_digits(digits, data)
    with st.container(horizontal=True):
        report_downloads(data.noted(digits), "digits", "Digits as ")
if report:
    fit_report.show_repeats(report.details["repeats"], data)
