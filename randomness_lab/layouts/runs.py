"""Whole numbers in cells, and runs of them."""

import re
from itertools import pairwise

_WHOLE = re.compile(r"[-+]?[0-9]{1,15}(?:\.0{1,2})?")


def whole(text: str) -> int | None:
    return int(float(text)) if _WHOLE.fullmatch(text) else None


def is_run(cells: list[str]) -> bool:
    """Whether they are consecutive whole numbers in any order, or four or more in even steps."""
    values = sorted({value for text in cells if (value := whole(text)) is not None})
    steps = {b - a for a, b in pairwise(values)}
    return len(set(cells)) == len(cells) and (steps == {1} or (len(steps) == 1 and len(values) > 3))


def counts_up(cells: list[str]) -> bool:
    values = [value for text in cells if (value := whole(text)) is not None]
    return len(values) > 1 and values[0] <= 2 and values == list(range(values[0], values[0] + len(values)))
