"""The habits in one sequence, in plain words. They describe it; they are not further tests."""

import numpy as np
from scipy import special

from ...coins.human.habits import CLEAR, Habit
from ...common.wording import about, count
from ..reading import Symbols
from .cues import NAMES, cues
from .model import symbols_read

_Words = tuple[str, str] | None


def find_habits(symbols: Symbols) -> list[Habit]:
    """The clear ones, strongest first."""
    k, noun = len(symbols.alphabet), symbols.noun
    codes = symbols.codes[: symbols_read(k)]
    cue = dict(zip(NAMES, cues(codes[None], k), strict=True))

    def top(values: np.ndarray) -> np.ndarray:
        return values == values.max(axis=1, keepdims=True)

    up, down = cue["one up"] + cue["round the end, up"], cue["one down"] + cue["round the end, down"]
    favourite = int(np.bincount(codes, minlength=k).argmax())
    first, second = symbols.alphabet[:2]
    # Each rule marks the symbols that would fit it, says what was counted, and names too much and too little of it.
    rules: list[tuple[np.ndarray, str, _Words, _Words]] = [
        (
            cue["the last again"],
            f"You gave the same {noun} twice running",
            ("You get stuck", "Move on more often. Chance never gets into a groove."),
            ("You avoid repeats", f"Repeat yourself about one time in {k}."),
        ),
        (
            cue["the last but one again"] + cue["last seen three back"] * (k > 4),
            f"You came back to a {noun} from a moment before",
            ("You go back and forth", "Watch for your fingers taking turns."),
            (
                "You avoid what you just used",
                f"Chance has no memory: a {noun} that has just come up is as likely as any.",
            ),
        ),
        (
            top(cue["time since last seen"]),
            f"You chose a {noun} that had been waiting longest",
            ("You give each its turn", f"No {noun} is ever due. Let one stay away for ages."),
            None,
        ),
        (
            up,
            f"You stepped one up (as from {first} to {second})",
            ("You count upwards", "Jump about more."),
            ("You avoid stepping up", "Neighbours look fake, but they are as likely as any other pair."),
        ),
        (
            down,
            f"You stepped one down (as from {second} to {first})",
            ("You count downwards", "Jump about more."),
            ("You avoid stepping down", "Neighbours look fake, but they are as likely as any other pair."),
        ),
        (
            top(cue["own pairs so far"] * (1 - cue["the last again"]))
            * (1 - cue["the last again"])
            * (cue["own pairs so far"] > 0),
            f"You followed a {noun} with what usually followed it before",
            ("You have favourite pairs", "Slow down, so that your fingers cannot lead."),
            None,
        ),
        (
            np.tile(np.arange(k) == favourite, (len(codes), 1)),
            f"You gave “{symbols.alphabet[favourite]}”",
            (f"You have a favourite {noun}", "Give the others their share."),
            None,
        ),
    ]
    habits = []
    for number, (marked, words, more, less) in enumerate(rules, 1):
        chances = (marked > 0).mean(axis=1)
        telling = (chances > 0) & (chances < 1)
        hits, chances = int((marked[np.arange(len(codes)), codes] > 0)[telling].sum()), chances[telling]
        excess = hits - chances.sum()
        strength = max(abs(excess) - 0.5, 0) / np.sqrt((chances * (1 - chances)).sum() or 1)
        if number == len(rules):  # the favourite is the best of k, which is less surprising
            strength = -special.ndtri(np.clip(k * special.bdtrc(hits - 1, len(codes), 1 / k), 1e-300, 0.5))
        if (named := more if excess > 0 else less) and strength >= CLEAR:
            seen = f"{words} {count(hits, 'time')}; {symbols.source} would do so about {about(chances.sum())} times."
            habits.append(Habit(named[0], seen, named[1], float(strength)))
    return sorted(habits, key=lambda habit: -habit.strength)
