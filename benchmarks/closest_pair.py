"""The narrowest gap in expected linear time, after Rabin's closest-pair idea.

It stands here, and not in the library, for as long as `speed_stream` shows that sorting is faster.
"""

import numpy as np

from randomness_core.common.arrays import Floats

_FEW = 1 << 12
_CELL = 64
_SCRAMBLE = np.uint64(0x9E3779B97F4A7C15)


def narrowest_gap(u: Floats, rng: np.random.Generator) -> float:
    """Between values in [0, 1]. A random sample's narrowest gap sets a grid on which few values share a cell."""
    if len(u) <= _FEW:
        return float(np.diff(np.sort(u)).min(initial=1.0))
    best = narrowest_gap(u[rng.choice(len(u), int(2 * len(u) ** (2 / 3)), replace=False)], rng)
    if best == 0:
        return 0.0
    if best < 1e-18:  # cell numbers would overflow
        return float(np.diff(np.sort(u)).min())
    scaled = u / (_CELL * best) + rng.random()
    cells = scaled.astype(np.uint64)
    # A closer pair shares a cell, or else both of its values are close to a cell's edge.
    at_edges = u[np.abs(scaled - cells - 0.5) > 0.5 - 2 / _CELL - 1e-15 / (_CELL * best)]
    best = min(best, float(np.diff(np.sort(at_edges)).min(initial=1.0)))
    while len(u) > _FEW and best:
        bits = len(u).bit_length()
        slots = ((cells * _SCRAMBLE) >> np.uint64(64 - bits)).astype(np.intp)
        table, places = np.empty(1 << bits, dtype=np.intp), np.arange(len(u))
        table[slots] = places
        # Each slot keeps one value. It meets all the others there, and is then done.
        keepers = table[slots]
        rest = np.flatnonzero(keepers != places)
        best = min(best, float(np.abs(u[rest] - u[keepers[rest]]).min(initial=1.0)))
        if len(rest) > 0.9 * len(u):
            u = u[rest]
            break
        u, cells = u[rest], cells[rest]
    return min(best, float(np.diff(np.sort(u)).min(initial=1.0)))
