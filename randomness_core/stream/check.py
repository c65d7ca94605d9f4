"""One verdict on a stream."""

from dataclasses import replace

from ..cautions.neighbours import cautioned
from ..common.wording import FLAG_LEVEL
from ..distributions.reference import family_name
from ..engine.catalogue import in_verdict
from ..engine.simulation import bonferroni
from ..engine.test import deciding
from ..fit.verdict import NOT_PROOF, acceptance, impossible, other_rounding, rejection
from ..result import Report
from .gaps import Rescan
from .tally import Plan, Tally


def start_tally(plan: Plan) -> Tally:
    return Tally(in_verdict("stream", plan), plan)


def report_on(tally: Tally, rescan: Rescan | None = None) -> Report:
    """The answer so far. The tests are combined by Bonferroni's bound."""
    survey, scale, results = tally.survey, tally.plan.scale, tally.results(rescan)
    if survey.outside:
        results = {name: replace(result, pvalue=0, method="exact") for name, result in results.items()}
    notes, used = survey.notes(scale), [r for r in results.values() if r.details.get("applies", True)]
    if len(used) < len(results):
        notes += ("The values are sorted, so the verdict leaves out CAKS, which depends on their order.",)
    pvalue = float(bonferroni([r.pvalue for r in used], [tally.weights[r.name] for r in used]))
    name, distance = f"this {family_name(scale.dist)} distribution", results["chi_square"].details["distance"]
    if survey.outside:
        verdict = impossible(name, survey.outside, survey.n)
    elif pvalue > FLAG_LEVEL:
        verdict = cautioned(acceptance(name, survey.n, results.values(), distance, scale.blind), scale.related)
    else:
        verdict = rejection(name, pvalue, deciding(used, tally.weights), distance, 0)
        if passing := scale.passing_direction:
            notes += (other_rounding(*passing, f"the first {len(scale.prefix):,}"),)
            verdict += f" They may have been rounded {passing[0]}."
        verdict, notes = cautioned(verdict, scale.related), (*notes, NOT_PROOF)
    return Report(n=survey.n, pvalue=pvalue, verdict=verdict, method="asymptotic", notes=notes, results=results)
