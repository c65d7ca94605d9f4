"""The grade of one sequence, drawn."""

from dataclasses import replace
from urllib.parse import urlencode

import streamlit as st

from randomness_core import Report, Result
from randomness_core.coins.examples import real_coin
from randomness_core.coins.flips import Flips
from randomness_core.coins.grade import too_short
from randomness_core.coins.human.habits import Habit
from randomness_core.declaration import deciding
from randomness_core.wording import FLAG_LEVEL, count

from ..ui.common import chart, show_notes
from ..ui.report import pvalue_table, report_downloads, result_card, two_abreast, verdict_banner
from ..ui.strip import repeat_strip, strip
from . import links
from .clues import shown_score, telling_repeat
from .figures import pairs_chart, walk_chart, walsh_chart


def show_verdict(report: Report, flips: Flips, p: float, origin: str, habits: list[Habit], *, example: bool) -> None:
    oddest = deciding(report.results.values(), report.details["weights"])
    reason = habits[0].seen if habits and oddest.name == "human" else oddest.summary
    clue = f"What gave it away: {reason}" if report.pvalue <= FLAG_LEVEL else ""
    repeat = telling_repeat(report)
    also = f"Also: {repeat.summary}" if repeat and oddest is not repeat else ""
    score = shown_score(report, flips.bits, p)
    rank = "" if score is None else f"Score: harder to catch than {score}% of people."
    against = "" if p == 0.5 else f" · against a coin with a {100 * p:g}% chance of heads"
    above = f"{origin} · {count(report.n, 'flip')}{against}"
    if example:
        report = replace(report, verdict=f"An example: {report.verdict[0].lower()}{report.verdict[1:]}")
    verdict_banner(report, clue, also, rank, above=above, unsure=too_short(report.n, p))
    if repeat:
        repeat_strip(flips.bits, "These flips", repeat.details["copies"])
    else:
        strip(flips.bits, "These flips")
    strip(real_coin(report.n, p, seed=0).bits, "A simulated real coin, to compare")
    show_notes(report.notes)


def show_tests(report: Report, flips: Flips, p: float) -> None:
    st.header("What the other tests saw", anchor=False)
    st.caption(
        "Each chart shows what real coins do. The orange area is the p-value: how often a coin is at least "
        "this odd. One unusual test is common by luck; the overall p-value allows for that."
    )
    results = [result for name, result in report.results.items() if name != "human"]  # that one stands with the habits
    for place, result in zip(two_abreast(len(results)), results, strict=True):
        with place, result_card(result):
            _extra_pictures(result, flips, p)


def _extra_pictures(result: Result, flips: Flips, p: float) -> None:
    if result.name == "pairs":
        chart(pairs_chart(result), "pairs", "Counts of each pair beside a coin's average")
    elif result.name == "last_equalisation":
        chart(walk_chart(flips.bits, p, int(result.statistic)), "walk", "The lead of heads, flip by flip")
    elif result.name == "walsh":
        chart(walsh_chart(result), "walsh", "Sorted p-values of all patterns against the diagonal")
        strip(result.details["pattern"], "The closest pattern")
    elif result.name == "repeat" and result.details["copies"]:
        repeat_strip(flips.bits, "Your flips", result.details["copies"])


def show_summary(report: Report, flips: Flips, p: float) -> None:
    st.header("All the p-values", anchor=False)
    table, sharing = st.columns(2)
    with table:
        pvalue_table(report)
    with sharing:
        st.markdown("A p-value above 0.05 is no prize: 0.9 is no more random than 0.3.")
        with st.container(horizontal=True):
            report_downloads(report, "grade")
        if query := links.to_query(flips):
            st.markdown("A link to this result:")
            st.code(f"{st.context.url or ''}?{urlencode(query | {'bias': repr(p)})}", language=None)
        else:
            st.caption(f"A link holds up to {links.LINKED_FLIPS:,} flips; share the file instead.")
