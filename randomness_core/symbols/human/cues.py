"""What a person might notice about each symbol that could come next. Every cue reads earlier symbols only."""

from functools import lru_cache

import numpy as np

from ...common.arrays import Floats, Ints

_FROM_LAST_TWO = (
    "the last again",
    "the last but one again",
    "a third in a row",
    "one up",
    "one down",
    "round the end, up",
    "round the end, down",
    "two away",
    "three away",
    "distance from the last",
    "counts on by one",
    "the same step again",
    "the same direction again",
    "a key of the same hand",
    "the next key on a number pad",
    "opens with a high symbol",
    "the first symbol",
    "distance from the middle",
)
NAMES = (
    *_FROM_LAST_TWO,
    "last seen three back",
    "last seen four back",
    "time since last seen",
    "not seen yet",
    "count so far",
    "own pairs so far",
    "own triples so far",
    "own steps so far",
    "own pairs of steps so far",
)


@lru_cache(8)
def _last_two(k: int) -> Floats:
    """By cue, the last two symbols and the candidate. The symbol k stands for "none yet"."""
    before, last, candidate = np.meshgrid(np.arange(k + 1), np.arange(k + 1), np.arange(k), indexing="ij")
    one, two = last < k, (last < k) & (before < k)
    step, earlier = candidate - last, last - before
    again = two & ((step - earlier) % k == 0) & (step != 0)
    digits = np.array([last, candidate]) + (k != 10)  # ten symbols begin with 0, and fewer with 1
    left_hand, pad = (digits >= 1) & (digits <= 5), np.where(digits, digits - 1, 10)
    cues = [
        step == 0,
        two & (candidate == before) & (step != 0),
        two & (step == 0) & (earlier == 0),
        one & (step == 1),
        one & (step == -1),
        one & (step == 1 - k),
        one & (step == k - 1),
        one & (abs(step) == 2) & (k > 3),
        one & (abs(step) == 3) & (k > 4),
        one * 2 * abs(step) / k,
        again & np.isin(step % k, (1, k - 1)),
        again,
        two & (step * earlier > 0),
        one & (k >= 9) & (step != 0) & (left_hand[0] == left_hand[1]),
        one & (k in (9, 10)) & (abs(pad[0] // 3 - pad[1] // 3) + abs(pad[0] % 3 - pad[1] % 3) == 1),
        (last == k) * 2 * candidate / k,
        candidate == 0,
        abs(2 * candidate / (k - 1) - 1),
    ]
    return np.array(cues, np.float32).reshape(len(cues), -1, k)


def _earlier(batch: Ints, places: int, none: int) -> Ints:
    shifted = np.full_like(batch, none)
    shifted[:, places:] = batch[:, :-places]
    return shifted


def _followers(contexts: Ints, symbols: Ints, k: int) -> Ints:
    """How often each symbol has followed this context, earlier in the same row. The symbol k is not counted."""
    keys = (contexts + (contexts.max() + 1) * np.arange(len(contexts))[:, None]).ravel()
    order = keys.argsort(kind="stable")
    keys, places = keys[order], np.arange(len(order))
    totals = np.zeros((len(order) + 1, k + 1), np.int16)  # may wrap round, which differences survive
    totals[places + 1, symbols.ravel()[order]] = 1
    totals.cumsum(axis=0, out=totals)
    counts = np.empty((len(order), k), np.int16)
    counts[order] = (totals[:-1] - totals.take(keys.searchsorted(keys), axis=0))[:, :k]
    return counts


def cues(batch: Ints, k: int) -> Floats:
    """By cue, place (row after row) and candidate."""
    batch, n = batch.astype(np.intp), batch.shape[1]
    last, before = _earlier(batch, 1, k), _earlier(batch, 2, k)
    pair, time = before * (k + 1) + last, np.arange(1, n + 1, dtype=np.int16)[:, None]
    found = np.empty((len(NAMES), batch.size, k), np.float32)
    _last_two(k).take(pair.ravel(), axis=1, out=found[: len(_FROM_LAST_TWO)], mode="clip")
    three, four, since, unseen, count, pairs, triples, own_steps, step_pairs = found[len(_FROM_LAST_TWO) :]

    was_last = last[..., None] == np.arange(k)
    seen_at = np.maximum.accumulate(was_last * time, axis=1)
    gap = np.where(seen_at, time - seen_at + 1, 2 * k).clip(None, 2 * k).reshape(-1, k)
    three[:], four[:], unseen[:] = gap == 3, gap == 4, (seen_at == 0).reshape(-1, k)
    np.sqrt(gap * np.float32(2 / k), out=since)

    steps = np.where(last < k, (batch - last) % k, k)
    step_to = (np.arange(k) - last.reshape(-1, 1)) % k + k * np.arange(batch.size)[:, None]
    last_step = _earlier(steps, 1, k)
    steps_so_far = (last_step[..., None] == np.arange(k)).cumsum(axis=1, dtype=np.int16)
    after = _followers(np.vstack([last, pair, last_step]), np.vstack([batch, batch, steps]), k).reshape(3, -1, k)
    # A prior count keeps the first few sightings from weighing too much.
    for cue, counts, prior in (
        (count, was_last.cumsum(axis=1, dtype=np.int16).reshape(-1, k), 3),
        (pairs, after[0], 1),
        (triples, after[1], 1),
        (own_steps, steps_so_far.take(step_to), 3),
        (step_pairs, after[2].take(step_to), 2),
    ):
        np.log(1 + counts * np.float32(1 / prior), out=cue)
    return found
