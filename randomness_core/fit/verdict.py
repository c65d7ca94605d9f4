"""The words of a verdict on fit: what decided it, and how large the departure is."""

import numpy as np

from ..common.arrays import Floats
from ..common.choices import Direction
from ..common.wording import STRONG_LEVEL, count, number, p_equals
from ..engine.outcome import Outcome
from ..notes import About, Note, sentences
from ..result import Result, Verdict
from ..rounding.detect import retest_as_rounded

NOT_PROOF = Note(
    About.NOT_PROOF,
    "A departure is not proof of fraud: the distribution may simply be the wrong one for this data.",
)


def count_far(u: Floats, n: int) -> int:
    """Values so far into a tail that one sample of `n` in a thousand would hold any."""
    return int(np.count_nonzero(np.minimum(u, 1 - u) < 5e-4 / n))


def impossible(name: str, outside: int, n: int) -> Verdict:
    return Verdict(f"The values do not fit {name}.", f"It cannot give {count(outside, 'value')} of the {n:,}.")


def does_not_fit(name: str, outcome: Outcome, decider: Result, *evidence: str) -> Verdict:
    """Any verdict that rejects a distribution. `evidence` says what the deciding test saw, and how large that is."""
    return Verdict(
        f"The values {'do' if outcome.pvalue <= STRONG_LEVEL else 'may'} not fit {name}.",
        sentences(
            f"“{decider.lesson.full_title}” decided it.",
            *evidence,
            f"Chance gives data this odd {outcome.how_often()}.",
        ),
    )


def rejection(name: str, outcome: Outcome, decider: Result, distance: float, far: int) -> Verdict:
    """`distance` is the largest between the data's running total and the curve. `far` counts wild values."""
    seen = decider.summary
    if far and decider.statistic >= 1e9:  # a wild value makes some statistics absurd
        seen = ""
    # A test that looks at something other than the overall shape has its own measure of the effect.
    return does_not_fit(name, outcome, decider, seen, decider.effect or _size_of_departure(distance, far))


def _size_of_departure(distance: float, far: int) -> str:
    if far and distance < 0.1:
        return f"Far out in the tails: {count(far, 'value')}. Elsewhere {_apart(distance)}."
    if distance < 0.01:
        return f"The departure is trifling: {_apart(distance)}, which only so many values could show."
    if distance < 0.04:
        size = "small"
    elif distance < 0.15:
        size = "clear"
    else:
        size = "large"
    return f"The departure is {size}: {_apart(distance)}."


def acceptance(name: str, n: int, outcome: Outcome, distance: float, blind: str) -> Verdict:
    if blind:
        return Verdict(f"The values are too coarse to test against {name}.", blind, inconclusive=True)
    return consistent_with(name, n, outcome.objections() or f"No test objects, and {_apart(distance)}.")


def too_close_to_call(name: str, doubt: Note) -> Verdict:
    return Verdict(f"It is too close to call whether the values fit {name}.", doubt.text, inconclusive=True)


def consistent_with(name: str, n: int, evidence: str) -> Verdict:
    """Any verdict that accepts a distribution."""
    caution = "So few values can hide a lot." if n < 30 else "No test can prove a fit."
    return Verdict(f"The values are consistent with {name}.", sentences(evidence, caution))


def other_rounding(direction: Direction, pvalue: float, caution: str, which: str = "they") -> Note:
    """`which` says which of the values were tried that way."""
    example = "as ages and whole seconds are" if direction == "down" else "as billed minutes are"
    return Note(
        About.OTHER_ROUNDING,
        f"If the values were rounded {direction}, {example}, {which} fit ({p_equals(pvalue)}).",
        retest_as_rounded(direction),
        caution,
    )


def _apart(distance: float) -> str:
    return f"the data and the curve are at most {number(100 * distance, 2)} percentage points apart"
