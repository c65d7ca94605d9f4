"""What there is to grade, whether it was typed or read from a file."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from itertools import islice

from randomness_core.coins.flips import Flips
from randomness_core.common.wording import count
from randomness_core.notes import Note, Notes
from randomness_core.symbols.reading import Symbols

_PREVIEWED, _PREVIEWED_CHARACTERS = 4, 24


@dataclass(frozen=True)
class Sequences:
    """By label (a lone sequence has the file's name), with how the file was read."""

    sequences: dict[str, Flips | Symbols]
    notes: Notes = ()
    rows: dict[str, dict[str, str]] = field(default_factory=dict)
    """By label, the other cells of the row where the sequence starts."""
    slips: dict[str, Note] = field(default_factory=dict)
    """By label, why each of the other sequences could not be read."""

    def __str__(self) -> str:
        """Such as "10 sequences of 100 flips", or "one sequence of 50 rolls of a d8"."""
        lengths = sorted({len(sequence) for sequence in self.sequences.values()})
        nouns = {_plural(sequence) for sequence in self.sequences.values()}
        length = f"{lengths[0]:,}" if len(lengths) == 1 else f"{lengths[0]:,} to {lengths[-1]:,}"
        number = "one sequence" if len(self.sequences) == 1 else count(len(self.sequences), "sequence")
        return f"{number} of {length} {nouns.pop() if len(nouns) == 1 else 'symbols'}"

    def preview(self) -> dict[str, list[str]]:
        first = dict(islice(self.sequences.items(), _PREVIEWED))
        texts = (str(sequence) for sequence in first.values())
        starts = [text[:_PREVIEWED_CHARACTERS] + ("…" if len(text) > _PREVIEWED_CHARACTERS else "") for text in texts]
        return {"Sequence": list(first), "Starts with": starts}

    def fingerprint(self) -> Hashable:
        return tuple(map(str, self.sequences.values()))


def _plural(sequence: Flips | Symbols) -> str:
    if isinstance(sequence, Flips):
        return "flips"
    faces = len(sequence.alphabet)
    if sequence.noun != "digit" and sequence.alphabet == tuple(map(str, range(1, faces + 1))):
        return f"rolls of a d{faces}"
    return f"{sequence.noun}s"
