"""Rounding neither makes a difference nor erases one."""

import numpy as np
import pytest

from randomness_core import Detector, compare_samples, two_sample_test
from randomness_core.compare.drift.monitor import monitor
from randomness_core.rounding.intervals import Rounding
from tests.helpers import assert_calibrated

FIGURES = Rounding(figures=2).apply
DISGUISES = {
    "1e7": lambda x: x + 1e7,
    "thousandths at 1e7": lambda x: x / 1000 + 1e7,
    "1e15": lambda x: x + 1e15,
    "small units": lambda x: x * 2.54e-9,
    "large units": lambda x: x * 1e12 / 3,
    "codes": lambda x: np.append(x[2:], [99999999] * 2),
    "wild": lambda x: np.append(x[3:], [1e30, -1e12, 1e30]),
}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("coarse", "fine", "centre", "sd"),
    [(FIGURES, np.copy, 100, 3), (FIGURES, np.round, 120, 30), (np.round, lambda x: x.round(1), 0, 1)],
)
def test_unlike_rounding_raises_no_false_alarms(coarse, fine, centre, sd):
    samples = np.random.default_rng(0).normal(centre, sd, (50, 2, 1500))
    results = [two_sample_test(coarse(x), fine(y), seed=seed, draws=39) for seed, (x, y) in enumerate(samples)]
    assert_calibrated([result.pvalue for result in results])
    assert all("coarser rounding" in " ".join(result.notes) for result in results)
    assert two_sample_test(coarse(samples[0, 0]), fine(samples[0, 1] + sd / 3), draws=99).pvalue == 0.01


def test_a_series_is_watched_at_the_coarser_rounding():
    x, y = np.random.default_rng(0).normal(size=(2, 4500))
    for baseline, series in ((x, y.round()), (x.round(), y.round(1))):
        report = monitor(Detector.train(baseline, draws=199), series)
        assert report.pvalue > 0.05
        assert sum(window.alarm for window in report.details["windows"]) <= 7


def test_discrete_and_shifted_values_still_differ():
    rng = np.random.default_rng(0)
    dice = rng.integers(1, 7, (2, 300))
    for x, y in (
        (rng.integers(0, 2, 300), rng.random(300)),
        (np.append(rng.integers(0, 2, 300), [50, 70, 99]), rng.random(300)),
        (np.full(300, 5), rng.normal(5, 0.1, 300)),
        (dice[0], dice[1] + 0.3),
    ):
        assert two_sample_test(x, y, draws=99).pvalue == 0.01


def test_a_few_round_values_are_luck():
    halves = np.random.default_rng(0).integers(0, 10, 200) / 2
    assert "rounded" not in " ".join(two_sample_test([1, 2, 2, 3, 4], halves, draws=9).notes)


@pytest.mark.slow
@pytest.mark.parametrize("disguise", DISGUISES)
@pytest.mark.parametrize("decimals", [0, 2, 12])
def test_no_disguise_hides_a_clear_difference(disguise, decimals):
    x, y = np.random.default_rng(decimals).normal([[0], [3]], 1, (2, 100)).round(decimals)
    x, y = DISGUISES[disguise](x), DISGUISES[disguise](y)
    assert compare_samples([x, y], draws=999).pvalue <= 0.001
    assert compare_samples([x, y], paired=True).pvalue < 0.001
    report = monitor(Detector.train(x, draws=99), y)
    assert report.pvalue < 0.001
    assert report.details["windows"][0].alarm


def test_the_detector_snaps_only_the_computers_error():
    baseline = 1e7 + np.random.default_rng(0).integers(0, 2, 500)
    assert Detector.train(baseline, draws=99).test(baseline[:100] + 0.4).pvalue == 0.01
