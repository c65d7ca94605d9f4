import numpy as np

from randomness_core import min_gap_test
from tests.helpers import close


def test_matches_the_closed_form():
    result = min_gap_test([0.1, 0.11, 0.5, 0.8], resolution=0, alternative="less")
    assert result.statistic == close(0.01)
    assert result.pvalue == close(1 - 0.95**4)


def test_one_copy_among_exact_values_is_caught():
    x = np.random.default_rng(0).random(300)
    assert 1e-300 < min_gap_test([*x, x[0]]).pvalue < 1e-9
    assert "never" in " ".join(min_gap_test([*x, x[0]], resolution=0).notes)
