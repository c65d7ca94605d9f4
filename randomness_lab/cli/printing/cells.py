"""Counts against their shares, in the terminal."""

from randomness_core import Report
from randomness_core.common.wording import FLAG_LEVEL, format_pvalue, number

from .output import print_table, say

_SHOWN = 60


def print_cells(report: Report, cells: list[dict], verbose: bool) -> None:
    say(report.verdict, "bold red" if report.pvalue <= FLAG_LEVEL else "bold")
    statistic = number(report.results["counts"].statistic, 5)
    say(f"Overall p-value: {format_pvalue(report.pvalue)} ({report.method}; chi-square {statistic}; n = {report.n:,})")
    shown = cells
    if len(cells) > _SHOWN and not verbose:
        shown = sorted(cells, key=lambda c: -((c["observed"] - c["expected"]) ** 2) / (c["expected"] + 1e-9))[:20]
    print_table(
        ("Label", "Observed", "Expected", ""),
        (
            (c["label"], f"{c['observed']:,}", number(c["expected"]), _remark(c["observed"] > c["expected"]) * c["off"])
            for c in shown
        ),
    )
    if len(shown) < len(cells):
        say(f"These are the {len(shown)} furthest off. --verbose shows all {len(cells):,}.", "dim")
    for note in report.notes:
        say(f"Note: {note}")


def _remark(above: bool) -> str:
    return "too many" if above else "too few"
