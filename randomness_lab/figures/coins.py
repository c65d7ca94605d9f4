"""Charts of one sequence of flips."""

import numpy as np
import plotly.graph_objects as go

from randomness_core import Result
from randomness_core.arrays import Bits
from randomness_core.coins.pairs import PAIR_NAMES

from .base import BLUE, GREY, ORANGE, band, bars, dots, figure, line, thin


def walk_chart(bits: Bits, p: float, last_tie: int) -> go.Figure:
    lead = np.concatenate(([0], np.cumsum(2 * bits.astype(int) - 1)))
    flips = np.union1d(thin(len(lead)), [last_tie])
    drift, spread = flips * (2 * p - 1), 2 * 1.96 * np.sqrt(flips * p * (1 - p))
    return figure(
        band(flips, drift - spread, drift + spread, "95% of coins"),
        line(flips, lead[flips], "you"),
        dots([last_tie], [0], "last tie", ORANGE, size=13, symbol="diamond"),
        x="Flip",
        y="Heads minus tails",
        height=250,
    )


def pairs_chart(result: Result) -> go.Figure:
    return figure(
        bars(PAIR_NAMES, result.observed, "you", BLUE),
        bars(PAIR_NAMES, result.expected, "a coin, on average", GREY),
        x="Pair",
        y="Count",
        height=250,
    )


def walsh_chart(result: Result) -> go.Figure:
    pvector, slope = result.details["pvector"], result.details["slope"]
    shown = thin(len(pvector), 512)
    end = min(1.0, 1 / slope)
    return figure(
        line([0, 1], [0, 1], "diagonal", GREY, dash="dash"),
        line([0, end], [0, end * slope], "fitted line", ORANGE),
        dots(pvector[shown], (shown + 1) / len(pvector), "patterns", size=5),
        x="Each pattern's p-value",
        y="Share at or below",
        height=250,
    )
