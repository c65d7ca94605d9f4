"""The `counts` command."""

from dataclasses import replace
from typing import Annotated

import typer

from randomness_core.common.choices import DEFAULT_SEED

from ..files.options import ReadOptions
from . import options as shared


def counts_command(
    file: shared.File,
    column: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="The labels; repeat it for the numbers of one draw.")
    ] = None,
    count: Annotated[str | None, typer.Option(metavar="NAME", help="In a tally, the column of counts.")] = None,
    expect: Annotated[
        str | None,
        typer.Option(
            metavar="SHARES",
            help="By name, as in red=3,white=1; or as in 9,3,3,1, in the order of --labels, of a tally's rows, or else "
            "of the sorted labels. Default: a column named expected, or else equal.",
        ),
    ] = None,
    labels: Annotated[
        str | None, typer.Option(metavar="LIST", help="Every label that could come up, as in 1-6 or red,white.")
    ] = None,
    replacement: Annotated[
        bool | None,
        typer.Option("--replacement/--no-replacement", help="Whether a draw can repeat a number. Default: detected."),
    ] = None,
    where: shared.Where = None,
    json: shared.Json = False,
    verbose: shared.Verbose = False,
    fail_below: shared.FailBelow = None,
    seed: shared.Seed = DEFAULT_SEED,
    draws: shared.Draws = None,
    sheet: shared.Sheet = None,
    delimiter: shared.Delimiter = None,
    decimal: shared.Decimal = None,
    header: shared.Header = None,
    encoding: shared.Encoding = None,
) -> None:
    """Do labels, or a tally, match their shares? For dice, A/B splits and lotteries."""
    from randomness_core.counts.pearson import CellsOff

    from ..files.cells.labels import rows_where
    from ..files.reader import read_table
    from ..fit.counts.layout import layout_of, with_first_label, with_top_labels
    from ..fit.counts.tally import check_tally, read_tally
    from .inputs import conditions_of, source_of
    from .printing.cells import print_cells
    from .printing.output import finish, print_report

    source, options = source_of(file), ReadOptions(sheet, delimiter, decimal, header, encoding)
    table, conditions = read_table(source, options), conditions_of(where)
    if column and not table.has(column[0]) and not column[0].isdecimal() and table.delimiter == " " and not delimiter:
        # Under a name of one word, the numbers of a draw look like columns.
        table = read_table(source, replace(options, delimiter="none")) if not table.has_header else table
    if not column and not count:
        table = with_top_labels(table, options)
    if not any(map(table.has, column or ())):
        table = with_first_label(table, options)
    table = table.holding(*column or (), count, *(name for name, _ in conditions))
    for condition in conditions:
        table = rows_where(table, *condition)
    layout = layout_of(table, tuple(column or ()), count, header)
    tally = read_tally(table, layout, decimal)
    report = check_tally(tally, labels=labels, expect=expect, replacement=replacement, seed=seed, draws=draws)
    result = report.results["counts"]
    details = result.details_as(CellsOff)
    rows = zip(details.labels, result.observed.tolist(), result.expected.tolist(), strict=True)
    cells = [
        {"label": label, "observed": observed, "expected": expected, "off": cell in details.off}
        for cell, (label, observed, expected) in enumerate(rows)
    ]
    if json:
        print_report(report, as_json=True, verbose=verbose, cells=cells)
    else:
        print_cells(report, cells, verbose)
    finish([report], fail_below)
