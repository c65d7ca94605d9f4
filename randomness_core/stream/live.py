"""The evidence in a stream as it builds up."""

from collections.abc import Iterable, Iterator

import numpy as np

from ..arrays import Floats
from .check import Tally
from .scale import Block

_STEPS = 30


def watch(pieces: Iterable[Floats], tally: Tally, length: float) -> Iterator[Tally]:
    """Feed `tally`, pausing about thirty times, each at the end of a chunk where the stream has several."""
    size = tally.chunks.size
    step = max(20, int(length / _STEPS))
    step = -(-step // size) * size if 2 * size < length else step
    for piece in pieces:
        for part in np.split(piece, range(step - tally.n % step, len(piece), step)):
            if len(part):
                tally.update(Block(part, tally.n, tally.chunks.scale))
                if tally.n % step == 0 and tally.chunks.survey.low < tally.chunks.survey.high:
                    yield tally
