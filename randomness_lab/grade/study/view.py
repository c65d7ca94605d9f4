"""A file of many sequences as the grade page's answer."""

from collections.abc import Callable, Hashable
from functools import partial

import streamlit as st
from scipy import special

from randomness_core.common.wording import FLAG_LEVEL, count, format_pvalue_simply

from ...files.notes import reading_in
from ...reports.tiles import tiles_html
from ...ui.common import chart, for_the_page, literal, remembered, working
from ...ui.controls import control
from ...ui.report import banner, download
from .exports import study_csv
from .figures import class_charts
from .groups import HEADER, MEASURE, Comparison, compare_groups, group_columns
from .people import Study
from .printed import study_html

_MOST_STRIPS, _MOST_TILES = 60, 100
_MOST_SLIPS = 10
_MOST_HABITS = 5


def show_verdict(study: Study, name: str, key: Hashable) -> None:
    beyond_chance = special.bdtrc(study.flagged - 1, len(study.graded), FLAG_LEVEL) <= FLAG_LEVEL
    cautions = dict.fromkeys(note.caution for note in study.file.notes)
    banner(
        study.headline.removesuffix("."),
        study.by_chance,
        study.accuracy,
        *cautions,
        tone="flagged" if beyond_chance else "",
        above=name,
        reading=reading_in(study.file.notes),
    )
    if slips := list(study.file.slips.items()):
        lines = [f"**{literal(label)}**: {for_the_page(slip)}" for label, slip in slips[:_MOST_SLIPS]]
        st.warning(
            "  \n".join([f"{count(len(slips), 'sequence')} could not be graded.", *lines]), icon=":material/warning:"
        )
    figures = remembered("study_charts", key, partial(class_charts, study))
    for place, (number, (words, figure)) in zip(st.columns(2), enumerate(figures.items()), strict=True):
        with place:
            chart(figure, f"study_{number}", words)


def show_details(study: Study, name: str, key: Hashable, open_person: Callable[[str], None]) -> None:
    with working("Looking for habits"):
        rows = remembered("study_rows", key, partial(_rows, study))
    st.header("Everyone", anchor=False)
    st.caption("Click a row to look closely at that sequence.")
    table_key = f"study_table_{hash(key)}"

    def open_chosen() -> None:
        for row, _ in st.session_state[table_key].selection.cells[:1]:
            open_person(study.graded[row].label)

    height = min(400, 38 + 35 * len(rows))
    st.dataframe(
        rows, hide_index=True, height=height, key=table_key, on_select=open_chosen, selection_mode="single-cell"
    )
    st.selectbox(
        "Look closely at",
        [one.label for one in study.graded],
        None,
        placeholder="choose a sequence",
        key="study_person",
        on_change=lambda: open_person(st.session_state.study_person),
    )
    downloads = st.container(horizontal=True)
    if habits := study.commonest_habits()[:_MOST_HABITS]:
        st.header("The commonest habits", anchor=False)
        flagged = count(study.flagged, "flagged sequence")
        st.markdown(
            "\n".join(f"- **{literal(title)}** shows in {times:,} of the {flagged}." for title, times in habits)
        )
    comparison = _show_groups(study, key)
    with downloads:
        download("All grades as CSV", partial(study_csv, study), "grades.csv")
        download("Report with a slip for each student", partial(study_html, study, name, comparison), "grades.html")
    _show_strips(study)


def _rows(study: Study) -> list[dict[str, str]]:
    return [
        {
            "Name": one.label,
            "Verdict": one.verdict,
            "p-value": format_pvalue_simply(one.report.pvalue),
            "What gave it away": one.giveaway,
        }
        for one in study.graded
    ]


def _show_groups(study: Study, key: Hashable) -> Comparison | None:
    if not (columns := group_columns(study)):
        return None
    st.header("Do the groups differ?", anchor=False)
    column = st.selectbox(control("group", "Compare by"), columns, width=360)
    with working("Comparing the groups"):
        comparison = remembered("study_groups", (key, column), partial(compare_groups, study, column))
    st.dataframe([dict(zip(HEADER, row, strict=True)) for row in comparison.rows], hide_index=True, height="content")
    st.markdown(literal(comparison.verdict))
    st.caption(MEASURE)
    return comparison


def _show_strips(study: Study) -> None:
    st.header("The sequences", anchor=False)
    shown = study.graded[:_MOST_STRIPS]
    if len(shown) < len(study.graded) or any(len(one.sequence) > _MOST_TILES for one in shown):
        st.caption(f"At most {_MOST_STRIPS} sequences are drawn, and the first {_MOST_TILES} symbols of each.")
    strips = (
        tiles_html(one.sequence, range(min(len(one.sequence), _MOST_TILES)), f"{one.label}: {one.verdict.lower()}")
        for one in shown
    )
    st.html("".join(f'<div style="margin-bottom: 0.7rem">{strip}</div>' for strip in strips))
