"""All the tests of fit, combined into one calibrated p-value and a verdict."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import get_args

import numpy as np

from ..common.choices import DEFAULT_SEED, Direction
from ..common.values import ValuesLike
from ..common.wording import FLAG_LEVEL, STRONG_LEVEL, p_equals
from ..distributions.discrete import is_discrete
from ..distributions.reference import STANDARD_UNIFORM, Dist, family_name, parse_dist
from ..engine.battery import battery_for, run_tests
from ..engine.outcome import Outcome
from ..engine.seeds import check_seed
from ..errors import InputError
from ..notes import About, Note, Notes, of_kind
from ..result import Report, Result, Verdict
from .chi_square import ChiSquare
from .discrete.check import check_discrete
from .kind import VALUES
from .limits import Limited
from .min_gap import MinGap
from .repeats import repeats
from .run import FitBattery, run_battery, seed_notes
from .sample import Sample, prepare
from .verdict import NOT_PROOF, acceptance, count_far, impossible, other_rounding, rejection, too_close_to_call


@dataclass(frozen=True, eq=False)
class FitDetails:
    sample: Sample
    repeats: Result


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
        return check_discrete(x, dist, resolution, rounding, bins, seed, draws)

    sample = prepare(x, dist, resolution, seed, rounding, least=5)
    tests = [
        replace(test, bins=bins) if isinstance(test, ChiSquare) else test
        for test in VALUES.tests_in_verdict(sample.model)
    ]
    battery = battery_for(VALUES, sample.model, tests, seed=check_seed(seed), draws=draws)
    outcome = run_battery(battery, sample)

    notes = sample.notes + sample.related
    if not sample.blind:
        notes += seed_notes(battery, sample, outcome.pvalue)
    elif not sample.outside:
        outcome = _without_noise(sample, battery, outcome, draws)

    repeated = repeats(sample, seed, draws)
    if repeated.statistic:
        text = f"{repeated.summary} ({p_equals(repeated.pvalue)}, apart from the verdict.)"
        notes += (Note(About.REPEATED_VALUES, text, demoted=repeated.pvalue > FLAG_LEVEL),)

    if outcome.pvalue <= FLAG_LEVEL:
        notes += _other_rounding_notes(x, sample, dist, resolution, battery, draws)
        notes += (NOT_PROOF,)
    verdict = _verdict(outcome, sample)
    for doubt in of_kind(notes, About.DEPENDS_ON_SEED):
        verdict = too_close_to_call(_named(sample), doubt)
    return outcome.report(sample.n, verdict, notes, FitDetails(sample, repeated))


def _without_noise(sample: Sample, battery: FitBattery, outcome: Outcome, draws: int | None) -> Outcome:
    """With so few intervals, random un-rounding would be nearly all that is tested. Spread evenly, it cannot object."""
    cells = sample.rounding.apply(sample.x)
    first, last = np.searchsorted(cells, cells), np.searchsorted(cells, cells, side="right")
    u = np.sort(sample.low + (sample.high - sample.low) * (np.arange(sample.n) - first + 0.5) / (last - first))

    # An even spread is too regular by design, so only tests of distance apply. The narrowest gap sees a wild value.
    tests = [*(test for test in battery.tests if test.alternative == "greater"), MinGap("less")]
    evenly = run_tests(VALUES, replace(sample, u=u), tests, seed=battery.seed, draws=draws)
    return replace(outcome, pvalue=evenly.pvalue, is_upper_bound=evenly.is_upper_bound, notes=evenly.notes)


def _named(sample: Sample) -> str:
    family = family_name(sample.dist)
    if not sample.model.fitted:
        return f"this {family} distribution"
    return f"{'an' if family[0] in 'aeio' else 'a'} {family} distribution"


def _verdict(outcome: Outcome, sample: Sample) -> Verdict:
    name = _named(sample)
    ks = outcome.results["ks"]
    if sample.outside:
        return impossible(name, sample.outside, sample.n)
    if outcome.pvalue > FLAG_LEVEL:
        return acceptance(name, sample.n, outcome, ks.statistic, sample.blind)
    causes = outcome.counted
    if ks.statistic > 0.1 and ks.pvalue <= STRONG_LEVEL:
        # Where the whole shape is plainly wrong, odd gaps are only a symptom.
        causes = [result for result in causes if not result.effect]
    return rejection(name, outcome, outcome.decider(causes), ks.statistic, count_far(sample.u, sample.n))


def _other_rounding_notes(
    x: ValuesLike, sample: Sample, dist: Dist, resolution: float | None, battery: FitBattery, draws: int | None
) -> Notes:
    """A note on another way of rounding under which the rejected values pass, if there is one."""
    if not _direction_matters(sample):
        return ()
    for direction in get_args(Direction)[1:]:
        with suppress(InputError):
            other = prepare(x if isinstance(x, Limited) else sample.x, dist, resolution, battery.seed, direction)
            if other.outside or other.blind:
                continue
            statistics = battery.statistics(other.u[None])
            # The null already simulated is close enough to spare most of the work.
            if battery.combined_pvalues(statistics)[0] <= FLAG_LEVEL / 5:
                continue
            its_own = battery_for(VALUES, other.model, battery.tests, seed=battery.seed, draws=draws)
            pvalue = float(its_own.combined_pvalues(statistics)[0])
            if pvalue > FLAG_LEVEL:
                return (other_rounding(direction, pvalue, f"If they were rounded {direction}, they fit."),)
    return ()


def _direction_matters(sample: Sample) -> bool:
    """Whether taking the values as rounded down or up, in place of to the nearest, could change the verdict."""
    family, rounding = sample.model.family, sample.rounding
    if not rounding or rounding.base == 2 or rounding.direction != "nearest":
        return False
    if family and not family.positive and not rounding.figures:
        return False  # the fit would move by the same half step
    return sample.outside > 0 or (sample.high - sample.low).max() * sample.n >= 0.3
