"""The verdict on the order of some values."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..cautions.neighbours import sorting
from ..common.arrays import Floats
from ..common.choices import DEFAULT_SEED
from ..common.values import ValuesLike, read_values
from ..common.wording import FLAG_LEVEL, STRONG_LEVEL
from ..engine.battery import run_tests
from ..engine.outcome import Outcome
from ..result import Report, Result, Verdict
from .kind import ORDER
from .series import Levels, Series

_TOO_SHORT = 10


def check_order(x: ValuesLike, *, seed: int = DEFAULT_SEED, draws: int | None = None) -> Report:
    """Is this order random, whatever the distribution? Gives one p-value, and says what it saw and where.

    It looks for memory, a trend, a change point, cycles, calm and wild spells, and structure in successive pairs and
    triples. The tests use ranks alone, and hold them against shuffles of the same ranks, so ties do no harm. Above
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
    _, places, counts = np.unique(values, return_inverse=True, return_counts=True)
    outcome = run_tests(ORDER, Series(values, places, Levels.of(counts)), seed=seed, draws=draws)
    return outcome.report(len(values), _verdict(outcome, values))


def plainest(results: Mapping[str, Result]) -> Result:
    """The finding that best explains the rest. A jump or a wave makes memory too, so p-values alone cannot choose."""
    worth = {
        "trend": results["trend"].statistic ** 2,
        "change": results["change"].statistic ** 2 - 4,
        "cycles": 2 * results["cycles"].statistic - 8,
        "memory": results["memory"].statistic,
        "spells": results["spells"].statistic ** 2 / 3,
        "tuples": results["tuples"].statistic ** 2 / 6,
    }
    best = min(result.pvalue for result in results.values())
    near = [result for result in results.values() if result.pvalue <= max(3 * best, min(1e-6, best**0.3))]
    return max(near, key=lambda result: worth.get(result.name, 0))


def _verdict(outcome: Outcome, values: Floats) -> Verdict:
    if outcome.pvalue > FLAG_LEVEL:
        if len(values) < _TOO_SHORT:
            return Verdict("Too short to tell.", "Even a plain pattern needs a dozen values or so.", inconclusive=True)
        evidence = "No memory, trend, jump, cycle or spell stands out, which is not proof."
        return Verdict("The order passes for random.", evidence)
    way = sorting(values)
    seen = f"The values are sorted, {way}." if way else plainest(outcome.results).summary
    headline = "The order is not random." if outcome.pvalue <= STRONG_LEVEL else "The order looks suspicious."
    return Verdict(headline, f"{seen} A shuffle looks this odd {outcome.how_often()}.")
