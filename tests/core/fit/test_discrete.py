import numpy as np
import pytest
from scipy import optimize, stats

from randomness_core import InputError, check_fit, ks_test
from tests.helpers import assert_calibrated, close, power


def pvalues(samples, dist):
    return [check_fit(x, dist=dist, draws=99).pvalue for x in samples]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("truth", "dist"),
    [(stats.poisson(0.4), stats.poisson), (stats.nbinom(0.3, 0.2), "negative-binomial"), (stats.geom(0.4), stats.geom)],
)
def test_fitted_families_keep_the_level(truth, dist):
    found = pvalues(truth.rvs((60, 80), random_state=1), dist)
    assert_calibrated(found)
    assert 0.35 < np.mean(found) < 0.65  # without refitting, it would be far higher


def test_overdispersion_and_excess_zeros_are_caught():
    rng = np.random.default_rng(0)
    assert power(pvalues(rng.negative_binomial(3, 0.5, (15, 100)), "poisson")) > 0.8
    assert power(pvalues(rng.poisson(3, (15, 100)) * (rng.random((15, 100)) > 0.2), "poisson")) > 0.8


def test_the_negative_binomial_fit_is_the_likeliest():
    x = stats.nbinom(1.5, 0.2).rvs(300, random_state=0)
    best = optimize.minimize_scalar(lambda r: -stats.nbinom.logpmf(x, r, r / (r + x.mean())).sum(), bounds=(0.1, 20))
    assert check_fit(x, dist=stats.nbinom, draws=9).details["model"].dist.args[0] == close(best.x, 0.005)


@pytest.mark.parametrize(
    "dist", [stats.zipf(1.5), stats.skellam(3, 4), stats.geom(1e-6), stats.rv_discrete(values=([1, 7], [0.3, 0.7]))()]
)
def test_any_frozen_distribution_is_taken(dist):
    x = dist.rvs(200, random_state=3)
    assert check_fit(x, dist=dist, draws=199).pvalue > 0.02
    assert check_fit(np.sort(x)[100:], dist=dist, draws=199).pvalue < 0.02


@pytest.mark.parametrize("stray", [-1, 2.5, 11])
def test_a_value_outside_the_support_is_named(stray):
    x = [3, 5, 4, 6, 5, stray]
    report = check_fit(x, dist=stats.binom(10, 0.5), draws=9)
    assert report.pvalue <= 1e-300
    assert any(f": {stray}. " in note for note in report.notes)
    with pytest.raises(InputError, match=str(stray)):
        check_fit(x, dist="binomial:10")


def test_a_test_of_continuous_values_points_to_check_fit():
    with pytest.raises(InputError, match="check_fit"):
        ks_test([1, 2, 3], dist=stats.poisson(2))


def test_the_newer_binomial_is_taken():
    x = stats.binom(10, 0.3).rvs(80, random_state=1)
    assert pvalues([x], stats.Binomial(n=10, p=0.3)) == pvalues([x], stats.binom(10, 0.3))
