"""The exact distribution of the widest of N gaps, accurate in both tails at any N.

The textbook alternating sum serves for wide gaps only. Elsewhere we use
P(max <= x) = (N-1)! x^(N-1) f(1/x), where f is the density of a sum of N uniforms.
"""

import numpy as np
import scipy
from scipy import special

from ..common.arrays import Floats

_SPLINE_GAPS = 64
_TERMS = np.arange(1, 31)
_FREQUENCY_STEP = 0.14  # in units of one over the tilted sum's standard deviation
_FREQUENCIES = _FREQUENCY_STEP * np.arange(1, 110)


def max_gap_tails(x: Floats, gaps: int) -> tuple[Floats, Floats]:
    """P(max <= x) and P(max >= x)."""
    x = np.clip(x, 0, 1)
    wide = gaps * np.exp(special.xlog1py(gaps - 1, -x)) < 0.5
    narrow = ~wide & (x * gaps > 1)
    lower, upper = np.zeros(x.shape), np.ones(x.shape)
    upper[wide] = _inclusion_exclusion(x[wide], gaps)
    lower[narrow] = (_by_spline if gaps <= _SPLINE_GAPS else _by_inversion)(x[narrow], gaps)
    return np.where(wide, 1 - upper, lower), np.where(wide, upper, 1 - lower)


def gumbel_tails(x: float, gaps: int) -> tuple[float, float]:
    """The large-sample limit of `max_gap_tails`."""
    rate = gaps * np.exp(-gaps * x)
    return float(np.exp(-rate)), float(-np.expm1(-rate))


def _inclusion_exclusion(x: Floats, gaps: int) -> Floats:
    v = _TERMS[:gaps]
    log_choose = np.cumsum(np.log((gaps - v + 1) / v))
    return np.exp(log_choose + special.xlog1py(gaps - 1, -np.minimum(x[:, None] * v, 1))) @ -((-1.0) ** v)


def _by_spline(x: Floats, gaps: int) -> Floats:
    density = scipy.interpolate.BSpline.basis_element(np.arange(gaps + 1))(1 / x)
    return np.maximum(density, 0) * np.exp(special.gammaln(gaps) + (gaps - 1) * np.log(x))


def _by_inversion(x: Floats, gaps: int) -> Floats:
    """Tilt the uniforms until 1/x is their sum's mean; there, Fourier inversion has nothing to cancel."""
    mean = 1 / (gaps * x)
    mean = np.maximum(np.minimum(mean, 1 - mean), 1e-15)  # f is symmetric
    tilt = np.maximum(1 / mean - 2, 0.02)
    for _ in range(8):
        tail = _cut_off(tilt)
        variance = 1 / tilt**2 - tail * (1 + tail)
        tilt = np.maximum(tilt + (1 / tilt - tail - mean) / variance, 0.02)
    spread = np.sqrt(gaps * variance)
    t = _FREQUENCIES / spread[:, None]
    turned = special.log1p(-_cut_off(tilt)[:, None] * special.expm1(1j * t)) - special.log1p(-1j * t / tilt[:, None])
    waves = np.exp(gaps * (turned - 1j * t * mean[:, None])).real
    density = (0.5 + waves.sum(axis=1)) * _FREQUENCY_STEP / (np.pi * spread)
    # Stirling's series, with the terms of order N cancelled by hand.
    stirling = np.log(2 * np.pi / gaps) / 2 + 1 / (12 * gaps) - 1 / (360 * gaps**3)
    log_bulk = (tilt * mean - 1) - np.log(tilt / (gaps * x)) + np.log1p(-np.exp(-tilt))
    return np.maximum(density, 0) * np.exp(np.minimum(stirling - np.log(x) + gaps * log_bulk, 700))


def _cut_off(tilt: Floats) -> Floats:
    return np.exp(-tilt) / -np.expm1(-tilt)
