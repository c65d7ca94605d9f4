"""Notes as data, so that no program has to search a sentence to learn what it is about.

A note has a kind, a weight and, where the user can act on it, a remedy. The remedy names options rather than flags or
widgets. The library, the command and each page then put those options into their own words.

This module must not load NumPy, because the command's help imports it.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from enum import IntEnum, StrEnum
from typing import Self


class Weight(IntEnum):
    """How much a note matters to someone who reads the verdict."""

    DETAIL = 0
    """It only describes the method. The command keeps such notes for --verbose."""
    NOTICE = 1
    """It helps to understand the verdict."""
    WARNING = 2
    """It gives a reason to doubt the verdict."""
    ERROR = 3
    """It says why there is no verdict."""


class NoteKind(StrEnum):
    """The base of every list of kinds. Each member is its description, and has the weight of its notes.

    Members are strings so that `dataclasses.asdict` of an answer can still be written as JSON.
    """

    weight: Weight

    def __new__(cls, description: str, weight: Weight) -> Self:
        member = str.__new__(cls, description)
        member._value_ = description
        member.weight = weight
        return member


class About(NoteKind):
    """The kinds of note that the statistics give. Those on reading a file are listed with the reader."""

    METHOD = "How a p-value was found", Weight.DETAIL
    SIMULATION_FLOOR = "No simulated sample was as extreme as the data", Weight.DETAIL
    SMALLEST_PVALUE = "The p-value is too small to report exactly", Weight.DETAIL

    INTERPRETATION = "How the input was understood", Weight.NOTICE
    PART_OF_THE_DATA = "A test used only some of the data", Weight.NOTICE
    UNSUITABLE_TEST = "Why a test does not suit this data", Weight.NOTICE
    LEFT_OUT_OF_VERDICT = "Which test the verdict does not count", Weight.NOTICE
    LITTLE_POWER = "A test could have missed much here", Weight.NOTICE
    ROUNDING = "How rounding was allowed for", Weight.NOTICE
    FITTED = "Which parameters were fitted", Weight.NOTICE
    DETECTION_LIMIT = "Some values lie beyond a detection limit", Weight.NOTICE
    OUTSIDE_SUPPORT = "The distribution cannot give some of the values", Weight.NOTICE
    SORTED = "The values are sorted", Weight.NOTICE
    REPEATED_VALUES = "Some values are equal", Weight.NOTICE
    TOO_EVEN = "The data matches more closely than chance would", Weight.NOTICE
    NOT_PROOF = "A flag is no proof of fraud", Weight.NOTICE
    OTHER = "Anything else, such as a note that a caller added as text", Weight.NOTICE

    DOUBTFUL_INPUT = "The input may not be what the user meant", Weight.WARNING
    DOUBTFUL_ROUNDING = "Rounding could not be fully allowed for", Weight.WARNING
    OTHER_ROUNDING = "The data passes if it was rounded another way", Weight.WARNING
    TOO_COARSE = "Rounding leaves next to nothing to test", Weight.WARNING
    DEPENDS_ON_SEED = "Another seed would often give the opposite verdict", Weight.WARNING
    TOO_FEW_DRAWS = "So few samples were simulated that the data could not have been flagged", Weight.WARNING
    MISSING_VALUE_CODE = "A value such as -999 may mean that it is missing", Weight.WARNING
    RELATED_NEIGHBOURS = "The values are not independent", Weight.WARNING
    LOOK_PAIRED = "Samples that were compared as independent look paired", Weight.WARNING
    SHORT_BASELINE = "A detector was trained on too few values", Weight.WARNING
    STOPPED_EARLY = "Only the start of the data was read", Weight.WARNING

    BAD_DATA = "The data cannot be tested", Weight.ERROR
    BAD_OPTION = "An option has a value that is not allowed", Weight.ERROR


@dataclass(frozen=True)
class Option:
    """A setting that the user can change, and the value to give it if a remedy knows one.

    `name` is that of the command's flag, with underscores for dashes. `argument` is the library's name for it, where
    that differs. The option "command" stands for asking another question, and its value is that command's name.
    """

    name: str
    value: str | bool | None = None
    argument: str | None = None


OptionWording = Callable[[Option], str | None]
"""Puts an option into words for one kind of user, or gives None if that user has no way to set it."""


_FUNCTIONS = {"fit": "check_fit", "counts": "counts_test"}


def as_argument(option: Option) -> str:
    """An option as a user of the library knows it: `rounding="down"`, or "the seed argument"."""
    if option.name == "command":
        return _FUNCTIONS[str(option.value)]
    name = option.argument or option.name
    if option.value is None:
        return f"the {name} argument"
    if isinstance(option.value, str):
        return f'{name}="{option.value}"'
    return f"{name}={option.value}"


@dataclass(frozen=True, init=False)
class Remedy:
    """What to do next: `Remedy("Test again with ", Option("rounding", "down"), ".")`.

    `otherwise` is said in its place to a user who cannot set one of the options.
    """

    parts: tuple[str | Option, ...]
    otherwise: str

    def __init__(self, *parts: str | Option, otherwise: str = "") -> None:
        object.__setattr__(self, "parts", parts)
        object.__setattr__(self, "otherwise", otherwise)

    @property
    def options(self) -> tuple[Option, ...]:
        return tuple(part for part in self.parts if isinstance(part, Option))

    def worded(self, wording: OptionWording) -> str:
        words = []
        for part in self.parts:
            text = wording(part) if isinstance(part, Option) else part
            if text is None:
                return self.otherwise
            words.append(text)
        return "".join(words)


@dataclass(frozen=True)
class Note:
    """One remark on an answer, or the reason that there is none. `str(note)` words it for the library.

    `caution` is a sentence that the verdict itself must end with, because a note alone is too easily missed.
    """

    kind: NoteKind
    text: str
    remedy: Remedy | None = None
    caution: str = ""
    demoted: bool = False
    """Set where a note of this kind does not bear on the verdict after all, which makes it a detail."""

    @property
    def weight(self) -> Weight:
        return Weight.DETAIL if self.demoted else self.kind.weight

    def worded(self, wording: OptionWording) -> Self:
        """The same note, with its remedy written into its text."""
        if self.remedy is None:
            return self
        return replace(self, text=sentences(self.text, self.remedy.worded(wording)), remedy=None)

    def about(self, subject: str) -> Self:
        """The same note, headed by the name of the file, sheet or column that it concerns."""
        return replace(self, text=f"{subject}: {self.text}")

    def __str__(self) -> str:
        return self.worded(as_argument).text


Notes = tuple[Note, ...]


def of_kind(notes: Iterable[Note], *kinds: NoteKind) -> Notes:
    return tuple(note for note in notes if note.kind in kinds)


def without_kind(notes: Iterable[Note], *kinds: NoteKind) -> Notes:
    return tuple(note for note in notes if note.kind not in kinds)


def sentences(*parts: str) -> str:
    """Join sentences, passing over any that are empty."""
    return " ".join(part for part in parts if part)
