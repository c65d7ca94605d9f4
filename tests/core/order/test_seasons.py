import re

import numpy as np
import pytest
from scipy import stats

from randomness_core import check_order
from randomness_core.order.seasons import _between_places
from tests.helpers import assert_calibrated


def test_the_sum_of_squares_is_that_of_an_analysis_of_variance():
    x = stats.zscore(np.random.default_rng(0).normal(np.arange(240) % 12 == 3))
    for period in (2, 12, 30):
        between = np.sum(x.reshape(-1, period).mean(axis=0) ** 2) * len(x) / period
        assert _between_places(x[None])[0, period - 2] == pytest.approx(between, abs=0.5)


@pytest.mark.parametrize(("n", "period", "size"), [(60, 12, 20), (365, 30, 5), (365, 7, 1.5), (30_000, 30, 2)])
def test_a_spike_is_found_with_its_true_period(n, period, size):
    for seed in range(1 if n > 1_000 else 5):
        x = np.random.default_rng(seed).normal(size * (np.arange(n) % period == period - 1))
        report = check_order(x, draws=499)
        assert report.pvalue <= 0.05
        assert f"every {period} values. Values {period}, {2 * period} and so on" in report.verdict


@pytest.mark.slow
@pytest.mark.parametrize("draw", [lambda rng: rng.standard_cauchy(48), lambda rng: rng.poisson(0.3, 48) ** 2])
def test_heavy_tails_and_ties_give_no_more_false_alarms(draw):
    rng = np.random.default_rng(1)
    reports = [check_order(draw(rng), seed=seed, draws=99) for seed in range(400)]
    assert_calibrated([report.pvalue for report in reports])
    assert_calibrated([report.results["seasons"].pvalue for report in reports])


def test_a_trend_is_described_by_what_its_test_used():
    x = np.random.default_rng(2).normal(np.linspace(700, 760, 90), 10)
    x[3] = 10_000  # the mean of the first third is now the higher
    for name in ("trend", "change"):
        summary = check_order(x, draws=199).results[name].summary
        first, last = map(float, re.findall(r"\b7\d\d\.?\d*", summary))
        assert ("rise" in summary, first < last) == (True, True)


def test_a_trend_and_a_season_are_both_named_but_a_random_walk_has_no_season():
    rng, months = np.random.default_rng(3), np.arange(120)
    verdict = check_order(rng.normal(2 * np.cos(months * np.pi / 6) + months / 15), draws=499).verdict
    assert "The values rise" in verdict
    assert "every 12 values" in verdict
    assert not any(
        "pattern repeats" in check_order(walk, draws=199).verdict for walk in rng.normal(size=(20, 120)).cumsum(1)
    )
