from itertools import groupby
from math import comb

import numpy as np
import pytest
from scipy import stats

from randomness_core import runs_test
from tests.helpers import BIASES, check_against_every_sequence, close, power, summed_no_likelier, switching


def with_runs(runs, n):
    return np.minimum(np.arange(n), runs - 1) % 2


@pytest.mark.parametrize("p", BIASES)
@pytest.mark.parametrize("n", [2, 3, 8, 11])
def test_matches_brute_force(n, p):
    check_against_every_sequence(runs_test, lambda flips: len(list(groupby(flips))), n, p)


def test_matches_moods_formula_in_integers():
    n, a, b = 400, 1, 9
    weights = dict.fromkeys(range(1, n + 1), 0) | {1: a**n + b**n}
    for heads in range(1, n):
        weight, tails = a**heads * b ** (n - heads), n - heads
        for k in range(1, min(heads, tails) + 1):
            shared = comb(heads - 1, k - 1) * comb(tails - 1, k - 1)
            weights[2 * k] += 2 * shared * weight
            if 2 * k < n:
                weights[2 * k + 1] += shared * (n - 2 * k) // k * weight
    for runs in (1, 2, 30, 73, 200, 399, 400):
        assert runs_test(with_runs(runs, n), p=0.1).pvalue == close(summed_no_likelier(weights, runs) / 10**n)


def test_a_long_fair_sequence_is_binomial():
    expected = 2 * stats.binom.cdf(47_999, 99_999, 0.5)
    assert runs_test(with_runs(48_000, 100_000)).pvalue == close(expected, 1e-6)


def test_catches_over_switching():
    assert power([runs_test(f).pvalue for f in switching(np.random.default_rng(0), 200, 100, 0.7)]) > 0.9
