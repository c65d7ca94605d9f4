"""All the coin tests, combined into one calibrated p-value and a verdict."""

from functools import partial

import numpy as np

from ..common.arrays import Bits, Floats
from ..common.wording import FLAG_LEVEL, STRONG_LEVEL, how_often
from ..engine.catalogue import in_verdict, listed
from ..engine.simulation import bonferroni, choose_draws
from ..engine.test import Test
from ..result import Aside, Method, Report
from .flips import Flips, FlipsLike
from .kind import SIMULATED_FLIPS, Coin, checked, close_call_draws, flipped, null_of, result_of, settled

GOOD_LENGTH = 100
_TOO_SHORT = 20
_CLASSIC = ("binomial", "runs", "longest_run", "pairs", "last_equalisation", "walsh")


def grade_flips(flips: FlipsLike, p: float, seed: int, draws: int | None) -> Report:
    sequence, p = checked(flips, p)
    return settled(partial(_grade, sequence, p, seed), len(sequence.bits), draws)


def _grade(sequence: Flips, p: float, seed: int, draws: int) -> Report:
    bits, n, notes = sequence.bits, len(sequence.bits), sequence.notes
    coin = Coin(n, p, draws, seed)
    tests = in_verdict("coins", coin)
    results = {test.name: result_of(test, bits, coin, tests if n <= SIMULATED_FLIPS else ()) for test in tests}
    weights = {test.name: test.weight(coin) for test in tests}
    method: Method
    if n <= SIMULATED_FLIPS:
        # An exact test is asked as the draws ask it, which may interpolate.
        each = [batch_pvalues(t, bits[None], coin)[0] if t.null(coin) else results[t.name].pvalue for t in tests]
        pvalue, method = float(flipped(tests, coin).combination.pvalues(each)), "simulated"
        if pvalue < 1 / (1 + draws):
            notes += (Aside(f"None of {draws:,} simulated coins was this odd, so the p-value is Bonferroni's bound."),)
    else:
        pvalue, method = float(bonferroni([r.pvalue for r in results.values()], list(weights.values()))), "asymptotic"
        notes += (Aside(f"Above {SIMULATED_FLIPS:,} flips the tests are combined by Bonferroni's cautious bound."),)
    if n < GOOD_LENGTH and pvalue > FLAG_LEVEL:
        notes += (f"A sequence this short lets many fakes through; {GOOD_LENGTH} flips is a good length.",)
    verdict, details = _verdict(pvalue, n, p), {"weights": weights}
    return Report(n=n, pvalue=pvalue, verdict=verdict, method=method, notes=notes, results=results, details=details)


def too_short(n: int, p: float) -> bool:
    """Whether a pass means little: few flips, or few expected of the rarer side."""
    return n < _TOO_SHORT or n * min(p, 1 - p) < 2


def classic_tests() -> tuple[Test, ...]:
    """The six of "Random Coin Flips"."""
    return tuple(test for test in listed("coins") if test.name in _CLASSIC)


def batch_pvalues(test: Test, batch: Bits, coin: Coin, among: tuple[Test, ...] = ()) -> Floats:
    return null_of(test, coin, among).pvalues(test.statistics(batch, coin))


def overall_pvalues(batch: Bits, p: float, tests: tuple[Test, ...] = (), draws: int | None = None) -> Floats:
    """The grade of each row. By default it has the draws of a close call, and so flags the rows that `grade` does."""
    coin = Coin(batch.shape[1], p, choose_draws(draws, close_call_draws(batch.shape[1])))
    tests = tests or in_verdict("coins", coin)
    each = np.column_stack([batch_pvalues(test, batch, coin, tests) for test in tests])
    return flipped(tests, coin).combination.pvalues(each)


def _verdict(pvalue: float, n: int, p: float) -> str:
    rarity = f"A real coin looks this odd {how_often(pvalue)}."
    if pvalue <= STRONG_LEVEL:
        return f"This does not look like a real coin. {rarity}"
    if pvalue <= FLAG_LEVEL:
        return f"This looks suspicious. {rarity}"
    if too_short(n, p):
        advice = f"Keep going: {GOOD_LENGTH} flips is a good length."
        return f"Too short to tell. {advice if n < _TOO_SHORT else 'A coin this lopsided needs more flips.'}"
    return "This passes for a real coin. Nothing gave it away, though no test can show that it is random."
