import numpy as np
import pytest
from scipy import stats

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
    assert all("cannot be expected" in result.notes[0] for result in report.results.values())


def test_a_common_factor_excuses_last_digits_unless_people_round_to_it():
    prices = (10 ** np.random.default_rng(1).uniform(0, 4, 1000)).round(2)
    taxed = check_digits(prices * 1.2)
    assert taxed.pvalue > 0.05
    assert "multiples of 0.012" in taxed.notes[0]
    assert check_digits((prices * 20).round() / 20).pvalue < 1e-10
