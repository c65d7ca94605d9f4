"""A simulated table with one copied run."""

import numpy as np

from ..common.choices import DEFAULT_SEED
from ..engine.seeds import stream


def example_table() -> dict[str, np.ndarray]:
    rng, n = stream(DEFAULT_SEED, "audit example"), 120
    height = rng.normal(42, 8, n).round(1)
    mass = (0.02 * height**2 * rng.lognormal(0, 0.2, n)).round(2)
    mass[84:91] = mass[12:19]
    leaves = rng.poisson(24, n).astype(float)
    leaves[[30, 77]] = 999
    plots = np.repeat(["north", "east", "south", "west"], n // 4)
    return {"plant": np.arange(1.0, n + 1), "plot": plots, "height": height, "mass": mass, "leaves": leaves}
