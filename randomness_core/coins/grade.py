"""All the coin tests, combined into one calibrated p-value and a verdict."""

from functools import lru_cache, partial

import numpy as np

from ..arrays import Bits, Floats
from ..result import Method, Report
from ..simulation import DEFAULT_SEED, Combination, bonferroni, choose_draws
from ..wording import FLAG_LEVEL, STRONG_LEVEL, how_often
from .flips import Flips, FlipsLike
from .null_flips import SIMULATED_FLIPS, close_call_draws, over_null_flips, settled, simulated_null
from .registry import COIN_TESTS
from .spec import CoinTest, checked

GOOD_LENGTH = 100
_TOO_SHORT = 20
_ALL = tuple(COIN_TESTS.values())


def grade(flips: FlipsLike, *, p: float = 0.5, seed: int = DEFAULT_SEED, draws: int | None = None) -> Report:
    """Could these be independent flips of a coin with chance `p` of heads?

    Runs every coin test, and ranks the smallest weighted p-value against the smallest from each of `draws`
    simulated coins. A p-value of 0.01 means that one real coin in a hundred looks this odd.
    Above 4,096 flips the tests are combined by Bonferroni's bound instead.
    """
    sequence, p = checked(flips, p)
    return settled(partial(_grade, sequence, p, seed), len(sequence.bits), draws)


def _grade(sequence: Flips, p: float, seed: int, draws: int) -> Report:
    n = len(sequence.bits)
    bare = Flips(sequence.bits)  # how the input was read is said once, in the report
    results = {
        name: test.run(bare, p=p, seed=seed, draws=draws) if test.simulated else test.run(bare, p=p)
        for name, test in COIN_TESTS.items()
    }
    notes = sequence.notes
    method: Method
    if n <= SIMULATED_FLIPS:
        pvalues = [results[test.name].pvalue if test.simulated else test.batch(bare.bits[None], p)[0] for test in _ALL]
        pvalue, method = float(_combination(_ALL, n, p, draws, seed).pvalues(pvalues)), "simulated"
        if pvalue < 1 / (1 + draws):
            notes += (f"None of {draws:,} simulated coins was this odd, so the p-value is Bonferroni's bound.",)
    else:
        # No person types this much, so the tests count equally.
        pvalue, method = float(bonferroni([result.pvalue for result in results.values()])), "asymptotic"
        notes += (f"Above {SIMULATED_FLIPS:,} flips the tests are combined by Bonferroni's cautious bound.",)
    if n < GOOD_LENGTH and pvalue > FLAG_LEVEL:
        notes += (f"A sequence this short lets many fakes through; {GOOD_LENGTH} flips is a good length.",)
    verdict = _verdict(pvalue, n, p)
    return Report(n=n, pvalue=pvalue, verdict=verdict, method=method, notes=notes, results=results)


def too_short(n: int, p: float) -> bool:
    """Whether a pass means little: few flips, or few expected of the rarer side."""
    return n < _TOO_SHORT or n * min(p, 1 - p) < 2


def batch_pvalues(test: CoinTest, batch: Bits, p: float, draws: int) -> Floats:
    """One test's p-value for each row, with the default seed."""
    found, n = test.batch(batch, p), batch.shape[1]
    return simulated_null(test.batch, n, p, draws, DEFAULT_SEED).pvalues(found) if test.simulated else found


def overall_pvalues(batch: Bits, p: float, tests: tuple[CoinTest, ...] = _ALL, draws: int | None = None) -> Floats:
    """The grade of each row. By default it has the draws of a close call, and so flags the rows that `grade` does."""
    n = batch.shape[1]
    draws = choose_draws(draws, close_call_draws(n))
    each = np.column_stack([batch_pvalues(test, batch, p, draws) for test in tests])
    return _combination(tests, n, p, draws, DEFAULT_SEED).pvalues(each)


@lru_cache(64)
def _combination(tests: tuple[CoinTest, ...], n: int, p: float, draws: int, seed: int) -> Combination:
    def exact_pvalues(batch: Bits, p: float) -> Floats:
        return np.column_stack([test.batch(batch, p) for test in tests if not test.simulated])

    exact = iter(over_null_flips(exact_pvalues, n, p, draws, seed).T)
    columns = [simulated_null(t.batch, n, p, draws, seed).own_pvalues() if t.simulated else next(exact) for t in tests]
    return Combination.calibrate(np.column_stack(columns), [test.weight for test in tests])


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
