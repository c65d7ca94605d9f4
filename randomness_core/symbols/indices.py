"""The indices of randomness that psychologists publish, after Towse and Neil (1998)."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from scipy import special

from ..coins.flips import Flips, FlipsLike
from ..common.arrays import Floats, Ints, tallies
from ..common.choices import DEFAULT_SEED
from ..engine.seeds import stream
from .reading import Symbols, read_sequence

INDICES = ("redundancy", "rng", "rng2", "nsq", "adjacency", "tpi", "coupon", "repetition_gap")

_SIMULATED_SYMBOLS = 200_000
_FEWEST_DRAWS, _MOST_DRAWS = 3, 2_000
_BY_COLUMN_FROM = 200  # rows, from which one step for all of them is quicker than a loop for each


def randomness_indices(
    symbols: FlipsLike | Symbols, *, alphabet: str | Sequence[Any] | None = None
) -> dict[str, float]:
    """The indices that studies of human random generation report. They describe a sequence, and are no tests.

    The keys are `redundancy`, `rng`, `rng2`, `nsq`, `adjacency`, `tpi`, `coupon` and `repetition_gap`, as the manual
    defines them. An index is NaN where it is undefined, as `coupon` is if some symbol never appears.

    Null: none is tested. The exports of `grade` give what chance would, at the same length.
    Args:
        symbols: Flips or other symbols, as `grade` takes them.
        alphabet: All the symbols, in order. Without it, they are recognised as in `grade`.
    Source: Towse and Neil (1998), and their program RgCalc.
    Example:
        >>> from randomness_core import randomness_indices
        >>> indices = randomness_indices("123456" * 10, alphabet="123456")
        >>> indices["redundancy"], indices["coupon"], indices["repetition_gap"]
        (0.0, 6.0, 6.0)

        The faces are used equally, every six rolls hold all of them, and each comes again after six.
    """
    codes, k = codes_of(read_sequence(symbols, alphabet))
    return {name: float(values[0]) for name, values in _of_each_row(codes[None], k).items()}


def codes_of(sequence: Flips | Symbols) -> tuple[Ints, int]:
    """Each symbol's place in the alphabet, and the size of that."""
    return (
        (sequence.bits.astype(int), 2)
        if isinstance(sequence, Flips)
        else (sequence.codes.astype(int), len(sequence.alphabet))
    )


def by_chance(rng: np.random.Generator, shape: tuple[int, int], k: int, p: float) -> Ints:
    """Honest sequences. `p` is a coin's chance of heads."""
    return (rng.random(shape) < p).astype(int) if k == 2 else rng.integers(0, k, shape)


@lru_cache(256)
def indices_by_chance(n: int, k: int, p: float = 0.5) -> dict[str, float]:
    """The mean of each index in simulated honest sequences of this length, among those in which it is defined."""
    draws = int(np.clip(_SIMULATED_SYMBOLS // max(n, k * k), _FEWEST_DRAWS, _MOST_DRAWS))
    simulated = _of_each_row(by_chance(stream(DEFAULT_SEED, "indices", n, k), (draws, n), k, p), k)
    return {name: float(_ratio(np.nansum(values), np.isfinite(values).sum())) for name, values in simulated.items()}


def _of_each_row(batch: Ints, k: int) -> dict[str, Floats]:
    n, counts = batch.shape[1], tallies(batch, k)
    following = np.roll(batch, -1, axis=1)  # the last symbol is paired with the first
    pairs = tallies(batch * k + following, k * k)
    two_apart = tallies(batch[:, :-2] * k + batch[:, 2:], k * k)
    entropy = special.entr(counts / n).sum(axis=1)
    return {
        "redundancy": 100 * (1 - entropy / np.log(k)).round(14) + 0.0,
        "rng": _ratio(_weighted(pairs), _weighted(counts)),
        "rng2": _ratio(_weighted(two_apart), _weighted(counts)),
        "nsq": 100 * np.count_nonzero(pairs == 0, axis=1) / (k * k - 1),
        "adjacency": 100 * np.mean(np.abs(following - batch) == 1, axis=1),
        "tpi": _ratio(100.0 * _turning_points(batch), 2 / 3 * (n - 2)),
        "coupon": _coupon(batch, k),
        "repetition_gap": _repetition_gap(batch, counts),
    }


def _weighted(counts: Ints) -> Floats:
    return special.xlogy(counts, counts).sum(axis=1)


def _ratio(above: Any, below: Any) -> Floats:
    return np.where(below > 0, above / np.where(below > 0, below, 1), np.nan)


def _turning_points(batch: Ints) -> Ints:
    """An immediate repeat carries on in the direction that came before it."""
    steps = np.sign(np.diff(batch))
    last_move = np.maximum.accumulate(np.where(steps != 0, np.arange(steps.shape[1]), 0), axis=1)
    directions = np.take_along_axis(steps, last_move, axis=1)
    return np.count_nonzero(directions[:, 1:] * directions[:, :-1] < 0, axis=1)


def _coupon(batch: Ints, k: int) -> Floats:
    """The symbols that a stretch holds so far are the bits of one number."""
    full, (seen, sets, end) = (1 << k) - 1, np.zeros((3, len(batch)), np.int64)
    if len(batch) >= _BY_COLUMN_FROM:
        for place, symbols in enumerate(batch.T, 1):
            seen |= 1 << symbols
            done = seen == full
            seen[done], end[done] = 0, place
            sets += done
        return _ratio(end, sets)
    for row, symbols in enumerate(batch.tolist()):
        held = 0
        for place, symbol in enumerate(symbols, 1):
            if (held := held | 1 << symbol) == full:
                held, sets[row], end[row] = 0, sets[row] + 1, place
    return _ratio(end, sets)


def _repetition_gap(batch: Ints, counts: Ints) -> Floats:
    places = batch.argsort(axis=1, kind="stable")
    same = np.diff(np.take_along_axis(batch, places, axis=1)) == 0
    return _ratio((np.diff(places) * same).sum(axis=1), batch.shape[1] - np.count_nonzero(counts, axis=1))
