"""The `audit` command."""

from pathlib import Path
from typing import Annotated

import typer

from randomness_core.simulation import DEFAULT_SEED
from randomness_core.wording import FLAG_LEVEL, count, format_pvalue

from ..audit.audited import SHORT_LIST, Audited, audit, standing
from ..audit.reading import read_contents
from ..files.options import ReadOptions
from ..reports.exports import report_json
from . import options as shared
from .output import finish, print_table, progress_bar, say, write_file


def audit_command(
    file: shared.File,
    group: Annotated[
        str | None, typer.Option(metavar="NAME", help="A column of people or sites, each to hold against the rest.")
    ] = None,
    html: Annotated[Path | None, typer.Option(metavar="FILE", help="Also write a report with charts.")] = None,
    json: shared.Json = False,
    verbose: Annotated[bool, typer.Option("--verbose", help="Show every finding, note and column's role.")] = False,
    fail_below: shared.FailBelow = None,
    seed: Annotated[int, typer.Option(help="Accepted as elsewhere; it does not change an audit.")] = DEFAULT_SEED,
    sheet: shared.Sheet = None,
    delimiter: shared.Delimiter = None,
    decimal: shared.Decimal = None,
    header: shared.Header = None,
    encoding: shared.Encoding = None,
) -> None:
    """What is odd about a file? Looks at every table on every visible sheet."""
    source = shared.source_of(file)
    with progress_bar("Auditing"):
        audited = audit(read_contents(source, ReadOptions(sheet, delimiter, decimal, header, encoding)), group)
    if html:
        from ..audit.exports import audit_html  # loads Plotly

        write_file(html, audit_html(audited, source), inputs=[file])
    if json:
        print(report_json(audited.report, findings=[audited.record(f) for f in audited.report.findings]))
    else:
        _print_audit(audited, verbose)
        if html:
            say(f"Wrote {html}.")
    finish([audited.report], fail_below)


def _print_audit(audited: Audited, verbose: bool) -> None:
    report = audited.report
    say(report.verdict, "bold red" if report.pvalue <= FLAG_LEVEL else "bold")
    say(f"Overall p-value: {format_pvalue(report.pvalue)} ({report.method}; n = {report.n:,})")
    findings = report.findings if verbose else report.findings[:SHORT_LIST]
    for rank, finding in enumerate(findings, 1):
        say("")
        say(f"{rank}. {finding.summary} ({standing(finding)})", "bold" if finding.counts else "")
        say(f"   Where: {audited.where(finding)}")
        if finding.innocent and (verbose or finding.counts):
            say(f"   Innocent explanations: {finding.innocent}")
    say("")
    if verbose:
        print_table(("Table", "Column", "Role"), audited.roles())
    notes = [note for note in report.notes if verbose or note not in report.details.get("asides", ())]
    for note in notes:
        say(f"Note: {note}")
    if not verbose:
        hidden = ((len(report.findings) - len(findings), "more finding"), (len(report.notes) - len(notes), "more note"))
        more = "".join(f"{count(*pair)}, " for pair in hidden if pair[0])
        say(f"--verbose shows {more}{'and ' if more else ''}each column's role.", "dim")
