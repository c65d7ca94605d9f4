import itertools

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from randomness_core import InputError, counts_test
from randomness_core.counts.cells import Cells
from randomness_core.counts.check import check_counts
from tests.helpers import assert_calibrated, close, power


@pytest.mark.parametrize("p", [(0.3, 0.7), (0.5, 0.5), (0.001, 0.999), (0.6, 0.39, 0.01), (0.25,) * 4])
def test_small_cases_match_brute_force(p):
    every = np.array([c for c in itertools.product(range(7), repeat=len(p)) if sum(c) == 6])
    chances, pearson = stats.multinomial.pmf(every, 6, p), stats.chisquare(every, 6 * np.array(p), axis=1).statistic
    for counts, statistic in zip(every, pearson, strict=True):
        result = counts_test(counts, p)
        assert (result.method, result.pvalue) == ("exact", close(chances[pearson >= statistic - 1e-9].sum()))


def test_large_cases_match_scipy_and_name_the_cell():
    tally = dict(zip("123456", [90, 90, 90, 90, 90, 150], strict=True))
    result = counts_test(tally)
    assert (result.statistic, result.pvalue) == tuple(map(close, stats.chisquare(list(tally.values()))))
    assert result.details["off"] == [5]
    assert counts_test([50420, 49210]).pvalue == close(stats.binomtest(50420, 99630).pvalue)


def test_tiny_cells_keep_the_level_and_a_loaded_die_is_caught_as_often_as_by_pearson():
    rng, p = np.random.default_rng(0), [0.5, 0.49] + [0.001] * 10
    assert_calibrated([counts_test(counts, p).pvalue for counts in rng.multinomial(40, p, 300)])
    loaded = rng.multinomial(120, [0.15] * 5 + [0.25], 200)
    assert power([counts_test(counts).pvalue for counts in loaded]) > power(stats.chisquare(loaded, axis=1)[1]) - 0.03


def test_draws_without_replacement_match_brute_force():
    pairs = np.array([np.isin(range(4), pair) for pair in itertools.combinations(range(4), 2)], int)
    every = np.array([sum(rounds) for rounds in itertools.product(pairs, repeat=4)])
    cells = Cells(tuple("abcd"), np.array([4, 2, 1, 1]), np.full(4, 0.25), rounds=(0, 0, 4))
    result = check_counts(cells).results["counts"]
    assert result.statistic == close(3 * 3 / 2)
    assert result.pvalue == pytest.approx(np.mean(((every - 2) ** 2).sum(axis=1) >= 6), abs=0.015)


def test_labels_are_matched_and_odd_counts_get_a_word():
    assert counts_test(pd.Series({"b": 10, "a": 30}), {"a": 3, "b": 1}).statistic == 0
    assert counts_test({"a": 5}, {"a": 1, "b": 1}).pvalue == close(1 / 16)
    assert "skip 3" in counts_test({1: 5, 2: 5, 4: 6}).notes[0]
    assert "too even" in counts_test([100] * 6).summary
    assert counts_test([50, 50, 1], [1, 1, 0]).pvalue <= 1e-300
    assert counts_test([50, 50, 0], [1, 1, 0]).pvalue == 1


@pytest.mark.parametrize(
    ("counts", "p", "message"),
    [
        ([0.5, 0.5], None, "whole"),
        ([3, -1], None, "negative"),
        ([3, 1], [1, 1, 1], "one share for each"),
        ([0, 0], None, "add up to 0"),
        ([4], None, "only one"),
        ({"a": 1, "b": 2}, {"a": 1, "c": 1}, "No share is given for b"),
    ],
)
def test_bad_input_is_named(counts, p, message):
    with pytest.raises(InputError, match=message):
        counts_test(counts, p)
