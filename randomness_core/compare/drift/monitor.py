"""A whole series against a trained detector: its alarms, and one verdict."""

from dataclasses import dataclass, replace

import numpy as np

from ...cautions.neighbours import cautioned
from ...common.arrays import Floats
from ...common.choices import Direction
from ...common.values import ValuesLike, read_values
from ...common.wording import FLAG_LEVEL, STRONG_LEVEL, about, count
from ...engine.simulation import DEFAULT_DRAWS, bonferroni, report_progress
from ...engine.test import deciding, lesson_of
from ...errors import InputError
from ...result import Aside, Report, Result
from ..caveats import codes_in, series_neighbour_notes
from ..common_rounding import CommonRounding, common_rounding
from ..effects import decided_by, gap_in_words
from ..groups.check import Groups
from ..groups.two_sample import distance_test
from ..pooled import Pooled
from .bursts import worst_stretch
from .detector import Detector

NAMES = ("baseline", "series")
"""What the notes call the two samples."""
_WINDOWS_SHARE = 0.8  # of the worst window's false alarms; the rest go to stretches of any length
_MOST_WINDOWS = 150  # with more, a simulated p-value times their number is too coarse to help


@dataclass(frozen=True)
class Window:
    """`start` is the index of its first value."""

    start: int
    statistic: float
    pvalue: float
    alarm: bool


def monitor(detector: Detector, series: ValuesLike, rounding: Direction = "nearest") -> Report:
    """Test each consecutive window. The verdict combines the worst window or stretch with the series as a whole.

    Both are tested by permutation, which allows for the baseline's own error. The count of alarms does not, so it is
    not tested. `details["detector"]` raised the alarms: it is a new one if the baseline had to be rounded.
    """
    values, m = read_values(series, "The series", least=1, varied=False), detector.m
    if len(values) < m:
        raise InputError(
            f"The series has {count(len(values), 'value')}, less than a window of {m:,}. Use a shorter one."
        )
    rounded = common_rounding(dict(zip(NAMES, (detector._ambient, values), strict=True)), detector.seed, rounding)
    report = _watched(detector, rounded)
    flagged, verdict = report.pvalue <= FLAG_LEVEL, report.verdict
    if flagged:
        verdict += rounded.doubts(lambda other: _watched(detector, other).pvalue)
    neighbours = series_neighbour_notes(*rounded.given.values(), drifted=flagged)
    return replace(report, verdict=cautioned(verdict, neighbours), notes=neighbours + report.notes)


def _watched(detector: Detector, rounded: CommonRounding) -> Report:
    named, notes, m = rounded.named, rounded.notes, detector.m
    baseline, values = named.values()
    if np.abs(baseline - detector._ambient).max() > 0.01 * np.diff(np.unique(baseline)).min(initial=np.inf):
        detector = detector._retrained(baseline)
        notes += ("The windows' threshold was trained again, on the rounded baseline.",)
    windows = []
    for start in range(0, len(values) - m + 1, m):
        report_progress(start / len(values))
        result = detector._decide(values[start : start + m])
        windows.append(Window(start, result.statistic, result.pvalue, result.pvalue <= detector.alpha))
    whole = Groups.plain(named).run(distance_test(detector.statistic), detector.seed, None)
    results = {
        "worst_window": _worst(detector, baseline, values, windows),
        "whole_series": replace(
            whole,
            name="whole_series",
            details={**whole.details, "lesson": replace(lesson_of(whole), title="Whole series")},
        ),
    }
    pvalue = float(bonferroni([result.pvalue for result in results.values()]))
    verdict = "No drift shows."
    if pvalue <= FLAG_LEVEL:
        decider = deciding(results.values(), {})
        start, stop = decider.details.get("stretch", (0, len(values)))
        pooled = Pooled.of([baseline, values[start:stop]])
        where = "Over the whole series" if stop - start == len(values) else f"In values {start + 1:,} to {stop:,}"
        verdict = (
            f"The series {'has' if pvalue <= STRONG_LEVEL else 'may have'} drifted from the baseline. {where} the "
            f"difference is {gap_in_words(pooled, 1)}. {decided_by(decider, pvalue)}"
        )
    alarms = sum(window.alarm for window in windows)
    verdict += (
        f" There {'is' if alarms == 1 else 'are'} {count(alarms, 'alarm')} in {count(len(windows), 'window')}; "
        f"chance alone would give about {about(detector.alpha * len(windows))}."
    )
    if spare := len(values) % m:
        notes += (f"The last window is short ({count(spare, 'value')}), so it gets no decision.",)
    return Report(
        n=len(values),
        pvalue=pvalue,
        verdict=verdict,
        method="simulated",
        notes=detector.notes + codes_in(rounded.given) + notes,
        results=results,
        details={"windows": windows, "detector": detector},
    )


def _worst(detector: Detector, baseline: Floats, values: Floats, windows: list[Window]) -> Result:
    """The worst window against the whole baseline; or the worst stretch of any length, if that says more."""
    worst, test = max(windows, key=lambda window: window.statistic), distance_test(detector.statistic)
    found, start, stop = worst_stretch(baseline, values), worst.start, worst.start + detector.m
    by_window, by_stretch = 1.0, found.pvalue
    if len(windows) <= _MOST_WINDOWS:
        groups = Groups.plain({"baseline": baseline, "window": values[start:stop]})
        by_window = min(1.0, groups.run(test, detector.seed, DEFAULT_DRAWS).pvalue * len(windows) / _WINDOWS_SHARE)
        by_stretch /= 1 - _WINDOWS_SHARE
    result = detector._decide(values[start:stop])
    summary, title = f"Values {start + 1:,} to {stop:,}. {result.summary}", "Worst window"
    if by_stretch < by_window:
        start, stop, title = found.start, found.stop, "Worst stretch"
        summary = f"Values {start + 1:,} to {stop:,} stand out most."
    note = f"Its p-value is an upper bound, which allows for {count(len(windows), 'window')} and every stretch tried."
    return replace(
        result,
        name="worst_window",
        pvalue=min(by_window, by_stretch),
        summary=summary,
        notes=(Aside(note),),
        details={"lesson": replace(test.lesson, title=title), "stretch": (start, stop)},
    )
