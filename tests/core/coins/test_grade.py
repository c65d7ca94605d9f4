import dataclasses
import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from randomness_core import InputError, grade
from tests.helpers import assert_calibrated, close, power, switching

EXACT = ["binomial", "runs", "longest_run", "pairs", "last_equalisation"]
ALTERNATING = "10101001010010101001010101010110"


@pytest.mark.parametrize(
    ("flips", "p", "pvalues", "u"),
    [
        (ALTERNATING, 0.5, [0.860050066, 3.39532271e-05, 0.00420421455, 0.00213845633, 0.278542609], 0.200895066),
        (ALTERNATING, 0.3, [0.0516027245, 1.52354625e-06, 0.000593985827, 0.000202097466, 0.194943604], 0.150901962),
        ("H" * 32, 0.5, [4.65661287e-10, 9.31322575e-10, 9.31322575e-10, 9.31322575e-10, 1], 0.46875),
        (
            "1101000110111010010001101",
            0.6,
            [0.421269561, 0.429552457, 0.348083688, 0.486485477, 0.652655966],
            0.0139616024,
        ),
    ],
)
def test_reference_values(flips, p, pvalues, u):
    results = grade(flips, p=p).results
    assert [results[name].pvalue for name in EXACT] == [close(value) for value in pvalues]
    assert results["walsh"].statistic == close(u)


@pytest.mark.slow
@pytest.mark.parametrize(("n", "p"), [(5, 0.5), (12, 0.1), (20, 0.5), (20, 0.9), (33, 0.3), (100, 0.5), (200, 0.7)])
def test_real_coins_are_flagged_one_time_in_twenty(n, p):
    reports = [grade(flips, p=p) for flips in np.random.default_rng(n).random((1500, n)) < p]
    assert_calibrated([report.pvalue for report in reports], at_least=0.032 if n >= 20 else None)
    assert_calibrated([report.pvalue for report in reports], level=0.01)
    for name in reports[0].results:
        assert_calibrated([report.results[name].pvalue for report in reports])


@pytest.mark.slow
def test_only_a_close_call_gets_more_draws():
    reports = [grade(flips) for flips in np.random.default_rng(20).random((600, 20)) < 0.5]
    assert {r.results["human"].draws for r in reports if 0.045 < r.pvalue < 0.055} == {29_999}
    assert np.median([report.results["human"].draws for report in reports]) == 9_999


@pytest.mark.slow
def test_catches_over_switching():
    assert power([grade(flips).pvalue for flips in switching(np.random.default_rng(0), 200, 100, 0.7)]) > 0.85


def test_blatant_input_is_not_held_at_the_simulation_floor():
    assert grade("H" * 100).pvalue < 1e-25


@pytest.mark.slow
def test_a_million_flips_name_their_methods():
    report = grade(np.random.default_rng(0).random(10**6) < 0.5)
    assert report.pvalue > 0.01
    assert report.method == report.results["longest_run"].method == "asymptotic"
    assert "Bonferroni" in report.notes[0]


def test_verdicts_are_modest():
    assert grade("HTTH").verdict.startswith("Too short")
    passed = grade("1101111100001010011100100")
    assert "no test can show" in passed.verdict
    assert "100 flips" in passed.notes[0]


def test_reports_are_repeatable_frozen_and_portable():
    report = grade(ALTERNATING)
    assert report == grade(ALTERNATING) == pickle.loads(pickle.dumps(report))
    assert report.results["walsh"].pvalue != grade(ALTERNATING, seed=1).results["walsh"].pvalue
    with pytest.raises(dataclasses.FrozenInstanceError):
        report.pvalue = 1


@pytest.mark.parametrize("options", [{"p": 0}, {"p": 1}, {"p": np.nan}, {"p": "x"}, {"seed": -1}, {"draws": 0}])
def test_bad_options_are_refused(options):
    with pytest.raises(InputError, match="Give a"):
        grade("HTTH", **options)


@pytest.mark.slow
@given(st.lists(st.booleans(), min_size=2, max_size=200), st.floats(1e-12, 1 - 1e-12))
def test_every_pvalue_is_a_probability(flips, p):
    report = grade(flips, p=p, draws=19)
    assert all(0 < answer.pvalue <= 1 for answer in (report, *report.results.values()))


@pytest.mark.slow
@given(st.lists(st.booleans(), min_size=2, max_size=60), st.sampled_from([0.5, 0.25, 0.875]))
def test_swapping_the_sides_changes_nothing(flips, p):
    one, other = grade(flips, p=p, draws=19), grade(np.logical_not(flips), p=1 - p, draws=19)
    assert [one.results[name].pvalue for name in EXACT] == [close(other.results[name].pvalue) for name in EXACT]


def test_a_pass_says_what_a_lone_test_saw():
    flips = np.random.default_rng(0).permutation([1] * 62 + [0] * 38)
    report = grade(flips)
    assert report.pvalue > 0.05 >= report.results["binomial"].pvalue
    assert "Nothing gave it away" not in report.verdict
    assert all(words in report.verdict for words in ("Heads count", "flag it", "62 heads in 100 flips"))
