"""Do groups differ, are two columns related, or has a series drifted?"""

from collections.abc import Hashable
from typing import Any, get_args

import streamlit as st

from randomness_core import Detector, Report
from randomness_core.common.choices import Direction
from randomness_core.compare import examples
from randomness_core.compare.drift.monitor import NAMES, monitor
from randomness_core.compare.independence.check import check_independence
from randomness_core.engine.catalogue import listed

from ..files.cells.numbers import measured_columns
from ..ui import table_input
from ..ui.common import remembered, showing_errors, working
from ..ui.controls import control
from ..ui.memory import uploaded
from ..ui.style import page_header
from . import inputs, view
from .reading import Samples

GROUPS, PAIRS, DRIFT = "Do groups differ?", "Are they related?", "Has it drifted?"
EXAMPLES = {GROUPS: examples.GROUPS, PAIRS: examples.PAIRS, DRIFT: examples.SERIES}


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
    chosen = report = None
    paired = False
    rounding: Direction = "nearest"
    with controls:
        loaded = inputs.first_source("compare", EXAMPLES[question])
        with table_input.offering_choices("compare"):
            table = table_input.load_table(loaded)
            if question == GROUPS:
                chosen = inputs.choose_groups(loaded, table)
                if chosen and chosen[0].can_pair:
                    label = control("paired", "Paired: each row is one subject")
                    paired = st.toggle(label, key="paired", bind="query-params")
            elif question == PAIRS:
                chosen = inputs.choose_pairs(loaded, table)
            else:
                picking = st.container()
                with st.expander("Detector settings, or a saved one"):
                    saved = uploaded("A saved detector, in place of the baseline", "detector")
                    settings = {} if saved else _detector_settings()
                with picking:
                    if saved:
                        chosen = inputs.one_column(loaded, table, "Series")
                    else:
                        apart = st.toggle("The series is in another file", len(measured_columns(table)) < 2)
                        chosen = inputs.two_columns(loaded, table, "Baseline", "Series", second_file=apart)
            if chosen and question != PAIRS:
                rounding = _choose_rounding()
    if chosen is None:
        return

    samples, key = chosen
    samples = samples.paired() if paired else samples
    with answer:
        with showing_errors():
            with working("Reshuffling the data"):
                if question == GROUPS:
                    report = remembered(
                        "compared", (key, paired, rounding), lambda: samples.compared(paired=paired, rounding=rounding)
                    )
                elif question == PAIRS:
                    report = remembered("compared", key, lambda: _relate(samples))
                else:
                    report, detector = _watch(samples, key, saved, settings, rounding)
            view.show_verdict(report, samples)
            if paired:
                view.show_differences(report)
            elif question == GROUPS:
                view.show_groups(report)
            elif question == PAIRS:
                view.show_pairs(report, samples)
            else:
                view.show_alarms(report, samples, detector)
        table_input.show_reading(table, samples.left_out, samples.notes, "compare")
    if report:
        view.show_tests(report, samples)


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
