"""The grade of one sequence, drawn."""

from urllib.parse import urlencode

import streamlit as st

from randomness_core import Report, Result
from randomness_core.coins.flips import Flips
from randomness_core.coins.human.habits import Habit
from randomness_core.coins.repeat import RepeatedStretch
from randomness_core.coins.walsh import WalshMatches
from randomness_core.common.wording import FLAG_LEVEL, count, format_pvalue_simply

from ..ui.common import chart, show_notes
from ..ui.report import pvalue_table, report_downloads, result_card, two_abreast, verdict_banner
from ..ui.strip import repeat_strip, strip
from . import links
from .attempt import Attempt
from .clues import shown_score, telling_repeat
from .figures import counts_chart, pairs_chart, walk_chart, walsh_chart
from .inputs import YOURS


def show_verdict(report: Report, attempt: Attempt, origin: str, habits: list[Habit], *, example: bool) -> None:
    flips, p, things = attempt.sequence, attempt.p, f"{attempt.noun}s"
    oddest = report.decider
    reason = habits[0].seen if habits and oddest.name == "human" else oddest.summary
    clue = f"What gave it away: {reason}" if report.pvalue <= FLAG_LEVEL else ""
    repeat = telling_repeat(report)
    also = f"Also: {repeat.summary}" if repeat and oddest is not repeat else ""
    score = shown_score(report, attempt)
    rank = "" if score is None else f"Score: harder to catch than {score}% of people."
    against = "" if p == 0.5 else f" · against a coin with a {100 * p:g}% chance of heads"
    above = f"{f'Your {things}' if origin == YOURS else origin} · {count(report.n, attempt.noun)}{against}"
    if example:
        headline = report.typed_verdict.headline
        report = report.with_verdict(report.typed_verdict._replace(headline=f"An example: {headline.lower()}"))
    verdict_banner(report, clue, also, rank, above=above, pvalue_as=format_pvalue_simply)
    if repeat:
        repeat_strip(flips, f"These {things}", repeat.details_as(RepeatedStretch).copies)
    else:
        strip(flips, f"These {things}")
    strip(attempt.honest(report.n, seed=0), f"{attempt.honest_name}, to compare")
    show_notes(report.typed_notes)


def show_tests(report: Report, attempt: Attempt) -> None:
    st.header("What the other tests saw", anchor=False)
    st.caption(
        f"Each chart shows what {attempt.source} does. The orange area is the p-value: how often it is at least "
        "this odd. One unusual test is common by luck; the overall p-value allows for that."
    )
    results = [result for name, result in report.results.items() if name != "human"]  # that one stands with the habits
    for place, result in zip(two_abreast(len(results)), results, strict=True):
        with place, result_card(result, pvalue_as=format_pvalue_simply):
            _extra_pictures(result, attempt)


def _extra_pictures(result: Result, attempt: Attempt) -> None:
    flips, p = attempt.sequence, attempt.p
    if result.name == "repeat" and result.details_as(RepeatedStretch).copies:
        repeat_strip(flips, f"Your {attempt.noun}s", result.details_as(RepeatedStretch).copies)
    elif not isinstance(flips, Flips):
        if result.name == "counts":
            chart(counts_chart(result, flips.alphabet), "counts", "The count of each symbol beside the average")
    elif result.name == "pairs":
        chart(pairs_chart(result), "pairs", "Counts of each pair beside a coin's average")
    elif result.name == "last_equalisation":
        chart(walk_chart(flips.bits, p, int(result.statistic)), "walk", "The lead of heads, flip by flip")
    elif result.name == "walsh":
        chart(walsh_chart(result), "walsh", "Sorted p-values of all patterns against the diagonal")
        st.caption(
            "In this KS plot, a real coin's dots follow the dashed diagonal; "
            "the further the orange line tilts away from it, the less the flips look like a coin's."
        )
        strip(result.details_as(WalshMatches).pattern, "The closest pattern")


def show_summary(report: Report, attempt: Attempt) -> None:
    st.header("All the p-values", anchor=False)
    table, sharing = st.columns(2)
    with table:
        pvalue_table(report, pvalue_as=format_pvalue_simply)
    with sharing:
        st.markdown("A p-value above 0.05 is no prize: 0.9 is no more random than 0.3.")
        with st.container(horizontal=True):
            report_downloads(report, "grade")
        query = links.to_query(attempt.sequence)
        if query.keys() - {"alphabet"}:
            query |= {"bias": repr(attempt.p)} if isinstance(attempt.sequence, Flips) else {}
            st.markdown("A link to this result:")
            st.code(f"{st.context.url or ''}?{urlencode(query)}", language=None)
        else:
            st.caption("This is too long for a link; share the file instead.")
