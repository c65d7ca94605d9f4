from itertools import product

import numpy as np
import pytest

from randomness_core import grade
from randomness_core.coins.linear_complexity import ComplexityNull, linear_complexity


def by_trying_every_rule(bits):
    for length in range(len(bits) + 1):
        for taps in product((0, 1), repeat=length):
            if all(bits[i] == np.dot(taps, bits[i - length : i]) % 2 for i in range(length, len(bits))):
                return length


def register(length, tap, n):
    bits = np.random.default_rng(length).integers(0, 2, length).tolist()
    while len(bits) < n:
        bits.append(bits[-length] ^ bits[-tap])
    return bits


def test_the_search_agrees_with_trying_every_rule():
    for bits in product((0, 1), repeat=7):
        assert linear_complexity(np.array(bits, np.uint8)) == by_trying_every_rule(bits)


@pytest.mark.parametrize("n", [2, 9, 10])
def test_the_null_is_exact_for_a_fair_coin_and_a_bound_for_any_other(n):
    every = np.array(list(product((0, 1), repeat=n)), np.uint8)
    lengths, each = np.array([linear_complexity(bits) for bits in every]), np.arange(n + 1)
    at_most = lengths <= each[:, None]
    assert ComplexityNull(n, 0.5).pvalues(each) == pytest.approx(at_most.mean(axis=1))
    chances = np.where(every, 0.6, 0.4).prod(axis=1)
    assert (ComplexityNull(n, 0.6).pvalues(each) >= at_most @ chances - 1e-12).all()


@pytest.mark.parametrize(("length", "tap", "n"), [(31, 28, 200), (127, 126, 600), (521, 32, 20_000), (31, 28, 100_000)])
def test_a_shift_register_is_caught(length, tap, n):
    report = grade(register(length, tap, n))
    assert (report.pvalue < 1e-20, report.results["linear_complexity"].statistic) == (True, length)
    assert f"looks back only {length} flips" in report.results["linear_complexity"].summary
