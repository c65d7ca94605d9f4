"""A monitored series' alarms, placed by the lines of its file."""

from randomness_core import Report
from randomness_core.common.arrays import Ints
from randomness_core.compare.drift.monitor import Monitoring


def alarm_rows(report: Report, lines: Ints, length: int) -> list[dict[str, float]]:
    return [
        {
            "window": place,
            "first_line": int(lines[window.start]),
            "last_line": int(lines[window.start + length - 1]),
            "statistic": window.statistic,
            "pvalue": window.pvalue,
        }
        for place, window in enumerate(report.details_as(Monitoring).windows, 1)
        if window.alarm
    ]
