"""All the tests of symbols, combined into one calibrated p-value and a verdict."""

from functools import partial

import numpy as np

from ..coins.kind import SIMULATED_FLIPS, settled_with
from ..common.arrays import Bits, Floats
from ..common.wording import FLAG_LEVEL, STRONG_LEVEL, how_often
from ..engine.catalogue import in_verdict
from ..engine.simulation import affordable_draws, bonferroni
from ..engine.test import Test
from ..result import Aside, Report
from .human.model import symbols_read
from .kind import Die, battery
from .reading import Symbols

SHORTEST = 10


def good_length(k: int) -> int:
    return 100 if k < 6 else 50


def _draws(die: Die) -> tuple[int, int]:
    """Few enough that a grade keeps up with typing; and more, for a close call."""
    cost = die.k * min(die.n, symbols_read(die.k)) + die.n / 4
    return affordable_draws(cost, 1e6, least=1999), int(np.clip(12_000 // cost, 4, 30)) * 1_000 - 1


def grade_symbols(symbols: Symbols, seed: int, draws: int | None) -> Report:
    die = Die(len(symbols), len(symbols.alphabet))
    return settled_with(partial(_grade, symbols, die, seed), draws, *_draws(die))


def _grade(symbols: Symbols, die: Die, seed: int, draws: int) -> Report:
    together = battery(in_verdict("symbols", die), die, draws, seed)
    (pvalue, results), notes = together.run(symbols, symbols.codes), symbols.notes
    bound = float(bonferroni([result.pvalue for result in results.values()], list(together.weights.values())))
    if die.long:
        pvalue = bound
        notes += (Aside(f"Above {SIMULATED_FLIPS:,} symbols the tests are combined by Bonferroni's cautious bound."),)
    elif pvalue <= 1 / (1 + draws) > bound:
        pvalue = bound
        notes += (Aside(f"None of {draws:,} simulated sequences was this odd, so the p-value is Bonferroni's bound."),)
    if die.n < good_length(die.k) and pvalue > FLAG_LEVEL:
        notes += (f"A sequence this short lets many fakes through; {good_length(die.k)} is a good length.",)
    return Report(
        n=die.n,
        pvalue=pvalue,
        verdict=_verdict(pvalue, symbols),
        method="asymptotic" if die.long else "simulated",
        notes=notes,
        results=results,
        details={"weights": together.weights, "alphabet": symbols.alphabet},
    )


def overall_pvalues(batch: Bits, k: int, tests: tuple[Test, ...] = (), draws: int | None = None) -> Floats:
    """The grade of each row. By default it has the draws of a close call, and so flags the rows that `grade` does."""
    die = Die(batch.shape[1], k)
    together = battery(tests or in_verdict("symbols", die), die, draws or _draws(die)[1])
    return together.overall(together.statistics(batch))


def _verdict(pvalue: float, symbols: Symbols) -> str:
    rarity = f"{symbols.source.capitalize()} looks this odd {how_often(pvalue)}."
    if pvalue <= STRONG_LEVEL:
        return f"This does not look like {symbols.source}. {rarity}"
    if pvalue <= FLAG_LEVEL:
        return f"This looks suspicious. {rarity}"
    if len(symbols) < SHORTEST:
        return f"Too short to tell. Keep going: {good_length(len(symbols.alphabet))} {symbols.noun}s is a good length."
    return f"This passes for {symbols.source}. Nothing gave it away, though no test can show that it is random."
