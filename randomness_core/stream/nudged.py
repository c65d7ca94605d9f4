"""A simulated stream that is standard normal until it is nudged."""

from collections.abc import Iterator

import numpy as np

from ..common.arrays import Floats
from ..engine.seeds import stream


def nudged_normal(
    n: int, *, mean: float = 0, sd: float = 1, df: float | None = None, seed: int = 0, piece: int = 100_000
) -> Iterator[Floats]:
    """`df` gives the tails of Student's t. The same arguments give the same values, so it can be read twice."""
    rng = stream(seed, "nudged stream")
    for start in range(0, n, piece):
        size = min(piece, n - start)
        values = rng.standard_normal(size) if df is None else rng.standard_t(df, size)
        yield np.add(np.multiply(values, sd, out=values), mean, out=values)
