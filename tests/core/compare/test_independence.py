import itertools

import numpy as np
import pytest
from scipy import stats

from randomness_core import InputError, ssp_independence_test
from randomness_core.compare.examples import PAIRS
from randomness_core.compare.independence.check import check_independence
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


@pytest.mark.slow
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


@pytest.mark.slow
def test_every_pair_counts():
    y, noise = np.random.default_rng(0).normal(size=(2, 100_000))
    report = check_independence(y, 0.02 * y + noise, draws=199)
    assert report.pvalue == ssp_independence_test(y, 0.02 * y + noise, draws=199).pvalue == 1 / 200
    assert "trifling" in report.verdict
    ours, theirs = check_independence(y, noise, draws=999).results["correlation"], stats.spearmanr(y, noise)
    assert (ours.statistic, ours.pvalue) == (
        pytest.approx(abs(theirs.statistic), abs=5e-4),
        pytest.approx(theirs.pvalue, abs=0.1),
    )
    assert "correlation would miss it" in check_independence(y, noise * np.exp(0.03 * y), draws=199).verdict


def test_blocks_give_the_mean_over_every_partition():
    y, z = np.random.default_rng(0).integers(0, [[4], [5]], (2, 4000))
    tables = (
        stats.contingency.crosstab(np.searchsorted(across, y), np.searchsorted(up, z)).count
        for across in itertools.combinations(range(3), 2)
        for up in itertools.combinations(range(4), 3)
    )
    mean = np.mean([stats.chi2_contingency(table).statistic for table in tables])
    assert ssp_independence_test(y, z, size=(4, 3), draws=9).statistic == close(mean)
    pearson = stats.chi2_contingency(stats.contingency.crosstab(y > 0, z > 0).count, correction=False).statistic
    assert ssp_independence_test(y > 0, z > 0, draws=9).statistic == close(pearson)


@pytest.mark.slow
def test_false_alarms_in_blocks():
    samples = np.random.default_rng(0).exponential(size=(80, 2, 7000)).round(1)
    pvalues = [check_independence(*pair, seed=seed, draws=39).pvalue for seed, pair in enumerate(samples)]
    assert_calibrated(pvalues)
    assert 0.4 < np.mean(pvalues) < 0.62


@pytest.mark.parametrize(("z", "size"), [(range(7), (2, 2)), ([1] * 6, (2, 2)), (range(6), 3), (range(6), (9, 2))])
def test_bad_input(z, size):
    with pytest.raises(InputError, match=r"Give|Choose"):
        ssp_independence_test(range(6), z, size=size)
