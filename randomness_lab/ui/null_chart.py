"""The chart for any test: what chance gives, where the data fell, and the p-value's area."""

import numpy as np
import plotly.graph_objects as go

from randomness_core import Result

from .charts import GREY, ORANGE, bars, figure, marker_line

_MAX_BARS = 400


def null_chart(result: Result, axis: str, who: str = "you") -> go.Figure:
    assert result.null is not None
    values, chances, extreme = result.null.values, result.null.probabilities, result.null.extreme
    step = -(-len(values) // _MAX_BARS) or 1
    values, chances, extreme = values[::step], chances[::step], extreme[::step]
    width = 0.85 * float(np.diff(values).min()) if len(values) > 1 else None
    at, label = result.statistic, who
    if len(values) > 1:
        # Far out in the tail, the true position would squash the distribution into a sliver.
        reach = values[-1] - values[0]
        at = float(np.clip(at, values[0] - reach, values[-1] + reach))
        if at != result.statistic:
            label = f"{who} →" if at < result.statistic else f"← {who}"
    return figure(
        bars(values[~extreme], chances[~extreme], "more usual", GREY, width=width),
        bars(values[extreme], chances[extreme], "as odd or odder: the p-value", ORANGE, width=width),
        title="What chance gives (null distribution)",
        x=axis,
        y="Chance",
        height=250,
        barmode="overlay",
        yaxis={"tickformat": ".2~p"},
        **marker_line(at, label),
    )
