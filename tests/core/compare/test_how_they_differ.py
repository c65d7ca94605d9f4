import numpy as np
import pytest
from scipy import stats

from randomness_core import compare_samples
from randomness_core.compare.shifts import shift_between, shift_within
from tests.helpers import assert_calibrated


def test_the_shift_and_its_interval_agree_with_listing_every_difference():
    rng = np.random.default_rng(0)
    x, y = rng.normal(size=12), rng.normal(1, 1, 15)
    differences = np.sort(np.subtract.outer(y, x).ravel())
    # Tables of the Mann-Whitney test give 49 as the critical value for samples of 12 and 15.
    assert shift_between(x, y) == pytest.approx((np.median(differences), differences[49], differences[-50]))
    assert np.isnan(shift_between(x[:2], y[:2]).low)


def test_the_intervals_cover_the_true_shift():
    rng = np.random.default_rng(1)
    between = [shift_between(rng.exponential(size=20), rng.exponential(size=30) + 2) for _ in range(400)]
    within = [shift_within(rng.standard_t(3, 20) + 2) for _ in range(400)]
    for shifts in (between, within):
        assert 0.92 < np.mean([shift.low <= 2 <= shift.high for shift in shifts]) < 0.98


def test_a_verdict_says_which_group_is_higher_or_that_the_spread_differs():
    rng = np.random.default_rng(2)
    x, y = rng.normal(10, 2, 40), rng.normal(13, 2, 50)
    verdict = compare_samples({"new": y, "old": x}, draws=199).verdict
    assert f"“new” is higher than “old” by about {np.median(np.subtract.outer(y, x)):.3g} (95% confidence" in verdict
    assert f"{np.median(y):.4g} for “new” (n = 50) and {np.median(x):.4g} for “old” (n = 40)" in verdict
    verdict = compare_samples({"old": x, "new": 10 + 4 * (y - y.mean())}, draws=199).verdict
    assert "The spread is greater in “new”" in verdict
    assert "Neither is clearly higher" in verdict


def test_the_test_of_level_is_van_der_waerdens():
    samples = np.random.default_rng(3).normal([[0], [0.3], [0.8]], 1, (3, 25)).round(1)
    scores = stats.norm.ppf(stats.rankdata(samples).reshape(3, 25) / 76)
    expected = 25 * np.sum((scores.mean(axis=1) - scores.mean()) ** 2) / scores.var(ddof=1)
    assert compare_samples(samples, draws=99).results["shift"].statistic == pytest.approx(expected)


@pytest.mark.parametrize("rise", [0.25, -0.25, 0.5])
def test_a_change_that_most_pairs_show_is_not_rounded_away(rise):
    rng = np.random.default_rng(4)
    for _ in range(10):
        before = rng.normal(50, 10, 30).round()
        report = compare_samples([before, (before + rng.normal(rise, 0.1, 30)).round(1)], paired=True)
        assert report.pvalue < 0.001
        assert f"typically {'higher' if rise > 0 else 'lower'} by 0." in report.verdict


@pytest.mark.slow
@pytest.mark.parametrize("n", [30, 500])
@pytest.mark.parametrize("coarse", [np.round, lambda x: np.floor(x.round(1) + 0.5)], ids=["once", "twice"])
def test_unlike_rounding_alone_gives_no_more_false_alarms(n, coarse):
    samples = np.random.default_rng(n).exponential(3, (300, n))
    assert_calibrated([compare_samples([coarse(x), x.round(1)], paired=True).pvalue for x in samples])


def test_a_verdict_says_when_rounding_could_explain_the_pairs():
    rng = np.random.default_rng(0)
    narrow, skewed = rng.beta(2, 5, 100), rng.exponential(0.3, 500)
    assert (
        "may be only “b” rounded" in compare_samples({"a": narrow.round(), "b": narrow.round(1)}, paired=True).verdict
    )
    report = compare_samples({"a": skewed.round(), "b": skewed.round(1)}, paired=True)
    assert "rounded" in report.verdict or "coarser rounding of “a” could explain" in report.verdict


def test_tiny_samples_get_no_all_clear():
    x, y = [1, 2, 3], [101, 102, 104]
    for paired, peer in ((False, stats.ttest_ind), (True, stats.ttest_rel)):
        report = compare_samples([x, y], paired=paired)
        assert report.typed_verdict.inconclusive
        assert f"A t-test alone would flag it (p = {peer(x, y).pvalue:.1e})" in report.verdict
