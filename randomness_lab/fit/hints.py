"""Which question a table is likely meant for, and what to say when the default is plainly not the one meant."""

from contextlib import suppress

import numpy as np

from randomness_core import InputError
from randomness_core.common.arrays import Floats
from randomness_core.common.wording import number
from randomness_core.notes import About, Note, Notes, Option, Remedy
from randomness_core.tables.names import Hint
from randomness_core.tables.roles import Role
from randomness_core.tables.values import look_like_faces

from ..layouts.columns import Columns
from ..layouts.reading import Fit, Reading
from ..layouts.request import Request
from ..layouts.sample.column import Column
from ..layouts.sample.layouts import FREQUENCY, SAMPLES
from ..layouts.tally.clues import SHORT_TALLY
from ..layouts.tally.draws import DRAWS
from ..layouts.tally.layouts import TALLIES
from ..layouts.tally.listed import TALLY
from ..layouts.tally.tally import Tally

_WIDEST_TALLY = 8  # columns


def question_for(values: Floats) -> str:
    """Whether numbers look like "faces" of a die, small counts of "events", or "measurements"."""
    if values.min() < 0 or values.max() > 100 or (values % 1).any():
        return "measurements"
    if look_like_faces(values):
        return "faces"
    return "events" if values.mean() <= 20 and len(values) >= 2 * len(np.unique(values)) else "measurements"


def default_notes(reading: Reading[Column]) -> Notes:
    data = reading.data.with_limits()
    values = data.numbers.values
    kind = question_for(values)
    if ((values < 0) | (values > 1)).mean() < 0.2 and kind == "measurements":
        return ()
    low, high = number(values.min()), number(values.max())
    counts, poisson = Option("command", "counts"), Option("dist", "poisson")
    remedies: dict[str, tuple[str | Option, ...]] = {
        "faces": ("For dice or other labels, use ", counts, "; for counts of events, ", poisson, "."),
        "events": ("For counts of events, use ", poisson, "; for dice or other labels, ", counts, "."),
        "measurements": (
            "Name the one that you mean, such as ",
            Option("dist", "normal"),
            ", or ",
            Option("dist", "uniform:LOW,HIGH"),
            ".",
        ),
    }
    parts = remedies[kind]
    if (
        reading.columns
        and len(reading.columns.names) <= _WIDEST_TALLY
        and _is_tallied(reading.columns, data.numbers.column)
    ):
        parts = ("If this is a tally, use ", counts, " with ", Option("count", data.numbers.column), ". ", *parts)
    text = f"No distribution was named, so the test is against uniform(0, 1). These values run from {low} to {high}."
    return (Note(About.DOUBTFUL_INPUT, text, Remedy(*parts)),)


def _is_tallied(columns: Columns, name: str) -> bool:
    unnamed = Columns(columns.table, Request(), columns.options)
    return any(found.fit is Fit.CLEAR and name in found.named["count"] for found in TALLY.find(unnamed))


def likely_counts(columns: Columns) -> bool:
    """Whether a table is likelier meant to be counted than to be held against a distribution."""
    frequencies = [found for found in SAMPLES.readings(columns) if found.layout is FREQUENCY and found.fit is Fit.CLEAR]
    if not all(map(_is_of_faces, frequencies)):
        return False
    with suppress(InputError):
        if any(map(_is_plainly_counted, TALLIES.readings(columns))):
            return True
    measured = [columns[name] for name in columns.measured()]
    if len(measured) == 1 and measured[0].is_numeric:
        return question_for(measured[0].known) == "faces"
    # Dates beside labels only say when each was logged.
    return not measured or (measured[0].written_as == "date" and bool(columns.having(Role.LABEL, Role.SYMBOL)))


def _is_plainly_counted(reading: Reading[Tally]) -> bool:
    assert reading.columns is not None
    # A long list of names and whole numbers is likelier measurements than a tally, and so are several columns of them.
    long_list = reading.layout is TALLY and reading.columns.rows > SHORT_TALLY
    several_columns = reading.layout is DRAWS and len(reading.uses) > 1 and not reading.columns.having(Role.SYMBOL)
    return reading.fit is Fit.CLEAR and not long_list and not several_columns


def _is_of_faces(reading: Reading[Column]) -> bool:
    assert reading.columns is not None
    if not reading.named:  # the values head the columns
        return "0" not in reading.uses
    values = reading.columns[reading.named["column"][0]]
    return not values.is_numeric or values.hints(Hint.SYMBOL) or (values.low, values.high) == (1, 6)
