"""Charts of one sequence of flips or other symbols."""

from html import escape

import numpy as np
import plotly.graph_objects as go

from randomness_core import Result
from randomness_core.coins.pairs import PAIR_NAMES
from randomness_core.coins.walsh import WalshMatches
from randomness_core.common.arrays import Bits, Floats
from randomness_core.symbols.counts import SymbolCounts

from ..ui.charts import BLUE, GREY, ORANGE, band, bars, dots, figure, line, thin


def walk_chart(bits: Bits, p: float, last_tie: int) -> go.Figure:
    lead = np.concatenate(([0], np.cumsum(2 * bits.astype(int) - 1)))
    flips = np.union1d(thin(len(lead)), [last_tie])
    drift, spread = flips * (2 * p - 1), 2 * 1.96 * np.sqrt(flips * p * (1 - p))
    return figure(
        band(flips, drift - spread, drift + spread, "95% of coins"),
        line(flips, lead[flips], "you"),
        dots([last_tie], [0], "last tie", ORANGE, size=13, symbol="diamond"),
        title="The lead of heads (random walk)",
        x="Flip",
        y="Heads minus tails",
        height=250,
    )


def evidence_chart(evidence: Floats, noun: str, source: str) -> go.Figure:
    powers = np.append(0, evidence) / np.log(10)
    shown = thin(len(powers))
    low, high = min(-1.0, powers.min()), max(1.5, powers.max())
    step = int(np.ceil((high - low) / 6))
    ticks = [k * step for k in range(int(low // step), int(high // step) + 2)]
    times = [f"{10 ** abs(k):,}×" if abs(k) < 7 else f"1e{abs(k)}×" for k in ticks]
    labels = [
        f"{t} {'person' if k > 0 else source.removeprefix('a ')}" if k else "even"
        for k, t in zip(ticks, times, strict=True)
    ]
    return figure(
        line([0, len(evidence)], [0, 0], "even", GREY, dash="dash"),
        line(shown, powers[shown], "evidence"),
        title=f"The evidence, {noun} by {noun}",
        x=noun.capitalize(),
        y="Which is likelier",
        height=230,
        legend=False,
        yaxis={"tickvals": ticks, "ticktext": labels, "range": [low - 0.1, high + 0.1]},
    )


def pairs_chart(result: Result) -> go.Figure:
    return figure(
        bars(PAIR_NAMES, result.observed, "you", BLUE),
        bars(PAIR_NAMES, result.expected, "a coin, on average", GREY),
        title="How often each pair came up",
        x="Pair",
        y="Count",
        height=250,
    )


def counts_chart(result: Result, alphabet: tuple[str, ...]) -> go.Figure:
    counts, places = result.details_as(SymbolCounts).counts, np.arange(len(alphabet))
    return figure(
        bars(places, counts, "you", BLUE),
        line([-0.5, len(alphabet) - 0.5], [counts.mean()] * 2, "the average", GREY, dash="dash"),
        title="How often each symbol came up",
        x="Symbol",
        y="Count",
        height=250,
        xaxis={"tickvals": places, "ticktext": [escape(label, quote=False) for label in alphabet]},
    )


def walsh_chart(result: Result) -> go.Figure:
    matches = result.details_as(WalshMatches)
    pvector, slope = matches.pvector, matches.slope
    shown = thin(len(pvector), 512)
    end = min(1.0, 1 / slope)
    return figure(
        line([0, 1], [0, 1], "diagonal", GREY, dash="dash"),
        line([0, end], [0, end * slope], "fitted line", ORANGE),
        dots(pvector[shown], (shown + 1) / len(pvector), "patterns", size=5),
        title="KS plot of the patterns' p-values",
        x="Each pattern's p-value",
        y="Share at or below",
        height=290,
    )
