"""The `stream` command."""

from contextlib import ExitStack
from pathlib import Path
from typing import Annotated

import typer

from randomness_core import InputError
from randomness_core.common.choices import DEFAULT_CHUNK, DEFAULT_SEED
from randomness_core.errors import one_of
from randomness_core.notes import About

from ..files.options import ReadOptions
from . import options as shared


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
    layout: shared.StreamLayout = None,
    sheet: shared.Sheet = None,
    delimiter: shared.Delimiter = None,
    decimal: shared.Decimal = None,
    header: shared.Header = None,
    encoding: shared.Encoding = None,
) -> None:
    """Does data too large for memory fit a distribution? Ctrl-C gives the result so far."""
    from randomness_core.distributions.reference import parse_dist
    from randomness_core.stream.caks import check_chunk_size
    from randomness_core.stream.scale import check_known

    from ..streaming.cluster import ClusterPasses, connected
    from ..streaming.column import ColumnStream
    from ..streaming.passes import Passes
    from ..streaming.report import check_stream
    from .inputs import streamed_source
    from .interrupt import interruptible
    from .printing.output import finish, print_report, progress_bar

    reference, options = parse_dist(dist), ReadOptions(sheet, delimiter, decimal, header, encoding)
    one_of(layout or "column", "The layout", ("column",))
    check_known(reference)
    check_chunk_size(chunk_size)
    paths = [name if name == "-" else Path(name).resolve() for name in files]
    if len(set(paths)) < len(paths):
        raise InputError("A file is named twice, which would count its values twice. Name each once.")
    with ExitStack() as stack:
        stopped, advance = stack.enter_context(interruptible()), stack.enter_context(progress_bar("Reading"))
        streams = [ColumnStream(streamed_source(name, stopped), options, column) for name in files]
        watchers = (lambda share, values: advance(share, f"{values:,} values"), stopped)
        if scheduler:
            passes: Passes = ClusterPasses(stack.enter_context(connected(scheduler)), streams, *watchers)
        else:
            passes = Passes(streams, *watchers)
        report = check_stream(passes, reference, resolution, chunk_size, seed, rounding=rounding, max_gap=max_gap)
    print_report(report, as_json=json, verbose=verbose, partial=report.has_note(About.STOPPED_EARLY))
    finish([report], fail_below)
