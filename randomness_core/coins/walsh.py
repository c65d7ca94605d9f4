"""The Walsh-Hadamard test: how strongly the flips match each of a full set of square waves."""

from functools import lru_cache, partial

import numpy as np
from scipy.linalg import hadamard
from scipy.special import erfc

from ..arrays import Bits, Floats
from ..result import Result
from ..simulation import DEFAULT_SEED, SimulatedNull
from ..wording import Lesson
from .flips import Flips, FlipsLike
from .null_flips import SIMULATED_FLIPS, settled, simulated_null
from .spec import CoinTest, checked

_RADIX = 16


def walsh_test(flips: FlipsLike, *, p: float = 0.5, seed: int = DEFAULT_SEED, draws: int | None = None) -> Result:
    """Test the flips' matches to all Walsh patterns, for independent flips with chance `p` of heads.

    Each match gives a normal p-value, and the statistic u is how far their sorted line tilts from the
    diagonal. 32 heads give u = 0.47, which simulated fair coins almost never reach.
    Source: Warwick Data Science Society, "Random Coin Flips"; the simulated p-value is ours.
    """
    sequence, p = checked(flips, p)
    return settled(partial(_result, sequence, p, seed), len(sequence.bits), draws)


def _result(sequence: Flips, p: float, seed: int, draws: int) -> Result:
    bits, n = sequence.bits, len(sequence.bits)
    scores = _scores(bits[None], p)[0]
    pvector = _sorted_pvalues(scores)
    slope = float(_slope(pvector))
    u = abs(1 - slope)
    chance, notes = _null(n, p, draws, seed)
    strongest = int(np.argmax(np.abs(scores)))
    pattern = walsh_pattern(strongest, n) ^ np.uint8(scores[strongest] < 0)
    typical = float(chance.ordered[chance.draws // 2])
    return Result(
        name="walsh",
        statistic=u,
        pvalue=chance.pvalue(u),
        method="simulated",
        notes=(*sequence.notes, *notes, *chance.floor_notes(u)),
        summary=f"Your pattern score is {u:.2g}; a coin's is about {typical:.2g}. "
        f"The closest repeating pattern matches {int((pattern == bits).sum()):,} of your {n:,} flips.",
        observed=u,
        expected=typical,
        null=chance.distribution(u),
        draws=chance.draws,
        seed=seed,
        details={"pvector": pvector, "slope": slope, "pattern": pattern},
    )


def walsh_pattern(index: int, n: int) -> Bits:
    """The first n entries of a row of Sylvester's Hadamard matrix, with +1 as heads."""
    return (1 - np.bitwise_count(index & np.arange(n)) % 2).astype(np.uint8)


def transform(values: Floats) -> Floats:
    """The fast Walsh-Hadamard transform of each row, whose length is a power of two."""
    rows, size = values.shape
    done = 1
    while done < size:
        radix = min(_RADIX, size // done)
        if done == 1:
            values = values.reshape(-1, radix) @ _hadamard(radix)
        else:
            values = _hadamard(radix) @ values.reshape(-1, radix, done)
        done *= radix
    return values.reshape(rows, size)


@lru_cache(8)
def _hadamard(size: int) -> Floats:
    return hadamard(size, dtype=float)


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


def _slope(pvectors: Floats) -> Floats:
    size = pvectors.shape[-1]
    return pvectors @ (np.arange(1, size + 1) / size) / np.einsum("...i,...i", pvectors, pvectors)


def _statistics(batch: Bits, p: float) -> Floats:
    return np.abs(1 - _slope(_sorted_pvalues(_scores(batch, p))))


def _null(n: int, p: float, draws: int, seed: int) -> tuple[SimulatedNull, tuple[str, ...]]:
    if n <= SIMULATED_FLIPS:
        return simulated_null(_statistics, n, p, draws, seed), ()
    # u shrinks with the square root of the count of the rarer side, given the share of padding.
    short = round(n * SIMULATED_FLIPS / _padded_length(n))
    rare = min(p, 1 - p)
    short_rare = max(rare, min(0.02, rare * n / short))
    shrink = np.sqrt(short * short_rare / (n * rare))
    scaled = simulated_null(_statistics, short, short_rare, draws, seed).statistics * shrink
    return SimulatedNull(scaled), (f"The null was simulated at {short:,} flips and scaled to this length.",)


TEST = CoinTest(
    name="walsh",
    run=walsh_test,
    batch=_statistics,
    simulated=True,
    lesson=Lesson(
        title="Hidden patterns",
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
    ),
)
