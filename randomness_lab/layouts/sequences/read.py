"""The sequences in a file or in pasted text."""

from dataclasses import replace

from randomness_core.coins.flips import MAX_FLIPS

from ...files.formats.source import Source
from ...files.options import ReadOptions
from ...files.reader import plain_text, read_table
from ...files.spelling.names import same_name
from ..columns import Columns
from ..reading import Reading, choose
from ..request import Request
from .layouts import SEQUENCES
from .sequences import Sequences
from .text import bare_readings, grid_delimiter, may_be_bare, table_of_lines
from .truth import truth_column

_LONGEST_TEXT = 12 * MAX_FLIPS
_MOST_LISTED = 20_000  # lines of a list that is no table


def read_sequences(source: Source, request: Request, options: ReadOptions) -> Reading[Sequences]:
    found = columns_or_bare(source, request, options)
    return SEQUENCES.read(found) if isinstance(found, Columns) else choose(found, source.name)


def columns_or_bare(source: Source, request: Request, options: ReadOptions) -> Columns | list[Reading[Sequences]]:
    """The table that the file holds; or its readings, if it is nothing but symbols."""
    options = replace(options, decimal="point")  # in "1,0110" the comma is no decimal mark
    if request.layout is not None:
        SEQUENCES.layout(request.layout)
    lines = [] if options.header else plain_text(source, options, _LONGEST_TEXT).split("\n")
    if may_be_bare(lines) and (not request.named or grid_delimiter(lines)):
        bare = list(bare_readings(source.name, lines, request))
        if bare and (delimiter := grid_delimiter(lines)):
            options = replace(options, header=False, delimiter=options.delimiter or delimiter)
        elif bare := [found for found in bare if found.layout and found.layout.allows(request)]:
            return bare
    listed = table_of_lines(source.name, lines) if len(lines) < _MOST_LISTED and not options.delimiter else None
    return Columns.of(listed or read_table(source, options), request, options)


def using_labels(reading: Reading[Sequences], group: str | None = None) -> Reading[Sequences]:
    """The same reading, whose sentence does not set aside the column of truths or that of the groups."""
    rows = [{same_name(k): v for k, v in row.items()} for row in reading.data.rows.values()]
    wanted = {same_name(group or ""): "the groups", (truth_column(rows) if rows else None): "real or fake"}
    uses = {name: wanted[same_name(name)] for name in reading.set_aside if same_name(name) in wanted}

    def describe(file: Sequences) -> str:
        return reading.describe(file) + "".join(f", with {use} from “{name}”" for name, use in uses.items())

    return replace(reading, load=lambda: reading.data, describe=describe, uses={**reading.uses, **uses})
