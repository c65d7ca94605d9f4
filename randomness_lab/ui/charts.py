"""The look that every chart shares. The colours suit light and dark pages, and colour-blind readers."""

import html
from typing import Any

import numpy as np
import plotly.graph_objects as go

BLUE = "#2f7bd0"
ORANGE = "#e08a00"
GREY = "#8a94a0"
BAND = "rgba(138,148,160,0.22)"
SERIES = (BLUE, ORANGE, "#009e73", "#cc79a7", "#56b4e9", "#d55e00", GREY, "#b5a600")
DASHES = ("solid", "dash", "dot", "dashdot")
MAX_POINTS = 1_500
LONGEST_TITLE = 38  # characters that fit in a card on a phone 360 pixels wide

_TITLE_HEIGHT = 26
# Placed against the container, a title reserves its own line, however many rows the legend under it needs.
_TITLE_STYLE = {
    "font": {"size": 15},
    "x": 0,
    "xanchor": "left",
    "y": 1,
    "yref": "container",
    "yanchor": "top",
    "pad": {"t": 6, "b": 6},
    "automargin": True,
}


def figure(
    *traces: Any, title: str, x: str, y: str, height: int = 280, legend: bool = True, **layout: Any
) -> go.Figure:
    """Plotly does not wrap a title, so keep it within `LONGEST_TITLE`. Its line is added to `height`."""
    settings = {
        "title": {"text": plain(title), **_TITLE_STYLE},
        "height": height + _TITLE_HEIGHT,
        "margin": {"l": 8, "r": 8, "t": 24, "b": 8},
        "xaxis": {"title": {"text": plain(x)}, "automargin": True, "fixedrange": True},
        "yaxis": {"title": {"text": plain(y)}, "automargin": True, "fixedrange": True},
        "showlegend": legend,
        "legend": {"orientation": "h", "yanchor": "bottom", "y": 1.08, "x": 0, "traceorder": "normal"},
        "dragmode": False,  # so that a finger scrolls the page
        "template": "none",
    }
    for name, value in layout.items():
        shared = settings.get(name)
        settings[name] = {**shared, **value} if isinstance(shared, dict) else value
    return go.Figure(traces, settings)


def projected(chart: go.Figure) -> go.Figure:
    """Legible from the back of a room."""
    text = {"size": 17}
    axis = {"tickfont": text, "title": {"font": {"size": 19}}}
    legend = {"font": text, "y": 1.02}
    chart.update_layout(font=text, title={"font": {"size": 19}}, legend=legend, xaxis=axis, yaxis=axis)
    return chart.update_traces(line={"width": 4}, selector=lambda trace: trace.type == "scatter" and not trace.fill)


def line(x: Any, y: Any, name: str, colour: str = BLUE, **style: Any) -> go.Scatter:
    return go.Scatter(x=x, y=y, name=plain(name), mode="lines", line={"color": colour, "width": 2.5, **style})


def dots(x: Any, y: Any, name: str, colour: str = BLUE, **style: Any) -> go.Scatter:
    return go.Scatter(x=x, y=y, name=plain(name), mode="markers", marker={"color": colour, "size": 6, **style})


def bars(x: Any, y: Any, name: str, colour: Any = BLUE, **options: Any) -> go.Bar:
    return go.Bar(x=x, y=y, name=plain(name), marker={"color": colour, "line": {"width": 0}}, **options)


def band(x: Any, low: Any, high: Any, name: str, colour: str = BAND, **options: Any) -> go.Scatter:
    outline = {"x": np.concatenate([x, x[::-1]]), "y": np.concatenate([high, low[::-1]])}
    style = {
        "mode": "lines",
        "fill": "toself",
        "fillcolor": colour,
        "line": {"width": 0},
        "hoverinfo": "skip",
    }
    return go.Scatter(**outline, name=name, **style, **options)


def marker_line(x: float, label: str) -> dict[str, Any]:
    """Layout for a labelled vertical line."""
    place = {"x0": x, "x1": x, "y0": 0, "y1": 1, "yref": "paper"}
    return {
        "shapes": [{"type": "line", **place, "line": {"color": BLUE, "width": 3}, "opacity": 1}],
        "annotations": [{"x": x, "y": 1, "yref": "paper", "yanchor": "bottom", "text": label, "showarrow": False}],
    }


def thin(length: int, most: int = MAX_POINTS) -> np.ndarray:
    """Evenly spread indices, ends included, that keep a long series quick to draw."""
    return np.unique(np.linspace(0, length - 1, min(length, most)).round().astype(int))


def plain(text: str) -> str:
    """Plotly reads tags and links in labels; a user's text must not be read that way."""
    return html.escape(text, quote=False)
