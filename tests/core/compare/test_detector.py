import json
import math

import numpy as np
import pytest

from randomness_core import Detector, InputError
from randomness_core.cautions.neighbours import CAUTION
from randomness_core.compare.drift.bursts import worst_stretch
from randomness_core.compare.drift.monitor import monitor
from randomness_core.compare.examples import SERIES
from tests.helpers import assert_calibrated, power

VERSION_1 = json.dumps(
    {"format": "randomness-lab detector", "version": 1, "n": 4, "m": 2, "alpha": 0.25, "statistic": "ks", "seed": 0}
    | {"ambient": [1.0, 2.0, 3.0], "null": [0.25, 0.5, 0.75]}
)


@pytest.mark.slow
@pytest.mark.parametrize(("statistic", "decimals"), [("ad", 9), ("ks", 9), ("cvm", 9), ("ad", 0)])
def test_false_alarms_and_power(statistic, decimals):
    rng = np.random.default_rng(0)
    detector = Detector.train(rng.exponential(size=50_000).round(decimals), statistic=statistic)
    results = [detector.test(window) for window in rng.exponential(size=(3000, 100)).round(decimals)]
    assert power([result.pvalue for result in results]) == pytest.approx(0.05, abs=0.012)
    assert all((r.pvalue <= 0.05) == (r.statistic > detector.threshold * (1 + 1e-9)) for r in results)
    assert power([detector.test(window).pvalue for window in rng.normal(1, 1, (100, 100)).round(decimals)]) > 0.5
    assert detector.notes == ()


def test_a_short_or_correlated_baseline_is_pointed_out():
    noise = np.random.default_rng(0).normal(size=9000)
    assert "too short" in Detector.train(noise[:700], draws=99).test(noise[:100]).notes[0]
    assert "correlated" in Detector.train(noise[1:] + noise[:-1], draws=99).notes[0]


def test_a_saved_detector_gives_the_same_answers():
    noise = np.random.default_rng(0).normal(size=900)
    detector = Detector.train(noise, m=20, statistic="cvm", seed=4, draws=199)
    assert Detector.from_json(detector.to_json()).test(noise[:20] + 0.3) == detector.test(noise[:20] + 0.3)


def test_version_1_opens():
    result = Detector.from_json(VERSION_1).test([8, 9])
    assert (result.statistic, result.pvalue) == (1, 0.25)


@pytest.mark.parametrize(
    "text", ["", "[]", b"\x80\x04", VERSION_1[:-9], VERSION_1.replace('"version": 1', '"version": 2')]
)
def test_other_files_are_refused(text):
    with pytest.raises(InputError, match=r"damaged|Upgrade"):
        Detector.from_json(text)


@pytest.mark.slow
def test_monitoring_tells_drift_from_chance():
    drifting, steady = (monitor(Detector.train(x["baseline"]), x["series"][:-1]) for x in SERIES.values())
    assert drifting.pvalue < 0.001 < 0.05 < steady.pvalue
    assert "49 windows; chance alone would give about 2.5" in steady.verdict
    assert "99 values" in steady.notes[-1]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("statistic", "baseline", "length", "start"),
    [("ad", 5000, 30_000, 12_000), ("ks", 20, 30_000, 12_050), ("cvm", 500, 1000, 450)],
)
def test_a_burst_is_decisive_wherever_it_falls(statistic, baseline, length, start):
    rng = np.random.default_rng(0)
    series = rng.normal(size=length)
    series[start : start + 100] += 10
    report = monitor(Detector.train(rng.normal(size=baseline), statistic=statistic, draws=99), series)
    assert report.pvalue < 1e-9
    assert report.results["worst_window"].details["stretch"] == pytest.approx((start, start + 100), abs=5)
    assert "large" in report.verdict
    assert CAUTION not in report.verdict


@pytest.mark.slow
def test_the_bound_on_a_stretch_holds():
    # Exactly, the top 10 of 60 values stand together within the last 40 places with this chance.
    assert 31 / math.comb(60, 10) < worst_stretch(np.arange(20.0), np.roll(np.arange(20.0, 60), 20)).pvalue
    samples = np.random.default_rng(0).poisson(0.3, (40, 320)) + 0.0
    assert power([worst_stretch(x[:20], x[20:]).pvalue for x in samples]) <= 0.05


@pytest.mark.slow
def test_a_short_baseline_gives_no_false_verdicts():
    samples = np.random.default_rng(0).normal(size=(20, 425))
    assert_calibrated([monitor(Detector.train(x[:25], m=20, draws=99), x[25:]).pvalue for x in samples])
