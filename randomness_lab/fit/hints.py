"""What to ask instead, when the command's default distribution is plainly not the one meant."""

from contextlib import suppress

from randomness_core import InputError
from randomness_core.common.wording import number

from ..files.column import Column
from .counts.layout import layout_of, question_for


def default_notes(data: Column) -> tuple[str, ...]:
    values = data.numbers.values
    kind = question_for(values)
    if ((values < 0) | (values > 1)).mean() < 0.2 and kind == "measurements":
        return ()
    low, high = number(values.min()), number(values.max())
    remedy = {
        "faces": "For dice or other labels, use randomness-lab counts; for counts of events, --dist poisson.",
        "events": "For counts of events, use --dist poisson; for dice or other labels, randomness-lab counts.",
        "measurements": "Name the one that you mean, such as --dist normal, or --dist uniform:LOW,HIGH.",
    }[kind]
    with suppress(InputError):
        if layout_of(data.table).count == data.numbers.column:
            remedy = f"If this is a tally, use randomness-lab counts with --count '{data.numbers.column}'. {remedy}"
    return (f"With no --dist, the test is against uniform(0, 1), and these values run from {low} to {high}. {remedy}",)
