"""Labels that are spelt differently but are one number."""

from collections.abc import Iterable

from randomness_core.counts.cells import listed
from randomness_core.notes import Note, Notes, Remedy

from ...files.notes import AboutFile
from ...files.spelling.names import same_name
from ..runs import whole


def _is_zeros(label: str) -> bool:
    return len(label) > 1 and not label.strip("0")


def _plain(label: str) -> str:
    return label if (value := whole(label)) is None or _is_zeros(label) else str(value)


def key_of(label: str) -> str:
    """05, 5 and 5.0 are one label, and so are Red and red. Roulette's 00 is not 0."""
    return same_name(_plain(label.strip()))


def one_spelling(spellings: Iterable[str]) -> tuple[dict[str, str], Notes]:
    """The label that each spelling stands for, and notes on those merged or kept apart."""
    labels = {text: _plain(text) for text in spellings}
    top = max((value for text in labels if (value := whole(text)) is not None), default=0)
    # Where 07 and 7 both occur, 00 is a padded 0, unless the numbers are those of a wheel.
    if top != 36 and any(text == f"0{label}" and label in labels for text, label in labels.items()):
        labels = {text: "0" if _is_zeros(text) else label for text, label in labels.items()}
    groups: dict[str, list[str]] = {}
    for text, label in labels.items():
        groups.setdefault(label, []).append(f"“{text}”")
    merged = [" = ".join(texts) for texts in groups.values() if len(texts) > 1]
    zeros = [f"“{label}”" for label in sorted(groups) if whole(label) == 0]
    notes: Notes = ()
    if merged:
        notes += (Note(AboutFile.LABELS, f"Counted spellings of one number as one label: {listed(merged)}."),)
    if len(zeros) > 1:
        remedy = Remedy("If they are one label, spell them alike.")
        notes += (Note(AboutFile.DOUBTFUL_LABELS, f"Kept {' and '.join(zeros)} apart, as in roulette.", remedy),)
    return labels, notes
