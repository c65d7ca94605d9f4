"""One verdict on a stream."""

from ..common.wording import FLAG_LEVEL
from ..distributions.reference import family_name
from ..engine.outcome import Outcome
from ..fit.verdict import NOT_PROOF, acceptance, impossible, other_rounding, rejection
from ..notes import About, Note
from ..result import Report
from .bins import StreamBins
from .gaps import Rescan
from .kind import STREAM, Plan, stream_tests
from .tally import Tally

_SORTED = Note(
    About.LEFT_OUT_OF_VERDICT, "The values are sorted, so the verdict leaves out CAKS, which depends on their order."
)


def start_tally(plan: Plan) -> Tally:
    return Tally(stream_tests(plan), plan)


def report_on(tally: Tally, rescan: Rescan | None = None) -> Report:
    """The answer so far. The tests are combined by Bonferroni's bound."""
    survey, scale, results = tally.survey, tally.plan.scale, tally.results(rescan)
    name = f"this {family_name(scale.dist)} distribution"
    distance = results["chi_square"].details_as(StreamBins).distance

    notes = survey.notes(scale)
    if not results["caks"].in_verdict:
        notes += (_SORTED,)

    if survey.outside:
        outcome = Outcome.impossible(STREAM, results)
        return outcome.report(survey.n, impossible(name, survey.outside, survey.n), notes)

    outcome = Outcome.by_bonferroni(STREAM, results, tally.weights)
    if outcome.pvalue > FLAG_LEVEL:
        return outcome.report(survey.n, acceptance(name, survey.n, outcome, distance, scale.blind), notes)

    if scale.passing_direction:
        direction, pvalue = scale.passing_direction
        caution = f"They may have been rounded {direction}."
        notes += (other_rounding(direction, pvalue, caution, f"the first {len(scale.prefix):,}"),)
    verdict = rejection(name, outcome, outcome.decider(), distance, far=0)
    return outcome.report(survey.n, verdict, (*notes, NOT_PROOF))
