"""Programs written against a release keep working. Add to these tests; never loosen them."""

import dataclasses

import numpy as np
import pytest
from scipy import stats

import randomness_core as core
from tests.released import calls, surface
from tests.released.surface import RELEASES, SAMPLES, recorded, released

RNG = np.random.default_rng(0)
FLIPS, X, Y = "HTHHTTTHTHHHHTTHTHTT", RNG.random(40), RNG.random(40)
REPORTS = {
    "grade": (FLIPS, "human binomial runs longest_run pairs last_equalisation walsh"),
    "check_fit": (X, "max_gap min_gap chi_square ks cvm ad ssp"),
    "check_digits": (X, "first_digit last_digit"),
    "compare_samples": ([X, Y], "ks cvm ad ssp"),
}


@pytest.mark.parametrize(("release", "name"), recorded("functions"))
def test_every_argument_keeps_its_name_place_and_default(release, name):
    then, now = released(release)["functions"][name], surface.functions()[name]
    positional = [argument for argument in then if argument[1] != "KEYWORD_ONLY"]
    assert now[: len(positional)] == positional
    assert all(argument in now for argument in then)
    assert all(argument in then or argument[2] != "required" for argument in now)


@pytest.mark.parametrize("release", RELEASES)
def test_results_keep_their_fields_and_stay_frozen(release):
    for name, fields in released(release)["fields"].items():
        assert set(fields) <= set(surface.fields()[name])
    with pytest.raises(dataclasses.FrozenInstanceError):
        core.grade(FLIPS).pvalue = 1
    assert issubclass(core.InputError, ValueError)
    assert isinstance(core.__version__, str)


@pytest.mark.parametrize("name", REPORTS)
def test_reports_keep_their_keys_and_plain_types(name):
    data, keys = REPORTS[name]
    report = getattr(core, name)(data, seed=1, draws=199)
    assert [key for key in report.results if key in keys.split()] == keys.split()
    assert (type(report.n), type(report.pvalue), type(report.verdict)) == (int, float, str)
    for key, result in report.results.items():
        assert (result.name, type(result.statistic), type(result.pvalue)) == (key, float, float)
        assert result.method in ("exact", "simulated", "asymptotic")
        assert all(type(note) is str for note in result.notes + report.notes)


@pytest.mark.parametrize(
    ("function", "data", "options", "name", "statistic"),
    [
        *((f"{n}_test", [FLIPS], {"p": 0.4}, n, s) for n, s in [("binomial", 10), ("runs", 12), ("longest_run", 4)]),
        ("last_equalisation_test", [[int(side == "H") for side in FLIPS]], {}, "last_equalisation", 20),
        ("ssp_test", [[2, 4, 5, 9]], {"dist": stats.uniform(0, 10), "resolution": 0, "size": 3}, "ssp", 0.806547619),
        ("ks_test", [X], {}, "ks", stats.kstest(X, "uniform").statistic),
        ("caks_test", [[X[:7], X[7:]]], {"chunk_size": 40}, "caks", stats.kstest(X, "uniform").statistic),
        ("max_gap_test", [X], {"alternative": "greater"}, "max_gap", np.diff(np.sort([0, *X, 1])).max()),
        ("two_sample_test", [X, Y], {"statistic": "ks"}, "ks", stats.ks_2samp(X, Y).statistic),
        ("ssp_ksample_test", [{"a": [1, 2, 4, 7, 9], "b": [3, 5, 6, 8, 10, 11]}], {"size": 2}, "ssp", 1.2366124339),
        ("ssp_independence_test", [range(1, 9), [2, 1, 4, 8, 3, 7, 5, 6]], {}, "ssp_independence", 2.8038095238),
        ("last_digit_test", [["1.10", "2.20", "3.30"]], {}, "last_digit", 27),
    ],
)
def test_single_tests_keep_their_names_and_statistics(function, data, options, name, statistic):
    result = getattr(core, function)(*data, **options)
    assert (result.name, result.statistic) == (name, pytest.approx(statistic))


@pytest.mark.parametrize(("release", "name"), recorded("statistics"))
def test_answers_keep_their_keys_in_order_and_their_statistics(release, name):
    then, now = released(release)["statistics"][name], calls.results_of(name, seed=1)
    assert [key for key in now if key in then] == list(then)
    for key, statistic in then.items():
        result = now[key]
        assert (result.name, type(result.statistic), type(result.pvalue)) == (key, float, float)
        assert result.method in ("exact", "simulated", "asymptotic")
        if statistic is not None:
            assert result.statistic == pytest.approx(statistic), key


def test_an_audit_keeps_the_attributes_of_its_findings():
    report = core.audit_table(calls.TABLE, "site")
    assert (report.n, type(report.pvalue), type(report.verdict), dict(report.results)) == (100, float, str, {})
    finding = report.findings[0]
    first, second = tuple(range(10, 16)), tuple(range(70, 76))
    assert (finding.kind, finding.counts, finding.sheet) == ("copied_run", True, "")
    assert (finding.columns, finding.rows) == (("mass",), first + second)
    places = [(place.sheet, place.columns, place.rows) for place in finding.places]
    assert places == [("", ("mass",), first), ("", ("mass",), second)]
    assert finding.pvalue < 0.001
    assert (type(finding.summary), type(finding.innocent)) == (str, str)


def test_counts_keep_their_evidence():
    result = core.counts_test([70, 30], [3, 1])
    assert (list(result.observed), list(result.expected)) == ([70, 30], [75, 25])


def test_predictions_are_chances_in_the_order_of_the_alphabet():
    assert 0.5 < core.predict_next("H" * 30) <= 1
    for alphabet in ("RPS", "SRP"):
        chances = core.predict_symbol("R" * 30, alphabet)
        assert (len(chances), sum(chances)) == (3, pytest.approx(1))
        assert alphabet[np.argmax(chances)] == "R"


def test_a_saved_detector_gives_its_old_answers():
    detector = core.Detector.from_json((SAMPLES / "detector_1.json").read_text(encoding="utf-8"))
    assert (detector.n, detector.m, detector.alpha, detector.statistic, detector.seed) == (30, 10, 0.1, "cvm", 3)
    result = detector.test(np.arange(10) / 5)
    assert [detector.threshold, result.statistic, result.pvalue] == pytest.approx(released("08511ce")["detector"])
    assert core.Detector.from_json(detector.to_json()).test(np.arange(10) / 5) == result
    assert isinstance(detector.notes, tuple)
