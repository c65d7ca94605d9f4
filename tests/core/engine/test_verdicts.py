"""What the engine gives every kind of data alike."""

import ast
import dataclasses
import json
import pickle
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import randomness_core as core
from randomness_core.common.wording import how_often
from randomness_core.compare.independence.check import check_independence
from randomness_core.counts.cells import read_cells
from randomness_core.counts.check import check_counts
from randomness_core.engine.battery import battery_for
from randomness_core.engine.catalogue import CATALOGUE, listed
from randomness_core.engine.test import Explanation
from randomness_core.fit.cvm import CramerVonMises
from randomness_core.fit.kind import VALUES, FitTest
from randomness_core.fit.null_model import NullModel
from randomness_core.notes import About, Weight
from randomness_core.statistics.pearson import furthest_cell, pearson_statistic
from tests.helpers import assert_calibrated

RNG = np.random.default_rng(0)
LINE = np.arange(200.0)

BEYOND_EVERY_DRAW = {
    "order": lambda: core.check_order(LINE),
    "coins": lambda: core.grade("HT" * 12),
    "dice": lambda: core.grade("316245216354135264413625"),
    "fit": lambda: core.check_fit(RNG.exponential(size=200), dist=stats.norm),
    "a large fit": lambda: core.check_fit(RNG.standard_t(12, size=3_000), dist=stats.norm),
    "discrete": lambda: core.check_fit(RNG.negative_binomial(1, 0.2, 200), dist="poisson"),
    "counts": lambda: check_counts(read_cells([30, 5, 5, 5, 5, 5, 5, 5], None)),
    "digits": lambda: core.check_digits(np.arange(101, 400, 5)),
    "groups": lambda: core.compare_samples([RNG.normal(size=40), RNG.normal(3, size=40)]),
    "pairs": lambda: check_independence(x := RNG.normal(size=60), x + RNG.normal(0, 0.1, 60)),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", BEYOND_EVERY_DRAW)
def test_a_pvalue_at_the_floor_is_never_given_as_an_estimate(name):
    report = BEYOND_EVERY_DRAW[name]()
    assert "about 1 time in" not in report.verdict
    assert "fewer than 1 time in" in report.verdict or "less than once in a billion" in report.verdict
    assert any(answer.has_note(About.SIMULATION_FLOOR) for answer in (report, *report.results.values()))


def test_a_sorted_series_names_its_floor():
    report = core.check_order(range(200))
    assert report.pvalue == 1 / 10_000
    assert report.verdict.endswith("A shuffle looks this odd fewer than 1 time in 10,000.")
    assert report.notes == ("None of 9,999 shuffles was as extreme as the data, so the p-value is an upper bound.",)
    assert report.typed_notes[0].weight is Weight.DETAIL


def test_a_pvalue_above_the_floor_is_an_estimate():
    report = core.check_order(np.random.default_rng(3).normal(np.linspace(0, 1.3, 100)))
    assert 0.001 < report.pvalue < 0.05
    assert "about 1 time in" in report.verdict
    assert not report.has_note(About.SIMULATION_FLOOR)


@given(st.floats(1e-9, 0.0999))
def test_fewer_than_is_true_and_close(pvalue):
    tries = float(how_often(pvalue, is_upper_bound=True).removeprefix("fewer than 1 time in ").replace(",", ""))
    assert 0.9 / pvalue < tries <= (1 + 1e-8) / pvalue


@pytest.mark.slow
def test_a_test_of_fit_that_names_no_scale_keeps_its_level_on_large_samples():
    class MeanOffCentre(FitTest):
        """It shrinks with the root of the size, so a null simulated on fewer values would be far too wide."""

        name, lesson = "mean", CramerVonMises.lesson

        def statistics(self, u, model):
            return np.abs(u.mean(axis=1) - 0.5)

        def explain(self, sample, evidence):
            return Explanation("")

    class SumOffCentre(MeanOffCentre):
        """It grows with the size, so such a null would be far too narrow."""

        name = "sum"

        def statistics(self, u, model):
            return model.n * super().statistics(u, model)

    honest = np.random.default_rng(1).random((800, 20_000))
    for test in (MeanOffCentre(), SumOffCentre()):
        assert_calibrated(battery_for(VALUES, NullModel(20_000), [test], draws=1999).pvalues(honest), at_least=0.025)


def test_a_test_that_lacks_a_part_cannot_be_made():
    class Unexplained(FitTest):
        def statistics(self, u, model):
            return u[:, 0]

    with pytest.raises(TypeError, match="explain"):
        Unexplained()


@pytest.mark.parametrize("kind", CATALOGUE)
def test_every_test_has_a_textbook_name(kind):
    for test in listed(kind):
        assert test.lesson.textbook_name
        assert test.lesson.textbook_name in test.lesson.full_title
        assert test.lesson.title in test.lesson.full_title


def test_reports_and_results_are_each_made_in_one_place():
    root = Path(core.__file__).parent.parent
    makers = {"Report": set(), "Result": set()}
    for path in root.glob("randomness_*/**/*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in makers:
                makers[node.func.id].add(path.name)
    assert makers == {"Report": {"outcome.py"}, "Result": {"test.py"}}


@given(st.lists(st.integers(1, 500), min_size=2, max_size=12))
def test_pearsons_statistic_is_scipys(counts):
    assert pearson_statistic(counts) == pytest.approx(stats.chisquare(counts).statistic)
    shares = np.arange(1, len(counts) + 1)
    expected = sum(counts) * shares / shares.sum()
    assert pearson_statistic(counts, expected) == pytest.approx(stats.chisquare(counts, expected).statistic)
    residuals = np.abs(counts - expected) / np.sqrt(expected)
    assert residuals[furthest_cell(counts, expected)] == pytest.approx(residuals.max())


def test_a_caller_may_still_build_and_change_reports_with_plain_notes():
    report = core.check_order(range(200))
    changed = dataclasses.replace(report, notes=(*report.notes, "Mine."))
    assert [note.kind for note in changed.typed_notes] == [About.SIMULATION_FLOOR, About.OTHER]
    assert dataclasses.replace(report, notes=()).typed_notes == ()
    assert dataclasses.replace(report, verdict="Mine.").verdict == "Mine."
    built = core.Report(n=1, pvalue=0.5, verdict="Fine. Truly.", method="exact", notes=["A note."], results={})
    assert (built.verdict, built.notes) == ("Fine. Truly.", ("A note.",))
    assert json.loads(json.dumps(dataclasses.asdict(built)))["notes"] == ["A note."]
    assert pickle.loads(pickle.dumps(report)) == report


HEAVY_TAILED = np.random.default_rng(2).standard_t(12, size=3_000)
TOO_FEW_DRAWS = {
    "combined by simulation": lambda: core.check_order(LINE, draws=9),
    "by Bonferroni's bound": lambda: core.check_fit(HEAVY_TAILED, dist=stats.norm, draws=19),
    "one test": lambda: check_independence(LINE[:60], LINE[:60] ** 2, draws=9),
    "groups": lambda: core.compare_samples([LINE[:40] % 7, LINE[40:80] % 7], draws=9),
}


@pytest.mark.parametrize("case", TOO_FEW_DRAWS)
def test_too_few_draws_to_flag_anything_give_no_all_clear(case):
    report = TOO_FEW_DRAWS[case]()
    assert report.pvalue > 0.05
    assert report.verdict.startswith("Too few samples were simulated to reach a verdict.")
    assert report.typed_verdict.inconclusive
    assert report.notes[-1].endswith("Test again with a larger number for the draws argument.")


def test_nineteen_draws_are_enough_for_a_verdict():
    assert core.check_order(LINE, draws=19).verdict.startswith("The order looks suspicious.")
    assert core.check_order(np.random.default_rng(1).random(200), draws=19).verdict.startswith("The order passes")
