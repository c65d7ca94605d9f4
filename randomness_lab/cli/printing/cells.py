"""Counts against their shares, in the terminal."""

from randomness_core import Report
from randomness_core.common.wording import number
from randomness_core.statistics.pearson import furthest_cells

from .output import print_notes, print_table, print_tests, print_verdict, say

_SHOWN = 60
_SHOWN_OF_MANY = 20


def print_cells(report: Report, cells: list[dict], verbose: bool) -> None:
    pearson = report.results["counts"]
    print_verdict(report, f"chi-square {number(pearson.statistic, 5)}")
    print_tests(report, verbose)
    shown = cells
    if len(cells) > _SHOWN and not verbose:
        shown = [cells[place] for place in furthest_cells(pearson.observed, pearson.expected)[:_SHOWN_OF_MANY]]
    rows = ((cell["label"], f"{cell['observed']:,}", number(cell["expected"]), _remark(cell)) for cell in shown)
    print_table(("Label", "Observed", "Expected", ""), rows)
    if len(shown) < len(cells):
        say(f"These are the {len(shown)} furthest off. --verbose shows all {len(cells):,}.", "dim")
    print_notes(report.typed_notes)


def _remark(cell: dict) -> str:
    if not cell["off"]:
        return ""
    return "too many" if cell["observed"] > cell["expected"] else "too few"
