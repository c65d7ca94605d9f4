"""The commands on one column of numbers: `fit`, `digits` and `order`."""

from pathlib import Path
from typing import Annotated

import typer

from randomness_core.common.choices import DEFAULT_SEED

from ..files.options import ReadOptions
from . import options as shared
from .wording import as_flag

_DEFAULT_DIST = "uniform:0,1"
_DIST_HELP = (
    "normal, uniform, lognormal, exponential, gamma, weibull, laplace, t, poisson, binomial, geometric or "
    "negative-binomial, to fit it; or with its parameters, as in normal:0,1, poisson:3 or binomial:10,0.5. "
    f"Default: {_DEFAULT_DIST}."
)


def fit_command(
    file: shared.File,
    column: shared.Columns = None,
    count: shared.Count = None,
    where: shared.Where = None,
    dist: Annotated[str | None, typer.Option(help=_DIST_HELP)] = None,
    resolution: shared.Resolution = None,
    rounding: shared.Rounding = "nearest",
    bins: Annotated[int | None, typer.Option(help="Bins of the chi-square test.")] = None,
    html: Annotated[Path | None, typer.Option(metavar="FILE", help="Also write a report with charts.")] = None,
    json: shared.Json = False,
    verbose: shared.Verbose = False,
    fail_below: shared.FailBelow = None,
    seed: shared.Seed = DEFAULT_SEED,
    draws: shared.Draws = None,
    layout: shared.SampleLayout = None,
    sheet: shared.Sheet = None,
    delimiter: shared.Delimiter = None,
    decimal: shared.Decimal = None,
    header: shared.Header = None,
    encoding: shared.Encoding = None,
) -> None:
    """Does a column fit a distribution?"""
    from randomness_core import check_fit
    from randomness_core.distributions.reference import parse_dist

    from ..fit.hints import default_notes
    from ..layouts.sample.layouts import SAMPLES
    from .inputs import columns_of, request_of, source_of
    from .printing.output import finish, print_report, progress_bar, say, write_file

    asked = _DEFAULT_DIST if dist is None else dist
    reference, source = parse_dist(asked), source_of(file)
    with progress_bar("Checking"):
        options = ReadOptions(sheet, delimiter, decimal, header, encoding)
        reading = SAMPLES.read(columns_of(source, request_of(layout, column, where, count=count), options))
        data = reading.data
        whole = data.with_limits()
        report = whole.noted(
            check_fit(
                whole.measured,
                dist=reference,
                resolution=resolution,
                rounding=rounding,
                bins=bins,
                seed=seed,
                draws=draws,
            )
        )
    report = report.adding_notes(before=reading.notes, after=default_notes(reading) if dist is None else ())
    if html:
        from ..fit.drawn import Drawn  # loads Plotly
        from ..fit.html import fit_html

        write_file(html, fit_html(Drawn.of(report.worded(as_flag), whole), data, source, asked, seed), inputs=[file])
    print_report(report, as_json=json, verbose=verbose)
    if html and not json:
        say(f"Wrote {html}.")
    finish([report], fail_below)


def digits_command(
    file: shared.File,
    column: shared.Columns = None,
    count: shared.Count = None,
    where: shared.Where = None,
    json: shared.Json = False,
    verbose: shared.Verbose = False,
    fail_below: shared.FailBelow = None,
    seed: shared.Seed = DEFAULT_SEED,
    draws: shared.Draws = None,
    layout: shared.SampleLayout = None,
    sheet: shared.Sheet = None,
    delimiter: shared.Delimiter = None,
    decimal: shared.Decimal = None,
    header: shared.Header = None,
    encoding: shared.Encoding = None,
) -> None:
    """Do a column's first and last digits look natural?"""
    from randomness_core import check_digits

    from ..layouts.sample.layouts import SAMPLES
    from .inputs import columns_of, request_of, source_of
    from .printing.output import finish, print_report

    options = ReadOptions(sheet, delimiter, decimal, header, encoding)
    reading = SAMPLES.read(columns_of(source_of(file), request_of(layout, column, where, count=count), options))
    report = reading.data.noted(check_digits(reading.data.numbers.written(), seed=seed, draws=draws))
    report = report.adding_notes(before=reading.notes)
    print_report(report, as_json=json, verbose=verbose)
    finish([report], fail_below)


def order_command(
    file: shared.File,
    column: shared.Column = None,
    where: shared.Where = None,
    json: shared.Json = False,
    verbose: shared.Verbose = False,
    fail_below: shared.FailBelow = None,
    seed: shared.Seed = DEFAULT_SEED,
    draws: shared.Draws = None,
    layout: shared.SeriesLayout = None,
    sheet: shared.Sheet = None,
    delimiter: shared.Delimiter = None,
    decimal: shared.Decimal = None,
    header: shared.Header = None,
    encoding: shared.Encoding = None,
) -> None:
    """Is a column's order random, whatever its distribution?"""
    from randomness_core import check_order

    from ..layouts.sample.series import one_series
    from .inputs import columns_of, request_of, source_of
    from .printing.output import finish, print_report, progress_bar

    options = ReadOptions(sheet, delimiter, decimal, header, encoding)
    reading = one_series(columns_of(source_of(file), request_of(layout, [column] if column else None, where), options))
    data = reading.data
    with progress_bar("Shuffling"):
        report = data.noted(check_order(data.numbers.values, seed=seed, draws=draws))
    report = report.adding_notes(before=reading.notes)
    print_report(report, as_json=json, verbose=verbose)
    finish([report], fail_below)
