"""The games on offer, by their names in the address, and the words that differ between them."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Choice:
    label: str
    alphabet: str
    noun: str
    lead: str
    assumed: str
    """What the machine takes other people to do."""
    method: str
    """What it does with its prediction, and why luck gives it one hit in k."""


DEFAULT = "coin"
CHOICES = {
    DEFAULT: Choice(
        "Coin",
        "HT",
        "flip",
        "I lock in a guess, you press a key, and I show my guess. Keep me at 50%.",
        "dislike long runs",
        "My guess is their weighted vote, made before you press.\n\nAgainst a real coin any guess is right "
        "half the time.",
    ),
    "rps": Choice(
        "Rock-paper-scissors",
        "RPS",
        "move",
        "I lock in my move, you play yours, and we show. Keep my wins to 1 in 3.",
        "dislike repeating a move",
        "Before you press, I choose the move that does best against their weighted vote.\n\nAgainst pure chance any "
        "move wins one round in three. Only my wins count as hits, and I claim nothing unless I have more than you.",
    ),
    "digits": Choice(
        "Digits",
        "0123456789",
        "digit",
        "I lock in a digit, you press one, and I show my guess. Keep me at 10%.",
        "avoid digits you have just used",
        "My guess is their weighted vote, made before you press.\n\nAgainst pure chance any guess is right one time "
        "in ten.",
    ),
}
