import itertools

import numpy as np
import pytest
from scipy import stats

from randomness_core import InputError, ssp_independence_test
from randomness_core.compare.examples import PAIRS
from randomness_core.compare.pairs import check_independence
from tests.helpers import assert_calibrated, close, power


def by_enumeration(y, z, rows, columns):
    values = []
    for both in itertools.combinations(np.flatnonzero((y < y.max()) & (z < z.max())), columns - 1):
        for extra in itertools.combinations(set(np.flatnonzero(z < z.max())) - set(both), rows - columns):
            pieces = np.searchsorted(np.sort(y[list(both)]), y), np.searchsorted(np.sort(z[[*both, *extra]]), z)
            values.append(stats.chi2_contingency(stats.contingency.crosstab(*pieces).count, correction=False).statistic)
    return np.mean(values)


@pytest.mark.parametrize(("size", "expected"), [((2, 2), 2.8038095238), ((3, 2), 3.7998589065), ((3, 3), 6.2579259259)])
def test_reference_values(size, expected):
    y, z = range(1, 9), [2, 1, 4, 8, 3, 7, 5, 6]
    assert ssp_independence_test(y, z, size=size).statistic == close(expected)
    assert ssp_independence_test(z, y, size=size[::-1]).statistic == close(expected)


@pytest.mark.parametrize(("n", "size"), [(150, (2, 2)), (9, (4, 2)), (9, (4, 3)), (10, (4, 4))])
@pytest.mark.parametrize("decimals", [0, 9])
def test_equals_the_mean_over_every_partition(n, size, decimals):
    y, z = np.random.default_rng(n).normal(0, 2, (2, n)).round(decimals)
    assert ssp_independence_test(y, z, size=size, draws=9).statistic == close(by_enumeration(y, z, *size))


@pytest.mark.parametrize("size", [(2, 2), None])
def test_false_alarms_with_ties_in_a_sorted_file(size):
    pvalues = []
    for seed, (y, z) in enumerate(np.random.default_rng(0).integers(0, 4, (120, 2, 40))):
        order = np.lexsort((z, y))
        pvalues.append(ssp_independence_test(y[order], z[order], size=size, seed=seed, draws=39).pvalue)
    assert_calibrated(pvalues)
    assert 0.42 < np.mean(pvalues) < 0.6


def test_finds_what_correlation_misses():
    assert "correlation would miss it" in check_independence(*PAIRS["A ring"].values(), draws=199).verdict
    curves = np.random.default_rng(0).normal(size=(20, 2, 100))
    assert power([ssp_independence_test(x, x**2 + noise, draws=199).pvalue for x, noise in curves]) > 0.9


def test_opposed_yes_no_answers_are_dependent():
    assert ssp_independence_test([0, 1] * 15, [1, 0] * 15).pvalue < 0.001


def test_long_input_states_its_limit():
    assert "3,000 of the 9,000" in ssp_independence_test(*np.random.default_rng(0).random((2, 9000)), draws=9).notes[0]


@pytest.mark.parametrize(("z", "size"), [(range(7), (2, 2)), ([1] * 6, (2, 2)), (range(6), 3), (range(6), (9, 2))])
def test_bad_input(z, size):
    with pytest.raises(InputError, match=r"Give|Choose"):
        ssp_independence_test(range(6), z, size=size)
