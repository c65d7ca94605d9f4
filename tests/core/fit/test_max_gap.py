import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from randomness_core import max_gap_test
from randomness_core.fit.max_gap_null import max_gap_tails
from tests.helpers import close, power


def textbook(x, gaps):
    with mpmath.workdps(1200):
        x = mpmath.mpf(x)
        terms = range(min(gaps, int(1 / x)) + 1)
        lower = sum((-1) ** v * mpmath.binomial(gaps, v) * (1 - v * x) ** (gaps - 1) for v in terms)
        return float(lower), float(1 - lower)


@pytest.mark.slow
@pytest.mark.parametrize("gaps", [3, 4, 20, 64, 65, 100, 400, 1500])
@pytest.mark.parametrize("times_mean", [1.01, 1.3, 1.99, 2, 2.05, 2.9, 5, 8, 15, 300])
def test_both_tails_match_high_precision_arithmetic(gaps, times_mean):
    x = min(times_mean / gaps, 0.99)
    for ours, exact in zip(max_gap_tails(np.array([x]), gaps), textbook(x, gaps), strict=True):
        assert ours[0] == pytest.approx(exact, rel=1e-8, abs=1e-300)


def test_reference_value_at_ten_thousand():
    assert max_gap_tails(np.array([0.0006]), 10_000)[0][0] == close(5.136206306e-12)


@given(st.integers(3, 10**10), st.floats(0, 60))
def test_tails_are_probabilities_that_add_to_one(gaps, times_mean):
    lower, upper = max_gap_tails(np.array([times_mean / gaps]), gaps)
    assert 0 <= lower[0] <= 1
    assert lower[0] + upper[0] == close(1)


def test_the_ends_count_as_gaps_and_the_tails_are_named():
    x = np.linspace(0.2, 0.99, 19)
    tests = {side: max_gap_test(x, resolution=0, alternative=side) for side in ("less", "greater", "two-sided")}
    assert [test.pvalue for test in tests.values()] == [close(p) for p in (0.7233161231, 0.2766838769, 0.5533677538)]
    assert tests["less"].details["between"] == (-np.inf, 0.2)
    assert tests["less"].details["gumbel_pvalue"] == close(0.693, 1e-3)


def test_finds_a_hole_and_a_forgery():
    rng = np.random.default_rng(0)
    holed = [np.where(u > 0.5, u + 0.015, u) for u in 0.985 * rng.random((30, 1000))]
    regular = (np.arange(200) + rng.random((30, 200))) / 200
    assert power([max_gap_test(x).pvalue for x in (*holed, *regular)]) == 1
