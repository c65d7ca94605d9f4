from math import comb

import numpy as np
import pytest
from scipy import stats

from randomness_core import binomial_test
from tests.helpers import BIASES, check_against_every_sequence, close, power


@pytest.mark.parametrize("p", BIASES)
@pytest.mark.parametrize("n", [2, 5, 8, 11])
def test_matches_brute_force(n, p):
    check_against_every_sequence(binomial_test, sum, n, p)


def test_keeps_relative_accuracy_far_into_the_tail():
    assert binomial_test([1] + [0] * 999).pvalue == close(2 * (1 + comb(1000, 1)) / 2**1000)


def test_a_million_flips_match_scipy():
    flips = np.arange(10**6) < 301_500
    assert binomial_test(flips, p=0.3).pvalue == close(stats.binomtest(301_500, 10**6, 0.3).pvalue, 1e-6)


def test_a_pvalue_past_the_floor_is_a_bound():
    result = binomial_test("H" * 2000)
    assert result.pvalue == 1e-300
    assert "bound" in result.notes[0]


def test_catches_a_lopsided_coin():
    assert power([binomial_test(f).pvalue for f in np.random.default_rng(0).random((200, 100)) < 0.7]) > 0.9
