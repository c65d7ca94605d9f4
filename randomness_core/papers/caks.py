"""Tables 2 to 7 of Nguyen."""

from collections.abc import Callable

import numpy as np
from scipy import optimize, special, stats

from ..common.arrays import Floats
from ..engine.progress import report_progress
from ..engine.seeds import stream
from ..engine.threads import in_order
from ..stream.caks import sparing_distances
from ..stream.caks_null import chunk_null, upper_tail
from .table import Experiment, Figure, share_figure

_LEVEL = 0.1
_FULL_RUNS = 100
_SIZES = (100, 200, 500, 1_000, 2_000, 5_000, 10_000)
# Published rejections by chunk size, for 100 chunks and for 1,000. A row ends where the rest are 100.
# "?" is a figure that our copy of the paper does not show clearly.
_PUBLISHED = {
    ("mean", 0): ("4 11 9 12 11 16 10", "? 10 ? ? ? 13 11"),
    ("mean", 0.001): ("10 10 15 13 14 15 16", "7 15 ? 4 12 15 10"),
    ("mean", 0.01): ("10 ? 14 22 40 89 ?", "? 19 31 56 98"),
    ("mean", 0.1): ("", ""),
    ("mean", 1): ("", ""),
    ("sd", 0.8): ("", ""),
    ("sd", 0.9): ("95", ""),
    ("sd", 0.95): ("29 51 95", "92"),
    ("sd", 1.05): ("25 27 85", "41 93"),
    ("sd", 1.1): ("? ?", ""),
    ("sd", 1.2): ("", ""),
    ("t, df", 1): ("", ""),
    ("t, df", 5): ("? ?", ""),
    ("t, df", 10): ("19 36 88", "38 88"),
    ("t, df", 50): ("14 11 11 13 19 52 ?", "9 11 14 17 46 ?"),
    ("t, df", 100): ("? 13 10 13 13 11 23", "11 ? 14 ? 26 ? ?"),
}


def _transform(kind: str, value: float) -> Callable[[Floats], Floats]:
    """From a standard normal draw to the probability transform of the scenario's draw. It keeps their order."""
    if kind == "t, df":
        grid = np.linspace(-6.5, 6.5, 8001)
        table = special.ndtr(stats.t.ppf(special.ndtr(grid), value))
        return lambda z: np.interp(z, grid, table)
    return lambda z: special.ndtr(z + value if kind == "mean" else z * value)


def _critical_mean(size: int, chunks: int) -> float:
    null = chunk_null(size)
    excess = optimize.brentq(lambda e: upper_tail(e, [(chunks, 1.0, null)]) - _LEVEL, 0, np.sqrt(chunks))
    return (null.mean + excess / chunks) / np.sqrt(size)


def _run(runs: int, seed: int) -> list[Figure]:
    rng = stream(seed, "caks paper")
    sizes, lengths = (_SIZES, (100, 1_000)) if runs >= _FULL_RUNS else (_SIZES[:4], (100,))
    transforms = [_transform(*scenario) for scenario in _PUBLISHED]
    critical = {size: [_critical_mean(size, chunks) for chunks in lengths] for size in sizes}

    def rejections(values: Floats) -> np.ndarray:
        values.sort()
        distances = np.array([sparing_distances(values, transform) for transform in transforms])
        return np.column_stack([distances[:, :chunks].mean(axis=1) for chunks in lengths]) > critical[values.shape[1]]

    found = in_order(rejections, (rng.standard_normal((lengths[-1], size)) for _ in range(runs) for size in sizes))
    rejected = np.zeros((len(transforms), len(lengths), len(sizes)))
    for done in range(1, runs + 1):
        rejected += np.dstack([next(found) for _ in sizes])
        report_progress(done / runs, figures := _figures(rejected, done, lengths, sizes))
    return figures


def _figures(rejected: Floats, runs: int, lengths: tuple[int, ...], sizes: tuple[int, ...]) -> list[Figure]:
    figures = []
    for ((kind, value), published), counts in zip(_PUBLISHED.items(), rejected, strict=True):
        for chunks, row, ours in zip(lengths, published, counts, strict=False):
            for size, hits, theirs in zip(sizes, ours, row.split() + ["100"] * len(sizes), strict=False):
                setting, known = f"{kind} {value}, {chunks:,} chunks", None if theirs == "?" else float(theirs)
                figures.append(share_figure(setting, f"J = {size:,}", hits / runs, runs, known))
    return figures


EXPERIMENT = Experiment(
    title="CAKS on nudged normals",
    source="Nguyen, “A Stream-Suitable Kolmogorov-Smirnov-Type Test for Big Data Analysis”",
    about="Test streams against the standard normal at the 10% level, in chunks of J values, after nudging their "
    "mean, spread or tails. A mean of 0 is no nudge, so there 10% should be rejected.",
    measure="Streams rejected (%)",
    differences="The paper has 100 runs a cell, so its figures are good to about 10 points where power is middling. "
    "We compute the null's mean, where it simulates one; with many chunks, its small error becomes a bias. Our "
    "scenarios share their random draws. In small chunks we find more power against wider data and less against "
    "narrower, the mirror image of the paper. SciPy's distances agree with ours, and we do not know the cause. "
    "A quick run leaves out the longer streams.",
    run=_run,
    quick=40,
    full=_FULL_RUNS,
)
