"""Drawing an audit: the verdict, the ranked list, and a card for each finding."""

import streamlit as st

from randomness_core.common.wording import count
from randomness_core.result import Finding

from ..ui.common import chart, for_the_page, literal, show_notes
from ..ui.report import verdict_banner
from ..ui.style import asset
from .audited import SHORT_LIST, Audited, standing
from .cells import cells_html
from .figures import finding_chart

_MOST_CARDS = 30
_MOST_WARNINGS = 5


def show_verdict(audited: Audited, above: str) -> None:
    findings, unread = audited.report.findings, audited.contents.unread
    verdict_banner(audited.report, above=above)
    ranked = (
        f"{rank}. {literal(finding.summary)} :gray[{literal(f'{audited.where(finding)} · {standing(finding)}')}]"
        for rank, finding in enumerate(findings[:SHORT_LIST], 1)
    )
    if findings:
        st.markdown("\n".join(ranked))
    if unread:
        lines = [for_the_page(note) for note in unread[:_MOST_WARNINGS]]
        if len(unread) > _MOST_WARNINGS:
            lines.append("The notes name the rest.")
        st.warning("  \n".join(lines), icon=":material/warning:")


def show_findings(audited: Audited) -> None:
    if not (findings := audited.report.findings):
        return
    st.html(f"<style>{asset('audit.css')}</style>")
    st.header("The findings", anchor=False)
    st.caption("Those marked “worth knowing” are common in sound data, and do not count toward the verdict.")
    for rank, finding in enumerate(findings[:SHORT_LIST], 1):
        _show_finding(audited, finding, rank)
    if (rest := findings[SHORT_LIST:_MOST_CARDS]) and st.toggle(f"Show {count(len(rest), 'more finding')}"):
        for rank, finding in enumerate(rest, SHORT_LIST + 1):
            _show_finding(audited, finding, rank)
        if len(findings) > _MOST_CARDS:
            st.caption(f"The downloads list all {len(findings):,}.")


def _show_finding(audited: Audited, finding: Finding, rank: int) -> None:
    with st.container(border=True):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.subheader(f"Finding {rank}", anchor=False, width="content")
            st.badge(standing(finding), color="orange" if finding.counts else "gray")
        st.markdown(literal(finding.summary))
        figure, cells = finding_chart(audited, finding), cells_html(audited, finding)
        left, right = st.columns(2, gap="medium") if figure and cells else (st.container(), st.container())
        if figure:
            with left:
                chart(figure, f"finding_{rank}", f"{figure.layout.title.text}: {audited.where(finding)}")
        if cells:
            right.html(cells)
        if finding.innocent:
            st.markdown(f"**Innocent explanations:** {literal(finding.innocent)}")
        if figure:
            st.markdown("To dig deeper, give the same file to [Check a column](fit) and choose this column.")


def show_reading(audited: Audited) -> None:
    with st.expander("What was read, and other notes", icon=":material/table:"):
        show_notes(audited.report.typed_notes)
