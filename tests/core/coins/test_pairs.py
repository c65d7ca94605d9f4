from math import comb

import numpy as np
import pytest

from randomness_core import pairs_test
from randomness_core.coins import pairs_null
from tests.helpers import BIASES, check_against_every_sequence, close, power, switching

PAIRS = [(1, 1), (1, 0), (0, 1), (0, 0)]


def counts(flips):
    pairs = list(zip(flips[::2], flips[1::2], strict=False))
    return tuple(map(pairs.count, PAIRS))


def with_counts(numbers):
    return np.repeat(PAIRS, numbers, axis=0).ravel()


@pytest.mark.parametrize("p", BIASES)
@pytest.mark.parametrize("n", [2, 3, 8, 11])
def test_matches_brute_force(n, p):
    check_against_every_sequence(pairs_test, counts, n, p)


@pytest.mark.slow
@pytest.mark.parametrize(("a", "b"), [(1, 1), (3, 7), (1, 99)])
def test_the_summed_route_matches_integers(a, b):
    n = 84

    def weight(hh, ht, th, tt):
        ways = comb(n, hh) * comb(n - hh, ht) * comb(n - hh - ht, th)
        return ways * a ** (2 * hh + ht + th) * b ** (2 * tt + ht + th)

    weights = [
        weight(i, j, k, n - i - j - k) for i in range(n + 1) for j in range(n + 1 - i) for k in range(n + 1 - i - j)
    ]
    for seen in [(21, 21, 21, 21), (8, 17, 18, 41), (0, 1, 2, 81), (0, 84, 0, 0), (5, 40, 30, 9)]:
        limit = weight(*seen)
        expected = sum(w for w in weights if w <= limit) / (a + b) ** (2 * n)
        assert pairs_test(with_counts(seen), p=a / (a + b)).pvalue == close(max(expected, 1e-300))


def test_keeps_relative_accuracy_far_into_the_tail():
    assert pairs_test(with_counts((498, 1, 0, 0))).pvalue == close((4 + 12 * 499) / 4**499)


@pytest.mark.slow
def test_the_limit_takes_over_smoothly():
    exact = pairs_test(with_counts((5100, 4950, 5050, 4900)))
    limit = pairs_test(with_counts((5100, 4950, 5050, 4901)))
    assert (exact.method, limit.method) == ("exact", "asymptotic")
    assert limit.pvalue == pytest.approx(exact.pvalue, abs=0.005)


def test_interpolated_pvalues_are_close():
    null = pairs_null.null(300, 0.4)
    surprises = null.surprise(np.random.default_rng(0).multinomial(300, null.expected / 300, 20))
    assert null.pvalues(surprises) == pytest.approx([null.pvalue(s) for s in surprises], rel=0.03)


def test_an_odd_flip_is_noted():
    assert "leaves it out" in pairs_test("HTH").notes[0]


def test_catches_over_switching():
    assert power([pairs_test(f).pvalue for f in switching(np.random.default_rng(0), 200, 100, 0.8)]) > 0.9
