from functools import cache
from itertools import groupby

import numpy as np
import pytest

from randomness_core import longest_run_test
from randomness_core.coins import longest_run_null
from randomness_core.engine.nulls.exact import no_likelier
from tests.helpers import BIASES, check_against_every_sequence, close, power, summed_no_likelier, switching


@pytest.mark.parametrize("p", BIASES)
@pytest.mark.parametrize("n", [2, 3, 8, 11])
def test_matches_brute_force(n, p):
    check_against_every_sequence(longest_run_test, lambda f: max(len(list(run)) for _, run in groupby(f)), n, p)


@cache
def schilling(n, m, a, b):
    """The printed recursion in integers, with heads weighing a and tails b."""
    size = m + 1
    start = {0: 1, size: -(a**size + b**size), 2 * size: (a * b) ** size}
    t = [0] * (2 * size)
    for j in range(n + 1):
        once = (b * a**size + a * b**size) * t[-size - 1]
        t.append((a + b) * t[-1] - once + (a * b) ** size * t[-2 * size] + start.get(j, 0))
    return t[-1]


@pytest.mark.slow
@pytest.mark.parametrize(("n", "a", "b"), [(990, 1, 1), (400, 3, 7), (200, 1, 999), (60, 1, 10**9 - 1)])
def test_matches_schillings_recursion_in_both_tails(n, a, b):
    weights = {m: schilling(n, m, a, b) - (schilling(n, m - 1, a, b) if m > 1 else 0) for m in range(1, n + 1)}
    for m in (1, 2, 3, 9, 29, n // 2, n // 2 + 1, n - 1, n):
        result = longest_run_test(np.arange(n) // m % 2, p=a / (a + b))
        assert result.pvalue == close(max(summed_no_likelier(weights, m) / (a + b) ** n, 1e-300), 1e-6)


@pytest.mark.parametrize("p", [0.5, 0.9, 0.999])
def test_the_approximation_is_close_where_both_can_be_had(p, monkeypatch):
    exact, _ = longest_run_null.longest_run_pmf(900, p)
    monkeypatch.setattr(longest_run_null, "_EXACT_WORK", 0)
    approximate, method = longest_run_null.longest_run_pmf(900, p)
    assert method == "asymptotic"
    assert np.abs(no_likelier(exact, exact) - no_likelier(approximate, approximate)).max() < 0.003


def test_catches_a_sticky_coin():
    assert power([longest_run_test(f).pvalue for f in switching(np.random.default_rng(0), 200, 100, 0.2)]) > 0.8
