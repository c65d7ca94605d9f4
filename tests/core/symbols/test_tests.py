import itertools

import numpy as np
import pytest
from scipy import stats

from randomness_core import grade, predict_symbol
from randomness_core.engine.catalogue import listed
from randomness_core.symbols.grade import overall_pvalues
from randomness_core.symbols.human.cues import cues
from randomness_core.symbols.human.habits import find_habits
from randomness_core.symbols.human.model import shipped_model
from randomness_core.symbols.kind import Die, roll
from randomness_core.symbols.reading import read_sequence
from tests.helpers import close, power

TESTS = {test.name: test for test in listed("symbols")}


def every(n, k):
    return np.array(list(itertools.product(range(k), repeat=n)), np.uint8)


@pytest.mark.parametrize(("n", "k"), [(8, 3), (6, 5)])
@pytest.mark.parametrize("name", ["doubles", "steps", "collector", "repeat"])
def test_nulls_agree_with_every_possible_sequence(name, n, k):
    test, die = TESTS[name], Die(n, k)
    pmf = test.null(die).pmf
    shares = np.bincount(test.statistics(every(n, k), die), minlength=len(pmf)) / k**n
    if name == "repeat":
        assert (pmf[::-1].cumsum() >= shares[::-1].cumsum() - 1e-12).all()
    else:
        assert pmf == pytest.approx(shares)


def test_one_sequence_and_a_batch_find_the_same_repeat():
    batch = roll(np.random.default_rng(0), 200, 40, 3)
    alone = [TESTS["repeat"].statistics(row[None], Die(40, 3))[0] for row in batch]
    assert alone == TESTS["repeat"].statistics(batch, Die(40, 3)).tolist()


def test_statistics_agree_with_scipy():
    rolls = np.random.default_rng(0).integers(1, 7, 6_000)
    results = grade(rolls, draws=99).results
    pearson = stats.chisquare(np.bincount(rolls)[1:])
    assert results["counts"].statistic == close(pearson.statistic)
    assert results["counts"].pvalue == pytest.approx(2 * min(pearson.pvalue, 1 - pearson.pvalue), abs=0.002)
    assert results["doubles"].pvalue == close(stats.binomtest(int((np.diff(rolls) == 0).sum()), 5_999, 1 / 6).pvalue)
    table = stats.contingency.crosstab(rolls[:-1], rolls[1:]).count
    assert results["pairs"].pvalue == pytest.approx(stats.chi2_contingency(table).pvalue, abs=0.05)


@pytest.mark.slow
@pytest.mark.parametrize(("n", "k"), [(10, 3), (10, 6), (25, 10), (12, 36)])
def test_honest_symbols_are_flagged_one_time_in_twenty(n, k):
    pvalues = overall_pvalues(roll(np.random.default_rng(n), 3_000, n, k), k, draws=4_999)
    assert 0.036 < power(pvalues) < 0.064


def test_long_honest_sequences_are_flagged_no_more_often():
    assert power(overall_pvalues(roll(np.random.default_rng(1), 300, 4_200, 3), 3, draws=499)) < 0.075


def test_a_loaded_die_and_a_pasted_stretch_are_caught():
    rng = np.random.default_rng(2)
    assert power(overall_pvalues(rng.choice(6, (100, 120), p=[0.12] * 5 + [0.4]).astype(np.uint8), 6, draws=999)) > 0.95
    rolls = rng.integers(1, 7, 120)
    rolls[90:110] = rolls[10:30]
    report = grade(rolls, draws=199)
    assert report.pvalue < 1e-6
    assert set(range(90, 110)) <= set(report.results["repeat"].details["copies"][1])


@pytest.mark.slow
def test_counts_that_are_too_even_are_flagged():
    for each, most in ((10, 0.01), (1_000, 1e-5)):
        counts = grade(np.random.default_rng(3).permutation(np.repeat(range(1, 7), each)), draws=999).results["counts"]
        assert 1e-12 < counts.pvalue < most
        assert "more even" in counts.summary


def test_cues_never_look_ahead_or_at_other_rows():
    batch = roll(np.random.default_rng(4), 3, 30, 10)
    changed = batch[1:2].copy()
    changed[0, 20:] = (changed[0, 20:] + 1) % 10
    assert np.array_equal(cues(batch, 10)[:, 30:51], cues(changed, 10)[:, :21])


def test_the_model_is_a_distribution_and_agrees_with_its_predictions():
    model = shipped_model()
    assert np.exp(model.log_ratios(every(6, 3), 3)).mean() == pytest.approx(1, abs=1e-4)
    rolls = "316245216354"
    steps = [6 * predict_symbol(rolls[:t], alphabet="123456")[int(rolls[t]) - 1] for t in range(len(rolls))]
    assert grade(rolls, draws=19).results["human"].statistic == pytest.approx(np.log(steps).sum(), abs=2e-3)


def test_predictions_learn_a_cycle_in_the_alphabets_order():
    assert predict_symbol("RPS" * 10, alphabet="RPS")[0] > 0.8
    assert predict_symbol("RPS" * 10, alphabet="SRP")[1] > 0.8
    assert predict_symbol([], alphabet=["red", "green", "blue"]).sum() == close(1)


@pytest.mark.parametrize(
    ("typed", "title"),
    [("1234567890" * 4, "You count upwards"), ("111222333444555666" * 2, "You get stuck")],
)
def test_habits_are_named(typed, title):
    assert title in [habit.title for habit in find_habits(read_sequence(typed))]
