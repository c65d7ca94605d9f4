"""A whole series against a trained detector: its alarms, and one verdict."""

from dataclasses import dataclass, replace

import numpy as np

from ...common.arrays import Floats
from ...common.choices import Direction
from ...common.values import ValuesLike, read_values
from ...common.wording import FLAG_LEVEL, STRONG_LEVEL, about, count
from ...engine.battery import run_one_test
from ...engine.outcome import Outcome
from ...engine.progress import report_progress
from ...engine.simulation import DEFAULT_DRAWS
from ...errors import InputError
from ...notes import About, Note
from ...result import Report, Result, Verdict
from ..caveats import codes_in, series_neighbour_notes
from ..common_rounding import CommonRounding, Named, common_rounding
from ..effects import decided_by, gap_in_words
from ..groups.kind import GROUPS, Groups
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


@dataclass(frozen=True, eq=False)
class Monitoring:
    windows: list[Window]
    detector: Detector
    """The one that raised the alarms. It is a new one if the baseline had to be rounded."""


@dataclass(frozen=True)
class WorstPart:
    stretch: tuple[int, int]
    """Where it starts and stops, as a slice does."""


def monitor(detector: Detector, series: ValuesLike, rounding: Direction = "nearest") -> Report:
    """Test each consecutive window. The verdict combines the worst window or stretch with the series as a whole.

    Both are tested by permutation, which allows for the baseline's own error. The count of alarms does not, so it is
    not tested. The report's details are a `Monitoring`.
    """
    values, m = read_values(series, "The series", least=1, varied=False), detector.m
    if len(values) < m:
        raise InputError(
            f"The series has {count(len(values), 'value')}, less than a window of {m:,}. Use a shorter one."
        )
    rounded = common_rounding(dict(zip(NAMES, (detector._ambient, values), strict=True)), detector.seed, rounding)
    report = _watched(detector, rounded)
    flagged = report.pvalue <= FLAG_LEVEL
    if flagged:
        report = report.adding_notes(after=rounded.doubts(lambda other: _watched(detector, other).pvalue))
    return report.adding_notes(before=series_neighbour_notes(*rounded.given.values(), drifted=flagged))


def _watched(detector: Detector, rounded: CommonRounding) -> Report:
    named, notes, m = rounded.named, rounded.notes, detector.m
    baseline, values = named.values()
    if np.abs(baseline - detector._ambient).max() > 0.01 * np.diff(np.unique(baseline)).min(initial=np.inf):
        detector = detector._retrained(baseline)
        notes += (Note(About.ROUNDING, "The windows' threshold was trained again, on the rounded baseline."),)
    windows = []
    for start in range(0, len(values) - m + 1, m):
        report_progress(start / len(values))
        result = detector._decide(values[start : start + m])
        windows.append(Window(start, result.statistic, result.pvalue, result.pvalue <= detector.alpha))
    if spare := len(values) % m:
        text = f"The last window is short ({count(spare, 'value')}), so it gets no decision."
        notes += (Note(About.PART_OF_THE_DATA, text),)

    whole = _permutation_test(detector, named, draws=None)
    whole = replace(whole, name="whole_series", lesson=replace(whole.lesson, title="Whole series"))
    worst = _worst(detector, baseline, values, windows)
    outcome = Outcome.by_bonferroni(GROUPS, {worst.name: worst, whole.name: whole})

    monitoring = Monitoring(windows, detector)
    notes = detector._typed_notes + codes_in(rounded.given) + notes
    return outcome.report(len(values), _verdict(outcome, baseline, values, monitoring), notes, monitoring)


def _permutation_test(detector: Detector, named: Named, draws: int | None) -> Result:
    groups = Groups.of(named)
    result = run_one_test(GROUPS, groups, distance_test(detector.statistic), seed=detector.seed, draws=draws)
    return result.adding_notes(before=groups.blocks.notes)


def _verdict(outcome: Outcome, baseline: Floats, values: Floats, monitoring: Monitoring) -> Verdict:
    windows = monitoring.windows
    alarms = sum(window.alarm for window in windows)
    tally = (
        f"There {'is' if alarms == 1 else 'are'} {count(alarms, 'alarm')} in {count(len(windows), 'window')}; "
        f"chance alone would give about {about(monitoring.detector.alpha * len(windows))}."
    )
    if outcome.pvalue > FLAG_LEVEL:
        return Verdict("No drift shows.", tally)

    start, stop = 0, len(values)
    if isinstance(worst := outcome.decider().typed_details, WorstPart):
        start, stop = worst.stretch
    where = "Over the whole series" if stop - start == len(values) else f"In values {start + 1:,} to {stop:,}"
    size = gap_in_words(Pooled.of([baseline, values[start:stop]]), 1)
    return Verdict(
        f"The series {'has' if outcome.pvalue <= STRONG_LEVEL else 'may have'} drifted from the baseline.",
        f"{where} the difference is {size}. {decided_by(outcome)} {tally}",
    )


def _worst(detector: Detector, baseline: Floats, values: Floats, windows: list[Window]) -> Result:
    """The worst window against the whole baseline; or the worst stretch of any length, if that says more."""
    worst = max(windows, key=lambda window: window.statistic)
    start, stop = worst.start, worst.start + detector.m
    stretch = worst_stretch(baseline, values)
    by_window, by_stretch = 1.0, stretch.pvalue
    if len(windows) <= _MOST_WINDOWS:
        alone = _permutation_test(detector, {"baseline": baseline, "window": values[start:stop]}, DEFAULT_DRAWS)
        by_window = min(1.0, alone.pvalue * len(windows) / _WINDOWS_SHARE)
        by_stretch /= 1 - _WINDOWS_SHARE

    result = detector._decide(values[start:stop])
    summary = f"Values {start + 1:,} to {stop:,}. {result.summary}"
    lesson = replace(result.lesson, title="Worst window")
    if by_stretch < by_window:
        start, stop = stretch.start, stretch.stop
        summary = f"Values {start + 1:,} to {stop:,} stand out most."
        lesson = replace(result.lesson, title="Worst stretch", textbook_name="scan statistic")
    note = f"Its p-value is an upper bound, which allows for {count(len(windows), 'window')} and every stretch tried."
    pvalue = min(by_window, by_stretch)
    result = replace(result, name="worst_window", pvalue=pvalue, is_upper_bound=True, summary=summary, lesson=lesson)
    return result.with_notes([Note(About.METHOD, note)]).with_details(WorstPart((start, stop)))
