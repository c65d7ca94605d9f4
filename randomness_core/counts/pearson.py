"""Counts against the shares that they should have."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import stats

from ..common.arrays import Floats, Ints
from ..common.choices import DEFAULT_SEED
from ..common.wording import FLAG_LEVEL, about, how_often, number
from ..engine.simulation import choose_draws
from ..engine.test import Lesson, Null, Test, told
from ..errors import InputError, whole_number
from ..result import Aside, Result
from .cells import Cells, CountsLike, listed, read_cells
from .kind import Chances, nulls

_TOO_EVEN = 0.01
_NAMED = 4


def counts_test(
    counts: CountsLike, p: CountsLike | None = None, *, seed: int = DEFAULT_SEED, draws: int | None = None
) -> Result:
    """Do these counts match their shares? For dice, A/B splits and Mendel's peas.

    The statistic is Pearson's chi-square, and the p-value its upper tail: exact for two cells or few outcomes,
    asymptotic where every cell expects 100, and otherwise simulated. The summary names the cells that are off, and says
    if the counts are too even.

    Null: each thing counted fell into a cell independently, with the chances `p`.
    Args:
        counts: Whole numbers, or a mapping or pandas Series from labels to them. Include the zeros.
        p: Shares or weights, in the same order or by label; None for equal shares.
        seed, draws: The seed and the number of samples, where the null is simulated.
    Source: Pearson (1900), Philosophical Magazine 50, 157-175.
    Example:
        >>> from randomness_core import counts_test
        >>> round(counts_test({"control": 5120, "treatment": 4880}).pvalue, 3)
        0.017

        An even split strays this far about one time in 60.
    """
    return run_test(read_cells(counts, p), seed, draws)


@dataclass(frozen=True)
class Pearson(Test):
    name = "counts"
    lesson = Lesson(
        title="Counts against shares",
        asks="Did each label come up about as often as it should?",
        catches="A loaded die, a broken A/B split, a favourite number.",
        misses="Anything about order: 1, 2, 3, 4, 5, 6 over and over has perfect counts.",
        maths=r"""With counts $O_i$ and expected counts $E_i = n\,p_i$,

$$X^2=\sum_i\frac{(O_i-E_i)^2}{E_i}.$$

When each round draws $m$ of $k$ labels without replacement, it is multiplied by $(k-1)/(k-m)$.""",
        axis="Pearson's chi-square",
    )

    def statistics(self, batch: Ints, given: Chances) -> Floats:
        return given.pearson(batch)

    def null(self, given: Chances) -> Null:
        return nulls(given)[0]

    def explain(self, cells: Cells, found: Result) -> Result:
        each, expected = cell_pvalues(cells), cells.expected
        order = np.lexsort((-np.abs(cells.counts - expected), each))
        off = [int(cell) for cell in order if each[cell] <= FLAG_LEVEL and found.pvalue <= FLAG_LEVEL]
        if impossible := [cells.labels[cell] for cell in np.flatnonzero((cells.shares == 0) & (cells.counts > 0))]:
            summary = f"A share of 0 cannot give what was counted for {listed(impossible)}."
        elif off:
            more = f"; and {len(off) - _NAMED:,} more" * (len(off) > _NAMED)
            summary = f"Off by more than chance: {'; '.join(_said(cells, cell) for cell in off[:_NAMED])}{more}."
        else:
            spread = "No one count is to blame. " * (found.pvalue <= FLAG_LEVEL)
            summary = f"{spread}The furthest off is {_said(cells, order[0])}."
        notes: tuple[str, ...] = ()
        if even := found.details["lower tail"] <= _TOO_EVEN:
            summary = f"The counts are too even: closer to their shares than chance usually leaves them. {summary}"
            notes = (
                f"Chance gives counts this even {how_often(found.details['lower tail'])}. They may have been balanced "
                "on purpose, or made up. The p-value looks only for counts that are too far off.",
            )
        found = replace(found, observed=cells.counts, expected=expected, notes=cells.notes + found.notes)
        return told(found, summary, *notes, labels=cells.labels, off=off, too_even=bool(even))


def cell_pvalues(cells: Cells) -> Floats:
    """Each cell's exact two-sided p-value, times the number of cells. Two cells are only one question."""
    trials = sum(cells.rounds) or cells.n
    chances = np.minimum(cells.shares * (cells.n / trials), 1)
    tails = stats.binom.cdf(cells.counts, trials, chances), stats.binom.sf(cells.counts - 1, trials, chances)
    possible = np.count_nonzero(cells.shares)
    return 2 * np.minimum(*tails) * (possible if possible > 2 else 1)


def _said(cells: Cells, cell: int) -> str:
    expected = cells.expected[cell]
    return f"“{cells.labels[cell][:40]}”, with {cells.counts[cell]:,} where about {about(expected)} are expected"


def run_test(cells: Cells, seed: int, draws: int | None) -> Result:
    test, possible = Pearson(), cells.shares > 0
    seed, draws = whole_number(seed, "seed", least=0), draws if draws is None else choose_draws(draws)
    if cells.rounds and not cells.equal:
        raise InputError("Drawing without replacement can be tested only against equal shares. Leave the shares out.")
    if (ruled_out := cells.counts[~possible].any()) or possible.sum() == 1:
        statistic, pvalue = (np.inf, 0) if ruled_out else (0, 1)
        details = {"lesson": test.lesson, "lower tail": 1.0}
        return test.explain(
            cells, Result(name=test.name, statistic=statistic, pvalue=pvalue, method="exact", details=details)
        )
    given = Chances(cells.n, tuple(cells.shares[possible].tolist()), cells.rounds, seed, draws)
    observed = test.statistics(cells.counts[possible], given)
    found = test.found(test.null(given), observed, seed)
    # Below the simulation's floor only the exact bound can reject, so every level is kept.
    if found.draws and (bound := cell_pvalues(cells).min()) < found.pvalue <= 1 / (1 + found.draws):
        note = Aside(f"None of {found.draws:,} simulated draws was as extreme, so the p-value is the worst cell's.")
        found = replace(found, pvalue=bound, notes=(note,))
    notes: tuple[str, ...] = ()
    if given.factor != 1:
        notes = (f"Chi-square is multiplied by {number(given.factor)}, for drawing without replacement.",)
    return test.explain(cells, told(found, "", *notes, **{"lower tail": float(nulls(given)[1](observed))}))
