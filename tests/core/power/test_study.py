import numpy as np
import pytest
from scipy import stats

from randomness_core import (
    InputError,
    caks_test,
    check_digits,
    grade,
    ssp_independence_test,
    ssp_ksample_test,
    two_sample_test,
)
from randomness_core.power import traps
from randomness_core.power.lesson import draw_samples, rejection_region, toy_partitions, true_level
from randomness_core.power.sources import SOURCES
from randomness_core.power.study import Setting, interval, power_study, rejected
from randomness_core.power.subjects import SUBJECTS
from tests.helpers import assert_calibrated, close

LESSONS = [(kind, name) for kind, subjects in SUBJECTS.items() for name, subject in subjects.items() if subject.lesson]


@pytest.mark.slow
@pytest.mark.parametrize("kind", SUBJECTS)
def test_no_test_cries_wolf_and_every_flaw_is_caught_by_one(kind):
    settings = [Setting(name, source.default, 100) for name, source in SOURCES[kind].items()]
    honest, *flawed = power_study(kind, tuple(SUBJECTS[kind]), settings, 1000, 1).values()
    for name, pvalues in honest.items():
        cautious = name in ("pile_up", "zeros") or (kind, name) == ("symbols", "repeat")  # a bound, or coarse steps
        assert_calibrated(pvalues, at_least=0 if cautious else 0.02)
    assert min(max(map(rejected, row.values())) for row in flawed) > 0.3


@pytest.mark.parametrize("kind", SOURCES)
def test_sources_work_at_the_ends_of_their_sliders(kind):
    for name, source in SOURCES[kind].items():
        ends = (source.knob.low, source.knob.high) if source.knob else (0,)
        for row in power_study(kind, tuple(SUBJECTS[kind]), [Setting(name, s, 10) for s in ends], 20, 0).values():
            assert all(((p >= 0) & (p <= 1 + 1e-9)).all() for p in row.values())


def test_batches_agree_with_the_tests_themselves():
    def statistic(kind, name, sample):
        return SUBJECTS[kind][name].ready(30, 0.5).statistics(sample[None])[0]

    rng = np.random.default_rng(0)
    both, flips, u = rng.normal(size=(2, 30)), rng.integers(0, 2, 30, np.uint8), np.sort(rng.random((50, 30)))
    for name, result in grade(flips).results.items():
        assert statistic("coins", name, flips) == close(result.statistic)
    assert statistic("stream", "caks", u[0, ::-1]) == close(caks_test(u[0, ::-1], chunk_size=6).statistic)
    amounts = rng.integers(1, 10**6, 30)
    for name, result in check_digits(amounts).results.items():
        assert statistic("digits", name, amounts + 0.0) == close(result.statistic)
    assert statistic("groups", "ad", both) == close(two_sample_test(*both).statistic)
    assert statistic("groups", "ssp", both)[1] == close(ssp_ksample_test(both, size=3).statistic)
    assert statistic("pairs", "ssp2", both) == close(ssp_independence_test(*both).statistic)
    assert statistic("pairs", "correlation", both) == close(abs(stats.spearmanr(*both).statistic))
    expected = stats.ks_1samp(u, stats.uniform.cdf, axis=1).pvalue
    assert SUBJECTS["values"]["ks"].ready(30, 0.5).pvalues(u) == pytest.approx(expected, abs=1e-3)


def test_the_interval_is_wilsons():
    pvalues = np.repeat([0.01, 0.5], [7, 33])
    assert interval(pvalues) == pytest.approx(tuple(stats.binomtest(7, 40).proportion_ci(method="wilson")), abs=1e-4)


def test_too_much_work_is_refused():
    with pytest.raises(InputError, match="fewer tests"):
        power_study("pairs", ("ssp3",), [Setting("ring", 0.2, 2000)], 10_000, 0)


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "test"), LESSONS)
def test_the_rejection_region_holds_at_most_five_percent(kind, test):
    null = rejection_region(kind, test, 200 if test in ("pile_up", "zeros") else 60, 0.5)  # these need more values
    assert 0.01 < null.probabilities[null.extreme].sum() < 0.062


def test_drawing_more_keeps_the_earlier_samples():
    few, many = (draw_samples("coins", "runs", "fair", 50, 0.3, count, 0) for count in (11, 1011))
    assert (few.statistics == many.statistics[:11]).all()
    assert many.statistics.mean() == pytest.approx(1 + 49 * 0.42, abs=0.5)


def test_the_toy_partitions_average_to_the_reference_value():
    assert np.mean([partition.pearson for partition in toy_partitions()]) == close(0.8065476190)


@pytest.mark.slow
def test_each_trap_springs_and_its_remedy_works():
    for found, low, high in (
        (traps.many_tests(100, 0), 0.17, 0.26),
        (traps.fit_first(50, 0), 0, 0.003),
        (traps.rounded_choirs(1, 0), 0.97, 1),
    ):
        *_, trapped, mended = found.values()
        assert low <= rejected(trapped) <= high
        assert_calibrated(mended)


@pytest.mark.parametrize("n", [10, 50, 200])
def test_a_two_sided_statistic_that_moves_in_steps_is_drawn_and_counted_rightly(n):
    drawn = draw_samples("discrete", "zeros", "poisson", n, 0.5, 5_000, 0)
    null, is_rejected = rejection_region("discrete", "zeros", n, 0.5), drawn.pvalues <= 0.05
    bars = np.abs(drawn.statistics[:, None] - null.values).argmin(axis=1)
    assert np.mean(null.extreme[bars] & ~is_rejected) < 0.002

    # The exact level, from the binomial distribution of the number of zeros.
    zeros = np.arange(n + 1)
    samples = (np.arange(n) >= zeros[:, None]).astype(int)
    rejects = SUBJECTS["discrete"]["zeros"].ready(n, 0.5).pvalues(samples) <= 0.05
    level = stats.binom.pmf(zeros, n, np.exp(-3)) @ rejects
    assert true_level("discrete", "zeros", n, 0.5) == pytest.approx(level, abs=0.005)
