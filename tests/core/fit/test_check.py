import numpy as np
import pytest
from scipy import stats

from randomness_core import InputError, check_fit, repeats_test, ssp_test
from randomness_core.fit.examples import EXAMPLES
from tests.helpers import assert_calibrated, power

ALTOS = np.repeat([*range(60, 71), 72], [1, 4, 3, 4, 3, 4, 7, 4, 2, 1, 1, 1])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("truth", "told", "n", "decimals"),
    [
        (stats.uniform(), stats.uniform(), 10, 15),
        (stats.uniform(), stats.uniform(), 2500, 2),
        (stats.uniform(0.5, 6), stats.uniform, 60, 0),
        (stats.norm(0.3, 0.6), stats.norm, 60, 0),
        (stats.gamma(2), stats.gamma, 10, 1),
    ],
    ids=range(5),
)
def test_false_alarms_with_rounding_and_fitting(truth, told, n, decimals):
    samples = truth.rvs(size=(250, n), random_state=np.random.default_rng(n)).round(decimals)
    reports = [check_fit(x, dist=told, seed=seed, draws=99 if n < 100 else 19) for seed, x in enumerate(samples)]
    assert_calibrated([report.pvalue for report in reports])
    for name in reports[0].results:
        assert_calibrated([report.results[name].pvalue for report in reports])
        assert 0.38 < np.mean([report.results[name].pvalue for report in reports]) < 0.85


def test_power_against_skew():
    reports = [check_fit(x, dist=stats.norm) for x in np.random.default_rng(0).exponential(size=(40, 80))]
    assert power([report.pvalue for report in reports]) > 0.95
    for name in ("chi_square", "ks", "cvm", "ad", "ssp"):
        assert power([report.results[name].pvalue for report in reports]) > 0.9


def test_the_altos_pass_once_rounding_is_allowed_for():
    report = check_fit(ALTOS, dist=stats.norm)
    assert report.pvalue > 0.05
    assert "rounded to the nearest 1" in report.notes[0]
    backwards = check_fit(ALTOS[::-1], dist=stats.norm)
    assert repr(report) == repr(backwards).replace("sorted, largest first", "sorted, smallest first")
    assert ssp_test(ALTOS, dist=stats.norm, size=3, resolution=0).pvalue < 0.001


@pytest.mark.slow
def test_each_example_shows_what_it_says():
    flagged = {name for name, x in EXAMPLES.items() if check_fit(x).pvalue < 0.05}
    assert flagged == {"Missing band", "Forged too regular", "Duplicated"}


def test_a_verdict_that_turns_on_the_seed_says_so():
    reports = [
        check_fit(np.repeat([1, 2, 3], [29, 17, 14]), dist=stats.uniform(0.5, 3), seed=s, draws=499) for s in range(5)
    ]
    assert sum("turns on the seed" in " ".join(report.notes) for report in reports) >= 3


def test_values_outside_the_support_are_reported():
    report = check_fit([*np.random.default_rng(0).random(50), 1.5])
    assert report.pvalue == 1e-300
    assert "1 value" in report.verdict


@pytest.mark.slow
def test_copies_among_rounded_values_are_caught_and_rounding_alone_is_not():
    samples = np.random.default_rng(0).random((100, 300)).round(4)
    assert_calibrated([repeats_test(x, draws=99).pvalue for x in samples])
    assert power([repeats_test([*x, *x[:20]], draws=99).pvalue for x in samples[:20]]) == 1
    assert_calibrated([repeats_test(x).pvalue for x in np.random.default_rng(0).random((100, 3000)).round(3)])


@pytest.mark.parametrize(
    ("x", "options", "message"),
    [
        ([], {}, "empty"),
        ([0.1, 0.2], {}, "only 2"),
        ([0.5] * 20, {}, "constant"),
        ([*ALTOS, np.inf], {}, "position 36 is infinite"),
        ([np.nan, *ALTOS], {}, "missing"),
        (["a"] * 9, {}, "not all numbers"),
        (np.ones((9, 2)), {}, "dimensions"),
        ([-4, *ALTOS], {"dist": stats.lognorm}, "positive"),
        (ALTOS, {"dist": stats.zipf}, "cannot be fitted"),
        (ALTOS, {"dist": stats.beta}, "cannot be fitted"),
        (ALTOS, {"dist": stats.norm(0, -1)}, "not valid"),
        (ALTOS, {"resolution": -1}, "resolution"),
    ],
    ids=range(12),
)
def test_bad_input_is_named(x, options, message):
    with pytest.raises(InputError, match=message):
        check_fit(x, **options)


@pytest.mark.slow
@pytest.mark.parametrize("family", ["norm", "uniform", "lognorm", "expon", "gamma", "weibull_min", "laplace", "t"])
@pytest.mark.parametrize("x", [[1] * 9 + [2], [1, 2, 3, 4, 1e12], [1e-9, 2e-9, 4e-9, 7e-9, 8e-9], [1] * 30 + [7, 900]])
@pytest.mark.parametrize("resolution", [None, 0])
def test_awkward_data_still_gets_an_answer(family, x, resolution):
    assert 0 < check_fit(x, dist=getattr(stats, family), resolution=resolution, draws=49).pvalue <= 1


def test_waiting_times_from_timestamps_are_read_as_rounded():
    waits = np.diff((1.7e9 + np.random.default_rng(0).exponential(0.5, 301).cumsum()).round(3))
    assert check_fit(waits, dist=stats.expon, draws=199).pvalue > 0.05
    assert repeats_test(waits, dist=stats.expon).statistic == repeats_test(waits.round(3), dist=stats.expon).statistic


WAITS = np.random.default_rng(0).exponential(5, 1000)


@pytest.mark.parametrize(
    ("x", "dist", "cause"),
    [
        (WAITS, stats.expon(*stats.expon.fit(WAITS)), "Exactly on the end"),
        (np.floor(WAITS), stats.expon, "rounded down"),
        (np.arange(300) % 6 + 1, stats.uniform(1, 5), "widen the range by 0.5"),
        (np.log(np.ceil(WAITS)), stats.norm, "transformed"),
    ],
    ids=range(4),
)
def test_a_rejection_that_comes_from_the_recording_is_explained(x, dist, cause):
    report = check_fit(x, dist=dist, draws=199)
    assert report.pvalue <= 0.05
    assert cause in " ".join(report.notes)


@pytest.mark.slow
def test_values_that_reach_the_end_in_double_precision_are_no_alarm():
    dist = stats.beta(0.1, 0.1)
    samples = [x for x in dist.rvs((200, 40), random_state=0) if (x == 1).sum() == 1]
    assert_calibrated([check_fit(x, dist=dist, draws=199).pvalue for x in samples])
