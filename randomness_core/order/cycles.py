"""Whether the values go up and down in a regular wave."""

from dataclasses import dataclass

import numpy as np
from scipy import fft

from ..common.arrays import Floats, Ints
from ..common.wording import FLAG_LEVEL, number
from ..engine.nulls.analytic import AnalyticNull
from ..engine.nulls.evidence import Evidence
from ..engine.test import Explanation
from ..result import Lesson
from .kind import OrderTest
from .series import Levels, Series, tidy


def _periodogram(scores: Floats, levels: Levels) -> tuple[Floats, Floats]:
    """Frequencies, and strengths that average 1 by chance. Waves that fit less than twice are left to other tests."""
    # Padding looks between the usual frequencies; the limit needs them independent.
    size = levels.n if levels.long else fft.next_fast_len(2 * levels.n, real=True)
    frequencies, spectrum = fft.rfftfreq(size), fft.rfft(scores, size)
    strengths = (spectrum.real**2 + spectrum.imag**2) / levels.n
    strengths[..., frequencies > 0.5 - 0.4 / levels.n] /= 2  # the fastest wave has only one phase
    kept = frequencies >= min(2 / levels.n, 0.25)
    return frequencies[kept], strengths[..., kept]


@dataclass(frozen=True, eq=False)
class Periodogram:
    period: float
    """Of the strongest wave, in values."""
    frequencies: Floats
    strengths: Floats


@dataclass(frozen=True)
class Cycles(OrderTest):
    name = "cycles"
    lesson = Lesson(
        title="Cycles",
        textbook_name="periodogram test",
        asks="Is there a wave of any length hidden in the values?",
        catches="Seasons, shifts, a wobbling wheel, and mains hum.",
        misses="A rhythm whose length keeps changing.",
        axis="Strongest wave (1 is average)",
        maths=r"""The periodogram of the normal scores $s_t$ gives the strength of a wave of each frequency $f$:

$$I(f)=\frac1n\left|\sum_ts_te^{2\pi ift}\right|^2.$$

As in Fisher's test, the statistic is the largest. By chance it is about $\ln(n/2)$, as so many waves were tried.""",
    )

    def statistics(self, batch: Ints, levels: Levels) -> Floats:
        return tidy(_periodogram(levels.heights[batch], levels)[1].max(axis=1))

    def null(self, levels: Levels) -> AnalyticNull | None:
        usual = float(np.log(levels.n / 2))
        return levels.limit(lambda s: -np.expm1(-np.exp(usual - s)), (usual - 2, usual + 7))

    def explain(self, data: Series, evidence: Evidence) -> Explanation:
        frequencies, strengths = _periodogram(data.levels.heights[data.places], data.levels)
        period = 1 / float(frequencies[strengths.argmax()])
        opening = "A wave repeats" if evidence.pvalue <= FLAG_LEVEL else "No clear wave. The strongest repeats"
        summary = f"{opening} about every {number(period, 3)} values."
        return Explanation(summary, details=Periodogram(period, frequencies, strengths))
