"""The three kinds of comparison, drawn."""

import streamlit as st

from randomness_core import Detector, Report
from randomness_core.common.wording import format_pvalue, number
from randomness_core.compare.drift.monitor import Monitoring
from randomness_core.compare.groups.check import GroupDetails
from randomness_core.notes import of_kind

from ..files.notes import AboutFile
from ..layouts.groups.samples import Samples
from ..reports.exports import to_csv
from ..ui.common import chart, show_notes
from ..ui.report import download, report_downloads, result_cards, verdict_banner
from .alarms import alarm_rows
from .figures import control_chart, differences_chart, edfs_chart, ranks_chart


def show_verdict(report: Report, samples: Samples) -> None:
    names = list(samples.values)
    report = report.adding_notes(before=of_kind(samples.notes, AboutFile.READING, AboutFile.COLUMN_IGNORED))
    verdict_banner(report, above=" and ".join(names) if len(names) < 3 else f"{len(names)} groups")
    show_notes(report.typed_notes)


def show_groups(report: Report) -> None:
    chart(edfs_chart(report), "edfs", "A KS plot of the groups, with the largest distance marked")
    st.caption(
        "In a KS plot, groups that are alike have curves that stay close together; "
        "the thick grey line is the largest distance between them."
    )
    if len(standings := report.details_as(GroupDetails).standings) > 2:
        st.header("Each group against the rest", anchor=False)
        rows = [
            {
                "Group": s.name,
                "p-value": format_pvalue(s.pvalue),
                "Values": s.n,
                "Median": number(s.median),
                "Where": s.where,
            }
            for s in standings
        ]
        st.dataframe(rows, hide_index=True)
        st.caption("These p-values allow for all the groups and tests. One odd group also shifts “the rest”.")


def show_differences(report: Report) -> None:
    chart(differences_chart(report), "differences", "Each pair's difference, from the lowest to the highest")
    st.caption("If nothing changed, the falls would mirror the rises.")


def show_pairs(report: Report, samples: Samples) -> None:
    chart(ranks_chart(report, list(samples.values)), "ranks", "The ranks of each pair, shaded by crowding")
    st.caption("Unrelated columns would scatter evenly over this square.")


def show_alarms(report: Report, samples: Samples, detector: Detector) -> None:
    threshold = report.details_as(Monitoring).detector.threshold
    chart(control_chart(report, threshold), "control", "Each window's distance from the baseline")
    alarms = alarm_rows(report, list(samples.lines.values())[-1], detector.m)
    header = ("Alarm at window", "From line", "To line", "Distance", "p-value")
    rows = [tuple(alarm.values()) for alarm in alarms]
    if rows:
        shown = [dict(zip(header, (*row[:3], number(row[3], 3), format_pvalue(row[4])), strict=True)) for row in rows]
        st.dataframe(shown, hide_index=True, height=min(240, 40 + 35 * len(rows)))
    with st.container(horizontal=True):
        download("Alarms", to_csv(header, rows), "alarms.csv")
        download("Trained detector", lambda: detector.to_json().encode(), "detector.json")


def show_tests(report: Report, samples: Samples) -> None:
    if not isinstance(report.typed_details, Monitoring):
        st.header("What each test saw", anchor=False)
        result_cards(report)
    with st.container(horizontal=True):
        report_downloads(samples.noted(report), "compare", "Report as ")
