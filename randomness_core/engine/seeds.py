"""Random number generators that are repeatable, and that share nothing with each other or with the user's own."""

import zlib

import numpy as np

from ..common.arrays import Floats
from ..errors import whole_number
from ..notes import Option


def check_seed(seed: object) -> int:
    return whole_number(seed, "The seed", least=0, option=Option("seed"))


def stream(seed: int, purpose: str, *keys: int) -> np.random.Generator:
    """A generator for one purpose, unrelated to any other purpose and to `default_rng(seed)`.

    Data that a user simulated with seed 0 would look far from random if we tested it with the same numbers.
    """
    sequence = np.random.SeedSequence(check_seed(seed), spawn_key=(zlib.crc32(purpose.encode()), *keys))
    return np.random.default_rng(sequence)


def fingerprint(values: Floats) -> int:
    """A key for `stream` that differs between data sets, so that one unlucky seed cannot flag them all."""
    return zlib.crc32((values + 0.0).tobytes())  # adding zero turns -0.0 into 0.0
