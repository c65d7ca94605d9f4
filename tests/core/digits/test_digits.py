import numpy as np
import pytest
from scipy import stats

from benchmarks.verdicts.digits import HONEST, ODD, figures
from randomness_core import check_digits, first_digit_test, last_digit_test
from tests.helpers import assert_calibrated, close, power

RNG = np.random.default_rng(0)


def test_digits_are_read_as_written():
    text = ["-0.070", "12.50", "300", "0.3", "9.99e3", "0.00"]
    assert first_digit_test(text).details["digits"].tolist() == [7, 1, 3, 3, 9, -1]
    assert last_digit_test(text).details["digits"].tolist() == [0, 0, 0, 3, 9, 0]


def test_the_statistic_is_pearsons():
    x = 10 ** RNG.uniform(-3, 3, 900)
    counts = np.bincount([int(f"{value:e}"[0]) for value in x])[1:]
    theirs = stats.chisquare(counts, 900 * np.log10(1 + 1 / np.arange(1, 10)))
    ours = first_digit_test(x, alternative="greater")
    assert (ours.statistic, ours.pvalue) == (close(theirs.statistic), close(theirs.pvalue))


@pytest.mark.slow
@pytest.mark.parametrize("n", [15, 600])
@pytest.mark.parametrize(
    "write",
    [lambda v: v, lambda v: f"{v:.2f}", lambda v: round(v, 2), lambda v: str(round(v, 2)), "{:.5g}".format, str],
    ids=["float", "text", "stored", "stripped", "figures", "full text"],
)
def test_false_alarms_however_the_numbers_are_written(n, write):
    samples = [[write(value) for value in row] for row in (10 ** RNG.uniform(1, 5, (150, n))).tolist()]
    for test in (first_digit_test, last_digit_test):
        assert_calibrated([test(values).pvalue for values in samples])


def test_forgeries_are_caught():
    assert power([first_digit_test(x).pvalue for x in RNG.integers(1, 10, (20, 200)) * 1000]) == 1
    even = last_digit_test(np.arange(1000, 1200))
    assert even.pvalue < 0.001
    assert "closer to perfect" in even.summary


def test_a_few_finer_values_do_not_turn_the_rest_into_zeros():
    result = last_digit_test([*RNG.integers(100, 10**6, 500), 15.625, 49.2974])
    assert result.observed.sum() == 500
    assert result.pvalue > 0.01


def test_data_that_cannot_follow_the_laws_is_not_accused():
    report = check_digits(RNG.normal(65, 3, 500).round())
    assert report.pvalue == 1
    assert all("cannot be expected" in report.results[name].notes[0] for name in ("first_digit", "last_digit"))


def test_a_common_factor_excuses_last_digits():
    prices = (10 ** np.random.default_rng(1).uniform(0, 4, 1000)).round(2)
    for values, factor in ((prices * 1.2, "0.012"), ((prices * 20).round() / 20, "0.05")):
        report = check_digits(values)
        assert report.pvalue > 0.05
        assert f"multiples of {factor}" in " ".join(report.notes)
        assert last_digit_test(values).pvalue < 1e-10


@pytest.mark.slow
@pytest.mark.parametrize("shape", HONEST)
def test_honest_columns_of_any_shape_and_precision_pass(shape):
    rng = np.random.default_rng(0)
    assert_calibrated([check_digits(HONEST[shape](rng, n), draws=199).pvalue for n in (300, 4000) * 20])
    assert check_digits(HONEST[shape](rng, 60_000)).pvalue > 1e-3


@pytest.mark.slow
@pytest.mark.parametrize("spelling", ["{:.2g}", "{:.0f}", "{:.2f}"])
def test_zeros_that_pad_two_figures_are_no_digits(spelling):
    samples = [figures(x, 2) for x in np.random.default_rng(0).lognormal(8, 1.5, (20, 1500))]
    assert_calibrated([check_digits(list(map(spelling.format, x)), draws=199).pvalue for x in samples])


@pytest.mark.slow
@pytest.mark.parametrize("flaw", ODD)
def test_pile_ups_and_invented_first_digits_are_caught(flaw):
    rng = np.random.default_rng(0)
    reports = [check_digits(ODD[flaw](rng, 3000)) for _ in range(30)]
    assert power([report.pvalue for report in reports]) >= 0.9
    assert "5,000" not in flaw or "just under 5,000" in reports[0].verdict


def test_favourite_last_digits_are_caught_through_two_figures():
    rng = np.random.default_rng(0)
    leading = rng.integers(10, 100, 1000)
    report = check_digits((leading - leading % 5 * (rng.random(1000) < 0.3)) * 10.0 ** rng.integers(0, 4, 1000))
    assert report.pvalue < 0.001
    assert "Last digits" in report.verdict
