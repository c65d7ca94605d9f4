"""Whether the level moves: steadily, or at one point."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from ..common.arrays import Floats, Ints
from ..common.wording import FLAG_LEVEL, told_apart
from ..engine.nulls.analytic import AnalyticNull
from ..engine.nulls.evidence import Evidence
from ..engine.test import Explanation
from ..result import Lesson
from .kind import OrderTest
from .series import Levels, Series, tidy

_EDGE = 0.03  # of the series, at each end, in which no change is looked for


def _slopes(scores: Floats) -> Floats:
    n = scores.shape[-1]
    time = np.arange(n) - (n - 1) / 2
    return scores @ time / np.sqrt(time @ time * n / (n - 1))


def _steps(scores: Floats) -> tuple[Ints, Floats]:
    """How many values could come before a change, and each one's rise in standard errors."""
    n = scores.shape[-1]
    edge = max(1, int(_EDGE * n))
    before = np.arange(edge, n - edge + 1)
    return before, -scores.cumsum(axis=-1)[..., edge - 1 : n - edge] / np.sqrt(before * (n - before) / (n - 1))


@dataclass(frozen=True)
class Trend(OrderTest):
    name = "trend"
    lesson = Lesson(
        title="Trend",
        textbook_name="normal scores trend test",
        asks="Do the values rise or fall from first to last?",
        catches="Drift, growth, wear, and sorted data.",
        misses="A rise that is followed by a fall.",
        axis="Trend (standard errors)",
        maths=r"""Replace each value by the normal score of its rank, and find the correlation $r$ of the scores with
their places. The statistic is $|r|\sqrt{n-1}$, and the p-value is the share of shuffles with as much.""",
    )

    def statistics(self, batch: Ints, levels: Levels) -> Floats:
        return tidy(np.abs(_slopes(levels.heights[batch])))

    def null(self, levels: Levels) -> AnalyticNull | None:
        return levels.limit(lambda z: 2 * special.ndtr(-z), (0, 4))

    def explain(self, data: Series, evidence: Evidence) -> Explanation:
        n, slope = data.levels.n, float(_slopes(data.levels.heights[data.places]))
        seen = f"their rank correlation with the place is {slope / np.sqrt(n - 1):.2g}"
        if evidence.pvalue > FLAG_LEVEL:
            return Explanation(f"The values show no clear trend: {seen}.")
        summary, third = f"The values {'rise' if slope > 0 else 'fall'}: {seen}.", max(1, n // 3)
        if medians := _medians(data.values[:third], data.values[-third:], slope):
            summary += f" The median is {medians[0]} in the first third, and {medians[1]} in the last."
        return Explanation(summary)


def _medians(earlier: Floats, later: Floats, direction: float) -> tuple[str, str] | None:
    """The two medians in words, if they show the direction that the ranks do."""
    first, last = float(np.median(earlier)), float(np.median(later))
    return told_apart(first, last) if (last - first) * direction > 0 else None


@dataclass(frozen=True)
class ChangePoint:
    after: int
    """How many values come before it."""


@dataclass(frozen=True)
class Change(OrderTest):
    name = "change"
    lesson = Lesson(
        title="Change point",
        textbook_name="CUSUM test",
        asks="Is there a point at which the level jumps?",
        catches="A new machine, batch or observer; two files pasted together.",
        misses="A change in the first or last 3%, and one that is soon undone.",
        axis="Largest jump (standard errors)",
        maths=r"""Cut the series after $k$ values. If $S_k$ is the sum of the normal scores so far, the sides differ by

$$z_k=\frac{|S_k|}{\sqrt{k(n-k)/(n-1)}}$$

standard errors. The statistic is the largest $z_k$. Shuffles are searched in the same way, which allows for having
tried every cut.""",
    )

    def statistics(self, batch: Ints, levels: Levels) -> Floats:
        return tidy(np.abs(_steps(levels.heights[batch])[1]).max(axis=1))

    def null(self, levels: Levels) -> AnalyticNull | None:
        def upper(z: Floats) -> Floats:
            z = np.maximum(z, 1.5)  # James, James and Siegmund's approximation is for the tail
            return np.exp(-(z**2) / 2) / np.sqrt(2 * np.pi) * ((z - 1 / z) * 2 * np.log(1 / _EDGE - 1) + 4 / z)

        return levels.limit(upper, (1.5, 4.5))

    def explain(self, data: Series, evidence: Evidence) -> Explanation:
        before, steps = _steps(data.levels.heights[data.places])
        largest = int(np.abs(steps).argmax())
        at, step = int(before[largest]), float(steps[largest])
        size = f"{abs(step):.1f} standard errors"
        summary = f"No clear jump. The largest comes after value {at:,}, and is {size}."
        if evidence.pvalue <= FLAG_LEVEL:
            summary = f"The level changes after value {at:,}: the ranks {'rise' if step > 0 else 'fall'} by {size}."
            if medians := _medians(data.values[:at], data.values[at:], step):
                summary += f" The median goes from {medians[0]} to {medians[1]}."
        return Explanation(summary, details=ChangePoint(at))
