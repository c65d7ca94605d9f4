"""A series reduced to its ranks. The null hypothesis is that every order of them is equally likely."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import fft, special

from ..common.arrays import Floats, Ints
from ..engine.nulls.analytic import AnalyticNull
from ..notes import About, Note

SIMULATED_VALUES = 20_000
_LIKE_ITS_RANKS = 0.975  # a correlation between the values and their normal scores


@dataclass(frozen=True)
class Levels:
    """How often each distinct value stands, smallest first. A sample is a row of places in that list."""

    packed_counts: bytes
    packed_values: bytes = b""
    """Kept only where ranks would flatten them. Other series of one length can then share their shuffles."""

    @classmethod
    def of(cls, counts: Ints) -> "Levels":
        return cls(counts.astype(np.int64).tobytes())

    def with_values(self, distinct: Floats) -> "Levels":
        if self.n > SIMULATED_VALUES or not np.ptp(distinct):
            return self
        sizes = self._standard((distinct - distinct[0]) / np.ptp(distinct))
        is_like_its_ranks = self.counts @ (sizes * self.heights) / self.n > _LIKE_ITS_RANKS
        return self if is_like_its_ranks else Levels(self.packed_counts, sizes.tobytes())

    @cached_property
    def sizes(self) -> Floats | None:
        """The values themselves, standardised, if they were kept."""
        return np.frombuffer(self.packed_values) if self.packed_values else None

    @cached_property
    def counts(self) -> Ints:
        return np.frombuffer(self.packed_counts, np.int64)

    @cached_property
    def n(self) -> int:
        return int(self.counts.sum())

    @cached_property
    def middles(self) -> Floats:
        """Mid-ranks, between 0 and 1."""
        return (self.counts.cumsum() - self.counts / 2) / self.n

    @cached_property
    def heights(self) -> Floats:
        """Normal scores, with mean 0 and variance 1."""
        return self._standard(special.ndtri(self.middles))

    @cached_property
    def swings(self) -> Floats:
        """How far each is from the centre, likewise standardised."""
        return self._standard(np.abs(special.ndtri(self.middles)))

    @cached_property
    def long(self) -> bool:
        """Whether limits replace shuffles. They fail where a few rare values carry all the variance."""
        kurtosis = max(self.counts @ scores**4 for scores in (self.heights, self.swings)) / self.n
        return self.n > SIMULATED_VALUES and bool(kurtosis**2 < self.n / 200)

    def _standard(self, scores: Floats) -> Floats:
        centred = scores - self.counts @ scores / self.n
        spread = np.sqrt(self.counts @ centred**2 / self.n)
        return centred / spread if spread > 1e-9 else 0 * centred

    def limit(self, upper_tail: Callable[[Floats], Floats], span: tuple[float, float]) -> AnalyticNull | None:
        """The null of a long series, from a bound or an approximation to its upper tail."""

        def tails(statistics: Floats) -> tuple[Floats, Floats]:
            upper = np.clip(upper_tail(np.asarray(statistics)), 0, 1)
            return 1 - upper, upper

        note = Note(About.METHOD, f"Above {SIMULATED_VALUES:,} values the p-value is a large-sample approximation.")
        return AnalyticNull(tails, span, method="asymptotic", notes=(note,)) if self.long else None


class Series(NamedTuple):
    """What a test explains."""

    values: Floats
    places: Ints
    levels: Levels


def autocorrelations(scores: Floats, lags: int) -> Floats:
    """Of standardised rows at lags 1 and up, each in standard errors from what shuffling gives."""
    n = scores.shape[1]
    size = fft.next_fast_len(n + lags, real=True)
    spectrum = fft.rfft(scores, size)
    sums = fft.irfft(spectrum.real**2 + spectrum.imag**2, size)[:, 1 : lags + 1]
    pairs = n - np.arange(1, lags + 1)
    return (sums + pairs / (n - 1) * scores[:1].any()) / np.sqrt(pairs)


def normal_score(ratio: Floats, freedom: float | Ints) -> Floats:
    """Of a chi-square over its degrees of freedom, by Wilson and Hilferty's cube root."""
    variance = 2 / (9 * freedom)
    return (np.cbrt(ratio) - 1 + variance) / np.sqrt(variance)


def tidy(statistics: Floats) -> Floats:
    """Never negative, and rounded so that orders which tie in exact arithmetic tie here too."""
    return np.maximum(statistics, 0).round(8)
