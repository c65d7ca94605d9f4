"""What a verdict says beyond its p-value: which evidence decided it, and how large the effect is."""

from bisect import bisect

import numpy as np

from ..declaration import lesson_of
from ..result import Result
from ..wording import how_often, number

_WORDS = ("trifling", "small", "moderate", "large")


def gap_in_words(gap: float) -> str:
    """`gap` lies between two running shares. The words change at shifts of about 0.08, 0.3 and 0.7 sd."""
    return f"{_WORDS[bisect((0.03, 0.12, 0.27), gap)]}: the shares are up to {number(100 * gap, 2)} points apart"


def relation_in_words(strength: float) -> str:
    """`strength` is on the scale of a correlation."""
    return _WORDS[bisect((0.06, 0.3, 0.5), strength)]


def decided_by(result: Result, pvalue: float) -> str:
    return f"The deciding test is “{lesson_of(result).title}”; chance gives such evidence {how_often(pvalue)}."


def among(value: float, spread: float) -> str:
    """A value, with digits enough to place it among others that lie far from zero."""
    return number(value, int(np.clip(np.log10(abs(value) / spread) + 3, 4, 16)) if value and spread else 4)
