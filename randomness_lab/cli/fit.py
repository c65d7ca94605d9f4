"""The `fit` and `digits` commands."""

from pathlib import Path
from typing import Annotated

import typer

from randomness_core import InputError, check_digits, check_fit
from randomness_core.distributions.reference import parse_dist
from randomness_core.simulation import DEFAULT_SEED

from ..files.column import Column, column_of
from ..files.options import ReadOptions
from ..files.reader import read_table
from ..files.source import Source
from . import options as shared
from .output import finish, print_report, progress_bar, say, write_file


def _read(source: Source, column: str | None, where: str | None, options: ReadOptions) -> Column:
    if where is not None and "=" not in where:
        raise InputError(f"--where is “{where}”. Give a column and a label, as in --where 'region=North'.")
    label = where.partition("=")[::2] if where else None
    return column_of(read_table(source, options), column, label, options.decimal)


def fit_command(
    file: shared.File,
    column: shared.Column = None,
    where: shared.Where = None,
    dist: shared.Dist = "uniform:0,1",
    resolution: shared.Resolution = None,
    rounding: shared.Rounding = "nearest",
    bins: Annotated[int | None, typer.Option(help="Bins of the chi-square test.")] = None,
    html: Annotated[Path | None, typer.Option(metavar="FILE", help="Also write a report with charts.")] = None,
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
    """Does a column fit a distribution?"""
    reference, source = parse_dist(dist), shared.source_of(file)
    with progress_bar("Checking"):
        data = _read(source, column, where, ReadOptions(sheet, delimiter, decimal, header, encoding))
        values = data.numbers.values
        report = data.noted(
            check_fit(
                values, dist=reference, resolution=resolution, rounding=rounding, bins=bins, seed=seed, draws=draws
            )
        )
    if html:
        from ..fit.html import fit_html  # loads Plotly

        write_file(html, fit_html(report, data, source, dist, seed), inputs=[file])
    print_report(report, as_json=json, verbose=verbose)
    if html and not json:
        say(f"Wrote {html}.")
    finish([report], fail_below)


def digits_command(
    file: shared.File,
    column: shared.Column = None,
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
    """Do a column's first and last digits look natural?"""
    data = _read(shared.source_of(file), column, where, ReadOptions(sheet, delimiter, decimal, header, encoding))
    report = data.noted(check_digits(data.numbers.written(), seed=seed, draws=draws))
    print_report(report, as_json=json, verbose=verbose)
    finish([report], fail_below)
