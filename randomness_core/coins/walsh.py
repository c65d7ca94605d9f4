"""The Walsh-Hadamard test: how strongly the flips match each of a full set of square waves."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.special import erfc

from ..common.arrays import Bits, Floats
from ..common.choices import DEFAULT_SEED
from ..engine.nulls.evidence import Evidence
from ..engine.test import Explanation, Shortcut
from ..notes import About, Note
from ..result import Lesson, Result
from .flips import FlipsLike
from .kind import SIMULATED_FLIPS, Coin, CoinTest, Tossed, run_test

_RADIX = 16


def walsh_test(flips: FlipsLike, *, p: float = 0.5, seed: int = DEFAULT_SEED, draws: int | None = None) -> Result:
    """Test the flips' matches to all Walsh patterns, such as HTHT and HHTT.

    Each match gives a normal p-value, and the statistic u is how far their sorted line tilts from the diagonal.

    Null: the flips are independent, each with chance `p` of heads.
    Args:
        flips: A string such as "HTTH", or a sequence of 0 and 1 with 1 for heads.
        p: The coin's chance of heads.
        seed, draws: The seed and the number of simulated coins; None picks the number.
    Source: Warwick Data Science Society, "Random Coin Flips"; the simulated p-value is this project's own.
    Example:
        >>> from randomness_core import walsh_test
        >>> result = walsh_test("H" * 32, draws=999)
        >>> round(result.statistic, 2), result.pvalue < 0.01
        (0.47, True)

        These 32 heads match one pattern and no other, for a tilt that simulated fair coins almost never reach.
    """
    return run_test(Walsh(), flips, p, seed, draws)


def walsh_pattern(index: int, n: int) -> Bits:
    """The first n entries of a row of Sylvester's Hadamard matrix, with +1 as heads."""
    return (1 - np.bitwise_count(index & np.arange(n)) % 2).astype(np.uint8)


def transform(values: Floats) -> Floats:
    """The fast Walsh-Hadamard transform of each row, whose length is a power of two."""
    rows, size = values.shape
    done = 1
    while done < size:
        radix = min(_RADIX, size // done)
        matrix = _hadamard(radix).astype(values.dtype)
        values = values.reshape(-1, radix) @ matrix if done == 1 else matrix @ values.reshape(-1, radix, done)
        done *= radix
    return values.reshape(rows, size)


@lru_cache(8)
def _hadamard(size: int) -> Floats:
    return 2.0 * np.array([walsh_pattern(index, size) for index in range(size)]) - 1


def _padded_length(n: int) -> int:
    return 1 << (n - 1).bit_length()


def _scores(batch: Bits, p: float) -> Floats:
    rows, n = batch.shape
    centred = np.zeros((rows, _padded_length(n)))
    centred[:, :n] = batch - p
    return transform(centred) / np.sqrt(n * p * (1 - p))


def _sorted_pvalues(scores: Floats) -> Floats:
    # Sorting first makes erfc's branches predictable. The cap keeps the squares above zero.
    return erfc(np.minimum(np.sort(np.abs(scores))[..., ::-1], 25) * np.sqrt(0.5))


def _fair_pvalues(batch: Bits) -> Floats:
    """A fair coin's matches are whole numbers, so single precision holds them, and a table their p-values."""
    rows, n = batch.shape
    signs = np.zeros((rows, _padded_length(n)), np.float32)
    signs[:, :n] = 2 * batch.astype(np.int8) - 1
    matches = np.abs(transform(signs))
    matches.sort()
    table = _sorted_pvalues(np.arange(matches.max() + 1, dtype=float) / np.sqrt(n))[::-1]
    return table.take(matches[:, ::-1].astype(np.intp))


def _slope(pvectors: Floats) -> Floats:
    size = pvectors.shape[-1]
    return pvectors @ (np.arange(1, size + 1) / size) / np.einsum("...i,...i", pvectors, pvectors)


@dataclass(frozen=True, eq=False)
class WalshMatches:
    pvector: Floats
    """Every pattern's p-value, sorted."""
    slope: float
    """Of the line fitted to them."""
    pattern: Bits
    """The pattern that matches best."""


@dataclass(frozen=True)
class Walsh(CoinTest):
    name = "walsh"
    lesson = Lesson(
        title="Hidden patterns",
        textbook_name="Walsh-Hadamard",
        asks="Do the flips match repeating patterns, such as HTHT or HHTT, more unevenly than chance?",
        catches="Rhythms that repeat every 2, 4 or 8 flips.",
        misses="Rhythms that drift, or that repeat every 3 or 5 flips.",
        axis="Pattern score u",
        maths=r"""Pad $x-p$ with zeros to a power of two, $N$, and multiply by the Hadamard matrix. Each entry,
divided by $\sqrt{np(1-p)}$, gives a two-sided normal p-value. With those sorted into a vector $s$, and
$v_i=i/N$,

$$u=\left|1-\frac{s\cdot v}{s\cdot s}\right|$$

is how far the fitted line tilts from the diagonal. The p-value is the share of simulated coins with a
$u$ at least as large.""",
    )

    def statistics(self, batch: Bits, coin: Coin) -> Floats:
        return np.abs(1 - _slope(_fair_pvalues(batch) if coin.p == 0.5 else _sorted_pvalues(_scores(batch, coin.p))))

    def shortcut(self, coin: Coin) -> Shortcut[Coin]:
        """Given the share of padding, u shrinks with the square root of the count of the rarer side."""
        short = round(coin.n * SIMULATED_FLIPS / _padded_length(coin.n))  # this length has the same share of padding
        rare = min(coin.p, 1 - coin.p)
        # A very lopsided coin would show its rare side too seldom in the shorter sequence.
        short_rare = max(rare, min(0.02, rare * coin.n / short))
        shrink = float(np.sqrt(short * short_rare / (coin.n * rare)))
        note = Note(About.METHOD, f"The null was simulated at {short:,} flips and scaled to this length.")
        return Shortcut(Coin(short, short_rare), shrink, (note,))

    def explain(self, data: Tossed, evidence: Evidence) -> Explanation:
        scores, n = _scores(data.bits[None], data.p)[0], len(data.bits)
        pvector, strongest = _sorted_pvalues(scores), int(np.argmax(np.abs(scores)))
        pattern = walsh_pattern(strongest, n) ^ np.uint8(scores[strongest] < 0)
        summary = (
            f"Your pattern score is {evidence.statistic:.2g}; a coin's is about {evidence.expected:.2g}. "
            f"The closest repeating pattern matches {int((pattern == data.bits).sum()):,} of your {n:,} flips."
        )
        return Explanation(summary, details=WalshMatches(pvector, float(_slope(pvector)), pattern))
