"""Whole numbers against a discrete distribution: the tests combined, and a verdict."""

from dataclasses import replace
from functools import partial

import numpy as np

from ...cautions.codes import code_notes
from ...cautions.neighbours import cautioned, neighbour_notes
from ...common.arrays import Floats
from ...common.values import ValuesLike, read_values
from ...common.wording import FLAG_LEVEL, STRONG_LEVEL, how_often, number, percent
from ...distributions.discrete import Binomial, CountFamily, Geometric, Poisson, count_name, describe_counts, resolved
from ...distributions.reference import Dist
from ...engine.battery import Battery, Measure, over_draws
from ...engine.simulation import affordable_draws, choose_draws, fingerprint, simulate, stream
from ...engine.test import deciding, lesson_of
from ...errors import InputError, whole_number
from ...result import Report, Result
from ..limits import Limited
from ..verdict import NOT_PROOF, impossible
from .measures import TESTS
from .model import CountModel

_BUDGET = 4e5
_LARGEST = 1e12


def check_discrete(
    values: ValuesLike, dist: Dist, resolution: float | None, bins: int | None, seed: int, draws: int | None
) -> Report:
    if isinstance(values, Limited):
        raise InputError("Values beyond a limit, such as <5, need a continuous distribution. Give exact counts.")
    if resolution not in (None, 0, 1):
        raise InputError(f"resolution is {resolution!r}, but a discrete distribution takes exact values. Leave it out.")
    x, dist = read_values(values, least=5, varied=False), resolved(dist)
    if isinstance(dist, CountFamily):
        if x.max() > _LARGEST:
            raise InputError(f"{x.max():g} is too large a count to fit. Choose a continuous distribution.")
        dist = dist.suited(x)
    model = CountModel.of(x, dist, bins if bins is None else whole_number(bins, "bins", least=2))
    cells = len(model.chances)
    draws = choose_draws(
        draws, affordable_draws(cells * (model.family.size if model.family else 0.2), _BUDGET, least=1999)
    )
    rng = stream(seed, "discrete null", fingerprint(np.sort(x)))

    def measured(measure: Measure) -> Floats:
        return simulate(
            partial(rng.multinomial, model.n, model.chances),
            lambda counts: measure(model.refitted(counts)),
            draws,
            width=cells,
        )

    tests = [test for test in TESTS if test.weight(model)]
    together, seen = Battery(tests, model, lambda some: over_draws(some, model, measured), seed), model.observed(x)
    statistics = together.statistics(seen)
    results = {t.name: together.result(t, (model, seen), row[0]) for t, row in zip(tests, statistics, strict=True)}
    pvalue, outside = float(together.overall(statistics)[0]), _outside(x, model)
    related, notes = neighbour_notes([x] if np.ptp(x) else []), code_notes(x) + _fit_notes(model, results)
    name = f"{'a' if model.family else 'this'} {count_name(model.dist)} distribution"
    # Two values leave one share to test, and each fitted parameter takes one up.
    blind = bool(
        model.family
        and pvalue > FLAG_LEVEL
        and np.count_nonzero(model.n * model.chances > 0.5) <= model.family.size + 1
    )
    if len(outside):
        pvalue, verdict = 0.0, impossible(name, len(outside), len(x))
        results = {key: replace(r, pvalue=0.0, method="exact", notes=()) for key, r in results.items()}
        examples = ", ".join(number(value, 10) for value in np.unique(outside)[:5])
        notes += (
            f"Outside the support of {describe_counts(model.dist)}: {examples}. That alone rules the distribution "
            "out, so the p-value is at its floor.",
        )
    else:
        verdict = cautioned(_verdict(name, pvalue, model, results, together.weights, blind), related)
        if pvalue <= 1 / (1 + draws):
            notes += (f"None of {draws:,} simulated samples was this odd, so the p-value is an upper bound.",)
    return Report(
        n=len(x),
        pvalue=pvalue,
        verdict=verdict,
        method="exact" if len(outside) else "simulated",
        notes=notes + related + (NOT_PROOF,) * (pvalue <= FLAG_LEVEL),
        results=results,
        details={"model": model, "weights": together.weights, "outside": outside, "blind": blind},
    )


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


def _fit_notes(model: CountModel, results: dict[str, Result]) -> tuple[str, ...]:
    family, spread = model.family, results.get("dispersion")
    if not family:
        return ()
    notes = [f"Fitted {describe_counts(model.dist)} to the data; the p-values allow for that."]
    if isinstance(family, Geometric) and family.start == 0:
        notes.append("The data holds a 0, so the geometric counts failures before a success, from 0, not tries from 1.")
    if isinstance(family, Binomial) and not family.trials:
        notes.append("The number of trials was fitted too. If you know it, give it for a sharper test: binomial:10.")
    if family.size > 1 and abs(model.dist.var() / model.dist.mean() - 1) < 1e-3:
        notes.append("The best fit is at the family's edge, where it is in effect a Poisson.")
    if isinstance(family, Poisson) and spread and spread.pvalue <= FLAG_LEVEL and spread.statistic > 1:
        notes.append("Counts that vary more than a Poisson's often fit a negative-binomial.")
    return tuple(notes)


def _verdict(
    name: str, pvalue: float, model: CountModel, results: dict[str, Result], weights: dict[str, float], blind: bool
) -> str:
    if blind:
        return f"The values are too few in kind to test against {name}. Its fit can match almost any such data."
    if pvalue > FLAG_LEVEL:
        caution = "So few values can hide a lot." if model.n < 30 else "No test can prove a fit."
        mean = f" Its mean is {number(model.dist.mean())}." if model.family else ""
        return f"The values are consistent with {name}.{mean} {results['chi_square'].summary} {caution}"
    decider, groups = deciding(results.values(), weights), results["chi_square"].details
    moved = percent(float(np.abs(groups["counts"] - groups["expected"]).sum() / 2 / model.n))
    return (
        f"The values {'do' if pvalue <= STRONG_LEVEL else 'may'} not fit {name}. “{lesson_of(decider).title}” decided "
        f"it. {decider.summary} In all, {moved} of the values would have to change. Chance gives data this odd "
        f"{how_often(pvalue)}."
    )
