"""Which evidence the page puts beside the verdict."""

from randomness_core import Report, Result
from randomness_core.common.wording import FLAG_LEVEL, STRONG_LEVEL

from .attempt import Attempt


def telling_repeat(report: Report) -> Result | None:
    """The repeat, if it decided a flag. A plain copy counts even when another test objects more."""
    repeat, oddest = report.results["repeat"], report.decider
    return repeat if report.pvalue <= FLAG_LEVEL and (oddest is repeat or repeat.pvalue <= STRONG_LEVEL) else None


def shown_score(report: Report, attempt: Attempt) -> int | None:
    """The score knows only the habits of the first flips, so it would praise what another test has just caught."""
    if report.pvalue <= FLAG_LEVEL < report.results["human"].pvalue:
        return None
    if telling_repeat(report) and report.results["human"].pvalue > STRONG_LEVEL:
        return None
    return attempt.score()
