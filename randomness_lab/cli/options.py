"""Options and arguments that several commands share."""

from typing import Annotated, Any

import typer

from randomness_core.common.choices import Direction
from randomness_core.errors import probability

_READING = "Reading the file"


def _level(value: float | None) -> float | None:
    return None if value is None else probability(value, "--fail-below")


Json = Annotated[bool, typer.Option("--json", help="Print one line of JSON for each report.")]
Verbose = Annotated[bool, typer.Option("--verbose", help="Show every note, and each test's method.")]
FailBelow = Annotated[
    float | None,
    typer.Option(metavar="ALPHA", callback=_level, help="Exit with 1 if an overall p-value is below this."),
]
Seed = Annotated[int, typer.Option(help="Seed of the simulations.")]
Draws = Annotated[int | None, typer.Option(help="Number of simulated draws.")]
Column = Annotated[str | None, typer.Option(metavar="NAME", help="The column, by name or position from 1.")]
File = Annotated[
    str, typer.Argument(metavar="FILE", help="CSV, TSV, a list, Excel, Parquet or JSON; - for standard input.")
]
Dist = Annotated[
    str,
    typer.Option(
        help="normal, uniform, lognormal, exponential, gamma, weibull, laplace or t, to fit it; "
        "or with its parameters, as in normal:0,1 or uniform:0,10."
    ),
]
Columns = Annotated[
    list[str] | None,
    typer.Option(metavar="NAME", help="The column, by name or position from 1; repeat it to pool several."),
]
Where = Annotated[
    list[str] | None, typer.Option(metavar="COLUMN=LABEL", help="Use only the rows with this label; repeatable.")
]
Resolution = Annotated[float | None, typer.Option(help="The rounding step; 0 for exact values. Default: detected.")]
Rounding = Annotated[Direction, typer.Option(help="Which way the values were rounded; ages are rounded down.")]
Sheet = Annotated[str | None, typer.Option(help="Sheet of a workbook.", rich_help_panel=_READING)]
Delimiter = Annotated[
    str | None, typer.Option(help="comma, semicolon, tab, bar, space or none.", rich_help_panel=_READING)
]
Decimal = Annotated[str | None, typer.Option(help="Decimal mark: point or comma.", rich_help_panel=_READING)]
Header = Annotated[
    bool | None,
    typer.Option("--header/--no-header", help="Whether a row names the columns.", rich_help_panel=_READING),
]
Encoding = Annotated[str | None, typer.Option(help="Such as utf-8 or cp1251.", rich_help_panel=_READING)]


def _layout(names: str) -> Any:
    return typer.Option(
        metavar="NAME", help=f"How the table is laid out: {names}. Default: detected.", rich_help_panel=_READING
    )


SequenceLayout = Annotated[str | None, _layout("one, cells, rows, columns or long")]
TallyLayout = Annotated[str | None, _layout("log, tally, across, rows, columns or draws")]
SampleLayout = Annotated[str | None, _layout("column, pooled or frequency")]
SeriesLayout = Annotated[str | None, _layout("column or rows")]
StreamLayout = Annotated[str | None, _layout("column")]
GroupLayout = Annotated[str | None, _layout("columns, rows, long, subjects, stacked or frequency")]
TableLayout = Annotated[str | None, _layout("table")]
Count = Annotated[str | None, typer.Option(metavar="NAME", help="The column that says how often each value came up.")]
