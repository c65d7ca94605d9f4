"""Do groups differ, are two columns related, or has a series drifted?"""

from collections.abc import Callable, Hashable
from typing import Any, get_args

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from randomness_core import Detector, Report
from randomness_core.common.choices import Direction
from randomness_core.compare import examples
from randomness_core.compare.drift.monitor import NAMES, monitor
from randomness_core.compare.independence.check import check_independence
from randomness_core.engine.catalogue import listed

from ..files.tables.table import Table
from ..layouts.groups.samples import Samples
from ..ui import table_input
from ..ui.common import remembered, showing_errors, working
from ..ui.controls import control
from ..ui.memory import uploaded
from ..ui.style import page_header
from . import inputs, view

GROUPS, PAIRS, DRIFT = "Do groups differ?", "Are they related?", "Has it drifted?"
EXAMPLES = {GROUPS: examples.GROUPS, PAIRS: examples.PAIRS, DRIFT: examples.SERIES}

Asked = tuple[Samples, Callable[[], Report]] | None
"""The samples, and what draws their answer; or None until the controls say enough."""


def show() -> None:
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
    controls, answer = st.columns([2, 3], gap="medium")
    with controls:
        loaded = inputs.first_source("compare", EXAMPLES[question])
        asked = None
        with table_input.offering_choices("compare"):
            ask = {GROUPS: _ask_groups, PAIRS: _ask_pairs, DRIFT: _ask_drift}[question]
            asked = ask(loaded, table_input.load_table(loaded), answer)
    if asked is None:
        return

    samples, show_answer = asked
    report = None
    with answer:
        with showing_errors():
            report = show_answer()
        table_input.show_reading(samples.left_out, samples.notes, "compare")
    if report:
        view.show_tests(report, samples)


def _compared(key: Hashable, compare: Callable[[], Report], samples: Samples) -> Report:
    with working("Reshuffling the data"):
        report = remembered("compared", key, compare)
    view.show_verdict(report, samples)
    return report


def _ask_groups(loaded: table_input.Loaded, table: Table, answer: DeltaGenerator) -> Asked:
    chosen, paired = inputs.choose_groups(loaded, table, answer)
    if chosen is None:
        return None
    (samples, key), rounding = chosen, _choose_rounding()

    def show_answer() -> Report:
        report = _compared((key, rounding), lambda: samples.compared(paired=paired, rounding=rounding), samples)
        (view.show_differences if paired else view.show_groups)(report)
        return report

    return samples, show_answer


def _ask_pairs(loaded: table_input.Loaded, table: Table, answer: DeltaGenerator) -> Asked:
    if (chosen := inputs.choose_pairs(loaded, table, answer)) is None:
        return None
    samples, key = chosen

    def show_answer() -> Report:
        report = _compared(key, lambda: _relate(samples), samples)
        view.show_pairs(report, samples)
        return report

    return samples, show_answer


def _ask_drift(loaded: table_input.Loaded, table: Table, answer: DeltaGenerator) -> Asked:
    picking = st.container()
    with st.expander("Detector settings, or a saved one"):
        saved = uploaded("A saved detector, in place of the baseline", "detector")
        settings = {} if saved else _detector_settings()
    chosen: inputs.Chosen | None
    with picking:
        if saved:
            chosen = inputs.one_column(loaded, table, "Series")
        else:
            apart = st.toggle("The series is in another file", len(inputs.columns_of(loaded, table).measured()) < 2)
            chosen = inputs.two_columns(loaded, table, "Baseline", "Series", second_file=apart)
    if chosen is None:
        return None
    (samples, key), rounding = chosen, _choose_rounding()

    def show_answer() -> Report:
        with working("Reshuffling the data"):
            report, detector = _watch(samples, key, saved, settings, rounding)
        view.show_verdict(report, samples)
        view.show_alarms(report, samples, detector)
        return report

    return samples, show_answer


def _choose_rounding() -> Direction:
    hint = "Ages are rounded down. This matters only if one sample is rounded more coarsely than another."
    ways = get_args(Direction)
    return st.segmented_control(
        control("rounding", "Rounded"), ways, default="nearest", required=True, key="compare_rounding", help=hint
    )


def _detector_settings() -> dict:
    titles = {test.name: test.lesson.full_title for test in listed("groups")}
    return {
        "m": st.number_input("Values in a window", 2, 5_000, 100),
        "n": st.number_input("Baseline values for each decision", 2, 10_000, 500),
        "alpha": st.number_input("False-alarm rate", 0.001, 0.5, 0.05, 0.01, format="%g"),
        "statistic": st.selectbox("Distance", ("ad", "ks", "cvm"), format_func=lambda name: titles[name]),
    }


def _relate(samples: Samples) -> Report:
    return samples.located(check_independence(*samples.values.values(), names=list(samples.values)))


def _watch(samples: Samples, key: Hashable, saved: Any, settings: dict, rounding: Direction) -> tuple[Report, Detector]:
    values = list(samples.values.values())
    if saved:
        detector = remembered("detector", saved.file_id, lambda: Detector.from_json(saved.getvalue()))
    else:
        detector = remembered("detector", (key, *settings.values()), lambda: Detector.train(values[0], **settings))
    report = remembered(
        "compared", (key, detector, rounding), lambda: samples.located(monitor(detector, values[-1], rounding), NAMES)
    )
    return report, detector
