import numpy as np
import pytest
from scipy import stats

from randomness_core import check_fit
from randomness_core.fit.run import run_test
from randomness_core.fit.shapiro import ShapiroWilk
from tests.helpers import assert_calibrated, close, power


def shapiro(x, seed=0, draws=None):
    return run_test(ShapiroWilk(), x, stats.norm, None, "nearest", seed, draws)


@pytest.mark.parametrize("n", [4, 5, 6, 12, 80, 1500])
def test_w_is_scipys(n):
    x = np.random.default_rng(n).gamma(9, size=n)
    assert 1 - shapiro(x, draws=9).statistic / n == close(stats.shapiro(x).statistic, rel=1e-6)


@pytest.mark.slow
def test_it_stays_valid_on_rounded_values_where_the_textbook_test_does_not():
    samples = np.random.default_rng(0).normal(0.2, 1, (200, 80)).round()
    assert power(stats.shapiro(samples, axis=1).pvalue) > 0.8
    assert_calibrated([shapiro(x, seed, 59).pvalue for seed, x in enumerate(samples)], at_least=0.015)


@pytest.mark.slow
def test_the_scaled_null_holds_for_long_samples():
    rng = np.random.default_rng(0)
    assert_calibrated([shapiro(rng.normal(size=12_000)).pvalue for _ in range(300)], at_least=0.02)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("truth", "n"), [(stats.gamma(4), 50), (stats.uniform(), 50), (stats.t(8), 200), (stats.t(30), 3000)], ids=range(4)
)
def test_the_verdict_is_nearly_as_strong_as_shapiro_wilk(truth, n):
    samples = truth.rvs((150, n), random_state=1)
    ours = power([check_fit(x, dist=stats.norm).pvalue for x in samples])
    assert ours > power(stats.shapiro(samples, axis=1).pvalue) - 0.11


def test_a_missing_band_is_still_found_and_named():
    u = np.random.default_rng(0).random((20, 500)) * 0.96
    reports = [check_fit(x, dist=stats.norm) for x in stats.norm.ppf(u + 0.04 * (u > 0.55))]
    assert power([report.pvalue for report in reports]) == 1
    assert all("Widest gap" in report.verdict and "percentage points" not in report.verdict for report in reports)
