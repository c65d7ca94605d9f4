"""The report on a stream of files, wherever its passes run."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from randomness_core import InputError, Report
from randomness_core.fit.reference import Dist
from randomness_core.stream.check import Tally
from randomness_core.stream.scale import Scale
from randomness_core.stream.scan import Kind

from .passes import Passes


class _StoppedError(Exception):
    pass


def check_stream(
    passes: Passes, dist: Dist, resolution: float | None, chunk_size: int, seed: int, *, max_gap: bool = True
) -> Report:
    """`details["partial"]` says whether the work was stopped early."""
    prefix = passes.start()
    if passes.stopped() and len(prefix) < 2:
        raise InputError("Stopped before any values had been read, so there is no result.")
    scale = Scale.of(prefix, dist, resolution, seed)
    tally = passes.run(partial(Tally, scale, chunk_size, passes.length if max_gap else None), scale, chunk_size)
    if tally.n == 0:
        raise InputError("Stopped before any part was finished, so there is no result.")
    notes, gap, unfinished = passes.notes(), None, passes.stopped()

    def rescan(make: Callable[[], Kind]) -> Kind:
        found = passes.run(make, scale)
        if passes.stopped():
            raise _StoppedError
        if passes.values != tally.n:
            raise InputError("The data changed while it was being read. Run again once it is complete.")
        return found

    if tally.occupancy and not unfinished:
        try:
            gap = tally.max_gap(rescan)
        except _StoppedError:
            unfinished = True
    elif max_gap and not unfinished:
        notes += ("Max-gap is left out: it reads the data twice, and a pipe can be read only once.",)
    report = tally.report(gap)
    if unfinished:
        report = replace(report, verdict=f"Partial result, from the first {tally.n:,} values. {report.verdict}")
        notes += (
            "Stopped early: this result is partial, and leaves out max-gap. Its p-value holds only if the moment "
            "to stop was chosen without looking at the results.",
        )
    return replace(report, notes=notes + report.notes, details={"partial": unfinished})
