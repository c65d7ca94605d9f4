"""The user's own lists of labels and shares, and the labels that never came up."""

import csv
import re
from collections.abc import Iterable
from fractions import Fraction

from randomness_core import InputError
from randomness_core.counts.cells import holes, listed
from randomness_core.notes import Note, Notes, Option, Remedy

from ...files.notes import AboutFile
from ...files.spelling.names import same_name
from .layout import whole

MOST_LABELS = 100_000
LABELS = Option("labels")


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


def _items(text: str) -> list[str]:
    return [item.strip() for item in next(csv.reader([" ".join(text.split())], skipinitialspace=True), [])]


def parse_labels(text: str, seen: dict[str, int]) -> list[str]:
    """Such as "red,green" or "1-49". A range that is itself a label, as 18-24 may be, stays one."""
    labels: list[str] = []
    ranged = any(re.fullmatch(r"\d+ ?[-–] ?\d+", label) for label in seen)
    for item in _items(text):
        run = None if ranged else re.fullmatch(r"(-?\d{1,9}) ?(?:-|–|\.\.) ?(-?\d{1,9})", item)
        if run and not 0 <= int(run[2]) - int(run[1]) < MOST_LABELS:
            raise InputError(f"The labels {item} do not run upwards, or are over {MOST_LABELS:,}. Give such as 1-6.")
        labels += map(str, range(int(run[1]), int(run[2]) + 1)) if run else [item]
    return _each_once(labels)


def _each_once(labels: list[str]) -> list[str]:
    if "" in labels or len(set(map(key_of, labels))) < len(labels):
        raise InputError(f"A label is empty or given twice in: {listed(labels)}. Give each once.")
    return labels


def parse_shares(text: str) -> tuple[list[str], list[float]]:
    """From "9,3,3,1", "9:3:3:1" or "red=50%,blue=1/2": the labels, if any, and the shares."""
    items = _items(text if "=" in text else text.replace(":", ","))
    labels = [item.rpartition("=")[0].strip() for item in items if "=" in item]
    try:
        shares = [
            float(Fraction(item.rpartition("=")[2].removesuffix("%").strip())) / (100 if item.endswith("%") else 1)
            for item in items
        ]
    except (ValueError, ZeroDivisionError, OverflowError):
        shares = []
    if not shares or len(labels) not in (0, len(shares)) or len({item.endswith("%") for item in items}) > 1:
        raise InputError(f"Cannot read the shares “{text}”. Give such as 9,3,3,1, or name each: red=3,white=1.")
    return _each_once(labels), shares


def as_listed(seen: dict[str, int], labels: list[str]) -> tuple[dict[str, int], Notes]:
    keys, counts = set(map(key_of, labels)), {key_of(label): times for label, times in seen.items()}
    ours, theirs = ([key for key in some if whole(key) == 0] for some in (counts, keys))
    if len(ours) == len(theirs) == 1:  # with one zero on each side, 00 is only padding
        counts[theirs[0]] = counts.pop(ours[0])
        keys.add(ours[0])
    if stray := [label for label in seen if key_of(label) not in keys]:
        raise InputError(f"The data also has {listed(stray)}. List every label, not only {listed(labels)}.")
    unseen = [label for label in labels if key_of(label) not in counts]
    notes: Notes = ()
    if unseen:
        notes = (Note(AboutFile.LABELS, f"Never came up, and counted as 0: {listed(unseen)}."),)
    return {label: counts.get(key_of(label), 0) for label in labels}, notes


def completed(seen: dict[str, int], *, drawn: bool) -> tuple[dict[str, int], Notes]:
    """With the holes in a run of whole numbers as zeros; and notes on the labels that may still be missing."""
    values = [value for label in seen if (value := whole(label)) is not None]
    unlisted = "A label that never came up cannot be seen."
    list_them = Remedy("If there is one, list them all with ", LABELS, ".")
    if len(values) < len(seen):
        return seen, (Note(AboutFile.LABELS, unlisted, list_them),)
    low, high = min(values), max(values)
    gaps = sorted(set(range(low, high)) - set(values)) if drawn else holes(values)
    if not gaps and high - low >= len(set(values)):
        text = f"Only the numbers seen were counted, and none between them. {unlisted}"
        return seen, (Note(AboutFile.LABELS, text, list_them),)

    notes: Notes = ()
    if gaps:
        filled = seen | dict.fromkeys(map(str, gaps), 0)
        seen = {label: filled[label] for label in sorted(filled, key=int)}
        remedy = Remedy("If they cannot, list the labels with ", LABELS, ".")
        notes = (Note(AboutFile.LABELS, f"Never came up, and counted as 0: {listed(gaps)}.", remedy),)
    return seen, (*notes, _ends_note(seen, low, high))


def _ends_note(seen: dict[str, int], low: int, high: int) -> Note:
    """If the labels fall just short of a familiar range, the verdict itself must say that its ends were not tested."""
    text = f"Took the labels to run from {low} to {high}. One that never came up beyond either end cannot be seen."
    first, last = _familiar_range(low, high)
    if "00" in seen and "0" not in seen and high == 36:
        caution, labels = "But if this is roulette, 0 never came up, and was not tested.", "00,0-36"
    elif (first, last) != (low, high):
        ends = [value for value in range(first, last + 1) if not low <= value <= high]
        caution, labels = f"But {listed(ends)} never came up, and only {low} to {high} were tested.", f"{first}-{last}"
    else:
        return Note(AboutFile.LABELS, text, Remedy("To count it, list them all with ", LABELS, "."))
    remedy = Remedy("To count it, list them all, as with ", Option("labels", labels), ".")
    return Note(AboutFile.DOUBTFUL_LABELS, text, remedy, caution)


def _familiar_range(low: int, high: int) -> tuple[int, int]:
    """That of a die, or of the digits, if these labels nearly fill it; or else their own."""
    if 1 <= low < high <= 6 and high - low > 2:
        return 1, 6
    if (low, high) in ((0, 8), (1, 9)):
        return 0, 9
    for faces in (8, 10, 12, 20):
        if (low, high) in ((2, faces), (1, faces - 1)):
            return 1, faces
    return low, high
