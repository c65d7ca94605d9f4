import numpy as np
import pytest
from scipy import stats

from randomness_core import ad_test, cvm_test, ks_test
from randomness_core.fit.ks import ks_upper_tail
from tests.helpers import close


@pytest.mark.parametrize("n", [10, 150, 30_000])
def test_known_distributions_agree_with_scipy(n):
    dist = stats.beta(2, 5)
    x = dist.rvs(n, random_state=np.random.default_rng(n))
    for ours, theirs, within in (
        (ks_test(x, dist=dist), stats.kstest(x, dist.cdf), 1e-4),
        (cvm_test(x, dist=dist), stats.cramervonmises(x, dist.cdf), 0.02),
    ):
        assert ours.statistic == close(theirs.statistic)
        assert ours.pvalue == pytest.approx(theirs.pvalue, abs=within)


@pytest.mark.parametrize(("name", "test"), [("ks", ks_test), ("cvm", cvm_test), ("ad", ad_test)])
def test_a_fitted_normal_agrees_with_scipy(name, test):
    x = np.random.default_rng(3).gamma(9, size=60)
    ours, theirs = test(x, dist=stats.norm), stats.goodness_of_fit(stats.norm, x, statistic=name, rng=0)
    assert ours.statistic == close(theirs.statistic)
    assert ours.pvalue == pytest.approx(theirs.pvalue, abs=0.025)


@pytest.mark.slow
def test_the_scaled_null_has_the_published_five_percent_points():
    x = np.random.default_rng(0).normal(size=100_000)
    for test, point in ((ks_test, 0.909 / np.sqrt(len(x))), (ad_test, 0.752)):
        null = test(x, dist=stats.norm).null
        assert null.probabilities[null.values < point].sum() == pytest.approx(0.95, abs=0.015)


def test_long_lists_of_distances_are_interpolated_closely():
    d = np.linspace(0.04, 0.25, 50)
    assert ks_upper_tail(d, 100) == pytest.approx(stats.kstwo.sf(d, 100), rel=0.003)
