"""Reports as JSON and CSV. Users' text stays text in both."""

import csv
import io
import json
import math
import re
from collections.abc import Iterable, Sequence
from typing import Any

from randomness_core import Report

from ..files.notes import reading_in


def report_json(report: Report, **extra: Any) -> str:
    """One line of strict JSON. An infinite statistic is null."""
    results = {
        name: {
            "statistic": result.statistic if math.isfinite(result.statistic) else None,
            "pvalue": result.pvalue,
            "method": result.method,
            "notes": result.notes,
            "summary": result.summary,
        }
        for name, result in report.results.items()
    }
    fields = {"n": report.n, "pvalue": report.pvalue, "verdict": report.verdict, "method": report.method}
    if reading := reading_in(report.typed_notes):
        fields["reading"] = reading
    return json.dumps({**extra, **fields, "notes": report.notes, "results": results}, allow_nan=False)


def report_csv(report: Report) -> bytes:
    rows = [
        (name, result.statistic, result.pvalue, result.method, result.summary, " ".join(result.notes))
        for name, result in report.results.items()
    ]
    overall = ("overall", "", report.pvalue, report.method, report.verdict, " ".join(report.notes))
    return to_csv(("test", "statistic", "pvalue", "method", "summary", "notes"), [overall, *rows])


def to_csv(header: Sequence[str], rows: Iterable[Sequence[object]]) -> bytes:
    """CSV that a spreadsheet opens as UTF-8, and in which no text can run as a formula."""
    text = io.StringIO()
    csv.writer(text).writerows([_inert(cell) for cell in row] for row in (header, *rows))
    return text.getvalue().encode("utf-8-sig")


def columns_csv(**columns: Iterable[object]) -> bytes:
    return to_csv(list(columns), zip(*columns.values(), strict=True))


def _inert(cell: object) -> object:
    if not isinstance(cell, str):
        return cell
    # Where the list separator is a semicolon, a spreadsheet starts a new cell after each one.
    return re.sub(r"(^|[;\t\r\n])(?=[\s\"]*[=+\-@＝＋－＠])", r"\1'", cell)
