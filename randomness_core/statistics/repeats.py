"""The search for a stretch that stands twice in a sequence of small whole numbers: flips, dice or digits.

It builds a suffix array. A suffix is the rest of a row from some position on. In the sorted list of suffixes,
every stretch that repeats is the common start of two neighbours, so only neighbours need comparing. For speed, the
first symbols of each suffix are packed into one integer, its *window*, and all rows are sorted at once.
"""

from typing import NamedTuple

import numpy as np

from ..common.arrays import Floats, Ints

_WORD = 64
_EXACT_BITS = 52  # a float holds these exactly, so its exponent gives their length
_LONGEST = 2**21 - 1  # two ranks and a position share one word


class Repeats(NamedTuple):
    """For each row: where the two copies start (from 0), their length, and the surprisal of one."""

    first: Ints
    second: Ints
    length: Ints
    surprisal: Floats


def rarest_repeats(batch: Ints, surprisals: Floats) -> Repeats:
    """Each row's repeated stretch of the greatest total surprisal. The copies may overlap.

    Rows hold two or more symbols from 0 up, and `surprisals[k]` belongs to the symbol k. Length 0 means no repeat.
    """
    rows, n = batch.shape
    if not 2 <= n <= _LONGEST:
        raise ValueError(f"A row must hold from 2 to {_LONGEST:,} symbols.")
    bits_per_symbol = max(1, (len(surprisals) - 1).bit_length())
    starts, shared = _sorted_suffixes(batch, bits_per_symbol)
    if np.ptp(surprisals) == 0:  # with equally likely symbols, the longest repeat is the rarest
        scores = shared * surprisals[0]
    else:
        totals = np.zeros((rows, n + 1))
        np.cumsum(surprisals.take(batch), axis=1, out=totals[:, 1:])
        at = starts[:, 1:] + _row_offsets(batch)
        scores = totals.take(at + shared) - totals.take(at)
    row, best = np.arange(rows), scores.argmax(axis=1)
    one, other = starts[row, best], starts[row, best + 1]
    return Repeats(np.minimum(one, other), np.maximum(one, other), shared[row, best], scores[row, best])


def _sorted_suffixes(batch: Ints, bits: int) -> tuple[Ints, Ints]:
    """Where each suffix starts, in dictionary order, and how many symbols it shares with the next."""
    n = batch.shape[1]
    width = min(_WORD - n.bit_length(), _EXACT_BITS) // bits
    windows = _windows(batch, bits, width)
    keys, left = _sort(windows[:, :n])
    shared = np.minimum(_common(keys[:, :-1], keys[:, 1:], bits, width), left[:, :-1])
    starts = n - left
    # Only a repeat that fills a whole window needs more work, and honest rows seldom have one.
    tied = shared.max(axis=1) == width
    if tied.any():
        starts[tied], levels = _break_ties(keys[tied], left[tied], width)
        shared[tied] = _shared_lengths(starts[tied], levels, windows[tied], bits, width)
    return starts, shared


def _windows(batch: Ints, bits: int, width: int) -> Ints:
    """The `width` symbols from each position on, packed in a word. Zeros follow the end, which has a column too."""
    rows, n = batch.shape
    packed = np.zeros((rows, n + width), np.min_scalar_type(2**bits - 1))
    packed[:, :n] = batch
    flat, held = packed.ravel(), 1
    while held < width:
        more = min(held, width - held)
        # The narrowest type that fits keeps the early rounds cheap.
        wider = flat.astype(np.min_scalar_type(2 ** ((held + more) * bits) - 1))
        wider <<= more * bits
        wider[:-held] |= flat[held:] >> (held - more) * bits
        flat, held = wider, held + more
    return flat.reshape(rows, -1)[:, : n + 1]


def _sort(keys: Ints) -> tuple[Ints, Ints]:
    """Each row's keys in order, and the length of each one's suffix. Among equal keys the shortest comes first."""
    n = keys.shape[1]
    words = np.left_shift(keys, n.bit_length(), dtype=np.uint64, casting="unsafe")
    words |= np.arange(n, 0, -1, dtype=np.uint64)
    words.sort(axis=1)  # several times as fast as argsort
    return words >> n.bit_length(), (words & (2 ** n.bit_length() - 1)).view(np.int64)


def _common(one: Ints, other: Ints, bits: int, width: int) -> Ints:
    """How many symbols two windows begin with in common. XOR leaves its highest bit where they first differ."""
    return (width * bits - np.frexp((one ^ other).astype(np.int64))[1]) // bits


def _break_ties(keys: Ints, left: Ints, width: int) -> tuple[Ints, list[Ints]]:
    """Sort by stretches twice as long, until none repeats (Manber and Myers's prefix doubling).

    Gives the suffixes' starts, and for k = 0, 1, ... ranks that are equal where `width << k` symbols are.
    """
    rows, n = keys.shape
    levels: list[Ints] = []
    offsets = _row_offsets(keys)
    while True:
        # Neighbours differ if their keys do, or if the first ends before its key is full.
        differs = (keys[:, 1:] != keys[:, :-1]) | (left[:, :-1] < width)
        if differs.all():
            return n - left, levels
        ordered = np.ones((rows, n), np.int32)
        ordered[:, 1:] = differs
        ranks = np.zeros((rows, n + 1), np.int32)
        ranks.ravel()[offsets + n - left] = ordered.cumsum(axis=1, dtype=np.int32)
        levels.append(ranks)
        # A stretch twice as long is known by the ranks of its two halves.
        pairs = ranks[:, :n].astype(np.int64) << n.bit_length()
        pairs[:, :-width] |= ranks[:, width:n]
        keys, left = _sort(pairs)
        width *= 2


def _shared_lengths(starts: Ints, levels: list[Ints], windows: Ints, bits: int, width: int) -> Ints:
    """Walk each pair of neighbours forward for as long as they agree, in strides that halve."""
    at = starts + _row_offsets(starts)
    one, other = at[:, :-1].copy(), at[:, 1:].copy()
    for k, ranks in reversed(list(enumerate(levels))):
        stride = (ranks.take(one) == ranks.take(other)) * (width << k)
        one += stride
        other += stride
    shared = one - at[:, :-1] + _common(windows.take(one), windows.take(other), bits, width)
    return np.minimum(shared, starts.shape[1] - starts[:, :-1])


def _row_offsets(batch: Ints) -> Ints:
    """Where rows begin in a flattened table that has one more column, for the end."""
    return np.arange(len(batch))[:, None] * (batch.shape[1] + 1)
