"""The one Monte Carlo engine: seeded streams, batched draws, simulated p-values and their combination."""

import zlib
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ..common.arrays import Floats, frozen
from ..common.wording import SMALLEST_PVALUE
from ..errors import whole_number
from ..result import Aside, NullDistribution
from .threads import in_a_task, in_order

DEFAULT_DRAWS = 9_999
MAX_DRAWS = 10_000_000
TIE_TOLERANCE = 1e-10
"""Numbers this close, relative to their size, differ by rounding error only."""

Batch = TypeVar("Batch")

_BATCH_VALUES = 1 << 16  # keeps a batch and its temporaries in the processor's cache
_progress: ContextVar[Callable[[float], object] | None] = ContextVar("progress", default=None)
_preview: ContextVar[Callable[[Any], object] | None] = ContextVar("preview", default=None)


def stream(seed: int, purpose: str, *keys: int) -> np.random.Generator:
    """A generator for one purpose, unrelated to any other purpose and to `default_rng(seed)`."""
    entropy = whole_number(seed, "seed", least=0)
    return np.random.default_rng(np.random.SeedSequence(entropy, spawn_key=(zlib.crc32(purpose.encode()), *keys)))


def fingerprint(values: Floats) -> int:
    """A key for `stream` that differs between data sets, so that one unlucky seed cannot flag them all."""
    return zlib.crc32((values + 0.0).tobytes())


def choose_draws(draws: int | None, default: int = DEFAULT_DRAWS) -> int:
    """The caller's number of draws, checked, or the default."""
    return default if draws is None else whole_number(draws, "draws", least=1, most=MAX_DRAWS)


def affordable_draws(cost: float, budget: float, *, least: int = 999) -> int:
    """The most draws, in steps of a thousand up to the default, that `budget` buys at `cost` each."""
    return int(np.clip(budget // (1000 * cost) * 1000 - 1, least, DEFAULT_DRAWS))


@contextmanager
def reporting_progress(
    callback: Callable[[float], object], preview: Callable[[Any], object] | None = None
) -> Iterator[None]:
    """Tell `callback` the share done of each simulation in the block. It may raise to stop the work.

    A study that has results before its end gives those to `preview`.
    """
    tokens = _progress.set(callback), _preview.set(preview)
    try:
        yield
    finally:
        _progress.reset(tokens[0])
        _preview.reset(tokens[1])


def quietly() -> AbstractContextManager[None]:
    """Hide the progress of inner steps from a caller that reports its own."""
    return reporting_progress(lambda _: None)


def report_progress(share: float, so_far: object = None) -> None:
    """A task's own progress is passed over: whoever shares out the tasks reports on them."""
    if (report := _progress.get()) and not in_a_task():
        report(share)
        if so_far and (preview := _preview.get()):
            preview(so_far)


def simulate(draw: Callable[[int], Batch], measure: Callable[[Batch], np.ndarray], draws: int, *, width: int) -> Floats:
    """Join `measure(draw(rows))` along its first axis until there are `draws` rows.

    Batches are drawn one after another and measured on any core, so only `draw` may use a generator.
    `width` is about how many doubles one draw works on; it bounds the memory in use.
    """
    rows, parts = max(1, _BATCH_VALUES // width), []
    for part in in_order(measure, (draw(min(rows, draws - done)) for done in range(0, draws, rows))):
        parts.append(part)
        report_progress(min(1.0, len(parts) * rows / draws))
    return np.concatenate(parts).astype(float, copy=False)


class SimulatedNull:
    """Null draws of a statistic whose large values are extreme."""

    def __init__(self, statistics: Floats, notes: tuple[str, ...] = ()) -> None:
        self.notes = notes
        self.statistics = frozen(statistics)
        self.ordered = frozen(np.sort(statistics))
        self.draws = len(statistics)

    def _at_least(self, observed: ArrayLike) -> np.ndarray:
        values = np.asarray(observed, dtype=float)
        just_below = values * np.where(values > 0, 1 - TIE_TOLERANCE, 1 + TIE_TOLERANCE)
        return self.draws - self.ordered.searchsorted(just_below)

    def pvalues(self, observed: ArrayLike) -> Floats:
        """(1 + draws at least as extreme) / (1 + draws), with ties counted as extreme."""
        return (1 + self._at_least(observed)) / (1 + self.draws)

    def pvalue(self, observed: float) -> float:
        return float(self.pvalues(observed))

    def own_pvalues(self) -> Floats:
        """Each draw's p-value among the others, in the order drawn, for a `Combination`."""
        pvalues = np.empty(self.draws)
        pvalues[self.statistics.argsort()] = self._at_least(self.ordered) / (1 + self.draws)  # quicker in order
        return pvalues

    def floor_notes(self, observed: float) -> tuple[str, ...]:
        if self._at_least(observed):
            return ()
        return (Aside(f"None of {self.draws:,} simulated draws was as extreme, so the true p-value may be smaller."),)

    def evidence(self, observed: float) -> dict[str, Any]:
        statistic = float(observed)
        return {
            "statistic": statistic,
            "observed": statistic,
            "expected": float(self.ordered[self.draws // 2]),
            "pvalue": self.pvalue(statistic),
            "method": "simulated",
            "notes": self.notes + self.floor_notes(statistic),
            "null": self.distribution(statistic),
            "draws": self.draws,
        }

    def distribution(self, observed: float, bins: int = 40) -> NullDistribution:
        """A histogram with an edge at the observed value, so that each bar is on one side of it."""
        finite = self.ordered[np.isfinite(self.ordered)]
        if len(finite) == 0:
            return NullDistribution(np.empty(0), np.empty(0), np.empty(0, dtype=bool))
        low, high = finite[0], finite[int(0.995 * (len(finite) - 1))]
        width = (high - low) / bins or max(abs(low), 1.0) / bins
        anchor = observed - abs(observed) * TIE_TOLERANCE if low <= observed <= high else low
        edges = anchor + width * np.arange(np.floor((low - anchor) / width), (high - anchor) / width + 1.5)
        centres = edges[:-1] + width / 2
        shares = np.diff(np.searchsorted(self.ordered, edges)) / self.draws
        return NullDistribution(centres, shares, centres >= observed)


@dataclass(frozen=True, eq=False)
class Combination:
    """One p-value from several: the smallest, ranked against the smallest in each null draw."""

    weights: Floats
    null: SimulatedNull

    @classmethod
    def calibrate(cls, null_pvalues: Floats, weights: ArrayLike | None = None) -> "Combination":
        """`null_pvalues` has a row per draw and a column per test. A heavier test gets more of the level."""
        shares = np.ones(null_pvalues.shape[1]) if weights is None else np.asarray(weights, dtype=float)
        shares = shares / shares.sum()
        return cls(shares, SimulatedNull(_surprise(null_pvalues, shares)))

    def surprise(self, pvalues: Floats) -> Floats:
        return _surprise(pvalues, self.weights)

    def pvalues(self, pvalues: ArrayLike, sharp: Floats | None = None) -> Floats:
        """Combine along the last axis. If the draws were given sharp p-values, `sharp` holds the data's.

        Beyond the last draw, Bonferroni's bound takes over. That keeps every level: above the floor of
        1 / (1 + draws) nothing changes, and below it only the bound can reject.
        """
        observed = np.asarray(pvalues, dtype=float)
        ranked = self.null.pvalues(self.surprise(observed if sharp is None else sharp))
        at_floor = ranked <= 1 / (1 + self.null.draws)
        return np.where(at_floor, np.minimum(ranked, bonferroni(observed, self.weights)), ranked)


def bonferroni(pvalues: ArrayLike, weights: ArrayLike | None = None) -> Floats:
    """Combine along the last axis, validly under any dependence, at some cost in power."""
    observed = np.asarray(pvalues, dtype=float)
    shares = np.ones(observed.shape[-1]) if weights is None else np.asarray(weights, dtype=float)
    bound = np.minimum((observed * shares.sum() / shares).min(axis=-1), 1.0)
    return np.where(observed.min(axis=-1) <= SMALLEST_PVALUE, SMALLEST_PVALUE, bound)


def _surprise(pvalues: Floats, weights: Floats) -> Floats:
    logs = np.log(np.maximum(pvalues, 1e-300))
    # The small second term lets the other tests break ties in the smallest p-value.
    return -(logs - np.log(weights)).min(axis=-1) - 1e-4 * logs.sum(axis=-1)
