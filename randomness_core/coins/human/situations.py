"""What the model sees before a flip: the last six flips, and how far heads lead, lately and overall.

There are few enough such situations to tabulate, which makes ten thousand simulated coins cheap to score.
"""

from functools import reduce

import numpy as np

from ...common.arrays import Bits, Floats, Ints

MEMORY = 6
HISTORIES = 1 << MEMORY
RECENT = 16
RECENT_CUTS = (-5.5, -1.5, 1.5, 5.5)
TOTAL_CUTS = (-7.5, -2.5, 2.5, 7.5)
_LEVELS = len(TOTAL_CUTS) + 1
SETTLED = HISTORIES * _LEVELS**2
"""Situations with a full history come first, and then the openings."""


def situations(batch: Bits, p: float) -> Ints:
    """Before each flip of each row, and after the last. The remainder by `HISTORIES` is a full history."""
    rows, n = batch.shape
    # Rows lie end to end, each after a stretch of tails, so that a step along the flips is one pass over them all.
    padded = np.zeros((rows, RECENT + n), np.uint8)
    padded[:, RECENT:] = batch
    history, recent = padded.ravel().copy(), padded.ravel().copy()
    for lag in (1, 2, 4, 8):
        recent[lag:] += recent[:-lag].copy()
        if lag < MEMORY:
            history[lag:] |= history[:-lag] * np.uint8(1 << lag)
    heads = padded[:, RECENT - 1 :].cumsum(axis=1, dtype=np.int16)
    history, recent = (part.reshape(rows, -1)[:, RECENT - 1 :] for part in (history & (HISTORIES - 1), recent))
    return situation(history, recent.astype(np.int16), heads, np.arange(n + 1), p)


def situation(history: Ints, recent_heads: Ints, heads: Ints, done: Ints, p: float) -> Ints:
    """After `done` flips. The lowest bit of `history` is the latest."""

    def level(count: Ints, flips: Ints, cuts: tuple[float, ...]) -> Ints:
        limits = (np.floor(p * flips + cut * np.sqrt(p * (1 - p))).astype(np.int16) for cut in cuts)
        return reduce(np.add, ((count > limit).view(np.uint8) for limit in limits))

    levels = _LEVELS * level(recent_heads, np.minimum(done, RECENT), RECENT_CUTS) + level(heads, done, TOTAL_CUTS)
    opening = (SETTLED - 1 + 2 ** np.minimum(done, MEMORY)).astype(np.int16)
    return levels * (HISTORIES * (done >= MEMORY)).astype(np.int16) + opening * (done < MEMORY) + history


def cues(p: float) -> dict[str, Floats]:
    """Each cue's value in each situation. A positive weight on a cue pulls towards the side that it names."""
    settled, openings = np.arange(SETTLED), [(t, history) for t in range(MEMORY) for history in range(1 << t)]
    done = np.array([MEMORY] * SETTLED + [t for t, _ in openings])
    history = np.array([*(settled % HISTORIES), *(history for _, history in openings)])
    back = np.array([np.where(lag < done, 2.0 * (history >> lag & 1) - 1, 0) for lag in range(MEMORY)])
    stays = back[1:] * back[:-1]
    found = {f"side {lag + 1} back": back[lag] for lag in range(MEMORY)}
    for length in (4, 5, 6):
        found[f"side of a run of {length}"] = 2 * back[0] * (stays[: length - 1] > 0).all(axis=0)
        found[f"last side of a zigzag of {length}"] = 2 * back[0] * (stays[: length - 1] < 0).all(axis=0)
    for lags in ((1, 2, 3), (1, 3, 4), (1, 2, 4), (2, 3, 4), (1, 4, 5)):
        found[f"product of sides {', '.join(map(str, lags))} back"] = back[np.array(lags) - 1].prod(axis=0)
    # A person who imitates a biased coin aims at its share of heads, so no cue may pull that way on average.
    heads = np.bitwise_count(history[:HISTORIES])
    chances = p**heads * (1 - p) ** (MEMORY - heads)
    found = {name: cue - (done == MEMORY) * (chances @ cue[:HISTORIES]) for name, cue in found.items()}
    recent, total = np.divmod(np.append(settled // HISTORIES, [_LEVELS**2 // 2] * len(openings)), _LEVELS)
    return found | {
        "side that leads lately": 0.75 * (recent - _LEVELS // 2),
        "side that leads overall": 0.75 * (total - _LEVELS // 2),
        "first side, on the second flip": 2 * back[0] * (done == 1),
    }
