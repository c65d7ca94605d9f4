"""A study as one HTML file, which prints with a slip for each student."""

import math
from html import escape
from pathlib import Path

from randomness_core import __version__
from randomness_core.common.wording import format_pvalue_simply, number, with_p
from randomness_core.symbols.indices import INDICES

from ...files.notes import reading_in
from ...reports.html import chart_html, document, table_html
from ...reports.tiles import tiles_html
from .figures import class_charts
from .groups import HEADER, MEASURE, Comparison
from .people import Graded, Study

_MOST_TILES = 200
_STYLE = """
.slips { break-before: page; } .slip { break-inside: avoid; border-top: 1px dashed #555; padding: .6rem 0; }
.slip h3, .slip p { margin: .3rem 0; } .indices { font-size: .75rem; overflow-x: auto; }
.strip { print-color-adjust: exact; -webkit-print-color-adjust: exact; }
"""


def study_html(study: Study, name: str, comparison: Comparison | None) -> bytes:
    said = (study.by_chance, study.accuracy, reading_in(study.file.notes))
    parts = [f'<p class="verdict">{escape(study.headline)}</p>', *(f"<p>{escape(text)}</p>" for text in said if text)]
    parts += [chart_html(chart, position) for position, chart in enumerate(class_charts(study).values())]
    if comparison:
        parts.append(f"<h2>By “{escape(comparison.column)}”</h2><p>{MEASURE} {escape(comparison.verdict)}</p>")
        parts.append(table_html(HEADER, comparison.rows))
    if habits := study.commonest_habits():
        parts.append("<h2>The commonest habits</h2>" + table_html(("Habit", "Flagged sequences"), habits))
    rows = [(one.label, one.verdict, format_pvalue_simply(one.report.pvalue), one.giveaway) for one in study.graded]
    rows += [(label, "Not graded", "", slip.text) for label, slip in study.file.slips.items()]
    parts += [
        "<h2>Everyone</h2>" + table_html(("Name", "Verdict", "p-value", "What gave it away"), rows),
        "<h2>Indices of randomness</h2><p>What chance gives at the same length stands in brackets.</p>",
        f'<div class="indices">{table_html(("Name", *INDICES), map(_indices, study.graded))}</div>',
        "<h2>Notes</h2><ul>" + "".join(f"<li>{escape(note.text)}</li>" for note in study.file.notes) + "</ul>",
        f"<p>Made with Randomness Lab {__version__}.</p>",
        f'<div class="slips">{"".join(map(_slip, study.graded))}</div>',
    ]
    tiles = (Path(__file__).parents[2] / "ui" / "assets" / "strip.css").read_text(encoding="utf-8")
    return document(f"Grades for {name}", parts, tiles + _STYLE).encode()


def _indices(one: Graded) -> list[str]:
    pairs = ((one.indices[name], one.indices_by_chance[name]) for name in INDICES)
    return [one.label, *("" if math.isnan(own) else f"{number(own, 3)} ({number(usual, 3)})" for own, usual in pairs)]


def _slip(one: Graded) -> str:
    shown = min(len(one.sequence), _MOST_TILES)
    advice = ""
    if one.is_flagged:
        advice = f"What gave it away: {one.giveaway}" + (f" Tip: {one.habits[0].tip}" if one.habits else "")
    return (
        f'<section class="slip"><h3>{escape(one.label)}</h3>'
        f"<p>{escape(one.report.verdict)} ({escape(with_p(format_pvalue_simply(one.report.pvalue)))})</p>"
        f"<p>{escape(advice)}</p>"
        f"{tiles_html(one.sequence, range(shown), f'The first {shown}' if shown < len(one.sequence) else '')}"
        "</section>"
    )
