"""The check of a column, as an HTML report."""

from contextlib import suppress

from randomness_core import InputError, __version__, check_digits
from randomness_core.digits.counts import DigitsTaken

from ..files.formats.source import Source
from ..layouts.sample.column import Column
from ..reports.html import Captioned, report_html
from .drawn import Drawn
from .figures import digit_chart


def fit_html(drawn: Drawn, data: Column, source: Source, dist: str, seed: int) -> bytes:
    """`drawn` holds the report as it should be shown, with its notes on reading."""
    charts, sections = list(drawn.charts), {"Fit": drawn.report}
    with suppress(InputError):  # the fit stands without them
        sections["Digits"] = digits = check_digits(data.numbers.written(), seed=seed)
        for result in digits.results.values():
            if isinstance(result.typed_details, DigitsTaken):
                charts.append(Captioned(digit_chart(result)))
    settings = {
        "File": source.name,
        "SHA-256": source.sha256(),
        "Column": data.numbers.column,
        "Distribution asked for": dist,
        **drawn.settings,
        "Seed": seed,
        "Version": f"Randomness Lab {__version__}",
    }
    return report_html(f"Check of {data.numbers.column}", sections, charts, settings).encode()
