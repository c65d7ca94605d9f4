"""What there is to grade, whether it was typed or read from a file."""

from dataclasses import dataclass

from randomness_core.coins.flips import Flips
from randomness_core.notes import Notes
from randomness_core.symbols.reading import Symbols


@dataclass(frozen=True)
class Sequences:
    """By label (a lone sequence has the file's name), with how the file was read."""

    sequences: dict[str, Flips | Symbols]
    notes: Notes = ()
