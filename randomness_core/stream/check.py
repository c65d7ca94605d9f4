"""One verdict on a stream."""

from dataclasses import replace

from ..catalogue import in_verdict
from ..distributions.reference import family_name
from ..fit.check import NOT_PROOF
from ..result import Report
from ..simulation import bonferroni
from ..wording import FLAG_LEVEL, STRONG_LEVEL, count, number
from .gaps import Rescan
from .tally import Plan, Tally


def start_tally(plan: Plan) -> Tally:
    return Tally(in_verdict("stream", plan), plan)


def report_on(tally: Tally, rescan: Rescan | None = None) -> Report:
    """The answer so far. The tests are combined by Bonferroni's bound."""
    survey, scale, results = tally.survey, tally.plan.scale, tally.results(rescan)
    if survey.outside:
        results = {name: replace(result, pvalue=0, method="exact") for name, result in results.items()}
    notes, used = survey.notes(scale), [r.pvalue for r in results.values() if r.details.get("applies", True)]
    if len(used) < len(results):
        notes += ("The values are sorted, so the verdict leaves out CAKS, which depends on their order.",)
    pvalue = float(bonferroni(used))
    name, distance = f"this {family_name(scale.dist)} distribution", results["chi_square"].details["distance"]
    size = f"Overall, the data and the curve are about {number(100 * distance, 2)} percentage points apart at most."
    verdict = f"The values are consistent with {name}. {size} No test can prove a fit."
    if survey.outside:
        verdict = f"The values do not fit {name}. It cannot give {count(survey.outside, 'value')} of them."
    elif pvalue <= FLAG_LEVEL:
        verdict = f"The values {'do' if pvalue <= STRONG_LEVEL else 'may'} not fit {name}. {size}"
        notes += (NOT_PROOF,)
    return Report(n=survey.n, pvalue=pvalue, verdict=verdict, method="asymptotic", notes=notes, results=results)
