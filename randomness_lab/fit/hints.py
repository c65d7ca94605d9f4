"""What to ask instead, when the command's default distribution is plainly not the one meant."""

from contextlib import suppress

from randomness_core import InputError
from randomness_core.common.wording import number
from randomness_core.notes import About, Note, Notes, Option, Remedy

from ..files.cells.column import Column
from .counts.layout import layout_of, question_for


def default_notes(data: Column) -> Notes:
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
    with suppress(InputError):
        if layout_of(data.table).count == data.numbers.column:
            parts = ("If this is a tally, use ", counts, " with ", Option("count", data.numbers.column), ". ", *parts)
    text = f"No distribution was named, so the test is against uniform(0, 1). These values run from {low} to {high}."
    return (Note(About.DOUBTFUL_INPUT, text, Remedy(*parts)),)
