"""The null distribution of a sum of Kolmogorov-Smirnov distances, for any chunk size and any number of chunks."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import scipy
from scipy import special

from ..common.arrays import Floats

_INTEGRATED = 140


@dataclass(frozen=True, eq=False)
class ChunkNull:
    """Of sqrt(J) D. The grid of `excess` over the mean, with `log_chances`, gives its shape."""

    mean: float
    variance: float
    excess: Floats
    log_chances: Floats

    def cumulants(self, tilt: float) -> Floats:
        """The cumulant generating function and its first two derivatives."""
        logs = self.log_chances + tilt * self.excess
        total = special.logsumexp(logs)
        weights = np.exp(logs - total)
        centre = weights @ self.excess
        return np.array([total, centre, weights @ (self.excess - centre) ** 2])


@lru_cache(64)
def chunk_null(size: int) -> ChunkNull:
    root = np.sqrt(size)
    if size <= _INTEGRATED:
        # The distribution has a kink at each multiple of 1 / 2J, so Simpson's panels must end on them.
        z = np.linspace(0, root, 4 * size * -(-200 // size) + 1)
        upper = scipy.stats.kstwo.sf(z / root, size)
        mean = scipy.integrate.simpson(upper, x=z)
        variance = scipy.integrate.simpson(2 * z * upper, x=z) - mean**2
    else:
        # The limits are exact; the small terms are fitted to the integrals, and good to 1e-6.
        z = np.linspace(0, 18, 1500)
        upper = special.kolmogorov(z + 1 / (6 * root) + (np.minimum(z, 3) - 1) / (4 * size))
        mean = np.sqrt(np.pi / 2) * np.log(2) - 1 / (6 * root) + 0.0373 / size - 0.0017 / size**1.5
        variance = np.pi**2 / 12 - np.pi / 2 * np.log(2) ** 2 - 0.0425 / size + 0.0088 / size**1.5
    chances, centres = -np.diff(upper), (z[1:] + z[:-1]) / 2
    centres, chances = centres[chances > 0], chances[chances > 0] / chances[chances > 0].sum()
    excess = centres - chances @ centres
    return ChunkNull(float(mean), float(variance), excess * np.sqrt(variance / (chances @ excess**2)), np.log(chances))


def upper_tail(excess: float, terms: list[tuple[int, float, ChunkNull]]) -> float:
    """The chance that a weighted sum of chunks exceeds its mean by this much. Each term is (count, weight, null).

    Lugannani and Rice's saddlepoint formula keeps the skew that a normal tail lacks with few chunks.
    """

    def cumulants(tilt: float) -> Floats:
        return np.sum([many * null.cumulants(w * tilt) * [1, w, w * w] for many, w, null in terms], axis=0)

    spread = np.sqrt(cumulants(0)[2])
    z = excess / spread
    if abs(z) < 0.02 or sum(many for many, _, _ in terms) > 1e8:
        skew = sum(many * w**3 * (np.exp(null.log_chances) @ null.excess**3) for many, w, null in terms) / spread**3
        return float(special.ndtr(-z + skew * (min(z * z, 100) - 1) / 6))
    reach = np.copysign(300, excess)
    if abs(cumulants(reach)[1]) <= abs(excess):  # at the edge of what is possible: use Chernoff's bound
        return float(np.exp(min(0, cumulants(reach)[0] - reach * excess))) if excess > 0 else 1.0
    tilt, near, far = 0.0, 0.0, reach
    for _ in range(100):  # Newton's method, kept within a shrinking bracket
        total, centre, curvature = cumulants(tilt)
        if abs(centre - excess) < 1e-12 * abs(excess):
            break
        near, far = (tilt, far) if (excess - centre) * excess > 0 else (near, tilt)
        step = tilt + (excess - centre) / max(curvature, 1e-300)
        tilt = step if min(near, far) < step < max(near, far) else (near + far) / 2
    root = np.copysign(np.sqrt(2 * (tilt * excess - total)), tilt)
    # Barndorff-Nielsen's form of the formula, which cannot go below zero.
    return float(special.ndtr(-(root + np.log(tilt * np.sqrt(curvature) / root) / root)))
