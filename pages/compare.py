"""Do groups differ, are two columns related, or has a series drifted?"""

from collections.abc import Hashable

import streamlit as st

from randomness_core import Detector, Report, compare_samples
from randomness_core.compare import examples
from randomness_core.compare.distances import LESSONS
from randomness_core.compare.independence import check_independence
from randomness_core.compare.monitor import monitor
from randomness_lab.comparisons import Samples
from randomness_lab.files.numbers import measured_columns
from randomness_lab.widgets import compare_input, compare_report, table_input
from randomness_lab.widgets.common import remembered, showing_errors, working
from randomness_lab.widgets.style import page_header

GROUPS, PAIRS, DRIFT = "Do groups differ?", "Are they related?", "Has it drifted?"
EXAMPLES = {GROUPS: examples.GROUPS, PAIRS: examples.PAIRS, DRIFT: examples.SERIES}

page_header("Compare", "Set groups side by side, look for a relation of any shape, or watch a series for drift.")
question = st.pills(
    "Question",
    list(EXAMPLES),
    default=GROUPS,
    required=True,
    key="ask",
    bind="query-params",
    label_visibility="collapsed",
)


def detector_settings() -> dict:
    return {
        "m": st.number_input("Values in a window", 2, 5_000, 100),
        "n": st.number_input("Baseline values for each decision", 2, 10_000, 500),
        "alpha": st.number_input("False-alarm rate", 0.001, 0.5, 0.05, 0.01, format="%g"),
        "statistic": st.selectbox("Distance", ("ad", "ks", "cvm"), format_func=lambda name: LESSONS[name].title),
    }


def watch(samples: Samples, key: Hashable) -> tuple[Report, Detector]:
    values = list(samples.values.values())
    if saved:
        detector = remembered("detector", saved.file_id, lambda: Detector.from_json(saved.getvalue()))
    else:
        detector = remembered("detector", (key, *settings.values()), lambda: Detector.train(values[0], **settings))
    return remembered("compared", (key, detector), lambda: monitor(detector, values[-1])), detector


controls, answer = st.columns([2, 3], gap="medium")
chosen = report = None
with controls:
    loaded = compare_input.first_source("compare", EXAMPLES[question])
    with table_input.offering_choices("compare"):
        table = table_input.load_table(loaded)
        if question == GROUPS:
            chosen = compare_input.choose_groups(loaded, table)
        elif question == PAIRS:
            chosen = compare_input.choose_pairs(loaded, table)
        else:
            picking = st.container()
            with st.expander("Detector settings, or a saved one"):
                saved = st.file_uploader("A saved detector, in place of the baseline")
                settings = {} if saved else detector_settings()
            with picking:
                if saved:
                    chosen = compare_input.one_column(loaded, table, "Series")
                else:
                    apart = st.toggle("The series is in another file", len(measured_columns(table)) < 2)
                    chosen = compare_input.two_columns(loaded, table, "Baseline", "Series", second_file=apart)
if chosen is None:
    st.stop()

samples, key = chosen
with answer:
    with showing_errors():
        with working("Reshuffling the data"):
            if question == GROUPS:
                report = remembered("compared", key, lambda: compare_samples(samples.values))
            elif question == PAIRS:
                report = remembered("compared", key, lambda: check_independence(*samples.values.values()))
            else:
                report, detector = watch(samples, key)
        compare_report.show_verdict(report, samples)
        if question == GROUPS:
            compare_report.show_groups(report)
        elif question == PAIRS:
            compare_report.show_pairs(report, samples)
        else:
            compare_report.show_alarms(report, samples, detector)
    table_input.show_reading(table, samples.left_out, samples.notes, "compare")
if report:
    compare_report.show_tests(report, samples)
