"""Whether a value is related to one a fixed distance before it."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from ..common.arrays import Floats, Ints
from ..common.wording import FLAG_LEVEL
from ..engine.nulls.analytic import AnalyticNull
from ..engine.nulls.evidence import Evidence
from ..engine.test import Explanation
from ..result import Lesson
from .kind import OrderTest
from .series import Levels, Series, autocorrelations, tidy


def _handicaps(n: int) -> Floats:
    """Near lags are likelier to matter, so a far one must be stronger to count."""
    return 3 * np.log(np.arange(1, min(max(n // 4, 1), 1_000) + 1))


@dataclass(frozen=True, eq=False)
class Correlogram:
    lag: int
    """The most telling one."""
    correlations: Floats
    """At lags 1 and up."""


@dataclass(frozen=True)
class Memory(OrderTest):
    name = "memory"
    lesson = Lesson(
        title="Memory",
        textbook_name="autocorrelation test",
        asks="Does a value tell you anything about a later one?",
        catches="Values that linger, that zigzag, or that echo those of a week before.",
        misses="Curved relations, and changes in spread.",
        axis="Strongest autocorrelation (score)",
        maths=r"""Replace each value by the normal score of its rank. Let $z_\ell$ be the correlation of values $\ell$
places apart, in standard errors. The statistic is

$$\max_\ell\left(z_\ell^2-3\ln\ell\right),$$

so a far lag must be stronger to count. The p-value is the share of shuffles that score as much.""",
    )

    def statistics(self, batch: Ints, levels: Levels) -> Floats:
        handicaps = _handicaps(levels.n)
        return tidy((autocorrelations(levels.heights[batch], len(handicaps)) ** 2 - handicaps).max(axis=1))

    def null(self, levels: Levels) -> AnalyticNull | None:
        return levels.limit(lambda s: special.chdtrc(1, s[..., None] + _handicaps(levels.n)).sum(axis=-1), (0, 14))

    def weight(self, levels: Levels) -> float:
        return 2

    def explain(self, data: Series, evidence: Evidence) -> Explanation:
        n, handicaps = data.levels.n, _handicaps(data.levels.n)
        z = autocorrelations(data.levels.heights[data.places][None], len(handicaps))[0]
        correlations, lag = (
            (z / np.sqrt(n - np.arange(1, len(z) + 1))).clip(-1, 1),
            int(np.argmax(z**2 - handicaps)) + 1,
        )
        which = "Neighbouring values" if lag == 1 else f"Values {lag:,} places apart"
        manner = "tend to be alike" if z[lag - 1] > 0 else "tend to lie on opposite sides"
        summary = (
            f"{which} {manner}: their correlation is {correlations[lag - 1]:.2g}, where chance gives ±{2 / n**0.5:.1g}."
        )
        if evidence.pvalue > FLAG_LEVEL:
            summary = (
                f"No distance stands out. {which} come nearest, with a correlation of {correlations[lag - 1]:.2g}."
            )
        return Explanation(summary, details=Correlogram(lag, correlations))
