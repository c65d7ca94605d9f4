"""A whole series against a trained detector: its alarms, and one verdict."""

from dataclasses import dataclass, replace

from ..declaration import lesson_of
from ..errors import InputError
from ..result import Aside, Report
from ..simulation import bonferroni, report_progress
from ..values import ValuesLike, read_values
from ..wording import FLAG_LEVEL, STRONG_LEVEL, about, count
from .caveats import caveats
from .detector import Detector
from .two_sample import two_sample_test


@dataclass(frozen=True)
class Window:
    """`start` is the index of its first value."""

    start: int
    statistic: float
    pvalue: float
    alarm: bool


def monitor(detector: Detector, series: ValuesLike) -> Report:
    """Test each consecutive window. The verdict combines the worst window with the series as a whole.

    The count of alarms is not tested: the windows share one baseline, so they are not independent.
    """
    values, m = read_values(series, "The series", least=1, varied=False), detector.m
    if len(values) < m:
        raise InputError(
            f"The series has {count(len(values), 'value')}, less than a window of {m:,}. Use a shorter one."
        )
    windows = []
    for start in range(0, len(values) - m + 1, m):
        report_progress(start / len(values))
        result = detector.test(values[start : start + m])
        windows.append(Window(start, result.statistic, result.pvalue, result.pvalue <= detector.alpha))
    start = max(windows, key=lambda window: window.statistic).start
    worst = detector.test(values[start : start + m])
    whole = two_sample_test(detector._ambient, values, statistic=detector.statistic, seed=detector.seed)
    results = {
        "worst_window": replace(
            worst,
            name="worst_window",
            pvalue=min(1.0, len(windows) * worst.pvalue),
            summary=f"Values {start + 1:,} to {start + m:,}. {worst.summary}",
            notes=(Aside(f"Its p-value is multiplied by the number of windows, {len(windows):,}."),),
            details={"lesson": replace(lesson_of(whole), title="Worst window")},
        ),
        "whole_series": replace(
            whole,
            name="whole_series",
            details={**whole.details, "lesson": replace(lesson_of(whole), title="Whole series")},
        ),
    }
    pvalue = float(bonferroni([result.pvalue for result in results.values()]))
    headline = "No drift shows"
    if pvalue <= FLAG_LEVEL:
        headline = f"The series {'has' if pvalue <= STRONG_LEVEL else 'may have'} drifted from the baseline"
    verdict = (
        f"{headline}. There are {count(sum(window.alarm for window in windows), 'alarm')} in "
        f"{count(len(windows), 'window')}; chance alone would give about {about(detector.alpha * len(windows))}."
    ).replace("are 1 alarm", "is 1 alarm")
    spare = len(values) % m
    notes = (f"The last window is short ({count(spare, 'value')}), so it gets no decision.",) if spare else ()
    return Report(
        n=len(values),
        pvalue=pvalue,
        verdict=verdict,
        method="simulated",
        notes=detector.notes + caveats([detector._ambient, values]) + notes,
        results=results,
        details={"windows": windows},
    )
