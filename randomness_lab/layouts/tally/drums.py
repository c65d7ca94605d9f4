"""Rows that each hold several numbers, as lotteries publish them."""

import re
from collections import Counter

import numpy as np

from randomness_core import InputError
from randomness_core.common.wording import count
from randomness_core.notes import Note, Notes, Option, Remedy

from ...files.notes import AboutFile

_BALL = re.compile("[0-9]{1,9}")
_SURE = 0.01


def main_drum(rows: list[list[str]]) -> tuple[list[list[str]], Notes]:
    """Without bonus balls from a drum of their own, which would make the small numbers look favoured."""
    size = len(rows[0])
    if len(rows) < 8 or any(len(row) != size or not all(map(_BALL.fullmatch, row)) for row in rows):
        return rows, ()
    balls = np.array(rows, dtype=int)
    main = 1 + int(np.cumprod((np.diff(balls) > 0).all(axis=0)).sum())
    if not 3 <= main < size:
        return rows, ()
    bonus = balls[:, main:]
    shared = (balls[:, :main, None] == bonus[:, None]).any(axis=(1, 2)).sum()
    # One or two rows out of order are slips, and no drum.
    if (bonus[:, 0] > balls[:, main - 1]).mean() > 0.7 or not (shared or bonus.max() < 0.6 * balls.max()):
        return rows, ()
    note = f"Left out the last {count(size - main, 'number')} of each draw, which seem to come from another drum."
    return [row[:main] for row in rows], (Note(AboutFile.LAYOUT, note),)


def rounds_of(rows: list[list[str]], labels: int, replacement: bool | None) -> tuple[tuple[int, ...], Note]:
    """How many draws there are of each size, if they were made without replacement; and a note."""
    sizes = Counter(map(len, rows))
    repeating = sum(len(set(row)) < len(row) for row in rows)
    clean = {m: float(np.prod(np.maximum(1 - np.arange(m) / labels, 0))) for m in sizes}
    none = float(np.prod([clean[m] ** times for m, times in sizes.items()]))
    each = str(max(sizes)) if len(sizes) == 1 else f"{min(sizes)} to {max(sizes)}"
    what = f"Read {count(len(rows), 'draw')} of {each} from {labels:,}"
    if replacement is False and repeating:
        raise InputError(
            f"A label repeats within {count(repeating, 'draw')}, so they were not made without replacement."
        )
    if replacement is False or (replacement is None and not repeating and none < _SURE):
        if min(sizes) == labels:
            raise InputError("Every draw holds every label, so the counts can only be equal. Test one column of them.")
        why = "" if replacement is False else ", since no draw repeats a number"
        rounds = tuple(sizes[m] for m in range(max(sizes) + 1))
        return rounds, Note(AboutFile.LAYOUT, f"{what}, without replacement{why}.")
    if replacement:
        return (), Note(AboutFile.LAYOUT, f"{what}, with replacement.")
    if not repeating:
        remedy = Remedy("If they could not, test again with ", Option("replacement", False), ".")
        return (), Note(AboutFile.LAYOUT, f"{what}: too few to tell if they could repeat, so it was assumed.", remedy)
    text = f"{what}, with replacement, since a number repeats within {count(repeating, 'draw')}."
    if repeating < sum((1 - clean[m]) * times for m, times in sizes.items()) / 4:
        text += " That is far fewer than chance gives: if they are slips, correct them, or the test is too lenient."
    return (), Note(AboutFile.LAYOUT, text)
