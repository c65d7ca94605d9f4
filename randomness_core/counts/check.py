"""The verdict on counts, and `counts_test`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..common.choices import DEFAULT_SEED
from ..common.wording import FLAG_LEVEL, STRONG_LEVEL, how_often, number, percent
from ..engine.battery import battery_for
from ..engine.nulls.analytic import AnalyticNull
from ..engine.nulls.evidence import Evidence, Null
from ..engine.nulls.simulated import SimulatedNull
from ..engine.outcome import Outcome
from ..engine.seeds import check_seed
from ..engine.simulation import choose_draws
from ..errors import InputError
from ..notes import About, Note, Notes, sentences
from ..result import Report, Result, Verdict
from ..statistics.pearson import share_to_move
from .cells import Cells, CountsLike, listed, read_cells
from .kind import COUNTS, CountsTest
from .pearson import Pearson

_TOO_EVEN = 0.01
"""Counts are called too even if chance brings them this close to their shares no more often than this."""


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
    return run_counts(read_cells(counts, p), seed, draws, [Pearson()]).results[Pearson.name]


def check_counts(cells: Cells, *, seed: int = DEFAULT_SEED, draws: int | None = None) -> Report:
    outcome = run_counts(cells, seed, draws)
    notes = outcome.results[Pearson.name].typed_notes
    if outcome.pvalue <= FLAG_LEVEL:
        notes += _swapped_notes(cells, seed, draws)
    return outcome.report(cells.n, _verdict(outcome, cells), notes)


def run_counts(cells: Cells, seed: int, draws: int | None, tests: Sequence[CountsTest] | None = None) -> Outcome:
    if cells.rounds and not cells.equal:
        raise InputError("Drawing without replacement can be tested only against equal shares. Leave the shares out.")
    seed, draws = check_seed(seed), draws if draws is None else choose_draws(draws)
    possible = cells.shares > 0
    if cells.counts[~possible].any():
        return _certain(cells, statistic=np.inf, pvalue=0)
    if possible.sum() == 1:
        return _certain(cells, statistic=0, pvalue=1)

    battery = battery_for(COUNTS, COUNTS.given(cells), tests, seed=seed, draws=draws)
    outcome = battery.run(cells)
    pearson = outcome.results[Pearson.name]
    if battery.given.factor != 1:
        text = f"Chi-square is multiplied by {number(battery.given.factor)}, for drawing without replacement."
        pearson = pearson.adding_notes(after=[Note(About.INTERPRETATION, text)])
    pearson = _with_evenness(pearson, battery.null(Pearson()))
    return replace(outcome, results={**outcome.results, Pearson.name: pearson})


def _certain(cells: Cells, *, statistic: float, pvalue: float) -> Outcome:
    """Shares of 0 can leave nothing to chance."""
    evidence = Evidence(statistic=statistic, pvalue=pvalue, method="exact")
    return Outcome.of_one_test(COUNTS, Pearson().result(cells, evidence))


def _with_evenness(pearson: Result, null: Null) -> Result:
    """The p-value looks only for counts that are far off, so say in words if they are too close to be true."""
    if isinstance(null, SimulatedNull):
        lower_tail = SimulatedNull(null.statistics, "less").evidence(pearson.statistic)
        chance, at_floor = lower_tail.pvalue, lower_tail.at_floor
    else:
        assert isinstance(null, AnalyticNull)
        chance, at_floor = float(null.tails(np.asarray(pearson.statistic))[0]), False
    if chance > _TOO_EVEN:
        return pearson
    note = Note(
        About.TOO_EVEN,
        f"Chance gives counts this even {how_often(chance, is_upper_bound=at_floor)}. They may have been balanced on "
        "purpose, or made up. The p-value looks only for counts that are too far off.",
    )
    summary = f"The counts are too even: closer to their shares than chance usually leaves them. {pearson.summary}"
    return replace(pearson, summary=summary).adding_notes(after=[note])


def _verdict(outcome: Outcome, cells: Cells) -> Verdict:
    pearson = outcome.results[Pearson.name]
    shares = "equal shares" if cells.equal else "the stated shares"
    rarity = f"Chance gives counts this far off {outcome.how_often()}."
    if outcome.pvalue <= FLAG_LEVEL:
        size = f"In all, {percent(share_to_move(cells.counts, cells.expected))} of them would have to move."
        headline = f"The counts {'do' if outcome.pvalue <= STRONG_LEVEL else 'may'} not match {shares}."
        return Verdict(headline, sentences(outcome.decider().summary, size, rarity))
    if pearson.has_note(About.TOO_EVEN):
        return Verdict(f"The counts match {shares} suspiciously well.", pearson.summary, inconclusive=True)
    explanation = sentences(pearson.summary, rarity)
    if cells.n < 10 * len(cells.labels):
        explanation += " So few can hide a lot."
    return Verdict(f"The counts are consistent with {shares}.", explanation)


def _swapped_notes(cells: Cells, seed: int, draws: int | None) -> Notes:
    """The commonest slip is to give the right shares in the wrong order."""
    shares = np.sort(cells.shares)[cells.counts.argsort().argsort()]
    if np.array_equal(shares, cells.shares):
        return ()
    if run_counts(Cells(cells.labels, cells.counts, shares), seed, draws).pvalue <= FLAG_LEVEL:
        return ()
    pairs = [f"{label} = {percent(share)}" for label, share in zip(cells.labels, shares, strict=True)]
    text = f"The same shares in another order would fit: {listed(pairs)}. Check which label each belongs to."
    return (Note(About.DOUBTFUL_INPUT, text),)
