"""Honest data that is easily flagged, and effects that are easily misworded."""

import numpy as np
import pytest

from randomness_core import Detector, InputError, compare_samples
from randomness_core.common.wording import p_equals
from randomness_core.compare.caveats import pair_neighbour_notes
from randomness_core.compare.common_rounding import UNLIKE
from randomness_core.compare.drift.monitor import monitor
from randomness_core.compare.independence.check import check_independence
from randomness_core.compare.shifts import shift_within


@pytest.fixture
def g():
    return np.random.default_rng(0)


def celsius(f):
    return ((f - 32) / 1.8).round(1)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("coarse", "fine"),
    [
        (lambda x: np.append(x.round(), 68.5), np.copy),
        (lambda x: np.append((x / 2).round() * 2, -999), np.copy),
        (lambda x: celsius(x.round()), celsius),
        (lambda x: np.append(celsius(x.round()), -999), celsius),
        (lambda x: (x.round() * 2.54).round(1), lambda x: (x * 2.54).round()),
    ],
)
def test_strays_and_new_units_hide_no_grid(g, coarse, fine):
    samples = g.normal(68, 3, (8, 2, 1000))
    reports = [compare_samples([coarse(x), fine(y)], draws=39) for x, y in samples]
    assert sum(report.pvalue <= 0.05 for report in reports) <= 2
    assert all("coarser rounding" in " ".join(report.notes) for report in reports)
    x, y = samples[3]
    assert compare_samples([coarse(x), fine(y + 1)], draws=99).pvalue <= 0.05
    assert monitor(Detector.train(coarse(x), draws=99), fine(y[:200])).pvalue > 0.05
    assert Detector.train(coarse(x), m=1000, draws=99).test(coarse(y)[:1000]).pvalue > 0.05


def test_a_stray_is_no_computers_error(g):
    x, y = g.normal(10, 2, (2, 500)).round()
    report = compare_samples([np.append(x, 10.5), y], draws=19)
    assert not report.notes
    assert 10.5 in report.details["samples"]["sample 1"]


def test_rounding_that_cannot_be_matched_is_admitted(g):
    x, y = g.normal(20, 1.5, (2, 1000))
    assert UNLIKE in compare_samples([np.log(x.round()), np.log(y)], draws=99).verdict
    assert UNLIKE not in compare_samples([x.round(), y.round(1) + 3], draws=99).verdict
    assert "rounded differently" in Detector.train(x, draws=99).test(y[:100].round() + 1).notes[0]


@pytest.mark.slow
@pytest.mark.parametrize(("way", "whole"), [("down", np.floor), ("up", np.ceil)])
def test_rounding_one_way_is_suggested(g, way, whole):
    x = g.exponential(2, 400)
    y = g.permutation(x)
    for test in (
        lambda rounding: compare_samples([whole(x), y], rounding=rounding, draws=99),
        lambda rounding: compare_samples([whole(x), x], paired=True, rounding=rounding),
        lambda rounding: monitor(Detector.train(y, draws=99), whole(x), rounding),
    ):
        assert (pvalue := test(way).pvalue) > 0.05
        assert f"rounded {way}, no difference shows ({p_equals(pvalue)})" in test("nearest").verdict
    assert "rounded" not in compare_samples([whole(x), y + 3], draws=99).verdict
    with pytest.raises(InputError):
        compare_samples([x, y], rounding="sideways")


def test_two_trends_are_warned_of(g):
    for steps in (*g.normal(1, 1, (5, 2, 100)), *g.exponential(size=(5, 2, 200))):
        assert "neighbouring values" in check_independence(*steps.cumsum(axis=1), draws=9).verdict
    y = np.sort(g.normal(size=200))
    assert not any(pair_neighbour_notes(y, g.normal(y, noise)) for noise in (0, 0.01, 0.1, 1))


@pytest.mark.slow
def test_batches_are_warned_of(g):
    x, y = g.normal(size=(2, 3000))
    x += np.repeat([0.2, -0.2] * 3, 500)
    detector = Detector.train(x, n=50, m=20, draws=99)
    assert "extra false alarms" in detector.notes[0]
    for report in (compare_samples([x, y], draws=9), monitor(detector, y[:100])):
        assert "neighbouring values" in report.verdict


def test_the_paired_verdict_points_as_the_ranks_do(g):
    x, change = g.normal(0, 5, 500), g.exponential(1, 500) - np.log(2)
    shift = np.median(np.add.outer(change, change)[np.triu_indices(500)]) / 2
    assert shift_within(change).size == pytest.approx(shift)
    verdict = compare_samples([x, x + change], paired=True).verdict
    assert f"higher by {shift:.3g}" in verdict
    assert "lower" not in verdict


def test_effect_words(g):
    rates = 1.0 * (g.random((2, 20_000)) < [[0.001], [0.025]])
    for samples in (rates, [g.normal(size=5000), g.normal(50 * (g.random(5000) < 0.02))]):
        assert "large in the tail" in compare_samples(samples, draws=99).verdict
    cluster = np.hstack((g.normal(size=(2, 5000)), g.normal(10, 0.1, (2, 8))))
    assert "large" not in check_independence(*cluster, draws=99).verdict
    u = g.random(50_000)
    assert "is large" in check_independence(u, u * 100 % 1, draws=99).verdict
