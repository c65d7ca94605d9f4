"""Shapiro-Wilk: how straight the values lie against a normal's order, with a null that allows for rounding."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import special

from ..common.arrays import Floats, Ints, frozen
from ..common.wording import FLAG_LEVEL, number
from ..distributions.families import Normal
from ..engine.nulls.evidence import Evidence
from ..engine.test import Explanation
from ..notes import About, Note
from ..result import Lesson
from .kind import FitTest
from .null_model import SIMULATED_VALUES, NullModel
from .sample import Sample

# Royston's (1992) corrections to the two outermost weights, as polynomials in 1 / sqrt(n).
_OUTERMOST = (
    (-2.706056, 4.434685, -2.071190, -0.147981, 0.221157, 0),
    (-3.582633, 5.682633, -1.752461, -0.293762, 0.042981, 0),
)
_TAIL_SHARES = np.array([0.003, 0.01, 0.02, 0.04, 0.07, 0.11, 0.16, 0.22, 0.3, 0.4])


@dataclass(frozen=True)
class ShapiroWilk(FitTest):
    """The statistic is n (1 - W). It joins the verdict on a fitted normal or lognormal, and takes 70% of it."""

    name = "shapiro"
    lesson = Lesson(
        title="Shapiro-Wilk",
        textbook_name="Shapiro-Wilk",
        asks="Lined up in order, do the values sit where a bell curve would put them?",
        catches="Skew, and tails that are too heavy or too light. The best first test of a bell curve.",
        misses="A wrong mean or spread, narrow holes and copied values.",
        axis="Crookedness n(1 − W)",
        maths=r"""With the sorted values $z_i$ on the normal scale, and weights $a_i$ that follow a normal's own order,

$$W=\frac{\left(\sum_i a_iz_i\right)^2}{\sum_i(z_i-\bar z)^2}.$$

The textbook p-value fails on rounded values, so we simulate it, rounding each sample as yours was rounded.""",
    )

    def statistics(self, u: Floats, _: object) -> Floats:
        n, z = u.shape[1], _normal_scores(u)
        if n < SIMULATED_VALUES:
            return n * np.maximum(1 - (z @ _weights(n)) ** 2 / np.maximum(np.einsum("ij,ij->i", z, z), 1e-300), 0)
        # W itself has no limit to scale a null by. The means of a fixed set of slices have one.
        starts, sizes, expected = _slices(n)
        means = np.add.reduceat(z, starts, axis=1) / sizes
        straight = (means @ (sizes * expected)) ** 2 / (sizes @ expected**2)
        return n * np.maximum(1 - straight / np.maximum(means**2 @ sizes, 1e-300), 0)

    def weight(self, model: NullModel) -> float:
        return 21 if isinstance(model.family, Normal) else 0

    def scale(self, n: int) -> float:
        return 1.0  # on the means of slices, n (1 - W) has a limiting distribution

    def explain(self, sample: Sample, evidence: Evidence) -> Explanation:
        z = _normal_scores(sample.u[None])[0]
        z /= z.std() or 1
        skew, tails = float(np.mean(z * z * z)), float(np.mean((z * z) ** 2) - 3)
        if abs(skew) * 2 > abs(tails):  # as large in standard errors
            shape = f"trail off to the {'right' if skew > 0 else 'left'} (skewness {number(skew, 2)})"
        else:
            shape = f"have {'heavier' if tails > 0 else 'lighter'} tails (excess kurtosis {number(tails, 2)})"
        places = max(2, 2 - int(np.log10(max(evidence.expected / sample.n, 1e-12))))
        seen, usual = (f"{1 - value / sample.n:.{places}f}" for value in (evidence.statistic, evidence.expected))
        opening = f"Against the curve, the values {shape}."
        if evidence.pvalue > FLAG_LEVEL:
            opening = "The values are not clearly skewed, and their tails are not clearly heavy or light."
        summary = f"{opening} W is {seen}; chance gives about {usual}."
        if sample.n < SIMULATED_VALUES:
            return Explanation(summary)
        text = f"From {SIMULATED_VALUES:,} values, W is taken on the means of {2 * len(_TAIL_SHARES) + 2} slices."
        return Explanation(summary, (Note(About.METHOD, text),))


def _normal_scores(u: Floats) -> Floats:
    z = special.ndtri(np.clip(u, 2**-53, 1 - 2**-53))
    return z - z.mean(axis=1, keepdims=True)


def _order(n: int) -> Floats:
    return special.ndtri((np.arange(1, n + 1) - 3 / 8) / (n + 1 / 4))


@lru_cache(64)
def _weights(n: int) -> Floats:
    weights = _order(n) / np.linalg.norm(_order(n))
    ends = 2 if n > 5 else int(n > 3)
    outer = [weights[-1 - i] + np.polyval(_OUTERMOST[i], n**-0.5) for i in range(ends)]
    inner = weights[ends : n - ends]
    inner = inner * np.sqrt(1 - 2 * np.sum(np.square(outer))) / np.linalg.norm(inner)
    return frozen(np.concatenate((np.negative(outer), inner, outer[::-1])))


@lru_cache(8)
def _slices(n: int) -> tuple[Ints, Floats, Floats]:
    """Where each starts, its size, and a normal's mean in it."""
    cuts = np.rint(n * _TAIL_SHARES).astype(int)
    starts = np.concatenate(([0], cuts, [n // 2], n - cuts[::-1]))
    sizes = np.diff(starts, append=n) + 0.0
    return starts, sizes, np.add.reduceat(_order(n), starts) / sizes
