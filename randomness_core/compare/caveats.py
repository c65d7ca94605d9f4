"""Signs that samples were recorded or arranged in a way that a comparison would misread."""

import numpy as np
from scipy import stats

from ..cautions.codes import code_notes
from ..cautions.neighbours import CAUTION, is_in_order, neighbour_correlation, neighbour_notes
from ..common.arrays import Floats
from ..notes import About, Note, Notes

_LOOKED_AT = 5_000
_BOTH_TREND = Note(
    About.RELATED_NEIGHBOURS,
    "Both columns rise or fall along the rows, so neighbouring values are related. Any two such columns look related, "
    "as running totals do, and the p-value may be far too small. Test the changes from row to row instead.",
    caution=CAUTION,
)


def codes_in(named: dict[str, Floats]) -> Notes:
    return tuple(note for name, x in named.items() for note in code_notes(x, name))


def transposed(samples: list[Floats]) -> Notes:
    if len({len(x) for x in samples}) > 1 or len(samples) < max(10, 3 * len(samples[0])):
        return ()
    text = f"There are {len(samples)} groups of only {len(samples[0])}. If they are a table's rows, transpose it."
    return (Note(About.DOUBTFUL_INPUT, text),)


def row_correlation(samples: list[Floats]) -> float:
    """The rank correlation of two samples that clearly move together, row by row; or else 0."""
    if len(samples) != 2 or not len(samples[0]) == len(samples[1]) >= 8:
        return 0.0
    rows = np.array(samples)[:, :: -(-len(samples[0]) // _LOOKED_AT)]
    if all(map(is_in_order, rows)) or not np.ptp(rows, axis=1).all():
        return 0.0
    found = stats.spearmanr(*rows)
    if found.pvalue > 0.005 or abs(found.statistic) < 0.1:
        return 0.0
    # Two slow series move together by luck, but their steps do not.
    if all(neighbour_notes([x]) for x in rows) and stats.spearmanr(*np.diff(rows)).pvalue > 0.005:
        return 0.0
    return float(found.statistic)


def pair_neighbour_notes(y: Floats, z: Floats) -> Notes:
    """Reshuffling the pairs is fair if either column's rows are independent, so it takes both to spoil it."""
    if _both_trend(y, z) and not (_sorted_pairs(y, z) or _sorted_pairs(z, y)):
        return (_BOTH_TREND,)
    for index, other in ((y, z), (z, y)):
        if is_in_order(index):
            return neighbour_notes([other]) if _wanders(other, index) else ()
    return neighbour_notes([y, z]) if neighbour_notes([y]) and neighbour_notes([z]) else ()


def series_neighbour_notes(baseline: Floats, series: Floats, *, drifted: bool) -> Notes:
    """A drift or burst makes neighbours alike too, so a series that has one is judged within short blocks."""
    if drifted and len(series) >= 60:
        length = int(np.clip(len(series) // 10, 10, 50))
        ranks = stats.rankdata(series[: len(series) // length * length].reshape(-1, length), axis=1) - (length + 1) / 2
        edges = np.argsort((ranks[:, 1:] * ranks[:, :-1]).sum(axis=1))[-2:]  # where a burst would start and end
        series = np.delete(ranks, edges, axis=0).ravel()
    return neighbour_notes([baseline, series])


def _correlation(a: Floats, b: Floats) -> float:
    return float(np.corrcoef(a, b)[0, 1]) if np.ptp(a) and np.ptp(b) else 0.0


def _both_trend(y: Floats, z: Floats) -> bool:
    """Clearly, and enough to move their correlation by half its standard error."""
    root, rows = np.sqrt(len(y) - 1), np.arange(len(y), dtype=float)
    weaker, stronger = sorted(abs(_correlation(rows, stats.rankdata(x))) for x in (y, z))
    return bool(weaker * root > 2.6 and weaker * stronger * root > 0.5)


def _sorted_pairs(index: Floats, x: Floats) -> bool:
    """Whether these could be independent pairs sorted by `index`, so that `x` is a curve in it plus noise.

    A curve moves further over a longer step, and noise takes each step back. The steps of a total or walk do neither.
    """
    spacing, steps = np.diff(index), np.diff(x)
    n, (back, forth) = len(steps), sorted(((spacing > 0).sum(), (spacing < 0).sum()))
    if back > 0.03 * n:
        return False
    within_ties = steps[(spacing == 0) & (steps != 0)]
    by_both = len(within_ties) >= 8 and abs(np.sign(within_ties).mean()) == 1 and steps.min() < 0 < steps.max()
    if by_both or min(forth, np.count_nonzero(steps)) < n / 8 or np.ptp(steps) <= 1e-6 * np.abs(steps).max():
        return True  # the steps can tell nothing
    ranks, error = stats.rankdata(steps), n**-0.5
    next_to, two_apart = (_correlation(ranks[lag:], ranks[:-lag]) for lag in (1, 2))
    if spacing.std() < 0.1 * np.abs(spacing).mean():  # a clock: see `_wanders`
        return bool(next_to + 0.5 - 1.5 * max(two_apart, 0) < max(0.2, 2 * error))
    # Differenced again, since steps that grow in both columns are one more shared trend.
    longer = np.diff(stats.rankdata(np.abs(spacing)))
    together = max(
        _correlation(longer, np.diff(stats.rankdata(np.abs(steps)))), abs(_correlation(longer, np.diff(ranks)))
    )
    noisy = steps.min() < 0 < steps.max() and next_to < max(-0.25, 1.8 * error - 0.5)
    return bool(noisy or together > min(0.6, 3 * error))


def _wanders(x: Floats, index: Floats) -> bool:
    """Whether `x` remembers its last value, and is not just a curve in the sorted `index` plus independent noise.

    If the curve gives a share s of the steps' variance, steps two apart correlate by s, and neighbours by (3s - 1) / 2.
    Remembering a share r of the last value adds r / 2 to that.
    """
    if not (memory := neighbour_correlation([x])):
        return False
    steps, spacing = np.diff(stats.rankdata(x)), np.abs(np.diff(index))
    within_ties = steps[(spacing == 0) & (steps != 0)]
    if len(within_ties) >= 8 and abs(np.sign(within_ties).mean()) == 1:  # sorted by both columns
        return False
    like_a_clock = spacing.std() < spacing.mean() / 2
    if (
        not like_a_clock
        and np.ptp(np.abs(steps))
        and stats.spearmanr(spacing, np.abs(steps), alternative="greater").pvalue < 0.05
    ):
        return False  # a curve moves further over a longer step
    next_to, two_apart = (steps[lag:] * steps[:-lag] / (steps @ steps) for lag in (1, 2))
    excess, error = (
        next_to.sum() + 0.5 - 1.5 * max(two_apart.sum(), 0),
        max(np.linalg.norm(two_apart), len(steps) ** -0.5),
    )
    needed = max(1.2 * error, memory / 4) if like_a_clock else max(2.5 * error, memory / 3)
    return bool(two_apart.sum() < 3 * error and excess > needed)
