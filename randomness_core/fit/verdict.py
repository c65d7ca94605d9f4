"""The words of a verdict on fit: what decided it, and how large the departure is."""

from collections.abc import Iterable

import numpy as np

from ..common.arrays import Floats
from ..common.wording import FLAG_LEVEL, STRONG_LEVEL, count, how_often, number, p_equals
from ..engine.test import lesson_of
from ..result import Result

NOT_PROOF = "A departure is not proof of fraud: the distribution may simply be the wrong one for this data."


def count_far(u: Floats, n: int) -> int:
    """Values so far into a tail that one sample of `n` in a thousand would hold any."""
    return int(np.count_nonzero(np.minimum(u, 1 - u) < 5e-4 / n))


def impossible(name: str, outside: int, n: int) -> str:
    return f"The values do not fit {name}. It cannot give {count(outside, 'value')} of the {n:,}."


def rejection(name: str, pvalue: float, decider: Result, distance: float, far: int) -> str:
    """`distance` is the largest between the data's running total and the curve. `far` counts wild values.

    A test that looks at something other than overall shape sizes its own `effect`.
    """
    size = decider.details.get("effect")
    seen = decider.summary if decider.statistic < 1e9 or not far else ""  # a wild value makes some statistics absurd
    if not size and far and distance < 0.1:
        size = f"Far out in the tails: {count(far, 'value')}. Elsewhere {_apart(distance)}."
    elif not size:
        word = (
            "trifling" if distance < 0.01 else "small" if distance < 0.04 else "clear" if distance < 0.15 else "large"
        )
        why = ", which only so many values could show" if word == "trifling" else ""
        size = f"The departure is {word}: {_apart(distance)}{why}."
    return (
        f"The values {'do' if pvalue <= STRONG_LEVEL else 'may'} not fit {name}. "
        f"“{lesson_of(decider).title}” decided it. {seen} {size} "
        f"Chance gives data this odd {how_often(pvalue)}."
    ).replace("  ", " ")


def acceptance(name: str, n: int, results: Iterable[Result], distance: float, blind: str) -> str:
    if blind:
        return f"The values are too coarse to test against {name}. {blind}"
    used = [result for result in results if result.details.get("applies", True)]
    oddest = min(used, key=lambda result: result.pvalue)
    evidence = f"No test objects, and {_apart(distance)}."
    if oddest.pvalue <= FLAG_LEVEL:
        evidence = (
            f"“{lesson_of(oddest).title}” alone would object ({p_equals(oddest.pvalue)}), but that is too little "
            f"once all {len(used)} tests are allowed for."
        )
    caution = "So few values can hide a lot." if n < 30 else "No test can prove a fit."
    return f"The values are consistent with {name}. {evidence} {caution}"


def other_rounding(direction: str, pvalue: float, of: str = "they") -> str:
    example = "as ages and whole seconds are" if direction == "down" else "as billed minutes are"
    return (
        f"If the values were rounded {direction}, {example}, {of} fit ({p_equals(pvalue)}): test again with "
        f'rounding="{direction}" (--rounding {direction}).'
    )


def _apart(distance: float) -> str:
    return f"the data and the curve are at most {number(100 * distance, 2)} percentage points apart"
