"""Samples that come each from a column of its own choosing, as when every file is a group."""

from collections.abc import Sequence
from dataclasses import replace

from randomness_core.common.wording import count
from randomness_core.notes import Note
from randomness_core.tables.roles import Role

from ...files.notes import AboutFile
from ...files.spelling.names import same_name
from ..columns import Columns
from ..reading import Reading, quoted
from ..sample.column import Column
from .samples import NO_PAIRS_IN_COUNTS, Samples, matched, of_columns, subject_names


def of_readings(readings: Sequence[Reading[Column]], *, paired: bool = False, by: Sequence[str] = ()) -> Samples:
    """One sample for each reading, headed by the sentence on how they were read.

    Two files that both name their subjects are paired by them, and not by their order.
    """
    samples = of_columns([reading.data for reading in readings])
    tables = [reading.columns for reading in readings if reading.columns]
    subject = list(by) or _shared_subject(tables)
    if len(tables) == 2 and subject:
        found = [subject_names(own.table, [own.table.find(name) for name in subject]) for own in tables]
        rows = [names[reading.data.numbers.rows] for names, reading in zip(found, readings, strict=True)]
        samples = matched(samples, rows, subject)
    if not all(reading.data.in_order for reading in readings):
        samples = replace(samples, keys={}, unpairable=NO_PAIRS_IN_COUNTS)
    several = len({id(own.table) for own in tables}) > 1
    parts = [f"{r.describe(r.data)} of {r.data.table.name}" if several else r.describe(r.data) for r in readings]
    words = "; ".join(parts) if len(parts) <= 3 else f"{samples}, one a file"
    if paired:
        samples = samples.paired()
        pairs = count(len(next(iter(samples.values.values()))), "pair")
        words = f"{pairs}, matched by {quoted(subject) if subject else 'their order'}, from {words}"
    return replace(samples, notes=(Note(AboutFile.READING, f"Read as {words}."), *samples.notes))


def _shared_subject(tables: Sequence[Columns]) -> list[str]:
    """A column of two files that names mostly the same people in both."""
    if len(tables) != 2 or tables[0].table is tables[1].table or max(len(own.names) for own in tables) > 40:
        return []
    first, second = tables
    for name in first.having(Role.PERSON):
        if second.table.has(name) and first[name].all_differ:
            ours, theirs = ({same_name(text) for text in own.table.texts(own.table.find(name))} for own in tables)
            if 2 * len(ours & theirs) > min(len(ours), len(theirs)):
                return [name]
    return []
