"""Dice in the players' notation, in which 2d6 is the sum of two six-sided dice."""

import re
from typing import NamedTuple

import numpy as np

from randomness_core.notes import Note, Option, Remedy

from ...files.notes import AboutFile
from ...layouts.runs import whole

_NOTATION = re.compile(r"(?<![^\W_])([1-9][0-9]?)?d([2-9]|[1-9][0-9]|100)(?![^\W_])", re.IGNORECASE)
_USUAL_SUMS = {2: "two", 3: "three"}


class Dice(NamedTuple):
    number: int
    faces: int

    def __str__(self) -> str:
        return f"{self.number}d{self.faces}"

    def shares(self) -> dict[str, float]:
        """The chance of each sum."""
        chances = np.ones(1)
        for _ in range(self.number):
            chances = np.convolve(chances, np.full(self.faces, 1 / self.faces))
        return {str(total): chance for total, chance in enumerate(chances.tolist(), self.number)}


def dice_in(text: str, *, alone: bool = False) -> Dice | None:
    """The dice that a text names. If `alone`, it must say nothing else."""
    found = _NOTATION.fullmatch(text.strip()) if alone else _NOTATION.search(text)
    return Dice(int(found[1] or 1), int(found[2])) if found else None


def looks_like_sums(seen: dict[str, int]) -> Note | None:
    """A caution, if the counts are likelier as sums of ordinary dice than as equally likely numbers."""
    if len(seen) < 7 or any(whole(label) is None for label in seen):
        return None
    counts = np.array(list(seen.values()))
    best, likeliest = None, counts.sum() * np.log(1 / len(seen))
    for number in _USUAL_SUMS:
        shares = Dice(number, 6).shares()
        if seen.keys() <= shares.keys() and (fit := counts @ np.log([shares[label] for label in seen])) > likeliest:
            best, likeliest = Dice(number, 6), fit
    if best is None:
        return None
    remedy = Remedy("If they are, test again with ", Option("expect", str(best)), ".")
    caution = f"But these look like sums of {_USUAL_SUMS[best.number]} dice, which should not be equally common."
    return Note(AboutFile.SUMS_OF_DICE, "The middle numbers are the commonest, as sums of dice are.", remedy, caution)
