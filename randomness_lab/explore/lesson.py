"""One test at a time."""

import numpy as np
import streamlit as st

from randomness_core.power.lesson import (
    LONGEST_LESSON,
    MAX_DRAWN,
    Drawn,
    draw_samples,
    rejection_region,
    toy_partitions,
)
from randomness_core.power.sources import KINDS, SOURCES, Knob
from randomness_core.power.subjects import SUBJECTS
from randomness_core.wording import FLAG_LEVEL, count, number, p_equals

from ..reports.exports import columns_csv
from ..ui.common import chart, working
from ..ui.report import banner, download, show_lesson, show_maths
from ..ui.strip import strip
from .lesson_figures import filling_chart, partition_chart, patterns_chart
from .setup import Setup, within

_TESTS = {
    f"{kind}.{name}": f"{KINDS[kind]}: {subject.title}"
    for kind, subjects in SUBJECTS.items()
    for name, subject in subjects.items()
    if subject.lesson
}


def show(setup: Setup) -> None:
    controls, answer = st.columns([1, 2], gap="medium")
    with controls:
        kind, test = setup.choice("test", "Test", _TESTS, "coins.runs").split(".")
        n = setup.slider("n", Knob("Length of each sample", 50, 10, LONGEST_LESSON, 1), scope="lesson")
        p = setup.slider("bias", Knob("The coin's chance of heads", 0.5, 0.05, 0.95, 0.05)) if kind == "coins" else 0.5
        titles = {name: source.title for name, source in SOURCES[kind].items()}
        source = setup.choice("source", "Draw samples from", titles, next(iter(titles)), scope=f"lesson_{kind}")
        seed = setup.seed()
    lesson = SUBJECTS[kind][test].lesson
    assert lesson is not None
    with answer:
        st.markdown(f"**{lesson.asks}**")
        headline, total = st.container(), _draw_buttons(setup)
        piece = setup.value("cut", 1, within(1, len(toy_partitions()))) if test.startswith("ssp") else None
        setup.keep()
        with working("Drawing samples"):
            null = rejection_region(kind, test, n, p)
            drawn = draw_samples(kind, test, source, n, p, total, seed) if total else None
        with headline:
            _headline(drawn, float(null.probabilities[null.extreme].sum()), honest=source == next(iter(titles)))
        chart(filling_chart(null, drawn, lesson.axis), "filling", f"{lesson.title}: samples over what chance gives")
        if drawn:
            latest = (
                f"The latest sample. {lesson.axis}: {number(drawn.statistics[-1], 3)}; {p_equals(drawn.pvalues[-1])}"
            )
            strip(drawn.latest, latest) if kind == "coins" else st.caption(latest)
    with controls:
        if drawn:
            download("Samples as CSV", columns_csv(statistic=drawn.statistics, pvalue=drawn.pvalues), f"{test}.csv")
    st.header(f"About “{lesson.title}”", anchor=False)
    show_lesson(lesson, asks=False)
    with st.expander("The mathematics"):
        show_maths(lesson)
    if piece:
        _step_through_partitions(piece)
    if test == "walsh":
        st.markdown("The 16 patterns for 16 flips. Every sequence is a blend of them; a coin favours none.")
        chart(patterns_chart(), "patterns", "Sixteen square waves, from no switches to fifteen")


def _draw_buttons(setup: Setup) -> int:
    key = setup.value("drawn", 100, within(0, MAX_DRAWN))
    total = st.session_state[key]
    with st.container(horizontal=True):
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


def _headline(drawn: Drawn | None, level: float, *, honest: bool) -> None:
    if level == 0:
        banner("At this length the test can never reject", "No outcome is rare enough.", tone="unsure")
    elif drawn is None:
        banner("Draw a sample", "The line is what chance gives. A sample in the orange zone is rejected.")
    else:
        hits, total = int(np.sum(drawn.pvalues <= FLAG_LEVEL)), len(drawn.pvalues)
        meaning = "Nothing is wrong with them: these are false alarms, and at most 5% in the long run."
        if not honest:
            meaning = "These samples have a flaw. The share rejected is the test's power to catch it."
        banner(f"{hits:,} of {count(total, 'sample')} rejected ({hits / total:.1%})", meaning)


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
