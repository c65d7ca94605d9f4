"""The `stream` command."""

import io
import sys
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from randomness_core import InputError
from randomness_core.distributions.reference import parse_dist
from randomness_core.simulation import DEFAULT_SEED
from randomness_core.stream.caks import DEFAULT_CHUNK, check_chunk_size
from randomness_core.stream.scale import check_known

from ..files.options import ReadOptions
from ..files.source import Source
from ..streaming.cluster import ClusterPasses, connected
from ..streaming.column import ColumnStream
from ..streaming.passes import Passes
from ..streaming.report import check_stream
from . import options as shared
from .interrupt import Interruption, Pipe, interruptible
from .output import finish, print_report, progress_bar


def stream_command(
    files: Annotated[
        list[str], typer.Argument(metavar="FILE...|-", help="CSV (gzipped too), Parquet or .npy, in order; or -.")
    ],
    column: shared.Column = None,
    dist: Annotated[str, typer.Option(help="With its parameters, as in normal:0,1.")] = "uniform:0,1",
    resolution: shared.Resolution = None,
    rounding: shared.Rounding = "nearest",
    chunk_size: Annotated[int, typer.Option(help="Values in each chunk of CAKS.")] = DEFAULT_CHUNK,
    max_gap: Annotated[bool, typer.Option(help="Max-gap reads the files twice, and takes memory.")] = True,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")] = None,
    json: shared.Json = False,
    verbose: shared.Verbose = False,
    fail_below: shared.FailBelow = None,
    seed: shared.Seed = DEFAULT_SEED,
    sheet: shared.Sheet = None,
    delimiter: shared.Delimiter = None,
    decimal: shared.Decimal = None,
    header: shared.Header = None,
    encoding: shared.Encoding = None,
) -> None:
    """Does data too large for memory fit a distribution? Ctrl-C gives the result so far."""
    reference, options = parse_dist(dist), ReadOptions(sheet, delimiter, decimal, header, encoding)
    check_known(reference)
    check_chunk_size(chunk_size)
    paths = [name if name == "-" else Path(name).resolve() for name in files]
    if len(set(paths)) < len(paths):
        raise InputError("A file is named twice, which would count its values twice. Name each once.")
    with ExitStack() as stack:
        stopped, advance = stack.enter_context(interruptible()), stack.enter_context(progress_bar("Reading"))
        streams = [ColumnStream(_source(name, stopped), options, column) for name in files]
        watchers = (lambda share, values: advance(share, f"{values:,} values"), stopped)
        if scheduler:
            passes: Passes = ClusterPasses(stack.enter_context(connected(scheduler)), streams, *watchers)
        else:
            passes = Passes(streams, *watchers)
        report = check_stream(passes, reference, resolution, chunk_size, seed, rounding=rounding, max_gap=max_gap)
    print_report(report, as_json=json, verbose=verbose, partial=report.details["partial"])
    finish([report], fail_below)


def _source(name: str, stopped: Interruption) -> Source:
    if name == "-":
        return Source("standard input", lambda: io.BufferedReader(Pipe(sys.stdin.buffer, stopped)))
    source = Source.of_path(Path(name).absolute())  # a worker's folder may differ
    if source.size is None:
        return replace(source, opener=lambda: io.BufferedReader(Pipe(source.opener(), stopped)))
    return source
