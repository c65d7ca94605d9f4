"""One sequence as the model saw it, symbol by symbol, and how it ranks among real people."""

import numpy as np

from ...coins.human.score import percent_beaten
from ...common.arrays import Floats
from ..reading import Symbols
from .model import group_of, shipped_model, symbols_read


def running_evidence(symbols: Symbols) -> Floats:
    """The log likelihood ratio after each symbol."""
    k = len(symbols.alphabet)
    codes = symbols.codes[: symbols_read(k)]
    return np.cumsum(np.log(k * shipped_model().chances(codes, k)[np.arange(len(codes)), codes]))


def harder_to_catch(symbols: Symbols) -> int | None:
    """The percentage of people in the studies who left more evidence. They had three symbols, or six to ten."""
    k, model = len(symbols.alphabet), shipped_model()
    if k != 3 and not 6 <= k <= 10:
        return None
    scores = model.parameters["scores"][group_of(k)]
    return percent_beaten(scores, symbols.codes, lambda codes: model.log_ratios(codes[None], k)[0])


def score_basis(symbols: Symbols) -> str:
    k = len(symbols.alphabet)
    scores = shipped_model().parameters["scores"][group_of(k)]
    task = "playing rock-paper-scissors to win" if k == 3 else "choosing among seven or ten symbols"
    return f"The score ranks your evidence among {scores['people']} people in published studies, {task}."
