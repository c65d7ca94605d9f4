"""Whole numbers against a discrete distribution: the verdict and its notes."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ...cautions.codes import code_notes
from ...cautions.neighbours import neighbour_notes
from ...common.arrays import Floats
from ...common.choices import Direction
from ...common.values import ValuesLike, read_values
from ...common.wording import FLAG_LEVEL, number, percent
from ...distributions.discrete import Binomial, CountFamily, Geometric, Poisson, count_name, describe_counts, resolved
from ...distributions.reference import Dist
from ...engine.battery import run_tests
from ...engine.outcome import Outcome
from ...errors import InputError
from ...notes import About, Note, Notes, Option, Remedy
from ...result import Report, Result, Verdict
from ...rounding.detect import RESOLUTION
from ...statistics.pearson import share_to_move
from ..chi_square import check_bins
from ..limits import Limited
from ..sample import fitted_note
from ..verdict import NOT_PROOF, consistent_with, does_not_fit, impossible
from .kind import DISCRETE, WholeNumbers
from .measures import GroupedCounts
from .model import CountModel

_LARGEST = 1e12


@dataclass(frozen=True, eq=False)
class DiscreteDetails:
    model: CountModel


def check_discrete(
    values: ValuesLike,
    dist: Dist,
    resolution: float | None,
    rounding: Direction,
    bins: int | None,
    seed: int,
    draws: int | None,
) -> Report:
    if rounding != "nearest":
        raise _not_for_exact_values(f"The rounding is {rounding!r}", Option("rounding"))
    if resolution not in (None, 0, 1):
        raise _not_for_exact_values(f"The resolution is {resolution!r}", RESOLUTION)
    if isinstance(values, Limited):
        raise InputError("Values beyond a limit, such as <5, need a continuous distribution. Give exact counts.")
    x, dist = read_values(values, least=5, varied=False), resolved(dist)
    if isinstance(dist, CountFamily):
        if x.max() > _LARGEST:
            raise InputError(f"{x.max():g} is too large a count to fit. Choose a continuous distribution.")
        dist = dist.suited(x)

    model = CountModel.of(x, dist, None if bins is None else check_bins(bins))
    data = WholeNumbers(model, model.observed(x), _outside(x, model))
    outcome = run_tests(DISCRETE, data, seed=seed, draws=draws)

    notes = code_notes(x) + _fit_notes(model, outcome.results)
    if len(data.outside):
        examples = ", ".join(number(value, 10) for value in np.unique(data.outside)[:5])
        text = f"Outside the support of {describe_counts(model.dist)}: {examples}."
        notes += (Note(About.OUTSIDE_SUPPORT, f"{text} That alone rules the distribution out."),)
    if np.ptp(x):
        notes += neighbour_notes([x])
    if outcome.pvalue <= FLAG_LEVEL:
        notes += (NOT_PROOF,)
    return outcome.report(model.n, _verdict(outcome, data), notes, DiscreteDetails(model))


def _not_for_exact_values(given: str, option: Option) -> InputError:
    cause = f"{given}, but a discrete distribution takes exact values."
    return InputError(cause, kind=About.BAD_OPTION, remedy=Remedy("Leave out ", option, "."))


def _outside(x: Floats, model: CountModel) -> Floats:
    if model.family:
        return x[:0]
    values, (start, end) = np.unique(x), model.dist.support()
    with np.errstate(all="ignore"):
        never = np.isneginf(model.dist.logpmf(values))
    if not hasattr(model.dist.dist, "xk") and model.chances.max() < 1:  # far out, a chance may merely underflow
        never &= (
            (values < start)
            | (values > end)
            | ((values - model.tops[0]) % 1 != 0)
            | ((values >= model.tops[0]) & (values <= model.tops[-1]))
        )
    return x[np.isin(x, values[never])]


def _fit_notes(model: CountModel, results: Mapping[str, Result]) -> Notes:
    family, spread = model.family, results.get("dispersion")
    if not family:
        return ()
    notes = []
    if isinstance(family, Geometric) and family.start == 0:
        notes.append("The data holds a 0, so the geometric counts failures before a success, from 0, not tries from 1.")
    if isinstance(family, Binomial) and not family.trials:
        notes.append("The number of trials was fitted too. If you know it, give it for a sharper test: binomial:10.")
    if family.size > 1 and abs(model.dist.var() / model.dist.mean() - 1) < 1e-3:
        notes.append("The best fit is at the family's edge, where it is in effect a Poisson.")
    if isinstance(family, Poisson) and spread and spread.pvalue <= FLAG_LEVEL and spread.statistic > 1:
        notes.append("Counts that vary more than a Poisson's often fit a negative-binomial.")
    return (fitted_note(describe_counts(model.dist)), *(Note(About.FITTED, note) for note in notes))


def _verdict(outcome: Outcome, data: WholeNumbers) -> Verdict:
    model, chi_square = data.model, outcome.results["chi_square"]
    name = f"{'a' if model.family else 'this'} {count_name(model.dist)} distribution"
    if len(data.outside):
        return impossible(name, len(data.outside), model.n)

    if outcome.pvalue <= FLAG_LEVEL:
        groups, decider = chi_square.details_as(GroupedCounts), outcome.decider()
        moved = percent(share_to_move(groups.counts, groups.expected))
        size = f"In all, {moved} of the values would have to change."
        return does_not_fit(name, outcome, decider, decider.summary, size)

    seen = outcome.objections() or chi_square.summary
    if not model.family:
        return consistent_with(name, model.n, seen)
    # Two different values leave one share to test, and each fitted parameter takes one up.
    likely_values = np.count_nonzero(model.n * model.chances > 0.5)
    if likely_values <= model.family.size + 1:
        headline = f"The values are too few in kind to test against {name}."
        return Verdict(headline, "Its fit can match almost any such data.", inconclusive=True)
    return consistent_with(name, model.n, f"Its mean is {number(model.dist.mean())}. {seen}")
