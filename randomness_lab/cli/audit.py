"""The `audit` command."""

from pathlib import Path
from typing import Annotated

import typer

from randomness_core.common.choices import DEFAULT_SEED
from randomness_core.errors import one_of

from ..files.options import ReadOptions
from . import options as shared
from .wording import as_flag


def audit_command(
    file: shared.File,
    group: Annotated[
        str | None, typer.Option(metavar="NAME", help="A column of people or sites, each to hold against the rest.")
    ] = None,
    html: Annotated[Path | None, typer.Option(metavar="FILE", help="Also write a report with charts.")] = None,
    hidden_sheets: Annotated[bool, typer.Option("--hidden-sheets", help="Search hidden sheets too.")] = False,
    json: shared.Json = False,
    verbose: Annotated[bool, typer.Option("--verbose", help="Show every finding, note and column's role.")] = False,
    fail_below: shared.FailBelow = None,
    seed: Annotated[int, typer.Option(help="Accepted as elsewhere; it does not change an audit.")] = DEFAULT_SEED,
    layout: shared.TableLayout = None,
    sheet: shared.Sheet = None,
    delimiter: shared.Delimiter = None,
    decimal: shared.Decimal = None,
    header: shared.Header = None,
    encoding: shared.Encoding = None,
) -> None:
    """What is odd about a file? Looks at every table on every visible sheet."""
    from ..audit.audited import audit
    from ..audit.reading import read_contents
    from .inputs import source_of
    from .printing.findings import print_audit
    from .printing.output import finish, print_json, progress_bar, say, write_file

    one_of(layout or "table", "The layout", ("table",))
    source = source_of(file)
    with progress_bar("Auditing"):
        options = ReadOptions(sheet, delimiter, decimal, header, encoding)
        audited = audit(read_contents(source, options, hidden_sheets), group)
    if html:
        from ..audit.exports import audit_html  # loads Plotly

        write_file(html, audit_html(audited.worded(as_flag), source), inputs=[file])
    if json:
        print_json(audited.report, findings=[audited.record(finding) for finding in audited.report.findings])
    else:
        print_audit(audited, verbose)
        if html:
            say(f"Wrote {html}.")
    finish([audited.report], fail_below)
