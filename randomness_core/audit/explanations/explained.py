"""The finding that says which structure explains some repeats."""

from collections.abc import Sequence

import numpy as np

from ...result import Finding
from ..columns import Column, cells

EXPLAINED = "explained_repeats"
_LISTED = 200  # rows


def explained(summary: str, columns: Sequence[Column], at: np.ndarray | None = None) -> Finding:
    """`at` marks the rows."""
    rows = () if at is None else np.flatnonzero(at)[:_LISTED]
    advice = "These repeats were not counted as copies. Check that the explanation fits what you know of the data."
    return Finding(kind=EXPLAINED, pvalue=1.0, summary=summary, places=(cells(columns, rows),), innocent=advice)
