"""A monitored series in the terminal."""

import numpy as np

from randomness_core import Report
from randomness_core.common.arrays import Ints
from randomness_core.common.wording import format_pvalue, number
from randomness_core.compare.drift.monitor import Monitoring

from ...compare.alarms import alarm_rows
from .output import print_report, print_table, say

_WIDTH = 64
_THRESHOLD_ROW = 4


def print_monitoring(report: Report, lines: Ints, *, as_json: bool, verbose: bool) -> None:
    monitoring = report.details_as(Monitoring)
    detector, windows = monitoring.detector, monitoring.windows
    alarms = alarm_rows(report, lines, detector.m)
    counts = {"windows": len(windows), "expected_alarms": detector.alpha * len(windows)}
    print_report(report, as_json=as_json, verbose=verbose, **counts, threshold=detector.threshold, alarms=alarms)
    if as_json:
        return
    parts = np.array_split([window.statistic for window in windows], min(len(windows), _WIDTH))
    heights = [part.max() / max(detector.threshold, 1e-300) * _THRESHOLD_ROW for part in parts]
    say(f"Distance from the baseline, by window{'' if len(parts) == len(windows) else ' (the largest of each few)'}:")
    for row in reversed(range(2 * _THRESHOLD_ROW)):
        mark, blank = "#" if row >= _THRESHOLD_ROW else "|", "-" if row == _THRESHOLD_ROW else " "
        label = f" alarm above {number(detector.threshold, 3)}" if row == _THRESHOLD_ROW else ""
        say("".join(mark if height > row else blank for height in heights) + label)
    if alarms:
        print_table(
            ("Alarm at window", "Lines", "Distance", "p-value"),
            (
                (
                    str(a["window"]),
                    f"{a['first_line']}-{a['last_line']}",
                    number(a["statistic"], 3),
                    format_pvalue(a["pvalue"]),
                )
                for a in alarms
            ),
        )
