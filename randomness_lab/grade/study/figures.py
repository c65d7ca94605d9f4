"""The class's switching and longest streaks, beside those of chance."""

import numpy as np
import plotly.graph_objects as go

from randomness_core.common.arrays import Floats

from ...ui import charts
from .measures import of_chance, of_the_class
from .people import Study

_MOST_BARS = 20


def class_charts(study: Study) -> dict[str, go.Figure]:
    """By the words that describe each."""
    seen, honest, name = of_the_class(study), of_chance(study), f"Simulated {study.honest}s"
    figures = {}
    measures = (("How often they switch", "Switches (%)", 5), ("Their longest streaks", "Longest streak", 1))
    for column, (title, axis, step) in enumerate(measures):
        own, chance = seen[:, column], honest[:, column]
        words = f"{title}: the median is {np.median(own):.0f}, against {np.median(chance):.0f} by chance"
        figures[words] = _histograms(own, chance, name, title, axis, step)
    return figures


def _histograms(own: Floats, chance: Floats, name: str, title: str, axis: str, step: float) -> go.Figure:
    both = np.append(own, np.quantile(chance, [0.002, 0.998]))
    step *= np.ceil((np.ptp(both) + step) / step / _MOST_BARS)
    middles = step * np.arange(np.floor(both.min() / step), np.ceil(both.max() / step) + 1)
    edges = np.append(middles - step / 2, middles[-1] + step / 2)
    shares = [100 * np.histogram(values, edges)[0] / len(values) for values in (own, chance)]
    bars = (
        charts.bars(middles, shares[0], "This file", charts.ORANGE),
        charts.bars(middles, shares[1], name, charts.GREY),
    )
    return charts.figure(*bars, title=title, x=axis, y="% of the sequences", height=220)
