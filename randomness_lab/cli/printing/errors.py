"""An error on standard error. Where a file can be read in several ways, the whole command for each is given."""

import shlex
import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING

from randomness_core import InputError
from randomness_core.notes import Option

from ...files.notes import AboutFile
from ...files.options import AmbiguousError
from ..wording import as_flag
from .output import printable

if TYPE_CHECKING:
    from ...layouts.reading import Reading


def print_error(error: InputError, arguments: list[str]) -> None:
    lines = [f"Error: {error.worded(as_flag)}"]
    if error.note.kind is AboutFile.AMBIGUOUS:
        lines = _question(error, arguments) or lines
    print(*map(printable, lines), sep="\n", file=sys.stderr)


def _question(error: InputError, arguments: list[str]) -> list[str]:
    from ...layouts.reading import WhichReadingError  # slow to load, unless a file has been read already

    if isinstance(error, WhichReadingError):
        ways, unlisted = [(_offer(reading), reading.options) for reading in error.readings], error.unlisted
    elif isinstance(error, AmbiguousError):
        ways, unlisted = (
            [(f"For {meaning}", (Option(error.option, value),)) for value, meaning in error.choices.items()],
            0,
        )
    else:
        return []
    lines = [f"Error: {error.why} Run one of these."]
    for meaning, options in ways:
        lines += ["", f"{meaning}:", f"  {_command(arguments, options)}"]
    return lines + (["", f"There are {unlisted:,} more, which name other columns."] if unlisted else [])


def _offer(reading: "Reading") -> str:
    fault = reading.fault
    return f"{reading.offer} (but {fault.note.text.removesuffix('.')})" if fault else reading.offer


def _command(arguments: list[str], options: Iterable[Option]) -> str:
    """The command as it was given, with those options that it does not have yet."""
    given = {argument.partition("=")[0] for argument in arguments}
    added = (as_flag(option) for option in options if as_flag(Option(option.name)) not in given)
    return " ".join(("randomness-lab", shlex.join(arguments), *added))
