"""The report on a stream of files, wherever its passes run."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from randomness_core import InputError, Report
from randomness_core.common.choices import Direction
from randomness_core.distributions.reference import Dist
from randomness_core.stream.check import report_on, start_tally
from randomness_core.stream.scale import Scale
from randomness_core.stream.scan import Kind
from randomness_core.stream.tally import Plan

from .passes import Passes


class _StoppedError(Exception):
    pass


def check_stream(
    passes: Passes,
    dist: Dist,
    resolution: float | None,
    chunk_size: int,
    seed: int,
    *,
    rounding: Direction = "nearest",
    max_gap: bool = True,
) -> Report:
    """`details["partial"]` says whether the work was stopped early."""
    prefix = passes.start()
    if passes.stopped() and len(prefix) < 2:
        raise InputError("Stopped before any values had been read, so there is no result.")
    scale = Scale.of(prefix, dist, resolution, seed, rounding)
    plan = Plan(scale, chunk_size, passes.length if max_gap else None)
    tally = passes.run(partial(start_tally, plan), scale, chunk_size)
    if tally.n == 0:
        raise InputError("Stopped before any part was finished, so there is no result.")
    notes, report, unfinished = passes.notes(), None, passes.stopped()

    def rescan(make: Callable[[], Kind]) -> Kind:
        found = passes.run(make, scale)
        if passes.stopped():
            raise _StoppedError
        if passes.values != tally.n:
            raise InputError("The data changed while it was being read. Run again once it is complete.")
        return found

    if plan.length is not None and not unfinished:
        try:
            report = report_on(tally, rescan)
        except _StoppedError:
            unfinished = True
    elif max_gap and not unfinished:
        notes += ("Max-gap is left out: it reads the data twice, and a pipe can be read only once.",)
    report = report or report_on(tally)
    if passes.limit_notes():
        caution = (
            "But values beyond a detection limit were left out, so do not trust this: the fit command can use them."
        )
        report = replace(report, verdict=f"{report.verdict} {caution}")
    if unfinished:
        report = replace(report, verdict=f"Partial result, from the first {tally.n:,} values. {report.verdict}")
        notes += (
            "Stopped early: this result is partial, and leaves out max-gap. Its p-value holds only if the moment "
            "to stop was chosen without looking at the results.",
        )
    return replace(report, notes=notes + report.notes, details={**report.details, "partial": unfinished})
