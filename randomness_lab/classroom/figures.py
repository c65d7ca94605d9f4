"""Charts of a whole class."""

import numpy as np
import plotly.graph_objects as go

from randomness_core.coins.exact import DiscreteNull

from ..ui.charts import BLUE, GREY, ORANGE, bars, dots, figure, plain, projected


def class_chart(null: DiscreteNull, students: list[tuple[str, str | None, int]], axis: str) -> go.Figure:
    """Each student's name, truth and value, as dots piled over the exact distribution."""
    shown = np.flatnonzero(null.pmf > 1e-3 * null.pmf.max())
    traces = [bars(shown, len(students) * null.pmf[shown], "expected from coins", GREY, opacity=0.4)]
    piles: dict[int, int] = {}
    for truth, colour, symbol in (("real", BLUE, "circle"), ("fake", ORANGE, "diamond"), (None, GREY, "square")):
        own, heights = [(name, value) for name, kind, value in students if kind == truth], []
        for _, value in own:
            piles[value] = piles.get(value, 0) + 1
            heights.append(piles[value])
        points = dots([value for _, value in own], heights, truth or "not known", colour, size=13, symbol=symbol)
        traces.append(points.update(hovertext=[plain(name) for name, _ in own]))
    whole = {"dtick": 1 + max(piles.values(), default=0) // 6}
    return projected(figure(*traces, x=axis, y="Sequences", height=340, yaxis=whole))
