"""Reports as one HTML file that needs nothing else: charts, settings and provenance."""

from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import NamedTuple

import plotly.graph_objects as go

from randomness_core import Report
from randomness_core.common.wording import format_pvalue

_STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; color: #1d2733; max-width: 60rem; margin: 2rem auto; padding: 0 1rem; }
table { border-collapse: collapse; } td, th { text-align: left; padding: .3rem .6rem; border-bottom: 1px solid #ddd; }
td { overflow-wrap: break-word; max-width: 40rem; } .verdict { font-size: 1.2rem; font-weight: 600; }
figure { margin: 0 0 2rem; } figcaption { margin-top: .5rem; } .gtitle { font-weight: 600 !important; }
"""


_POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:"


class Captioned(NamedTuple):
    """A chart, and a line on how to read it if it needs one."""

    figure: go.Figure
    caption: str = ""


def report_html(
    title: str, reports: Mapping[str, Report], charts: Sequence[Captioned], settings: Mapping[str, object]
) -> str:
    parts = []
    for name, report in reports.items():
        rows = [
            (r.lesson.full_title, format_pvalue(r.pvalue), r.method, " ".join((r.summary, *r.notes)))
            for r in report.results.values()
        ]
        parts += [
            f'<h2>{name}</h2><p class="verdict">{escape(report.verdict)}</p>',
            f"<p>Overall p-value: {escape(format_pvalue(report.pvalue))} (n = {report.n:,})</p>",
            table_html(("Test", "p-value", "Method", "What it saw"), rows),
            "<ul>" + "".join(f"<li>{escape(note)}</li>" for note in report.notes) + "</ul>",
        ]
    parts.append("<h2>Charts</h2>")
    for position, (chart, caption) in enumerate(charts):
        below = f"<figcaption>{escape(caption)}</figcaption>" if caption else ""
        parts.append(f"<figure>{chart_html(chart, position)}{below}</figure>")
    parts.append("<h2>Settings</h2>" + table_html(("Setting", "Value"), settings.items()))
    return document(title, parts)


def chart_html(chart: go.Figure, position: int) -> str:
    """The chart at position 0 brings the script that draws them all."""
    return chart.to_html(
        full_html=False, include_plotlyjs=position == 0, div_id=f"chart{position}", config={"displayModeBar": False}
    )


def document(title: str, parts: Iterable[str], style: str = "") -> str:
    """`parts` are HTML, in which any text of the user's is already escaped."""
    return (
        '<!doctype html><html lang="en"><meta charset="utf-8">'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(title)}</title><style>{_STYLE}{style}</style>"
        f"<body><h1>{escape(title)}</h1>{''.join(parts)}</body></html>"
    )


def table_html(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    head = "".join(f"<th>{name}</th>" for name in header)
    body = "".join("<tr>" + "".join(f"<td>{escape(str(cell))}</td>" for cell in row) + "</tr>" for row in rows)
    return f"<table><tr>{head}</tr>{body}</table>"
