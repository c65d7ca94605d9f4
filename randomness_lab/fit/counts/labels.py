"""The user's own lists of labels and shares, and the labels that never came up."""

import csv
import re
from fractions import Fraction

from randomness_core import InputError
from randomness_core.counts.cells import holes, listed

from ...files.spelling import same_name
from .layout import whole

MOST_LABELS = 100_000


def key_of(label: str) -> str:
    """05, 5 and 5.0 are one label, and so are Red and red."""
    return same_name(label) if (value := whole(label.strip())) is None else str(value)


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


def as_listed(seen: dict[str, int], labels: list[str]) -> tuple[dict[str, int], tuple[str, ...]]:
    keys, counts = set(map(key_of, labels)), {key_of(label): times for label, times in seen.items()}
    if stray := [label for label in seen if key_of(label) not in keys]:
        raise InputError(f"The data also has {listed(stray)}. List every label, not only {listed(labels)}.")
    unseen = [label for label in labels if key_of(label) not in counts]
    notes = (f"Never came up, and counted as 0: {listed(unseen)}.",) * bool(unseen)
    return {label: counts.get(key_of(label), 0) for label in labels}, notes


def completed(seen: dict[str, int], *, drawn: bool) -> tuple[dict[str, int], tuple[str, ...], str]:
    """With the holes in a run of whole numbers as zeros; notes; and any doubt that belongs in the verdict."""
    values = [value for label in seen if (value := whole(label)) is not None]
    unlisted = "A label that never came up cannot be seen: if there is one, list them all with --labels."
    if len(values) < len(seen):
        return seen, (unlisted,), ""
    low, high = min(values), max(values)
    gaps = sorted(set(range(low, high)) - set(values)) if drawn else holes(values)
    if not gaps and high - low >= len(values):
        return seen, (f"Only the numbers seen were counted, and none between them. {unlisted}",), ""
    notes, doubt = [], ""
    if gaps:
        seen = {str(value): seen.get(str(value), 0) for value in range(low, high + 1)}
        notes.append(f"Never came up, and counted as 0: {listed(gaps)}. If they cannot, list the labels with --labels.")
    die = (1, 6) if 1 <= low < high <= 6 and high - low > 2 else (0, 9) if (low, high) in ((0, 8), (1, 9)) else None
    usual = die or next(((1, top) for top in (8, 10, 12, 20) if (low, high) in ((2, top), (1, top - 1))), (low, high))
    if usual != (low, high):
        ends = [value for value in range(usual[0], usual[1] + 1) if not low <= value <= high]
        doubt = f"But {listed(ends)} never came up, and only {low} to {high} were tested."
    example = f", as in --labels {usual[0]}-{usual[1]}" if doubt else " with --labels"
    notes.append(
        f"Took the labels to run from {low} to {high}. One that never came up beyond either end cannot be seen: to "
        f"count it, list them all{example}."
    )
    return seen, tuple(notes), doubt
