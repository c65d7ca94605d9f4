"""All the tests of fit, combined into one calibrated p-value and a verdict."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from typing import get_args

import numpy as np

from ..cautions.neighbours import cautioned
from ..common.choices import DEFAULT_SEED, Direction
from ..common.values import ValuesLike
from ..common.wording import FLAG_LEVEL, STRONG_LEVEL, p_equals
from ..distributions.discrete import is_discrete
from ..distributions.reference import STANDARD_UNIFORM, Dist, family_name, parse_dist
from ..engine.catalogue import in_verdict
from ..engine.test import Test, deciding
from ..errors import InputError
from ..result import Aside, Method, Report, Result
from .chi_square import ChiSquare
from .discrete.check import check_discrete
from .kind import FitBattery, battery
from .limits import Limited
from .min_gap import MinGap
from .null_model import SIMULATED_VALUES
from .repeats import repeats
from .sample import Sample, prepare
from .verdict import NOT_PROOF, acceptance, count_far, impossible, other_rounding, rejection


def check_fit(
    x: ValuesLike,
    *,
    dist: Dist = STANDARD_UNIFORM,
    resolution: float | None = None,
    rounding: Direction = "nearest",
    bins: int | None = None,
    seed: int = DEFAULT_SEED,
    draws: int | None = None,
) -> Report:
    """Could these values come from `dist`? Run every test of fit, and give one p-value and a verdict.

    The smallest weighted p-value is ranked against the smallest from each simulated sample. A p-value of 0.01 means
    that one sample in a hundred from `dist` looks this odd. Above 2,000 values the tests are combined by Bonferroni's
    bound instead. A discrete distribution has tests of its own, among them the spread and the zeros.

    Null: the values are independent draws from `dist`, rounded to `resolution`.
    Args:
        x: Five or more values. Their order serves only to check that neighbours are unrelated.
        dist: A frozen SciPy distribution, or a family such as `scipy.stats.norm` to fit; default uniform(0, 1).
            It may be discrete, or named as in the command: "poisson", or "binomial:10" to fit only the chance.
        resolution: The rounding step; None detects it, and 0 means exact.
        rounding: Which way the values were rounded: "nearest", "down" (as ages are) or "up".
        bins: The number of bins for the chi-square test; None picks it from the sample's size.
        seed, draws: The seed for un-rounding and simulation, and the number of null samples; None picks the number.
    Returns: a `Report`: read its `verdict`, `pvalue` and `notes`, and each test in `results`.
    Source: each test's function names its own. The combination is this project's own.
    Example:
        >>> import numpy as np
        >>> from scipy import stats
        >>> from randomness_core import check_fit
        >>> x = np.random.default_rng(1).exponential(size=100)  # simulated
        >>> check_fit(x, dist=stats.norm, draws=999).pvalue < 0.01
        True

        Fewer than one normal sample in a hundred strays as far from its fitted curve as these skewed values.
    """
    dist = parse_dist(dist) if isinstance(dist, str) else dist
    if is_discrete(dist):
        if rounding != "nearest":
            raise InputError(f"rounding is {rounding!r}, but a discrete distribution takes exact values. Leave it out.")
        return check_discrete(x, dist, resolution, bins, seed, draws)
    sample = prepare(x, dist, resolution, seed, rounding, least=5)
    tests = tuple(replace(t, bins=bins) if isinstance(t, ChiSquare) else t for t in in_verdict("values", sample.model))
    together = battery(tests, sample.model, draws, seed)
    pvalue, results = together.run(sample, sample.u)
    method: Method = "exact" if sample.outside else "asymptotic" if together.bound else "simulated"
    pvalue = 0.0 if sample.outside else _without_noise(sample, tests, seed, draws) if sample.blind else pvalue
    notes = sample.notes + sample.related + (() if sample.blind else together.seed_notes(sample, pvalue))
    if method == "asymptotic":
        notes += (Aside(f"Above {SIMULATED_VALUES:,} values the tests are combined by Bonferroni's cautious bound."),)
    elif method == "simulated" and pvalue <= 1 / (1 + together.draws):
        whence = "an upper bound" if pvalue == 1 / (1 + together.draws) else "a bound from the exact tests"
        notes += (f"None of {together.draws:,} simulated samples was this odd, so the p-value is {whence}.",)
    repeated = repeats(sample, seed, draws)
    if repeated.statistic:
        note = f"{repeated.summary} ({p_equals(repeated.pvalue)}, apart from the verdict.)"
        notes += (note if repeated.pvalue <= FLAG_LEVEL else Aside(note),)
    verdict = _verdict(pvalue, sample, results, together.weights)
    passing = _passing_direction(x, sample, dist, resolution, together, draws) if pvalue <= FLAG_LEVEL else None
    if passing:
        notes += (other_rounding(*passing),)
        verdict += f" If they were rounded {passing[0]}, they fit."
    if pvalue <= FLAG_LEVEL:
        notes += (NOT_PROOF,)
    return Report(
        n=sample.n,
        pvalue=pvalue,
        verdict=cautioned(verdict, () if sample.outside else sample.related),
        method=method,
        notes=notes,
        results=results,
        details={
            "sample": sample,
            "repeats": repeated,
            "weights": together.weights,
            "passing direction": passing and passing[0],
        },
    )


def _without_noise(sample: Sample, tests: tuple[Test, ...], seed: int, draws: int | None) -> float:
    """With so few intervals, random un-rounding would be nearly all that is tested. Spread evenly, it cannot object."""
    cells = sample.rounding.apply(sample.x)
    first, last = np.searchsorted(cells, cells), np.searchsorted(cells, cells, side="right")
    u = np.sort(sample.low + (sample.high - sample.low) * (np.arange(sample.n) - first + 0.5) / (last - first))
    upper = (test for test in tests if test.alternative == "greater")
    distances = battery((*upper, MinGap("less")), sample.model, draws, seed)  # the last sees a wild value
    return float(distances.overall(distances.statistics(u[None]))[0])


def _verdict(pvalue: float, sample: Sample, results: dict[str, Result], weights: dict[str, float]) -> str:
    article = "this" if not sample.model.fitted else "an" if family_name(sample.dist)[0] in "aeio" else "a"
    name, distance = f"{article} {family_name(sample.dist)} distribution", results["ks"].statistic
    if sample.outside:
        return impossible(name, sample.outside, sample.n)
    if pvalue > FLAG_LEVEL:
        return acceptance(name, sample.n, results.values(), distance, sample.blind)
    # Where the whole shape is plainly wrong, odd gaps are only a symptom.
    plain = distance > 0.1 and results["ks"].pvalue <= STRONG_LEVEL
    causes = [result for result in results.values() if not (plain and result.details.get("effect"))]
    return rejection(name, pvalue, deciding(causes, weights), distance, count_far(sample.u, sample.n))


def _passing_direction(
    x: ValuesLike, sample: Sample, dist: Dist, resolution: float | None, together: FitBattery, draws: int | None
) -> tuple[Direction, float] | None:
    """Another way of rounding under which the rejected values pass, with its p-value."""
    family, rounding = sample.model.family, sample.rounding
    slides = family and not family.positive and not rounding.figures  # its fit would move by the same half step
    slight = (sample.high - sample.low).max() * sample.n < 0.3 and not sample.outside
    if not rounding or rounding.base == 2 or rounding.direction != "nearest" or slides or slight:
        return None
    for direction in get_args(Direction)[1:]:
        with suppress(InputError):
            other = prepare(x if isinstance(x, Limited) else sample.x, dist, resolution, together.seed, direction)
            statistics = together.statistics(other.u[None])
            # The null already simulated is close enough to spare most of the work.
            if not other.outside and not other.blind and together.overall(statistics)[0] > FLAG_LEVEL / 5:
                pvalue = float(battery(tuple(together.tests), other.model, draws, together.seed).overall(statistics)[0])
                if pvalue > FLAG_LEVEL:
                    return direction, pvalue
    return None
