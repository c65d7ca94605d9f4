"""The guessing game: when the machine may claim to be winning, and the model in a form for the browser."""

from functools import cache
from typing import Any

import numpy as np
from scipy import special

from ...arrays import Ints
from ...wording import FLAG_LEVEL
from . import situations
from .model import SPELL, shipped_model

LONGEST_GAME = 1_000
_HIT_RATES = np.array([0.55, 0.6, 0.6, 0.65, 0.65, 0.7, 0.7, 0.8, 0.95])


def winning_hits() -> Ints:
    """For each number of flips from 0, the fewest right guesses that show the machine to be winning.

    Against a coin each guess is right half the time, however it was made. So the likelihood ratio of a better
    hit rate is a martingale, and by Ville's inequality it ever reaches 20 in at most one game in 20.
    """
    flips, hits = np.ogrid[: LONGEST_GAME + 1, : LONGEST_GAME + 1]
    logs = [hits * np.log(2 * rate) + (flips - hits) * np.log(2 - 2 * rate) for rate in _HIT_RATES]
    return (special.logsumexp(logs, axis=0) < np.log(len(_HIT_RATES) / FLAG_LEVEL)).sum(axis=1)


@cache
def game_rules() -> dict[str, Any]:
    """All that the browser's copy of the predictor needs, for a fair coin."""
    model, cues = shipped_model(), np.column_stack(list(situations.cues(0.5).values()))
    return {
        "cues": (4 * cues).round().astype(int).tolist(),  # whole quarters are short to send
        "weights": (model.weights / 4).round(6).tolist(),
        "prior": model.prior.tolist(),
        "motifs": model.parameters["motifs"],
        "shares": model.shares.tolist(),
        "change": model.change,
        "spell": SPELL,
        "memory": situations.MEMORY,
        "recent": situations.RECENT,
        "recentCuts": situations.RECENT_CUTS,
        "totalCuts": situations.TOTAL_CUTS,
        "winning": winning_hits().tolist(),
    }
