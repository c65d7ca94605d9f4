"""The check of a column, as an HTML report."""

from contextlib import suppress

from randomness_core import InputError, Report, __version__, check_digits
from randomness_core.declaration import lesson_of
from randomness_core.distributions.reference import describe

from ..files.column import Column
from ..files.source import Source
from ..reports.html import report_html
from .figures import digit_chart, fit_charts


def fit_html(report: Report, data: Column, source: Source, dist: str, seed: int) -> bytes:
    sample = report.details["sample"]
    charts = fit_charts(report, data.numbers.column)
    sections = {"Fit": report}
    with suppress(InputError):  # the fit stands without them
        sections["Digits"] = digits = check_digits(data.numbers.written(), seed=seed)
        charts |= {lesson_of(r).title: digit_chart(r) for r in digits.results.values() if "digits" in r.details}
    settings = {
        "File": source.name,
        "SHA-256": source.sha256(),
        "Column": data.numbers.column,
        "Distribution asked for": dist,
        "Distribution tested": describe(sample.dist),
        "Rounding": str(sample.rounding) if sample.rounding else "none",
        "Chi-square bins": len(report.results["chi_square"].details["counts"]),
        "Seed": seed,
        "Draws": report.results["ad"].draws,
        "Version": f"Randomness Lab {__version__}",
    }
    return report_html(f"Check of {data.numbers.column}", sections, charts, settings).encode()
