"""Grading the sequences of a file, for the page and the command alike."""

from collections.abc import Callable

from randomness_core import Report, grade
from randomness_core.common.choices import DEFAULT_SEED
from randomness_core.common.wording import FLAG_LEVEL
from randomness_core.engine.progress import quietly

from ..layouts.sequences.sequences import Sequences


def grade_file(
    file: Sequences,
    p: float,
    progress: Callable[[float], object],
    seed: int = DEFAULT_SEED,
    draws: int | None = None,
) -> dict[str, Report]:
    reports = {}
    # Equal lengths share their simulations, so take them together.
    by_length = sorted(file.sequences, key=lambda label: len(file.sequences[label]))
    for done, label in enumerate(by_length):
        progress(done / len(by_length))
        with quietly():
            report = grade(file.sequences[label], p=p, seed=seed, draws=draws)
        reports[label] = report.adding_notes(before=file.notes)
    return {label: reports[label] for label in file.sequences}


def giveaway(report: Report) -> str:
    """The title of the test that objected most, if the sequence was flagged."""
    if report.pvalue > FLAG_LEVEL:
        return ""
    return report.decider.lesson.full_title


def are_symbols(reports: dict[str, Report]) -> bool:
    """Whether something other than flips was graded."""
    return any(report.kind == "symbols" for report in reports.values())


def tally(reports: dict[str, Report]) -> str:
    flagged = sum(report.pvalue <= FLAG_LEVEL for report in reports.values())
    honest = "honest sequence" if are_symbols(reports) else "real coin"
    return (
        f"{flagged:,} of {len(reports):,} sequences ({flagged / len(reports):.0%}) were flagged at the 5% level. "
        f"About 1 {honest} in 20 would be."
    )
