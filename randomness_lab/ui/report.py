"""Drawing any report: the verdict, a card for each test, and the table of p-values."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from html import escape

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from randomness_core import Report, Result
from randomness_core.common.wording import FLAG_LEVEL, format_pvalue, with_p
from randomness_core.result import Lesson

from ..files.notes import reading_in
from ..reports.exports import report_csv, report_json
from .common import chart, literal, show_notes
from .controls import as_control
from .null_chart import null_chart

PvalueFormat = Callable[[float], str]


def banner(headline: str, *lines: str, tone: str = "", above: str = "", below: str = "", reading: str = "") -> None:
    """`tone` is "flagged", "unsure" or empty."""
    body = "".join(f"<p>{escape(line)}</p>" for line in lines if line)
    if reading:
        body += f'<p class="reading">{escape(reading)}</p>'
    st.html(
        f'<div class="verdict {tone}" role="status"><div class="small">{escape(above)}</div>'
        f'<div class="headline">{escape(headline)}</div>{body}<p class="small">{escape(below)}</p></div>'
    )


def verdict_banner(report: Report, *lines: str, above: str = "", pvalue_as: PvalueFormat = format_pvalue) -> None:
    verdict = report.typed_verdict
    if report.pvalue <= FLAG_LEVEL:
        tone = "flagged"
    elif verdict.inconclusive:
        tone = "unsure"
    else:
        tone = ""
    below = f"Overall p-value: {pvalue_as(report.pvalue)}"
    reasons = verdict.reasons(report.typed_notes)
    banner(
        verdict.headline.removesuffix("."),
        reasons,
        *lines,
        tone=tone,
        above=above,
        below=below,
        reading=reading_in(report.typed_notes),
    )


@contextmanager
def result_card(
    result: Result, who: str = "you", *, null: bool = True, prefix: str = "", pvalue_as: PvalueFormat = format_pvalue
) -> Iterator[None]:
    """One test: its sentence, its null distribution, whatever the block draws, and then the mathematics."""
    lesson = result.lesson
    with st.container(border=True, height="stretch"):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.subheader(lesson.full_title, anchor=False, width="content")
            _badge(result, pvalue_as)
        st.markdown(literal(result.summary))
        if null and result.null is not None:
            chart(
                null_chart(result, lesson.axis, who),
                f"{prefix}null_{result.name}",
                f"{lesson.full_title}: {result.summary}",
            )
        yield
        show_notes(result.typed_notes)
        with st.expander("The mathematics"):
            show_lesson(lesson)
            show_maths(lesson)


def _badge(result: Result, pvalue_as: PvalueFormat) -> None:
    pvalue = with_p(pvalue_as(result.pvalue))
    if not result.in_verdict:
        st.badge("not in the verdict", color="gray")
    elif result.pvalue <= FLAG_LEVEL:
        st.badge(f"unusual · {pvalue}", color="orange")
    else:
        st.badge(f"ordinary · {pvalue}", color="gray")


def result_cards(report: Report, prefix: str = "") -> None:
    st.caption("In each chart, the orange area is the p-value.")
    for place, result in zip(two_abreast(len(report.results)), report.results.values(), strict=True):
        shown = result.with_notes(note for note in result.typed_notes if note not in report.typed_notes)
        with place, result_card(shown, "your data", prefix=prefix):
            pass


def show_lesson(lesson: Lesson, *, asks: bool = True) -> None:
    lines = [f"**Catches:** {lesson.catches}", f"**Misses:** {lesson.misses}"]
    if asks:
        lines.insert(0, f"**Asks:** {lesson.asks}")
    st.markdown("  \n".join(lines))


def show_maths(lesson: Lesson) -> None:
    st.markdown(lesson.maths.replace("$$", "\n$$\n"))


def two_abreast(count: int) -> list[DeltaGenerator]:
    """Places for cards, in an order that still reads top to bottom when a phone stacks them."""
    return [place for _ in range(0, count, 2) for place in st.columns(2)][:count]


def pvalue_table(report: Report, *, summaries: bool = False, pvalue_as: PvalueFormat = format_pvalue) -> None:
    rows = [("**Overall**", report.pvalue, report.method, "Allows for running several tests.")]
    rows += [(r.lesson.full_title, r.pvalue, r.method, r.summary) for r in report.results.values()]
    shown = [
        {"Test": title, "p-value": pvalue_as(pvalue)}
        | ({"What it saw": f"{literal(summary)} :gray[({method})]"} if summaries else {"Method": method})
        for title, pvalue, method, summary in rows
    ]
    with st.container(key="pvalue_table"):
        st.table(shown, hide_index=True, border="horizontal")


def download(label: str, data: bytes | str | Callable[[], bytes], file_name: str) -> None:
    st.download_button(label, data, file_name, icon=":material/download:", on_click="ignore")


def report_downloads(report: Report, stem: str, prefix: str = "") -> None:
    report = report.worded(as_control)
    download(f"{prefix}CSV", report_csv(report), f"{stem}.csv")
    download(f"{prefix}JSON", report_json(report), f"{stem}.json")
