"""The sample space partition test of independence."""

from dataclasses import replace

import numpy as np
from scipy import stats

from ..arrays import Floats, Ints
from ..errors import InputError, whole_number
from ..partitions import DATA_DRIVEN_SIZES, size_notes
from ..ranking import rank
from ..result import Report, Result
from ..simulation import DEFAULT_SEED, affordable_draws, choose_draws, simulate, stream
from ..values import ValuesLike, check_varied, read_values
from ..wording import FLAG_LEVEL, STRONG_LEVEL, Lesson, how_often, number
from .corners import SOME_PARTITIONS, Corners, choose_partitions

MAX_PAIRS = 3_000
"""Longer input is tested on a seeded subset of this many pairs."""
_LARGEST_SIZE = 20

LESSON = Lesson(
    title="Independence (SSP)",
    asks="Cut the scatter plot into boxes at its own points: does each box get its fair share of them?",
    catches="Any dependence: slopes, curves, rings and funnels.",
    misses="Slight straight-line trends, which correlation finds sooner.",
    axis="Mean chi-square T",
    maths=r"""Each choice of observations cuts the plane into an $r\times c$ table. Average Pearson's statistic over the
choices:

$$T=\operatorname{mean}\sum_{k,l}\frac{(N_{kl}-M_{kl})^2}{M_{kl}}.$$

The p-value comes from reshuffling which values are paired.""",
)


def ssp_independence_test(
    y: ValuesLike,
    z: ValuesLike,
    *,
    size: tuple[int, int] | None = (2, 2),
    seed: int = DEFAULT_SEED,
    draws: int | None = None,
) -> Result:
    """Test whether the paired values `y` and `z` are independent, by the mean Pearson statistic T over partitions.

    `size` is (pieces of z, pieces of y); None takes the best of 2x2, 3x3 and 4x4, and allows for that.
    At 2x2, T is usually near 1. Source: Thas and Ottoy, "Goodness-of-Fit Tests Based on Sample Space Partitions".
    """
    first, second, notes = _read_pairs(y, z, seed)
    n = len(first)
    sizes = _sizes(size, n)
    if sizes[0][0] < sizes[0][1]:
        first, second = second, first
    order = np.argsort(first, kind="stable")
    y_ends, z_ends = (np.searchsorted(x, x, side="right") for x in (first[order], np.sort(second)))
    pairing = np.argsort(np.argsort(second[order], kind="stable"))
    chosen = [(*choose_partitions(n, max(shape), min(shape), seed), min(shape)) for shape in sizes]

    def statistics(pairings: Ints) -> Floats:
        corners = Corners(y_ends, z_ends, pairings)
        table = np.column_stack([corners.mean_pearson(partitions, columns) for partitions, _, columns in chosen])
        return table if len(sizes) > 1 else table[:, 0]

    cells = sum(len(partitions) * shape[0] * shape[1] for (partitions, _, _), shape in zip(chosen, sizes, strict=True))
    draws = choose_draws(draws, affordable_draws(cells * (1 + n / 600) + n * n / 150, 9e7))
    rng = stream(seed, "pairings")
    null = rank(
        simulate(lambda rows: statistics(rng.permuted(np.tile(pairing, (rows, 1)), axis=1)), draws, width=cells // 2)
    )
    observed = statistics(pairing[None])[0]
    fields, choice = null.evidence(observed)
    labels = [f"{rows}x{columns}" for rows, columns in sizes]
    notes += null.floor_notes(observed) + size_notes(labels, choice)
    if not all(complete for _, complete, _ in chosen):
        notes += (f"Above 2x2 there are too many partitions to list, so a seeded {SOME_PARTITIONS} were used.",)
    summary = (
        f"Cut into {labels[choice]} boxes, the counts miss their shares by {number(fields['statistic'], 3)} on "
        f"average; reshuffled pairs give about {number(fields['expected'], 2)}."
    )
    details = {"size": sizes[choice]}
    return Result(name="ssp_independence", summary=summary, notes=notes, seed=seed, details=details, **fields)


def check_independence(y: ValuesLike, z: ValuesLike, *, seed: int = DEFAULT_SEED, draws: int | None = None) -> Report:
    """The test at its data-driven size, with a verdict and the rank correlation for comparison."""
    first, second = read_values(y, "The first column"), read_values(z, "The second column")
    result = ssp_independence_test(first, second, size=None, seed=seed, draws=draws)
    ranks = [(stats.rankdata(x) - 0.5) / len(x) for x in (first, second)]
    correlation = float(np.corrcoef(*ranks)[0, 1])
    verdict = "No relation shows between the columns. That does not prove that they are independent."
    if result.pvalue <= FLAG_LEVEL:
        trend = f"One tends to {'rise' if correlation > 0 else 'fall'} as the other rises"
        if abs(correlation) * np.sqrt(len(first) - 1) < 1.96:
            trend = "It is no simple trend, and correlation would miss it"
        verdict = (
            f"The columns {'are' if result.pvalue <= STRONG_LEVEL else 'may be'} related. {trend} (rank correlation "
            f"{correlation:.2f}). Chance gives such a pattern {how_often(result.pvalue)}."
        )
    return Report(
        n=len(first),
        pvalue=result.pvalue,
        verdict=verdict,
        method="simulated",
        notes=result.notes,
        results={result.name: replace(result, notes=())},
        details={"ranks": ranks},
    )


def _read_pairs(y: ValuesLike, z: ValuesLike, seed: int) -> tuple[Floats, Floats, tuple[str, ...]]:
    first, second = read_values(y, "y", least=5), read_values(z, "z", least=5)
    n = len(first)
    if len(second) != n:
        raise InputError(f"y has {n:,} values and z has {len(second):,}. Give one of each for every pair.")
    # Shuffled, so that the order of the rows, as in a sorted file, cannot decide how ties fall.
    kept = np.lexsort((second, first))[stream(seed, "pairs").permutation(n)[:MAX_PAIRS]]
    first, second = first[kept], second[kept]
    if n <= MAX_PAIRS:
        return first, second, ()
    for name, x in (("y", first), ("z", second)):
        check_varied(x.min(), x.max(), f"In a subset of {MAX_PAIRS:,} pairs, {name}")
    return first, second, (f"Tested a seeded random {MAX_PAIRS:,} of the {n:,} pairs, which is the limit.",)


def _sizes(size: tuple[int, int] | None, n: int) -> list[tuple[int, int]]:
    if size is None:
        return [(c, c) for c in DATA_DRIVEN_SIZES]
    if not isinstance(size, tuple | list) or len(size) != 2:
        raise InputError(f"size is {size!r}. Give two whole numbers, such as (3, 2), or None.")
    rows, columns = (whole_number(part, "Each part of size", least=2, most=min(n - 1, _LARGEST_SIZE)) for part in size)
    return [(rows, columns)]
