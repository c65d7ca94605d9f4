"""Pearson's chi-square statistic, for every test that counts things into cells."""

import numpy as np
from numpy.typing import ArrayLike

from ..common.arrays import Floats, Ints


def pearson_terms(observed: ArrayLike, expected: ArrayLike, *, least_expected: float = 0.0) -> Floats:
    """Each cell's (O - E)² / E. Where a cell may expect nothing, `least_expected` keeps the divisor above zero."""
    excess = np.subtract(observed, expected)
    return excess * excess / np.maximum(expected, least_expected)


def pearson_statistic(observed: ArrayLike, expected: ArrayLike | None = None, *, least_expected: float = 0.0) -> Floats:
    """The sum of the terms along the last axis. Without `expected`, all the cells are equally likely."""
    if expected is None:
        expected = np.asarray(observed).mean(axis=-1, keepdims=True)
    return pearson_terms(observed, expected, least_expected=least_expected).sum(axis=-1)


def furthest_cells(observed: ArrayLike, expected: ArrayLike) -> Ints:
    """The cells' places, in order of what they add to the statistic, the largest first."""
    return np.argsort(-pearson_terms(observed, expected, least_expected=1e-12), kind="stable")


def furthest_cell(observed: ArrayLike, expected: ArrayLike) -> int:
    return int(furthest_cells(observed, expected)[0])


def share_to_move(observed: np.ndarray, expected: np.ndarray) -> float:
    """The share of the things counted that would have to change cell for a perfect match: the size of the effect."""
    return float(np.abs(observed - expected).sum() / 2 / observed.sum())
