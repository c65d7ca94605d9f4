"""The verdict on the order of some values."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ..cautions.neighbours import sorting
from ..common.arrays import Floats
from ..common.choices import DEFAULT_SEED
from ..common.values import ValuesLike, read_values
from ..common.wording import FLAG_LEVEL, STRONG_LEVEL
from ..engine.battery import run_tests
from ..engine.outcome import Outcome
from ..result import Report, Result, Verdict
from .cycles import Periodogram
from .kind import ORDER
from .seasons import Season
from .series import Levels, Series

_TOO_SHORT = 10
_CLEAR_TREND = 0.01


def check_order(x: ValuesLike, *, seed: int = DEFAULT_SEED, draws: int | None = None) -> Report:
    """Is this order random, whatever the distribution? Gives one p-value, and says what it saw and where.

    It looks for memory, a trend, a change point, cycles, seasons, calm and wild spells, and structure in successive
    pairs and triples. The tests are held against shuffles of the same values, so ties and outliers do no harm. Above
    20,000 values large-sample limits replace the shuffles, and are combined by Bonferroni's bound.

    Null: every order of these values is equally likely.
    Args:
        x: The values, in the order to test.
        seed, draws: The seed and the number of shuffles; None picks the number.
    Returns: a `Report`: read its `verdict`, `pvalue` and `notes`, and each test in `results`.
    Source: Wald and Wolfowitz (1943) for serial correlation against permutations; the rest is in docs/order.md.
    Example:
        >>> from randomness_core import check_order
        >>> report = check_order([(7 * i) % 10 + 5 * (i >= 40) for i in range(80)], draws=999)
        >>> report.pvalue < 0.01, report.results["change"].pvalue < 0.01
        (True, True)

        Fewer than one shuffle in a hundred looks as orderly as these values, whose level jumps half way.
    """
    values = read_values(x, least=3)
    distinct, places, counts = np.unique(values, return_inverse=True, return_counts=True)
    outcome = run_tests(ORDER, Series(values, places, Levels.of(counts).with_values(distinct)), seed=seed, draws=draws)
    outcome = _naming_the_period(outcome)
    return outcome.report(len(values), _verdict(outcome, values))


def _naming_the_period(outcome: Outcome) -> Outcome:
    """A spike every twelfth value is made of waves that repeat every 6, 4, 3 and 2.4 values, which would mislead."""
    cycles, seasons = outcome.results["cycles"], outcome.results["seasons"]
    season, wave = seasons.details_as(Season), cycles.details_as(Periodogram)
    waves = season.period / wave.period
    is_a_part = waves > 1.5 and abs(waves - round(waves)) < 0.15 and _worth(seasons) > _worth(cycles)
    if seasons.pvalue > FLAG_LEVEL or not is_a_part:
        return outcome
    cycles = cycles.with_details(replace(wave, period=float(season.period)))
    summary = f"The strongest wave is part of a pattern that repeats every {season.period:,} values."
    return replace(outcome, results={**outcome.results, "cycles": replace(cycles, summary=summary)})


def _worth(result: Result) -> float:
    """About how much of the variation the test's pattern explains, less the cost of describing that pattern."""
    if result.name == "seasons":
        season = result.details_as(Season)
        return season.explained - 4 if season.is_distinct else 0
    z = result.statistic
    worth = {
        "trend": z**2,
        "change": z**2 - 4,
        "cycles": 2 * z - 8,
        "memory": z,
        "spells": z**2 / 3,
        "tuples": z**2 / 6,
    }
    return worth.get(result.name, 0)


def plainest(results: Mapping[str, Result]) -> Result:
    """The finding that best explains the rest. A jump or a wave makes memory too, so p-values alone cannot choose."""
    best = min(result.pvalue for result in results.values())
    near = [result for result in results.values() if result.pvalue <= max(3 * best, min(1e-6, best**0.3))]
    if results["seasons"].pvalue <= FLAG_LEVEL:  # a few spikes fall evenly in some shuffles, however large they are
        near.append(results["seasons"])
    return max(near, key=_worth)


def _seen(results: Mapping[str, Result]) -> str:
    """A trend and a season often come together, and neither explains the other."""
    trend, seasons, found = results["trend"], results["seasons"], plainest(results)
    is_seasonal = seasons.pvalue <= FLAG_LEVEL and seasons.details_as(Season).is_distinct
    if is_seasonal and trend.pvalue <= _CLEAR_TREND:
        return f"{(found if found.name == 'change' else trend).summary} {seasons.summary}"
    return found.summary


def _verdict(outcome: Outcome, values: Floats) -> Verdict:
    if outcome.pvalue > FLAG_LEVEL:
        if len(values) < _TOO_SHORT:
            return Verdict("Too short to tell.", "Even a plain pattern needs a dozen values or so.", inconclusive=True)
        nothing = "No memory, trend, jump, cycle, season or spell stands out, which is not proof."
        return Verdict("The order passes for random.", outcome.objections() or nothing)
    way = sorting(values)
    seen = f"The values are sorted, {way}." if way else _seen(outcome.results)
    headline = "The order is not random." if outcome.pvalue <= STRONG_LEVEL else "The order looks suspicious."
    return Verdict(headline, f"{seen} A shuffle looks this odd {outcome.how_often()}.")
