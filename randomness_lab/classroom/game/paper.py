"""A class's sequences from a spreadsheet: a name, the flips or rolls, and perhaps the truth for each student."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from randomness_core import InputError
from randomness_core.coins.flips import Flips
from randomness_core.common.wording import count
from randomness_core.notes import Note, Notes

from ...files.formats.source import Source
from ...files.notes import AboutFile
from ...files.spelling.names import same_name
from ...layouts.reading import Reading
from ...layouts.sequences.sequences import Sequences
from ...layouts.sequences.truth import truth_column, truth_of
from .kinds import Die, Kind
from .limits import MAX_STUDENTS, NICKNAME_LENGTH, SHORTEST
from .rooms import Room, tidy_nickname

MAX_MB = 5
_FEWEST_ROLLS = SHORTEST // 2


@dataclass(frozen=True)
class Sheet:
    name: str
    flips: str
    truth: str | None


def class_request(kind: Kind) -> dict[str, Any]:
    """What the room already says about the file, as fields of a `Request`."""
    return {"alphabet": Die.alphabet if isinstance(kind, Die) else None, "several": True}


def check_size(source: Source) -> None:
    if (source.size or 0) > MAX_MB * 10**6:
        raise InputError(f"{source.name} is over {MAX_MB} MB. Save just the class's rows.")


def sheets_of(reading: Reading[Sequences], kind: Kind) -> tuple[list[Sheet], Notes]:
    """Also returns notes on how the file was read."""
    file = reading.data
    _check_sequences(file, kind)
    rows = [{same_name(k): v for k, v in file.rows.get(label, {}).items()} for label in file.sequences]
    truths = truth_column(rows)
    notes = [*file.notes, *(note.about(label) for label, flips in file.sequences.items() for note in flips.notes)]
    # Where a file has no names, the truth may label its rows, and must not reach the board.
    telling = truths is not None and truths in map(same_name, reading.named.get("by", ()))
    sheets: dict[str, Sheet] = {}
    for place, ((label, flips), row) in enumerate(zip(file.sequences.items(), rows, strict=True), 1):
        nameless = telling or (bool(row) and re.fullmatch(r"line \d+", label))
        given = tidy_nickname("" if nameless else re.sub(r" \(line \d+\)$", "", label)) or f"Sheet {place}"
        name = _free_name(given, sheets)
        if name != given:
            notes.append(Note(AboutFile.LABELS, f"“{given[:60]}” is shown as “{name}”."))
        sheets[name.casefold()] = Sheet(name, str(flips), truth_of(truths, row[truths], name) if truths else None)
    if truths is None:
        text = "No column says real or fake, so in a mixed round these sequences are graded but not scored."
        notes.append(Note(AboutFile.LAYOUT, text))
    return list(sheets.values()), tuple(notes)


def _check_sequences(file: Sequences, kind: Kind) -> None:
    if len(file.sequences) > MAX_STUDENTS:
        raise InputError(f"The file has {len(file.sequences):,} sequences; a room holds {MAX_STUDENTS}.")
    for label, sequence in file.sequences.items():
        if not isinstance(kind, Die) and not isinstance(sequence, Flips):
            raise InputError(f"“{label[:60]}” is not a sequence of flips. Write {kind.written}.")
        if isinstance(kind, Die) and len(sequence) < _FEWEST_ROLLS:
            raise InputError(f"“{label[:60]}” has too few rolls. Give at least {_FEWEST_ROLLS}, or leave the row out.")


def _free_name(given: str, taken: Collection[str]) -> str:
    name, copy = given[:NICKNAME_LENGTH].strip(), 1
    while name.casefold() in taken:
        copy += 1
        name = f"{given[: NICKNAME_LENGTH - 6].strip()} ({copy})"
    return name


def check_lengths(sheets: list[Sheet], room: Room) -> None:
    least, most = -(-room.length // 2), 2 * room.length
    for sheet in sheets:
        if not least <= len(sheet.flips) <= most:
            given = count(len(sheet.flips), room.kind.noun)
            raise InputError(f"“{sheet.name}” has {given}, far from this room's {room.length}. Give {least} to {most}.")
