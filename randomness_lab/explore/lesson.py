"""One test at a time."""

import numpy as np
import streamlit as st

from randomness_core.common.wording import number, p_equals
from randomness_core.power.lesson import (
    LONGEST_LESSON,
    MAX_DRAWN,
    draw_samples,
    rejection_region,
    toy_partitions,
    true_level,
)
from randomness_core.power.sources import SOURCES, Knob
from randomness_core.power.subjects import KIND_TITLES, SUBJECTS
from randomness_core.symbols.reading import DIE, Symbols

from ..reports.exports import columns_csv
from ..ui.common import chart, working
from ..ui.report import download, show_lesson, show_maths
from ..ui.strip import strip
from .dot_plot import dot_plot
from .lesson_figures import partition_chart, patterns_chart
from .setup import Setup, answer_and_controls, within
from .tally import show_tally

_TESTS = {
    f"{kind}.{name}": f"{KIND_TITLES[kind]}: {subject.title}"
    for kind, subjects in SUBJECTS.items()
    for name, subject in subjects.items()
    if subject.lesson
}


def show(setup: Setup) -> None:
    answer, controls = answer_and_controls()
    with controls:
        kind, test = setup.choice("test", "Test", _TESTS, "coins.runs").split(".")
        n = setup.slider("n", Knob("Length of each sample", 50, 10, LONGEST_LESSON, 1), scope="lesson")
        titles = {name: source.title for name, source in SOURCES[kind].items()}
        source = setup.choice("source", "Draw samples from", titles, next(iter(titles)), scope=f"lesson_{kind}")
        honest = source == next(iter(titles))
        p = _chance_of_heads(setup, honest=honest) if kind == "coins" else 0.5
        seed = setup.seed()
    lesson = SUBJECTS[kind][test].lesson
    assert lesson is not None
    with answer:
        st.markdown(f"**{lesson.asks}**")
        total = _draw_buttons(setup)  # above all that changes, so that they stay under the pointer
        piece = setup.value("cut", 1, within(1, len(toy_partitions()))) if test.startswith("ssp") else None
        with controls:
            setup.keep()
        with working("Drawing samples"):
            null, level = rejection_region(kind, test, n, p), true_level(kind, test, n, p)
            drawn = draw_samples(kind, test, source, n, p, total, seed) if total else None
        show_tally(drawn, level, honest=honest, can_reject=bool(null.extreme.any()))
        dot_plot(null, drawn, lesson, supply=f"{kind} {test} {source} {n} {p} {seed}")
        if drawn:
            latest = (
                f"The newest sample. {lesson.axis}: {number(drawn.statistics[-1], 3)}; {p_equals(drawn.pvalues[-1])}"
            )
            sample = Symbols(drawn.latest, DIE) if kind == "symbols" else drawn.latest
            if kind in ("coins", "symbols"):
                strip(sample, latest)
            else:
                st.caption(latest)
    with controls:
        if drawn:
            download("Samples as CSV", columns_csv(statistic=drawn.statistics, pvalue=drawn.pvalues), f"{test}.csv")
    st.header(f"About “{SUBJECTS[kind][test].title}”", anchor=False)
    show_lesson(lesson, asks=False)
    with st.expander("The mathematics"):
        show_maths(lesson)
    if piece:
        _step_through_partitions(piece)
    if test == "walsh":
        st.markdown("The 16 patterns for 16 flips. Every sequence is a blend of them; a coin favours none.")
        chart(patterns_chart(), "patterns", "Sixteen square waves, from no switches to fifteen")


def _chance_of_heads(setup: Setup, *, honest: bool) -> float:
    p = setup.slider("bias", Knob("Chance of heads", 0.5, 0.05, 0.95, 0.05))
    moved = (
        "This moves both the coin and the hypothesis, so the coin stays honest"
        if honest
        else "This moves only the hypothesis; the samples stay as they are"
    )
    st.caption(f"{moved}. The test expects {p:.0%} heads.")
    return p


def _draw_buttons(setup: Setup) -> int:
    key = setup.value("drawn", 100, within(0, MAX_DRAWN))
    total = st.session_state[key]
    with st.container(horizontal=True, gap="xsmall"):
        for more in (1, 10, 1_000):
            after = {key: min(MAX_DRAWN, total + more)}
            st.button(
                f"Draw {more:,}",
                type="primary",
                disabled=total == MAX_DRAWN,
                on_click=st.session_state.update,
                args=[after],
            )
        st.button("Clear", on_click=st.session_state.update, args=[{key: 0}])
    return total


def _step_through_partitions(key: str) -> None:
    partitions = toy_partitions()
    st.subheader("Step through the partitions of 2, 4, 5, 9", anchor=False)
    step = st.slider("Partition", 1, len(partitions), key=key, persist_state="session")
    shown, scores = partitions[step - 1], [partition.pearson for partition in partitions[:step]]
    terms = " + ".join(
        f"\\frac{{({seen:g}-{due:g})^2}}{{{due:g}}}" for seen, due in zip(shown.counts, shown.expected, strict=True)
    )
    chart(partition_chart(shown), "partition", "The three pieces, with the values found and expected in each")
    st.latex(f"{terms} = {shown.pearson:.3f}")
    label = "That is all six, and their mean is the statistic" if step == len(partitions) else "The mean so far"
    st.markdown(f"Scores: {', '.join(f'{score:.3f}' for score in scores)}. {label}: **{np.mean(scores):.4f}**.")
