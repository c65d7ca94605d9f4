"""False alarms and power of each verdict, beside the SciPy test that a user would pick."""

import numpy as np
from numpy.typing import ArrayLike

Row = tuple[str, float, str, float | None]
"""A case, the share that we flag, the peer's name, and the share that it flags."""


def flagged(pvalues: ArrayLike) -> float:
    return float(np.mean(np.asarray(pvalues) <= 0.05))
