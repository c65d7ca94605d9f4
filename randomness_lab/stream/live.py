"""Running a stream in a page, with its evidence drawn as it builds up."""

import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

import streamlit as st

from randomness_core import InputError, Report
from randomness_core.common.arrays import Floats
from randomness_core.common.choices import Direction
from randomness_core.distributions.reference import Dist
from randomness_core.stream.check import report_on, start_tally
from randomness_core.stream.kind import Plan
from randomness_core.stream.live import watch
from randomness_core.stream.scale import Scale
from randomness_core.stream.scan import peek, scan

from ..ui.common import chart
from .figures import evidence_chart

MAX_VALUES = 50_000_000
_REDRAW = 0.25  # seconds


@dataclass
class History:
    length: float
    values: list[int] = field(default_factory=list)
    pvalues: dict[str, list[float]] = field(default_factory=dict)
    """By title, for the tests whose evidence builds up."""

    def add(self, report: Report) -> None:
        self.values.append(report.n)
        for result in report.results.values():
            if result.name not in ("max_gap", "extreme"):
                self.pvalues.setdefault(result.lesson.full_title, []).append(result.pvalue)

    def draw(self, key: str) -> None:
        chart(
            evidence_chart(self.values, self.pvalues, self.length), key, "Each test's p-value as more values are read"
        )


def run_live(
    pieces: Callable[[], Iterable[Floats]],
    length: float,
    dist: Dist,
    resolution: float | None,
    rounding: Direction,
    chunk: int,
    seed: int,
) -> tuple[Report, History]:
    """`pieces` is called once for each pass. Any click stops the work."""
    prefix, first_pass = peek(pieces())
    scale = Scale.of(prefix, dist, resolution, seed, rounding)
    tally, history, due = start_tally(Plan(scale, chunk, min(length, MAX_VALUES))), History(length), 0.0
    bar, picture = st.empty(), st.empty()
    try:
        for _ in watch(first_pass, tally, length):
            if tally.n > MAX_VALUES:
                raise InputError(f"This page stops at {MAX_VALUES:,} values. Use: randomness-lab stream FILE.")
            history.add(report_on(tally))
            if time.monotonic() > due:
                bar.progress(min(1.0, tally.n / length), f"{tally.n:,} values read")
                with picture:
                    history.draw(f"live_{tally.n}")
                due = time.monotonic() + _REDRAW
        bar.progress(1.0, "Reading once more, to measure the widest gap")
        report = report_on(tally, lambda make: scan(pieces(), scale, make))
    finally:
        bar.empty()
        picture.empty()
    history.add(report)
    history.length = report.n
    return report, history
