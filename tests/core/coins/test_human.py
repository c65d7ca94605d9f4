import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize

from randomness_core import grade, human_test, predict_next
from randomness_core.coins.flips import read_flips
from randomness_core.coins.grade import classic_tests, overall_pvalues
from randomness_core.coins.human.game import winning_hits
from randomness_core.coins.human.habits import find_habits
from randomness_core.coins.human.model import shipped_model
from randomness_core.coins.human.score import harder_to_catch, running_evidence
from tests.helpers import close, power, switching
from training import mixture
from training.people import Pieces

MODEL = shipped_model()


@pytest.mark.parametrize("p", [0.5, 0.2])
def test_the_model_is_a_distribution_and_its_pvalue_matches_enumeration(p):
    every = np.array(list(itertools.product((0, 1), repeat=12)), np.uint8)
    coin, logs = np.where(every, p, 1 - p).prod(axis=1), MODEL.log_ratios(every, p)
    assert coin @ np.exp(logs) == close(1, 1e-5)
    for row in (1365, 722, 2900):
        assert human_test(every[row], p=p).pvalue == pytest.approx(coin[logs >= logs[row] - 1e-4].sum(), abs=0.015)


@given(st.lists(st.booleans(), min_size=2, max_size=160), st.sampled_from([0.5, 0.1, 0.7]))
def test_flip_by_flip_chances_multiply_to_the_ratio(flips, p):
    bits = np.array(flips, np.uint8)
    assert running_evidence(bits, p)[-1] == pytest.approx(MODEL.log_ratios(bits[None], p)[0], abs=2e-3)


@given(st.lists(st.booleans(), max_size=120))
def test_a_prediction_uses_only_earlier_flips_and_favours_no_side(flips):
    bits = np.array([*flips, 1, 0], np.uint8)
    assert 0 < predict_next(flips) < 1
    assert predict_next(flips) == pytest.approx(MODEL.chances(bits, 0.5)[len(flips)], abs=1e-9)
    assert predict_next(flips) == pytest.approx(1 - predict_next([not side for side in flips]), abs=1e-4)


def test_predictions_adapt():
    assert predict_next("") == close(0.5)
    assert predict_next("THTTHHH") == pytest.approx(0.4, abs=0.05)
    assert predict_next("H" * 30) > 0.9
    assert predict_next("HT" * 100 + "HHHTTT" * 10 + "H") > 0.6


@pytest.mark.slow
@pytest.mark.parametrize(("n", "longest"), [(32, 6), (64, 12), (100, 16)])
def test_any_short_block_repeated_is_caught(n, longest):
    rng = np.random.default_rng(n)
    blocks = [rng.integers(0, 2, size, np.uint8) for size in range(1, longest + 1) for _ in range(60)]
    assert overall_pvalues(np.array([np.resize(block, n) for block in blocks]), 0.5).max() <= 0.05


def test_a_lopsided_coin_is_caught_and_simulated_people_more_than_by_the_classic_tests():
    rng = np.random.default_rng(0)
    assert power(overall_pvalues((rng.random((1000, 100)) < 0.75).view(np.uint8), 0.5)) > 0.97
    people, classic = MODEL.simulate(rng, 1000, 100), classic_tests()
    assert power(overall_pvalues(people, 0.5)) > power(overall_pvalues(people, 0.5, classic)) + 0.15
    assert overall_pvalues(people[:1], 0.5)[0] == pytest.approx(grade(people[0], draws=29_999).pvalue, abs=3e-4)


@pytest.mark.slow
def test_the_claim_holds_whenever_the_game_stops():
    alive = np.array([1.0])
    for needed in winning_hits()[1:]:
        alive = np.convolve(alive, [0.5, 0.5])[:needed]
    assert 0.02 < 1 - alive.sum() <= 0.05


def test_habits_and_scores():
    restless = switching(np.random.default_rng(0), 1, 200, 0.75)[0].astype(np.uint8)
    assert find_habits(restless, 0.5)[0].title == "You switch too often"
    assert "You favour tails" in [habit.title for habit in find_habits(read_flips("TTTH" * 20).bits, 0.5)]
    assert find_habits(read_flips("HT").bits, 0.5) == []
    coins = np.random.default_rng(0).integers(0, 2, (40, 100), np.uint8)
    assert harder_to_catch(restless, 0.5) < 40 < 80 < np.median([harder_to_catch(coin, 0.5) for coin in coins])
    assert harder_to_catch(restless, 0.3) is None


def test_the_fits_gradient_and_a_refit_on_simulated_switchers(monkeypatch):
    bits = switching(np.random.default_rng(0), 30, 100, 0.75).astype(np.uint8)
    pieces = Pieces(bits, np.full(30, 1 / 30), np.ones(30, bool))
    point, direction = np.random.default_rng(1).normal(0, 0.05, (2, 4 + 4 * 7 * len(mixture._CUES)))
    data = mixture._counts(pieces), pieces.weights
    slope = optimize.approx_fprime(0, lambda step: mixture._loss(point + step * direction, *data)[0], 1e-7)
    assert mixture._loss(point, *data)[1] @ direction == close(slope[0], 1e-3)
    monkeypatch.setattr(mixture, "STEPS", 8)
    assert mixture.fit([[row] for row in bits], pieces).chances(np.uint8([0, 1, 1, 0, 1]), 0.5)[-1] < 0.35
