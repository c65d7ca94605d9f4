"""An audit as an HTML report, and its findings as CSV."""

from html import escape
from pathlib import Path

from randomness_core import __version__
from randomness_core.common.wording import format_pvalue

from ..files.formats.source import Source
from ..reports.exports import to_csv
from ..reports.html import chart_html, document, table_html
from .audited import Audited, standing
from .cells import cells_html
from .figures import finding_chart

_MOST_DRAWN = 30
_MOST_ROWS = 4_000  # so that their numbers fit into one cell of a spreadsheet
_FIELDS: tuple[str, ...] = ("kind", "pvalue", "counts", "sheet", "columns", "rows", "summary", "innocent", "where")
_FIELDS += ("cells", "finding", "copy")


def findings_csv(audited: Audited) -> bytes:
    """One row for each place, so a finding has one for each of its copies."""
    rows = []
    for rank, finding in enumerate(audited.report.findings, 1):
        record = audited.record(finding)
        for copy, (place, fields) in enumerate(zip(finding.places, record["places"], strict=True), 1):
            row = record | fields | {"columns": ", ".join(place.columns), "where": audited.label(place)}
            row |= {"rows": " ".join(map(str, fields["rows"][:_MOST_ROWS])), "finding": rank, "copy": copy}
            rows.append([row[field] for field in _FIELDS])
    return to_csv(_FIELDS, rows)


def audit_html(audited: Audited, source: Source) -> bytes:
    report, drawn = audited.report, 0
    ranked = [(rank, f.summary, audited.where(f), standing(f)) for rank, f in enumerate(report.findings, 1)]
    parts = [
        f'<p class="verdict">{escape(report.verdict)}</p>',
        f"<p>Overall p-value: {escape(format_pvalue(report.pvalue))}</p>",
        table_html(("Rank", "Finding", "Where", "Evidence"), ranked) if ranked else "",
    ]
    for rank, finding in enumerate(report.findings[:_MOST_DRAWN], 1):
        parts.append(f"<h2>Finding {rank}: {escape(standing(finding))}</h2><p>{escape(finding.summary)}</p>")
        if chart := finding_chart(audited, finding):
            parts.append(chart_html(chart, drawn))
            drawn += 1
        parts.append(cells_html(audited, finding))
        if finding.innocent:
            parts.append(f"<p><b>Innocent explanations:</b> {escape(finding.innocent)}</p>")
    settings = {
        "File": source.name,
        "SHA-256": source.sha256(),
        "Group": audited.group or "none",
        "Version": f"Randomness Lab {__version__}",
    }
    parts += [
        "<h2>Columns</h2>" + table_html(("Table", "Column", "Role"), audited.roles()),
        "<h2>Notes</h2><ul>" + "".join(f"<li>{escape(note)}</li>" for note in report.notes) + "</ul>",
        "<h2>Settings</h2>" + table_html(("Setting", "Value"), settings.items()),
    ]
    style = (Path(__file__).parent / "assets" / "audit.css").read_text(encoding="utf-8")
    return document(f"Audit of {source.name}", parts, style).encode()
