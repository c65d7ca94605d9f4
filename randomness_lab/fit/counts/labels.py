"""The user's own lists of labels and shares, and the labels that never came up."""

import csv
import re
from fractions import Fraction

from randomness_core import InputError
from randomness_core.counts.cells import holes, listed
from randomness_core.notes import Note, Notes, Option, Remedy

from ...files.notes import AboutFile
from ...layouts.runs import whole
from ...layouts.tally.spelling import key_of
from ...layouts.tally.tally import MOST_LABELS
from .dice import dice_in

LABELS = Option("labels")


def _items(text: str) -> list[str]:
    return [item.strip() for item in next(csv.reader([" ".join(text.split())], skipinitialspace=True), [])]


def parse_labels(text: str, seen: dict[str, int]) -> list[str]:
    """Such as "red,green", "1-49" or "d20". A range that is itself a label, as 18-24 may be, stays one."""
    if dice := dice_in(text, alone=True):
        return list(dice.shares())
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
    """From "9,3,3,1", "9:3:3:1", "red=50%,blue=1/2" or "2d6": the labels, if any, and the shares."""
    if dice := dice_in(text, alone=True):
        return list(dice.shares()), list(dice.shares().values())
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
        raise InputError(f"Cannot read the shares “{text}”. Give such as 9,3,3,1 or 2d6, or name each: red=3,white=1.")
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
