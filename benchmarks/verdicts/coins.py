"""The grade on real coins, on pasted flips and on shift registers."""

from collections.abc import Iterator

import numpy as np
from scipy import signal, stats

from randomness_core import grade
from randomness_core.coins.grade import overall_pvalues
from randomness_core.coins.kind import SIMULATED_FLIPS, flip_coins
from randomness_core.common.arrays import Bits

from . import Row, flagged


def _pasted(rng: np.random.Generator, rows: int, n: int, length: int, p: float) -> Bits:
    """A stretch from the first half of each row, copied to anywhere in the second."""
    batch = flip_coins(rng, rows, n, p)
    for row in batch:
        source, target = rng.integers(0, n // 2 - length + 1, 2) + np.array([0, n // 2])
        row[target : target + length] = row[source : source + length]
    return batch


def _register(width: int, n: int) -> Bits:
    """The output from every starting state."""
    cycle = signal.max_len_seq(width)[0].astype(np.uint8)
    return cycle[(np.arange(len(cycle))[:, None] + np.arange(n)) % len(cycle)]


def _row(case: str, batch: Bits, p: float = 0.5) -> Row:
    n = batch.shape[1]
    if n <= SIMULATED_FLIPS:
        ours = flagged(overall_pvalues(batch, p))
    else:
        ours = flagged([grade(flips, p=p).pvalue for flips in batch])
    heads, which = np.unique(batch.sum(axis=1), return_inverse=True)
    return case, ours, "binomtest", flagged(np.array([stats.binomtest(int(k), n, p).pvalue for k in heads])[which])


def rows() -> Iterator[Row]:
    rng = np.random.default_rng(5)
    yield _row("Real coins, 200 flips", flip_coins(rng, 4_000, 200, 0.5))
    yield _row("Real coins, 666 flips", flip_coins(rng, 2_000, 666, 0.5))
    yield _row("Real coins with 80% heads, 666 flips", flip_coins(rng, 2_000, 666, 0.8), 0.8)
    yield _row("333 flips pasted twice", _pasted(rng, 500, 666, 333, 0.5))
    yield _row("30 of 200 flips copied", _pasted(rng, 500, 200, 30, 0.5))
    yield _row("60 of 666 flips copied, 80% heads", _pasted(rng, 500, 666, 60, 0.8), 0.8)
    yield _row(
        "333 flips pasted twice, 2% then changed", _pasted(rng, 500, 666, 333, 0.5) ^ flip_coins(rng, 500, 666, 0.02)
    )
    yield _row("50 of 20,000 flips copied", _pasted(rng, 50, 20_000, 50, 0.5))
    yield _row("7-bit shift register, 200 flips", _register(7, 200))
    yield _row("9-bit shift register, 666 flips", _register(9, 666))
    yield _row("9-bit shift register, 200 flips, which are too few to repeat", _register(9, 200))
