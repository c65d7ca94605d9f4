"""Odd data must not pass, honest data must not be accused, and the words must follow the numbers."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from randomness_core import InputError, caks_test, check_digits, check_fit, ks_test
from randomness_core.rounding.detect import detect_rounding
from randomness_core.stream.check import report_on, start_tally
from randomness_core.stream.kind import Plan
from randomness_core.stream.scale import Scale
from randomness_core.stream.scan import scan
from tests.helpers import assert_calibrated, related

WILD = st.lists(st.sampled_from([99999999, -9999, 999999999, 1e12, 1e15, -1e30, 0, 2e8, 9999.9]), max_size=4)
SHIFTS = st.sampled_from([0, 1e3, -1e6, 1e7, 1e8, 1.7e9, 1e12])
UNITS = st.sampled_from([1, 1e-3, 1e-9, 1e6, 2.54, 1 / 3, 1 / 60, 1024])
PLACES = st.sampled_from([None, 0, 1, 3])


def streamed(x, dist, rounding="nearest", chunk=500):
    plan = Plan(Scale.of(x, dist, None, 0, rounding), chunk)
    return report_on(scan(x, plan.scale, lambda: start_tally(plan), chunk=chunk))


def written(x, places):
    return x if places is None else x.round(places)


@pytest.mark.slow
@settings(max_examples=150)
@given(st.integers(0, 99), PLACES, SHIFTS, UNITS, WILD)
def test_no_shift_unit_or_wild_value_hides_a_wrong_mean(seed, places, shift, unit, wild):
    x = np.append((written(np.random.default_rng(seed).normal(4, 2, 100), places) + shift) * unit, wild)
    dist = stats.norm(shift * unit, 2 * unit)
    assert ks_test(x, dist=dist).pvalue < 1e-9
    assert caks_test(x, dist=dist, chunk_size=20).pvalue < 1e-6


@pytest.mark.slow
@given(st.integers(0, 99), PLACES, SHIFTS, UNITS, WILD)
def test_none_hides_two_humps_from_a_fitted_normal(seed, places, shift, unit, wild):
    x = written(np.random.default_rng(seed).normal([-8, 8] * 50, 2), places)
    assert check_fit(np.append((x + shift) * unit, wild), dist=stats.norm, draws=199).pvalue <= 0.02


@pytest.mark.slow
@settings(max_examples=150)
@given(st.integers(0, 99), PLACES, SHIFTS, UNITS)
def test_no_shift_or_unit_makes_honest_values_odd(seed, places, shift, unit):
    x = (written(np.random.default_rng(seed).normal(0, 2, 400), places) + shift) * unit
    dist = stats.norm(shift * unit, 2 * unit)
    assert check_fit(x, dist=dist, draws=99).pvalue > 1e-4


@pytest.mark.parametrize("span", [6, 1000, 10**5])
@pytest.mark.parametrize("start", [1e15, 4e15, 123456789012345])
def test_identifiers_keep_their_differences(start, span):
    ids = start + np.random.default_rng(0).integers(0, span, 400)
    assert detect_rounding(ids).step == 1
    assert caks_test(ids, dist=stats.uniform(start - 0.5, 2 * span), chunk_size=50).pvalue < 1e-9
    assert caks_test(ids, dist=stats.uniform(start - 0.5, span), chunk_size=50).pvalue > 0.01


def test_a_tiny_offset_far_from_zero_is_seen():
    x = 1e7 + np.random.default_rng(0).normal(0.004, 0.001, 100)
    assert check_fit(x, dist=stats.norm(1e7, 0.001)).pvalue < 1e-9


def test_a_missing_value_code_is_named_with_its_rows():
    x = np.random.default_rng(0).normal(50, 5, 100)
    x[[9, 70]] = 99999999
    reports = check_fit(x, dist=stats.norm), streamed(x, stats.norm(50, 5), chunk=7), check_digits(x)
    assert reports[0].pvalue < 0.001
    for report in reports:
        assert "99999999 looks like a missing-value code, at rows 10, 71" in " ".join(report.notes)


@pytest.mark.parametrize(
    ("scale", "dist"), [(1, stats.uniform()), (1, stats.uniform), (100, stats.norm), (1, stats.norm(0.5, 0.2))]
)
def test_two_values_are_too_coarse_to_test(scale, dist):
    x = np.random.default_rng(0).permutation(200) % 2 * float(scale)
    for report in [check_fit(x, dist=dist, draws=199)] + [streamed(x, dist) for _ in range(hasattr(dist, "dist"))]:
        assert "too coarse" in report.verdict
        assert "consistent" not in report.verdict


@pytest.mark.slow
@pytest.mark.parametrize(("direction", "whole"), [("down", np.floor), ("up", np.ceil)])
@pytest.mark.parametrize(
    ("truth", "told"), [(stats.expon(0, 4), stats.expon), (stats.gamma(2, 0, 2), stats.gamma(2, 0, 2))]
)
def test_values_rounded_one_way_pass_once_that_is_said(direction, whole, truth, told):
    samples = whole(truth.rvs((60, 400), random_state=0))
    reports = [check_fit(x, dist=told, rounding=direction, seed=seed, draws=59) for seed, x in enumerate(samples)]
    assert_calibrated([report.pvalue for report in reports])
    long = whole(truth.rvs(3000, random_state=1))
    for report in check_fit(long, dist=told, draws=499), streamed(long, truth):
        assert report.pvalue < 0.05
        assert f'rounding="{direction}"' in " ".join(report.notes)
        assert f"rounded {direction}" in report.verdict
    assert streamed(long, truth, direction).pvalue > 0.01


@pytest.mark.slow
def test_coarse_values_can_still_be_wrong():
    assert check_fit([0] * 160 + [1] * 40).pvalue < 1e-6
    assert check_fit([0] * 99 + [1] * 99 + [9], dist=stats.norm(0.5, 0.2)).pvalue < 0.01


def test_no_other_rounding_is_suggested_for_a_wrong_shape():
    report = check_fit(np.random.default_rng(0).uniform(0, 20, 500).round(), dist=stats.expon, draws=499)
    assert report.pvalue < 0.05
    assert "rounding=" not in " ".join(report.notes)
    with pytest.raises(InputError, match="nearest, down, up"):
        check_fit([1, 2, 3, 4, 5], rounding="floor")


@pytest.mark.slow
def test_related_neighbours_are_named_beside_every_verdict_and_sorting_is_not():
    x = related(np.random.default_rng(0), 400, 0.6)
    for values, warned in ((x, True), (np.sort(x), False), (np.random.default_rng(0).permutation(x), False)):
        amounts = np.exp(values + 5).round(2)
        for report in check_fit(values, dist=stats.norm()), streamed(values, stats.norm()), check_digits(amounts):
            assert ("neighbouring values" in report.verdict) == warned
        assert ("neighbouring values" in " ".join(ks_test(values, dist=stats.norm()).notes)) == warned


def test_a_trifling_departure_reads_as_trifling():
    x = np.random.default_rng(0).normal(0.012, 1, 400_000)
    for report in check_fit(x, dist=stats.norm(), draws=499), streamed(x, stats.norm(), chunk=10**5):
        assert report.pvalue < 0.01
        assert "trifling" in report.verdict
    assert "large" in check_fit(x[:200] + 1, dist=stats.norm()).verdict


@pytest.mark.slow
def test_a_pass_owns_up_to_a_test_that_objects():
    reports = [check_fit(x) for x in np.random.default_rng(0).random((100, 60))]
    passes = [r for r in reports if r.pvalue > 0.05]
    objected = [min(result.pvalue for result in r.results.values()) <= 0.05 for r in passes]
    assert sum(objected) > 5
    assert ["flag it." in r.verdict for r in passes] == objected


def test_one_imputed_value_does_not_make_rounded_values_odd():
    x = np.random.default_rng(0).normal(10, 2, 300).round()
    x[0] = x.mean()
    report = check_fit(x, dist=stats.norm, draws=499)
    assert report.pvalue > 0.05
    assert "All but 1 value" in " ".join(report.notes)


@pytest.mark.slow
def test_a_stream_notices_a_few_wild_values():
    rng = np.random.default_rng(0)
    report = streamed(np.append(rng.normal(size=30_000), [12.0]), stats.norm())
    assert report.pvalue < 1e-9
    assert "furthest value is 12" in report.verdict
    assert_calibrated([streamed(x, stats.expon()).results["extreme"].pvalue for x in rng.exponential(size=(100, 50))])


def test_integers_too_long_for_a_float_are_refused():
    with pytest.raises(InputError, match="Subtract a constant"):
        check_fit(1_700_000_000_000_000_000 + np.arange(500), dist=stats.norm)
