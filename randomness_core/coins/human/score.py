"""One sequence as the model saw it, flip by flip, and how it ranks among real people."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ...common.arrays import Bits, Floats
from .likelihood import flips_read
from .model import shipped_model


def running_evidence(bits: Bits, p: float) -> Floats:
    """The log likelihood ratio after each flip."""
    bits = bits[: flips_read(len(bits))]
    heads = shipped_model().chances(bits, p)[:-1]
    foreseen = np.maximum(np.where(bits, heads, 1 - heads), 1e-300)
    return np.cumsum(np.log(foreseen / np.where(bits, p, 1 - p)))


def harder_to_catch(bits: Bits, p: float) -> int | None:
    """The percentage of people in the studies who left more evidence. They faked fair coins only."""
    if p != 0.5:
        return None
    model = shipped_model()
    return percent_beaten(model.parameters["scores"], bits, lambda some: model.log_ratios(some[None], p)[0])


def percent_beaten(scores: dict[str, Any], codes: Bits, evidence: Callable[[Bits], float]) -> int | None:
    lengths = list(map(int, scores["evidence by length"]))
    if len(codes) < lengths[0]:
        return None
    codes = codes[: lengths[-1]]
    levels = [np.interp(len(codes), lengths, row) for row in zip(*scores["evidence by length"].values(), strict=True)]
    return round(100 - np.interp(evidence(codes), levels, scores["percents"]))


def score_basis() -> str:
    scores = shipped_model().parameters["scores"]
    return (
        f"The score ranks your evidence among {scores['people']} people in published studies, at the same length "
        f"(up to {max(map(int, scores['evidence by length']))} flips). Even a real coin seldom beats them all."
    )
