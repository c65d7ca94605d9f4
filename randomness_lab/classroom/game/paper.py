"""Sequences collected on paper, from a spreadsheet: a name, the flips or rolls, and perhaps the truth on each row."""

from dataclasses import dataclass

from randomness_core import InputError
from randomness_core.common.wording import count
from randomness_core.notes import Note, Notes

from ...files.coin_files import CoinFile, read_coin_file
from ...files.formats.source import Source
from ...files.notes import AboutFile
from ...files.sequences import Sequences
from ...files.spelling.names import same_name
from ...files.spelling.values import MISSING
from .kinds import Die, Kind
from .limits import MAX_STUDENTS, NICKNAME_LENGTH
from .paper_rolls import read_rolls
from .rooms import Room, tidy_nickname

MAX_MB = 5
_NAME_HEADINGS = ("nickname", "name", "student")
_TRUTH_HEADINGS = ("truth", "role", "real or fake", "real", "fake")
_TRUTHS = dict.fromkeys(("real", "coin", "real coin", "die", "dice", "real die", "rolled"), "real")
_TRUTHS |= dict.fromkeys(("fake", "faked", "made up"), "fake")
_YES, _NO = ("yes", "y", "true", "1"), ("no", "n", "false", "0")


@dataclass(frozen=True)
class Sheet:
    name: str
    flips: str
    truth: str | None


def read_sheets(source: Source, kind: Kind) -> tuple[list[Sheet], Notes]:
    """Also returns notes on how the file was read."""
    if (source.size or 0) > MAX_MB * 10**6:
        raise InputError(f"{source.name} is over {MAX_MB} MB. Save just the class's rows.")
    file: CoinFile | Sequences
    if isinstance(kind, Die):
        file, cells = read_rolls(source)
    else:
        file = read_coin_file(source, by_line=True)
        cells = file.cells
    if len(file.sequences) > MAX_STUDENTS:
        raise InputError(f"{source.name} has {len(file.sequences):,} sequences; a room holds {MAX_STUDENTS}.")
    rows = [{same_name(k): v for k, v in cells.get(label, {}).items()} for label in file.sequences]
    names = next((heading for heading in _NAME_HEADINGS if heading in rows[0]), None)
    truths = _truth_column(rows)
    notes = [*file.notes, *(note.about(label) for label, flips in file.sequences.items() for note in flips.notes)]
    sheets: dict[str, Sheet] = {}
    for place, ((label, flips), row) in enumerate(zip(file.sequences.items(), rows, strict=True), 1):
        # A row with no name may be labelled by its truth, which must not reach the board.
        telling = truths is not None and label.partition(" (line ")[0] == row[truths]
        given = tidy_nickname(row[names] if names else "" if telling else label) or f"Sheet {place}"
        name, copy = given[:NICKNAME_LENGTH].strip(), 1
        while name.casefold() in sheets:
            copy += 1
            name = f"{given[: NICKNAME_LENGTH - 6].strip()} ({copy})"
        if name != given:
            notes.append(Note(AboutFile.LABELS, f"“{given[:60]}” is shown as “{name}”."))
        sheets[name.casefold()] = Sheet(name, str(flips), _truth(truths, row[truths], name) if truths else None)
    if truths is None:
        notes.append(
            Note(
                AboutFile.LAYOUT,
                "No column says real or fake, so in a mixed round these sequences are graded but not scored.",
            )
        )
    return list(sheets.values()), tuple(notes)


def check_lengths(sheets: list[Sheet], room: Room) -> None:
    least, most = -(-room.length // 2), 2 * room.length
    for sheet in sheets:
        if not least <= len(sheet.flips) <= most:
            given = count(len(sheet.flips), room.kind.noun)
            raise InputError(f"“{sheet.name}” has {given}, far from this room's {room.length}. Give {least} to {most}.")


def _truth_column(rows: list[dict[str, str]]) -> str | None:
    worded = (heading for heading in rows[0] if 2 * sum(same_name(row[heading]) in _TRUTHS for row in rows) > len(rows))
    return next((heading for heading in rows[0] if heading.rstrip("?") in _TRUTH_HEADINGS), next(worded, None))


def _truth(heading: str, cell: str, name: str) -> str | None:
    word, asked = same_name(cell).rstrip(".!"), heading.rstrip("?")
    if word in _YES + _NO and asked in _TRUTHS:
        return "real" if (word in _YES) == (_TRUTHS[asked] == "real") else "fake"
    if word in _TRUTHS or word in MISSING:
        return _TRUTHS.get(word)
    raise InputError(f"For “{name}”, the column “{heading}” says “{cell[:30]}”. Write real or fake.")
