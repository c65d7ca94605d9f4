import itertools

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy import stats

from randomness_core import compare_samples, ssp_ksample_test
from randomness_core.compare.groups.ksample import _by_spectrum, pearson_forms
from tests.helpers import assert_calibrated, close, power


@pytest.mark.parametrize(("size", "expected"), [(2, 1.2366124339), (3, 2.0692254556), (4, 2.9345337302)])
def test_reference_values(size, expected):
    assert ssp_ksample_test([[1, 2, 4, 7, 9], [3, 5, 6, 8, 10, 11]], size=size).statistic == close(expected)


@pytest.mark.slow
@given(st.lists(st.lists(st.integers(0, 7), min_size=2, max_size=6), min_size=2, max_size=4), st.integers(2, 6))
def test_equals_the_mean_over_every_partition(samples, size):
    cuts = sorted(set(itertools.chain(*samples)))[:-1]
    assume(len(cuts) >= size - 1)
    tables = (
        [np.bincount(np.searchsorted(chosen, sample), minlength=size) for sample in samples]
        for chosen in itertools.combinations(cuts, size - 1)
    )
    mean = np.mean([stats.chi2_contingency(table, correction=False).statistic for table in tables])
    assert ssp_ksample_test(samples, size=size, draws=9).statistic == pytest.approx(mean, abs=1e-9)


@pytest.mark.slow
@pytest.mark.parametrize("n", [12, 400])
def test_ties_keep_the_false_alarm_rate(n):
    dice = np.random.default_rng(0).integers(1, 7, (300, 3, n))
    assert_calibrated([ssp_ksample_test(x, seed=seed, draws=99).pvalue for seed, x in enumerate(dice)], at_least=0.015)


def test_the_odd_group_is_named():
    rng = np.random.default_rng(0)
    report = compare_samples({name: rng.normal(0, 3 if name == "c" else 1, 100) for name in "abcde"})
    assert report.pvalue < 0.001
    assert [group.name for group in report.details["standings"] if group.pvalue < 0.01] == ["c"]


@pytest.mark.slow
def test_the_verdict_agrees_with_each_group():
    samples = np.random.default_rng(0).normal(size=(40, 30, 6))
    assert_calibrated([compare_samples(x, seed=seed, draws=39).pvalue for seed, x in enumerate(samples)])
    samples[:, 0] += 1.8
    reports = [compare_samples(x, seed=seed, draws=99) for seed, x in enumerate(samples[:20])]
    assert all(r.pvalue <= group.pvalue for r in reports for group in r.details["standings"])
    assert 0.4 < power([r.details["standings"][0].pvalue for r in reports]) > power([r.pvalue for r in reports]) - 0.15
    assert any("Odd group out" in r.verdict for r in reports)


def test_a_trifling_difference_is_called_so():
    x, y = np.random.default_rng(0).normal(size=(2, 200_000))
    assert "trifling" in compare_samples([x, y + 0.02], draws=99).verdict
    assert "large" in compare_samples([x[:50], y[:50] + 2], draws=99).verdict


@pytest.mark.parametrize("cuts", [67, 100, 121])
def test_the_spectrum_gives_the_quadratic_form(cuts):
    x, forms = (
        np.random.default_rng(0).normal(size=(5, cuts)),
        pearson_forms(2 * np.arange(1, cuts + 1), 300, (2, 3, 7)),
    )
    assert _by_spectrum(forms)(x) == pytest.approx(np.einsum("ri,sij,rj->rs", x, forms, x), rel=1e-11)
