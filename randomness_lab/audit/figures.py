"""A finding's picture: its column's values by row, with the cells marked."""

import numpy as np
import plotly.graph_objects as go

from randomness_core.result import Finding

from ..ui import charts
from .audited import Audited

_MARKS = ((charts.ORANGE, "circle"), (charts.BLUE, "diamond"), (charts.SERIES[2], "square"), (charts.SERIES[3], "x"))


def finding_chart(audited: Audited, finding: Finding) -> go.Figure | None:
    """Draws the first column of numbers in each place; None if there is none."""
    columns, marks = {}, []
    for place, (colour, symbol) in zip(finding.places, _MARKS, strict=False):
        part = audited.contents.parts[place.sheet]
        numeric = [name for name in place.columns if isinstance(part.columns.get(name), np.ndarray)]
        if not numeric:
            continue
        name = min(numeric, key=part.dates.__contains__)
        lines, values = part.table.lines, np.asarray(part.columns[name])
        shown = charts.thin(len(values))
        columns[place.sheet, name] = charts.dots(lines[shown], values[shown], name, charts.GREY, size=4, opacity=0.6)
        rows = np.array(place.rows, int)[charts.thin(len(place.rows))]
        marks.append(charts.dots(lines[rows], values[rows], audited.label(place), colour, size=8, symbol=symbol))
    if not columns:
        return None
    names = " and ".join(dict.fromkeys(name for _, name in columns))
    title = "Values by row, with the finding marked"
    return charts.figure(
        *columns.values(), *marks, title=title, x="Row in the file", y=names[:40], height=240, legend=False
    )
