"""The `counts` command."""

from typing import Annotated

import typer

from randomness_core.common.choices import DEFAULT_SEED

from ..files.options import ReadOptions
from . import options as shared


def counts_command(
    file: shared.File,
    column: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="The labels; repeat it for several columns of labels or of counts."),
    ] = None,
    count: Annotated[str | None, typer.Option(metavar="NAME", help="In a tally, the column of counts.")] = None,
    expect: Annotated[
        str | None,
        typer.Option(
            metavar="SHARES",
            help="By name, as in red=3,white=1; or as in 9,3,3,1, in the order of --labels, of a tally's rows, or else "
            "of the sorted labels; or 2d6 for the sum of two dice. Default: a column named expected, or else equal.",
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
    layout: shared.TallyLayout = None,
    sheet: shared.Sheet = None,
    delimiter: shared.Delimiter = None,
    decimal: shared.Decimal = None,
    header: shared.Header = None,
    encoding: shared.Encoding = None,
) -> None:
    """Do labels, or a tally, match their shares? For dice, A/B splits and lotteries."""
    from randomness_core.counts.pearson import CellsOff

    from ..fit.counts.check import check_tally
    from ..fit.counts.dice import dice_in
    from ..layouts.tally.layouts import TALLIES
    from .inputs import columns_of, request_of, source_of
    from .printing.cells import print_cells
    from .printing.output import finish, print_report

    options = ReadOptions(sheet, delimiter, decimal, header, encoding)
    dice = dice_in(expect or "", alone=True)
    request = request_of(layout, column, where, count=count, sums=bool(dice and dice.number > 1))
    reading = TALLIES.read(columns_of(source_of(file), request, options))
    report = check_tally(reading, labels=labels, expect=expect, replacement=replacement, seed=seed, draws=draws)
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
