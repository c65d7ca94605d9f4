import numpy as np
import pytest

from randomness_core.symbols.human.game import game_rules
from randomness_core.symbols.human.model import shipped_model, symbols_read


@pytest.mark.parametrize("alphabet", ["RPS", "0123456789"])
def test_the_claim_holds_whenever_the_game_stops(alphabet):
    k, alive, winning = len(alphabet), np.array([1.0]), game_rules(alphabet)["winning"]
    for needed in winning[1:]:
        alive = np.convolve(alive, [1 - 1 / k, 1 / k])[:needed]
    assert 0.02 < 1 - alive.sum() <= 0.05
    assert len(winning) - 1 == symbols_read(k)  # beyond this, `predict_symbol` forgets and the browser would not


@pytest.mark.slow
@pytest.mark.parametrize("alphabet", ["RPS", "0123456789"])
def test_the_model_seldom_calls_a_random_player_beaten(alphabet):
    k, winning = len(alphabet), np.array(game_rules(alphabet)["winning"][1:101])
    players = np.random.default_rng(0).integers(0, k, (400, 100))
    hits = np.array([shipped_model().chances(codes, k)[:-1].argmax(axis=1) == codes for codes in players])
    assert hits.mean() == pytest.approx(1 / k, abs=0.01)
    assert (hits.cumsum(axis=1) >= winning).any(axis=1).mean() <= 0.05
