"""The evidence in a stream as it builds up."""

from collections.abc import Iterable, Iterator

import numpy as np

from ..common.arrays import Floats
from .scale import Block
from .tally import Tally

_STEPS = 30


def watch(pieces: Iterable[Floats], tally: Tally, length: float) -> Iterator[Tally]:
    """Feed `tally`, pausing about thirty times, each at the end of a chunk where the stream has several."""
    size = tally.plan.chunk_size
    step = max(20, int(length / _STEPS))
    step = -(-step // size) * size if 2 * size < length else step
    for piece in pieces:
        for part in np.split(piece, range(step - tally.n % step, len(piece), step)):
            if len(part):
                tally.update(Block(part, tally.n, tally.plan.scale))
                if tally.n % step == 0 and tally.survey.low < tally.survey.high:
                    yield tally
