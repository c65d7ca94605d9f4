"""Simulated columns to try. Each is meant to be held against the standard uniform."""

import numpy as np

from ..common.arrays import Floats
from ..engine.seeds import stream

_SIZE = 500


def _examples() -> dict[str, Floats]:
    rng = stream(1, "fit examples")
    clean = rng.random(_SIZE)
    squeezed = clean * 0.96
    return {
        "Missing band": np.where(squeezed > 0.6, squeezed + 0.04, squeezed),
        "Clean": clean,
        "Forged too regular": rng.permutation(np.arange(_SIZE) + rng.random(_SIZE)) / _SIZE,
        "Duplicated": rng.permutation(np.concatenate((clean[:-15], clean[:15]))),
        "Rounded": rng.random(_SIZE).round(2),
    }


EXAMPLES = _examples()
