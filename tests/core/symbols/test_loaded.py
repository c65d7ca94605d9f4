import numpy as np
import pytest
from scipy import stats

from randomness_core import grade
from randomness_core.symbols.grade import overall_pvalues


@pytest.mark.slow
@pytest.mark.parametrize(("n", "six"), [(120, 0.28), (300, 0.24)])
def test_the_grade_comes_within_15_points_of_chi_square(n, six):
    rolls = np.random.default_rng(n).choice(6, (1_000, n), p=[(1 - six) / 5] * 5 + [six]).astype(np.uint8)
    textbook = np.mean(stats.chisquare([np.bincount(row, minlength=6) for row in rolls], axis=1).pvalue <= 0.05)
    assert np.mean(overall_pvalues(rolls, 6, draws=1_999) <= 0.05) > textbook - 0.15


def test_its_pvalue_is_the_textbooks():
    rolls = np.random.default_rng(0).integers(1, 7, 5_000)
    result = grade(rolls, alphabet="d6").results["loaded"]
    assert (result.statistic, result.pvalue) == pytest.approx(tuple(stats.chisquare(np.bincount(rolls)[1:])))
