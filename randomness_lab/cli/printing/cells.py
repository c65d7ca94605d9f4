"""Counts against their shares, in the terminal."""

from randomness_core import Report
from randomness_core.common.wording import FLAG_LEVEL, format_pvalue, number
from randomness_core.statistics.pearson import furthest_cells

from .output import print_note, print_table, print_tests, say

_SHOWN = 60
_SHOWN_OF_MANY = 20


def print_cells(report: Report, cells: list[dict], verbose: bool) -> None:
    pearson = report.results["counts"]
    say(report.verdict, "bold red" if report.pvalue <= FLAG_LEVEL else "bold")
    statistic = number(pearson.statistic, 5)
    say(f"Overall p-value: {format_pvalue(report.pvalue)} ({report.method}; chi-square {statistic}; n = {report.n:,})")
    print_tests(report, verbose)
    shown = cells
    if len(cells) > _SHOWN and not verbose:
        shown = [cells[place] for place in furthest_cells(pearson.observed, pearson.expected)[:_SHOWN_OF_MANY]]
    rows = ((cell["label"], f"{cell['observed']:,}", number(cell["expected"]), _remark(cell)) for cell in shown)
    print_table(("Label", "Observed", "Expected", ""), rows)
    if len(shown) < len(cells):
        say(f"These are the {len(shown)} furthest off. --verbose shows all {len(cells):,}.", "dim")
    for note in report.typed_notes:
        print_note(note)


def _remark(cell: dict) -> str:
    if not cell["off"]:
        return ""
    return "too many" if cell["observed"] > cell["expected"] else "too few"
