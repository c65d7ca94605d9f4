"""The habits in one sequence, in plain words. They describe it; they are not further tests."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from ...common.arrays import Bits
from ...common.wording import about, count
from ..flips import Flips

CLEAR = 1.8  # standard errors


@dataclass(frozen=True)
class Habit:
    """`strength` is how far it is from a coin's behaviour, in standard errors."""

    title: str
    seen: str
    tip: str
    strength: float


def find_habits(bits: Bits, p: float) -> list[Habit]:
    """The clear ones, strongest first."""
    n, sides = len(bits), 2 * bits.astype(int) - 1
    last = np.append(0, sides[:-1])
    stayed = np.append(0, last[1:] * last[:-1])  # whether the last flip repeated the one before it
    before = np.append(0, stayed[:-1])
    lead = np.append(0, np.cumsum(bits - p)[:-1]) / np.sqrt(p * (1 - p))
    rules = [
        (
            -last,
            "You switched sides {hits} in {chances}",
            ("You switch too often", "Repeat yourself more. A coin has no wish for a change."),
            ("You stick too long", "Switch more. A coin never gets into a groove."),
        ),
        (
            -last * ((stayed > 0) & (before > 0)),
            "After three alike, you switched {hits} in {chances}",
            ("You cut runs short", "Let a run go on. In 100 fair flips, six or seven alike is normal."),
            ("You ride your runs", "A run is as likely to go on now as at its start, and no more."),
        ),
        (
            -last * ((stayed < 0) & (before < 0)),
            "After a zigzag such as HTH, you switched again {hits} in {chances}",
            ("You fall into zigzags", "Watch for your fingers taking turns."),
            ("You avoid zigzags", "HTHT looks fake, but it is as likely as any other four flips."),
        ),
        (
            -np.sign(lead) * (np.abs(lead) > 1.5),
            "When one side was behind, you chose it {hits} in {chances}",
            ("You even up the score", "Stop counting. A coin does not know which side is behind."),
            None,
        ),
        (
            np.ones(n),
            "You chose heads {hits} in {chances}",
            ("You favour heads", "Give tails its share."),
            ("You favour tails", "Give heads its share."),
        ),
    ]
    habits = _favourite_pattern(bits, p)
    for guesses, sentence, more, less in rules:
        seen, strength = _against_a_coin(sides, guesses, p, sentence)
        if named := more if strength > 0 else less:
            habits.append(Habit(named[0], seen, named[1], abs(strength)))
    return sorted((habit for habit in habits if habit.strength >= CLEAR), key=lambda habit: -habit.strength)


def _against_a_coin(sides: np.ndarray, guesses: np.ndarray, p: float, sentence: str) -> tuple[str, float]:
    """A rule guesses +1 or -1 from the earlier flips, or 0 where it does not apply."""
    chances, hits = np.count_nonzero(guesses), int((guesses == sides).sum())
    expected = p * (guesses > 0).sum() + (1 - p) * (guesses < 0).sum()
    said = sentence.format(hits=count(hits, "time"), chances=f"{chances:,}")
    excess = hits - expected - np.clip(hits - expected, -0.5, 0.5)
    spread = np.sqrt(p * (1 - p) * (chances or 1))
    return f"{said}; a coin would do so about {about(expected)} times.", excess / spread


def _favourite_pattern(bits: Bits, p: float, length: int = 4) -> list[Habit]:
    if len(bits) <= length:
        return []
    leading = np.lib.stride_tricks.sliding_window_view(bits[:-1], length) @ (1 << np.arange(length))
    tails, heads = np.bincount(2 * leading + bits[length:], minlength=2 << length).reshape(-1, 2).T
    rarity = np.array([special.bdtr(heads, heads + tails, p), special.bdtr(tails, heads + tails, 1 - p)])
    side, pattern = map(int, np.unravel_index(np.argmin(rarity), rarity.shape))
    shown = str(Flips((pattern >> np.arange(length) & 1).astype(np.uint8)))
    guesses = np.append(np.zeros(length), (2 * side - 1) * (leading == pattern))
    sentence = f"After {shown}, you chose {'TH'[side]} {{hits}} in {{chances}}"
    strength = -special.ndtri(np.clip(rarity.min() * (1 << length), 1e-300, 0.5))  # the best of many is less surprising
    seen = _against_a_coin(2 * bits.astype(int) - 1, guesses, p, sentence)[0]
    return [Habit("You have a favourite pattern", seen, "Slow down, so that your fingers cannot lead.", strength)]
