from math import comb

import numpy as np
import pytest

from randomness_core import last_equalisation_test
from tests.helpers import BIASES, check_against_every_sequence, close, power, summed_no_likelier


def last_tie(flips):
    return max(k for k in range(len(flips) + 1) if 2 * sum(flips[:k]) == k)


@pytest.mark.parametrize("p", BIASES)
@pytest.mark.parametrize("n", [2, 3, 8, 11])
def test_matches_brute_force(n, p):
    check_against_every_sequence(last_equalisation_test, last_tie, n, p)


@pytest.mark.slow
@pytest.mark.parametrize(("a", "b"), [(1, 1), (49, 51), (1, 9)])
def test_matches_the_sources_recursion_in_integers(a, b):
    half = 500
    level = [comb(2 * k, k) * (a * b) ** k for k in range(half + 1)]
    never = [1]
    for j in range(1, half + 1):
        never.append((a + b) ** (2 * j) - sum(level[k] * never[j - k] for k in range(1, j + 1)))
    weights = {k: level[k] * never[half - k] for k in range(half + 1)}
    for k in (0, 1, 249, 250, 400, 500):
        expected = summed_no_likelier(weights, k) / (a + b) ** (2 * half)
        assert last_equalisation_test("HT" * k + "HH" * (half - k), p=a / (a + b)).pvalue == close(expected)


def test_catches_a_fair_coin_posing_as_biased():
    fair = np.random.default_rng(0).random((200, 100)) < 0.5
    assert power([last_equalisation_test(flips, p=0.2).pvalue for flips in fair]) > 0.7
