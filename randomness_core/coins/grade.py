"""All the coin tests, combined into one calibrated p-value and a verdict."""

from functools import lru_cache

import numpy as np

from ..arrays import Bits, Floats
from ..result import Method, Report
from ..simulation import DEFAULT_SEED, Combination, bonferroni, choose_draws
from ..wording import FLAG_LEVEL, STRONG_LEVEL, how_often
from .flips import Flips, FlipsLike
from .null_flips import SIMULATED_FLIPS, default_draws, over_null_flips, simulated_null
from .registry import COIN_TESTS
from .spec import checked

GOOD_LENGTH = 100
_TOO_SHORT = 20
_EXACT = [test for test in COIN_TESTS.values() if not test.simulated]
_SIMULATED = [test for test in COIN_TESTS.values() if test.simulated]
_WEIGHTS = [test.weight for test in _EXACT + _SIMULATED]


def grade(flips: FlipsLike, *, p: float = 0.5, seed: int = DEFAULT_SEED, draws: int | None = None) -> Report:
    """Could these be independent flips of a coin with chance `p` of heads?

    Runs every coin test, and ranks the smallest p-value against the smallest from each of `draws`
    simulated coins. A p-value of 0.01 means that one real coin in a hundred looks this odd.
    Above 4,096 flips the tests are combined by Bonferroni's bound instead.
    """
    sequence, p = checked(flips, p)
    n = len(sequence.bits)
    draws = choose_draws(draws, default_draws(n))
    bare = Flips(sequence.bits)  # how the input was read is said once, in the report
    results = {
        name: test.run(bare, p=p, seed=seed, draws=draws) if test.simulated else test.run(bare, p=p)
        for name, test in COIN_TESTS.items()
    }
    notes = sequence.notes
    method: Method
    if n <= SIMULATED_FLIPS:
        simulated = [results[test.name].pvalue for test in _SIMULATED]
        pvalues = [*_exact_pvalues(bare.bits[None], p)[0], *simulated]
        pvalue, method = float(_combination(n, p, draws, seed).pvalues(pvalues)), "simulated"
        if pvalue < 1 / (1 + draws):
            notes += (f"None of {draws:,} simulated coins was this odd, so the p-value is Bonferroni's bound.",)
    else:
        pvalues = [results[test.name].pvalue for test in _EXACT + _SIMULATED]
        pvalue, method = float(bonferroni(pvalues, _WEIGHTS)), "asymptotic"
        notes += (f"Above {SIMULATED_FLIPS:,} flips the tests are combined by Bonferroni's cautious bound.",)
    if n < GOOD_LENGTH and pvalue > FLAG_LEVEL:
        notes += (f"A sequence this short lets many fakes through; {GOOD_LENGTH} flips is a good length.",)
    verdict = _verdict(pvalue, n, p)
    return Report(n=n, pvalue=pvalue, verdict=verdict, method=method, notes=notes, results=results)


def too_short(n: int, p: float) -> bool:
    """Whether a pass means little: few flips, or few expected of the rarer side."""
    return n < _TOO_SHORT or n * min(p, 1 - p) < 2


def _exact_pvalues(batch: Bits, p: float) -> Floats:
    return np.column_stack([test.batch(batch, p) for test in _EXACT])


@lru_cache(64)
def _combination(n: int, p: float, draws: int, seed: int) -> Combination:
    simulated = [simulated_null(test.batch, n, p, draws, seed).own_pvalues() for test in _SIMULATED]
    exact = over_null_flips(_exact_pvalues, n, p, draws, seed)
    return Combination.calibrate(np.column_stack([exact, *simulated]), _WEIGHTS)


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
