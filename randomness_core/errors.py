"""The one exception for bad input, and the checks that many options share."""

import numbers
from collections.abc import Collection

from .notes import About, Note, NoteKind, Option, OptionWording, Remedy


class InputError(ValueError):
    """Input that cannot be tested. The message names the cause and the remedy.

    `note` holds the same as data, so that the command and the pages can word the remedy for their own users.
    """

    def __init__(self, *args: object, kind: NoteKind = About.BAD_DATA, remedy: Remedy | None = None) -> None:
        super().__init__(*args)
        self.note = Note(kind, super().__str__(), remedy)
        if remedy is not None:
            self.args = (str(self.note),)

    def worded(self, wording: OptionWording) -> str:
        return self.note.worded(wording).text

    def about(self, subject: str) -> "InputError":
        """The same error, headed by where it arose. Quoting `str(error)` in a new one would fix its remedy's words."""
        note = self.note.about(subject)
        return InputError(note.text, kind=note.kind, remedy=note.remedy)


def bad_option(what: str, value: object, allowed: str, option: Option | None = None, ending: str = ".") -> InputError:
    """The command words it as: The seed is -1. Give a whole number of at least 0 for --seed."""
    plain = f"Give {allowed}{ending}"
    remedy = Remedy(plain) if option is None else Remedy(f"Give {allowed} for ", option, ending, otherwise=plain)
    return InputError(f"{what} is {value!r}.", kind=About.BAD_OPTION, remedy=remedy)


def whole_number(value: object, what: str, *, least: int, most: int | None = None, option: Option | None = None) -> int:
    """Return `value` as an int, or refuse it."""
    if isinstance(value, numbers.Integral) and not isinstance(value, bool):
        number = int(value)
        if number >= least and (most is None or number <= most):
            return number
    if most is None:
        raise bad_option(what, value, f"a whole number of at least {least:,}", option)
    raise bad_option(what, value, f"a whole number from {least:,} to {most:,}", option)


def probability(value: object, what: str, *, option: Option | None = None) -> float:
    """Return `value` as a float strictly between 0 and 1, or refuse it."""
    if isinstance(value, numbers.Real) and 0 < float(value) < 1:
        return float(value)
    raise bad_option(what, value, "a number strictly between 0 and 1", option)


def one_of(value: object, what: str, allowed: Collection[str], *, option: Option | None = None) -> str:
    if isinstance(value, str) and value in allowed:
        return value
    raise bad_option(what, value, "one of these", option, f": {', '.join(allowed)}.")


def out_of_memory() -> InputError:
    """What a command or a page says in place of a `MemoryError`."""
    return InputError("There is not enough memory for this. Try fewer rows or columns, or a computer with more memory.")
