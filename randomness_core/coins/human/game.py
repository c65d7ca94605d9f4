"""The guessing game: when the machine may claim to be winning, and the model in a form for the browser."""

from functools import cache
from typing import Any

import numpy as np
from scipy import special

from ...common.arrays import Floats, Ints
from ...common.wording import FLAG_LEVEL
from . import situations
from .model import SPELL, shipped_model

LONGEST_GAME = 1_000
_COIN_RATES = np.array([0.55, 0.6, 0.6, 0.65, 0.65, 0.7, 0.7, 0.8, 0.95])


def hit_rates(chance: float) -> Floats:
    """What the machine hopes for, where luck gives `chance`. Each betters luck's odds as much as it does a coin's."""
    return special.expit(special.logit(_COIN_RATES) + special.logit(chance))


def winning_hits(chance: float = 0.5, longest: int = LONGEST_GAME) -> Ints:
    """For each number of turns from 0, the fewest right guesses that show the machine to be winning.

    Against a random player each guess is right with this chance, however it was made. So the likelihood ratio of a
    better hit rate is a martingale, and by Ville's inequality it ever reaches 20 in at most one game in 20.
    """
    turns, hits = np.ogrid[: longest + 1, : longest + 1]
    logs = [hits * np.log(q / chance) + (turns - hits) * np.log((1 - q) / (1 - chance)) for q in hit_rates(chance)]
    return (special.logsumexp(logs, axis=0) < np.log(len(logs) / FLAG_LEVEL)).sum(axis=1)


def luck_band(k: int, longest: int) -> dict[str, list[int]]:
    """The hits and the misses that are too many for luck among k symbols. Only the hits make a claim."""
    return {"winning": winning_hits(1 / k, longest).tolist(), "losing": winning_hits(1 - 1 / k, longest).tolist()}


@cache
def game_rules() -> dict[str, Any]:
    """All that the browser's copy of the predictor needs, for a fair coin."""
    model, cues = shipped_model(), np.column_stack(list(situations.cues(0.5).values()))
    return {
        "alphabet": "HT",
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
        **luck_band(2, LONGEST_GAME),
    }
