"""Repeated values, against how many the rounding would explain."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from ..common.arrays import Floats
from ..common.choices import DEFAULT_SEED, Direction
from ..common.values import ValuesLike
from ..common.wording import about, count, number
from ..distributions.reference import STANDARD_UNIFORM, Dist
from ..engine.nulls.evidence import Evidence
from ..engine.nulls.simulated import SimulatedNull
from ..engine.seeds import stream
from ..engine.simulation import affordable_draws, choose_draws, simulate
from ..engine.test import Explanation, build_result
from ..result import Lesson, Result
from .null_model import SIMULATED_VALUES
from .sample import Sample, prepare

LESSON = Lesson(
    title="Repeated values",
    textbook_name="collision test",
    asks="Are there more equal values than rounding alone would make?",
    catches="Copied rows, default values and favourite numbers.",
    misses="Copies among coarsely rounded values. A badly fitting distribution can also set it off.",
    axis="Pairs of equal values",
    maths=r"""If rounding gives the value $k$ with chance $p_k$, then $n$ values hold on average

$$\binom n2\sum_k p_k^2$$

equal pairs. The p-value is the chance of at least as many as were seen.""",
)


def repeats_test(
    x: ValuesLike,
    *,
    dist: Dist = STANDARD_UNIFORM,
    resolution: float | None = None,
    rounding: Direction = "nearest",
    seed: int = DEFAULT_SEED,
    draws: int | None = None,
) -> Result:
    """Test whether there are more pairs of equal values than rounding explains.

    500 uniform values to four decimals hold about 12 equal pairs; 30 would be a sign of copying.

    Null: the values are independent draws from `dist`, rounded to `resolution`.
    Args:
        x: The values, in any order.
        dist: A frozen SciPy distribution, or a family such as `scipy.stats.norm` to fit; default uniform(0, 1).
        resolution: The rounding step; None detects it, and 0 means exact.
        rounding: Which way the values were rounded: "nearest", "down" (as ages are) or "up".
        seed, draws: The seed for un-rounding and simulation, and the number of null samples; None picks the number.
    Source: this project's own, by the reasoning of the birthday problem.
    Example:
        >>> import numpy as np
        >>> from randomness_core import repeats_test
        >>> x = np.random.default_rng(1).random(470).round(4)  # simulated
        >>> result = repeats_test(np.append(x, x[:30]), draws=999)
        >>> result.statistic >= 30, round(result.expected), result.pvalue < 0.01
        (True, 12, True)

        Copying 30 values makes far more equal pairs than the 12 that rounding explains.
    """
    sample = prepare(x, dist, resolution, seed, rounding)
    result = repeats(sample, seed, draws)
    return result.adding_notes(before=sample.notes, after=sample.related)


def equal_pairs(ordered: Floats) -> Floats:
    places = np.arange(ordered.shape[1])
    starts = np.where(np.diff(ordered, prepend=-np.inf) != 0, places, 0)
    return (places - np.maximum.accumulate(starts, axis=1)).sum(axis=1)


@dataclass(frozen=True)
class RepeatedValues:
    commonest: dict[float, int]
    """Up to ten values that repeat, with how often each stands."""


def repeats(sample: Sample, seed: int, draws: int | None) -> Result:
    """It stands apart from the verdict, and so from the catalogue: it looks at the values before un-rounding."""
    cells = sample.rounding.apply(sample.x)  # 0.1 + 0.2 and 0.3 are one value
    pairs = float(equal_pairs(cells[None])[0])
    evidence = _evidence(sample, pairs, seed, draws)

    distinct, starts, times = np.unique(cells, return_index=True, return_counts=True)
    values = sample.x[starts + times // 2]
    top = np.argsort(-times, kind="stable")[:10]
    commonest = {float(values[i]): int(times[i]) for i in top if times[i] > 1}
    summary = (
        f"The data holds {count(int(pairs), 'pair')} of equal values; "
        f"rounding explains about {about(evidence.expected)}."
    )
    if commonest:
        summary += f" The commonest value, {number(distinct[top[0]], 10)}, appears {times[top[0]]:,} times."
    return build_result("repeats", LESSON, evidence, Explanation(summary, details=RepeatedValues(commonest)), seed)


def _evidence(sample: Sample, pairs: float, seed: int, draws: int | None) -> Evidence:
    mean, variance = _moments(sample)
    if mean > 0.01 and sample.n <= SIMULATED_VALUES:
        null = SimulatedNull(_simulated(sample, seed, choose_draws(draws, affordable_draws(sample.n, 2e6))))
        return replace(null.evidence(pairs), expected=mean, distribution=None)
    if pairs == 0:
        pvalue = 1.0
    elif variance > 1.0001 * mean:
        pvalue = special.betaincc(mean**2 / (variance - mean), pairs, mean / variance)  # negative binomial
    else:
        pvalue = special.pdtrc(pairs - 1, mean)  # Poisson
    return Evidence(statistic=pairs, pvalue=pvalue, method="asymptotic" if mean else "exact", expected=mean)


def _moments(sample: Sample) -> tuple[float, float]:
    if not sample.rounding:
        return 0.0, 0.0
    n, dist = sample.n, sample.dist
    low, high = sample.rounding.cells(sample.rounding.record(dist.ppf((np.arange(4096) + 0.5) / 4096)))
    chances = np.maximum(dist.cdf(high) - dist.cdf(low), 0)
    mean = n * (n - 1) / 2 * chances.mean()
    return float(mean), float(mean * (1 - chances.mean()) + n * (n - 1) * (n - 2) * chances.var())


def _simulated(sample: Sample, seed: int, draws: int) -> Floats:
    rng = stream(seed, "repeats null")

    def draw(rows: int) -> Floats:
        return sample.dist.rvs(size=(rows, sample.n), random_state=rng)

    return simulate(draw, lambda x: equal_pairs(sample.rounding.record(np.sort(x))), draws, width=sample.n)
