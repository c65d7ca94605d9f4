"""A finding's picture. Most kinds show their column's values by row, with the cells marked."""

import numpy as np
import plotly.graph_objects as go

from randomness_core.audit.precision import are_multiples, usual_step
from randomness_core.common.arrays import Floats
from randomness_core.result import Cells, Finding

from ..ui import charts
from .audited import Audited

_MARKS = ((charts.ORANGE, "circle"), (charts.BLUE, "diamond"), (charts.SERIES[2], "square"), (charts.SERIES[3], "x"))
_BINS = 20


def finding_chart(audited: Audited, finding: Finding) -> go.Figure | None:
    """None if the finding has no numbers to draw."""
    special = {"uniform": _histogram, "unlike_rounding": _roundness, "near_duplicate_rows": _near_pairs}
    return special.get(finding.kind, _by_row)(audited, finding)


def _values(audited: Audited, place: Cells) -> list[Floats]:
    return [np.asarray(audited.contents.parts[place.sheet].columns[name], float) for name in place.columns]


def _histogram(audited: Audited, finding: Finding) -> go.Figure:
    """Of one column, or of the second minus the first."""
    *first, last = _values(audited, finding.places[0])
    values = last - first[0] if first else last
    counts, edges = np.histogram(values[np.isfinite(values)], _BINS)
    return charts.figure(
        charts.bars((edges[:-1] + edges[1:]) / 2, counts, "Rows"),
        charts.line(edges[[0, -1]], [counts.mean()] * 2, "An even spread", charts.ORANGE),
        title="Histogram of the values",
        x=" minus ".join(name[:20] for name in reversed(finding.columns)),
        y="Rows",
        height=240,
        bargap=0.05,
    )


def _roundness(audited: Audited, finding: Finding) -> go.Figure:
    bars = []
    for place, (colour, _) in zip(finding.places, _MARKS, strict=False):
        (values,) = _values(audited, place)
        values = values[np.isfinite(values)]
        step = usual_step(np.unique(values))
        zeros = np.sum([are_multiples(values, 10**power * step) for power in (1, 2, 3)], axis=0)
        shares = 100 * np.bincount(zeros, minlength=4) / len(values)
        bars.append(charts.bars(["none", "one", "two", "three or more"], shares, place.columns[0][:30], colour))
    return charts.figure(*bars, title="How round the values are", x="Zeros at the end", y="% of the values", height=240)


def _near_pairs(audited: Audited, finding: Finding) -> go.Figure:
    x, y = _values(audited, finding.places[0])[:2]
    shown = charts.thin(len(x))
    one, other = (np.array(place.rows)[charts.thin(len(place.rows))] for place in finding.places)
    return charts.figure(
        charts.dots(x[shown], y[shown], "All rows", charts.GREY, size=4, opacity=0.6),
        charts.dots(x[one], y[one], "A row", charts.ORANGE, size=5),
        charts.dots(x[other], y[other], "Its near copy", charts.BLUE, size=10, symbol="circle-open"),
        title="Rows that nearly coincide",
        x=finding.columns[0][:40],
        y=finding.columns[1][:30],
    )


def _by_row(audited: Audited, finding: Finding) -> go.Figure | None:
    """Draws the last column of numbers in each place."""
    columns, marks = {}, []
    for place, (colour, symbol) in zip(finding.places, _MARKS, strict=False):
        part = audited.contents.parts[place.sheet]
        numeric = [name for name in place.columns if isinstance(part.columns.get(name), np.ndarray)]
        if not numeric:
            continue
        name = next((name for name in reversed(numeric) if name not in part.dates), numeric[0])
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
