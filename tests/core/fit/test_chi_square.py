import numpy as np
import pytest
from scipy import stats

from randomness_core import InputError, chi_square_test
from randomness_core.fit.chi_square import chi_square_null
from randomness_core.statistics.pearson import pearson_statistic
from tests.helpers import close


@pytest.mark.parametrize(("n", "within"), [(1000, 0.03), (50_000, 0.005)])
def test_agrees_with_scipy(n, within):
    x = np.random.default_rng(0).random(n)
    ours, theirs = chi_square_test(x, bins=20, alternative="greater"), stats.chisquare(np.histogram(x, 20, (0, 1))[0])
    assert ours.statistic == close(theirs.statistic)
    assert ours.pvalue == pytest.approx(theirs.pvalue, abs=within)


def test_small_counts_do_not_lean_on_the_limit():
    result = chi_square_test([0.01, 0.02, 0.03, 0.04], bins=2, resolution=0, alternative="greater")
    assert result.pvalue == pytest.approx(2 / 16, abs=0.01)  # the limit says 0.046


@pytest.mark.slow
@pytest.mark.parametrize("bins", [2, 40, 2001, 8000])
def test_the_large_sample_curve_holds_both_tails(bins):
    null = pearson_statistic(np.random.default_rng(0).multinomial(2001, np.full(bins, 1 / bins), 3000))
    for tail in chi_square_null(2001, bins, "two-sided").tails(null):
        assert 0.025 < np.mean(tail <= 0.05) < 0.063


def test_the_n_bin_form_finds_regular_data():
    x = (np.arange(500) + np.random.default_rng(0).random(500)) / 500
    assert chi_square_test(x, bins=500).pvalue < 0.001


@pytest.mark.parametrize("options", [{"bins": 1}, {"bins": 10**9}, {"bins": 2.5}, {"alternative": "up"}])
def test_bad_options(options):
    with pytest.raises(InputError, match="Give"):
        chi_square_test([0.1, 0.5, 0.7], **options)
