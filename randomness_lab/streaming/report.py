"""The report on a stream of files, wherever its passes run."""

from collections.abc import Callable
from functools import partial

from randomness_core import InputError, Report
from randomness_core.common.choices import Direction
from randomness_core.distributions.reference import Dist
from randomness_core.notes import About, Note, sentences
from randomness_core.result import Verdict
from randomness_core.stream.check import report_on, start_tally
from randomness_core.stream.kind import Plan
from randomness_core.stream.scale import Scale
from randomness_core.stream.scan import AnyAccumulator

from .passes import Passes

_NO_SECOND_PASS = Note(
    About.LEFT_OUT_OF_VERDICT, "Max-gap is left out: it reads the data twice, and a pipe can be read only once."
)
_STOPPED_EARLY = Note(
    About.STOPPED_EARLY,
    "Stopped early: this result is partial, and leaves out max-gap. Its p-value holds only if the moment to stop was "
    "chosen without looking at the results.",
)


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
    """If the work is stopped early, the report has a note of the kind `STOPPED_EARLY`."""
    prefix = passes.start()
    if passes.stopped() and len(prefix) < 2:
        raise InputError("Stopped before any values had been read, so there is no result.")
    scale = Scale.of(prefix, dist, resolution, seed, rounding)
    plan = Plan(scale, chunk_size, passes.length if max_gap else None)
    tally = passes.run(partial(start_tally, plan), scale, chunk_size)
    if tally.n == 0:
        raise InputError("Stopped before any part was finished, so there is no result.")
    notes, report, unfinished = passes.notes(), None, passes.stopped()

    def rescan(make: Callable[[], AnyAccumulator]) -> AnyAccumulator:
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
        notes += (_NO_SECOND_PASS,)
    report = report or report_on(tally)
    if unfinished:
        notes += (_STOPPED_EARLY,)
        so_far = report.typed_verdict
        headline = f"Partial result, from the first {tally.n:,} values."
        report = report.with_verdict(
            Verdict(headline, sentences(so_far.headline, so_far.explanation), inconclusive=True)
        )
    return report.adding_notes(before=notes)
