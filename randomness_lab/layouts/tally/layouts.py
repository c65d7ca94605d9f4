"""The ways in which a table holds labels or their counts."""

from randomness_core import InputError
from randomness_core.notes import About, Option, Remedy

from ..columns import Columns
from ..reading import Question, what_was_seen
from .draws import DRAWS
from .headed import ACROSS, ROWS
from .listed import COLUMNS, TALLY
from .log import LOG


def _lacking(columns: Columns) -> InputError:
    if columns.request.count:
        remedy = Remedy("With ", Option("count"), ", name only one column of labels.")
        return InputError("Those columns do not make one tally.", kind=About.BAD_OPTION, remedy=remedy)
    cause = f"{columns.table.name} has no column of labels or counts. {what_was_seen(columns)}"
    return InputError(cause, remedy=Remedy("Choose one with ", Option("column"), "."))


TALLIES = Question((LOG, TALLY, ACROSS, ROWS, COLUMNS, DRAWS), _lacking)
