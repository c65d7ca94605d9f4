"""The guessing game on three or more symbols: the model in a form for the browser."""

from functools import cache
from typing import Any

from ...coins.human.game import luck_band
from .cues import _last_two
from .model import shipped_model, symbols_read


@cache
def game_rules(alphabet: str) -> dict[str, Any]:
    """All that the browser's copy of the predictor needs. A game lasts for as many symbols as the model reads."""
    k, model = len(alphabet), shipped_model()
    table = _last_two(k).transpose(1, 2, 0).tolist()  # by the last two symbols, candidate and cue
    return {
        "alphabet": alphabet,
        # Most cues are 0 or 1, which are shorter to send than 0.0 and 1.0.
        "lastTwo": [[[round(cue, 6) if cue % 1 else int(cue) for cue in cues] for cues in pair] for pair in table],
        "weights": model.weights.astype(float).round(6).tolist(),
        "prior": model.prior(k).tolist(),
        **luck_band(k, symbols_read(k)),
    }
