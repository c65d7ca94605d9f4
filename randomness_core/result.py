"""The shapes of every answer: one test's `Result`, and a `Report` that combines several.

docs/interface.md lists the public fields. The others are for the pages and the command, and may change.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, Literal, NamedTuple, Self, TypeVar

import numpy as np
from numpy.typing import NDArray

from .common.arrays import Floats
from .common.wording import SMALLEST_PVALUE, how_often
from .notes import About, Note, NoteKind, Notes, OptionWording, of_kind, sentences

Method = Literal["exact", "simulated", "asymptotic"]
Details = TypeVar("Details")

_TOO_SMALL = Note(About.SMALLEST_PVALUE, "The p-value is below 1e-300, and is reported as that bound.")
_ROUNDING_ERROR = 1e-6  # how far above 1 a sum of probabilities may land


@dataclass(frozen=True, kw_only=True)
class Lesson:
    """A test explained.

    `title` is a friendly name, and `textbook_name` the one that a teacher would look up; they may be the same.
    `maths` is Markdown with LaTeX, and `axis` names the statistic on a chart.
    """

    title: str
    textbook_name: str
    asks: str
    catches: str
    misses: str
    maths: str
    axis: str

    @property
    def full_title(self) -> str:
        """Such as "Switching (runs test)"."""
        if self.title == self.textbook_name:
            return self.title
        return f"{self.title} ({self.textbook_name})"


_NO_LESSON = Lesson(title="", textbook_name="", asks="", catches="", misses="", maths="", axis="")


@dataclass(frozen=True, eq=False)
class NullDistribution:
    """What chance gives, ready to draw as bars. `extreme` marks the bars that make up the p-value."""

    values: NDArray[Any]
    probabilities: Floats
    extreme: NDArray[np.bool_]


class Answer:
    """What a `Result` and a `Report` have in common.

    The public `notes` are plain strings, and `typed_notes` holds the same notes as data. Likewise `details` is a plain
    mapping of what `typed_details` holds. Change them with `with_notes` and `with_details`, which keep each pair alike.
    """

    pvalue: float
    notes: tuple[str, ...]
    typed_notes: Notes
    typed_details: object
    is_upper_bound: bool
    """Whether no simulated sample was as extreme as the data, so that the true p-value is smaller."""
    __dataclass_fields__: ClassVar[dict[str, Any]]  # tells the type checker that both subclasses are dataclasses

    def __post_init__(self) -> None:
        pvalue = float(self.pvalue)
        if not 0 <= pvalue <= 1 + _ROUNDING_ERROR:
            raise ArithmeticError(f"Computed an impossible p-value, {pvalue}. This is a bug; please report it.")

        # A caller may have set `notes` alone, as with `dataclasses.replace`, so those decide which notes there are.
        known = {str(note): note for note in self.typed_notes}
        texts = [text for text in map(str, self.notes) if text != _TOO_SMALL.text]
        notes = [known.get(text) or Note(About.OTHER, text) for text in texts]
        if pvalue <= SMALLEST_PVALUE:
            texts.append(_TOO_SMALL.text)
            notes.append(_TOO_SMALL)

        object.__setattr__(self, "pvalue", min(max(pvalue, SMALLEST_PVALUE), 1.0))
        object.__setattr__(self, "notes", tuple(texts))
        object.__setattr__(self, "typed_notes", tuple(notes))

    def with_notes(self, notes: Iterable[Note]) -> Self:
        """The same answer with these notes in place of its own."""
        return replace(self, **note_fields(notes))

    def adding_notes(self, *, before: Iterable[Note] = (), after: Iterable[Note] = ()) -> Self:
        return self.with_notes((*before, *self.typed_notes, *after))

    def has_note(self, kind: NoteKind) -> bool:
        return bool(of_kind(self.typed_notes, kind))

    def with_details(self, details: object) -> Self:
        return replace(self, **detail_fields(details))

    def details_as(self, shape: type[Details]) -> Details:
        """The material for charts, which the caller expects to be of this class."""
        if not isinstance(self.typed_details, shape):
            raise TypeError(f"This answer holds no {shape.__name__}.")
        return self.typed_details

    def worded(self, wording: OptionWording) -> Self:
        """The same answer, with the remedies in its notes worded for the command or for a page."""
        return self.with_notes(note.worded(wording) for note in self.typed_notes)

    def how_often(self) -> str:
        """The p-value as a frequency, such as "about 1 time in 250"."""
        return how_often(self.pvalue, is_upper_bound=self.is_upper_bound)


def note_fields(notes: Iterable[Note]) -> dict[str, Any]:
    """The two fields of an answer that hold its notes. A note that comes twice is kept once."""
    distinct = tuple(dict.fromkeys(notes))
    return {"notes": tuple(map(str, distinct)), "typed_notes": distinct}


def detail_fields(details: object) -> dict[str, Any]:
    """The two fields of an answer that hold its material for charts, which is a dataclass or None."""
    return {"details": {} if details is None else dict(vars(details)), "typed_details": details}


@dataclass(frozen=True, kw_only=True)
class Result(Answer):
    """One test's answer, with the evidence to draw it.

    `summary` is a sentence in the data's own numbers. `observed` and `expected` are the quantity that
    it speaks of. `details` holds extra material for charts; its keys are not part of the public interface.
    """

    name: str
    statistic: float
    pvalue: float
    method: Method
    notes: tuple[str, ...] = ()
    summary: str = ""
    observed: Any = field(default=None, compare=False)
    expected: Any = field(default=None, compare=False)
    null: NullDistribution | None = field(default=None, compare=False, repr=False)
    draws: int | None = None
    seed: int | None = None
    details: Mapping[str, Any] = field(default_factory=dict, compare=False, repr=False)

    typed_notes: Notes = field(default=(), compare=False, repr=False)
    typed_details: object = field(default=None, compare=False, repr=False)
    is_upper_bound: bool = field(default=False, compare=False, repr=False)
    lesson: Lesson = field(default=_NO_LESSON, compare=False, repr=False)
    in_verdict: bool = field(default=True, compare=False, repr=False)
    """False for a test that is shown, but that the overall p-value does not count."""
    effect: str = field(default="", compare=False, repr=False)
    """A sentence on the size of the departure, from a test that has its own measure of it."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "statistic", float(self.statistic))
        super().__post_init__()


class Cells(NamedTuple):
    """Cells of one table. Rows are positions from 0."""

    sheet: str
    columns: tuple[str, ...]
    rows: tuple[int, ...]


@dataclass(frozen=True, kw_only=True)
class Finding:
    """Something odd in a table. `places` holds its cells: one entry, or one for each copy.

    It `counts` toward the verdict, or is merely worth knowing. The p-value of one that counts allows for everything
    that the audit looked at; the others' allow only for their own search, and are 1 where nothing was tested.
    """

    kind: str
    pvalue: float
    summary: str
    places: tuple[Cells, ...]
    counts: bool = False
    innocent: str = ""

    @property
    def sheet(self) -> str:
        return self.places[0].sheet

    @property
    def columns(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for place in self.places for name in place.columns))

    @property
    def rows(self) -> tuple[int, ...]:
        return tuple(sorted({row for place in self.places for row in place.rows}))


class Verdict(NamedTuple):
    """A report's words: one sentence that answers the question, and those that say why."""

    headline: str
    explanation: str = ""
    inconclusive: bool = False
    """Whether a pass would mean little, as when there is too little data."""

    def reasons(self, notes: Iterable[Note]) -> str:
        """All that follows the headline. It ends with the cautions that the report's notes demand."""
        return sentences(self.explanation, *dict.fromkeys(note.caution for note in notes))

    def text(self, notes: Iterable[Note]) -> str:
        return sentences(self.headline, self.reasons(notes))


_NO_VERDICT = Verdict("")


@dataclass(frozen=True, kw_only=True)
class Report(Answer):
    """Several tests of the same data, and one calibrated p-value for them all."""

    n: int
    pvalue: float
    verdict: str
    method: Method
    notes: tuple[str, ...] = ()
    results: Mapping[str, Result] = field(hash=False)
    findings: tuple[Finding, ...] = ()
    details: Mapping[str, Any] = field(default_factory=dict, compare=False, repr=False)

    typed_notes: Notes = field(default=(), compare=False, repr=False)
    typed_details: object = field(default=None, compare=False, repr=False)
    is_upper_bound: bool = field(default=False, compare=False, repr=False)
    typed_verdict: Verdict = field(default=_NO_VERDICT, compare=False, repr=False)
    """The parts of `verdict`."""
    kind: str = field(default="", compare=False, repr=False)
    """The catalogue's name for the kind of data."""
    deciding_test: str = field(default="", compare=False, repr=False)
    """The key in `results` of the test that counts most in the overall p-value."""
    strongest_first: tuple[str, ...] = field(default=(), compare=False, repr=False)
    """The keys of `results`, in order of their evidence. Tests that the verdict does not count come last."""

    def __post_init__(self) -> None:
        if not self.typed_verdict.headline:
            object.__setattr__(self, "typed_verdict", Verdict(self.verdict))
        super().__post_init__()

    @property
    def decider(self) -> Result:
        return self.results[self.deciding_test]

    def with_notes(self, notes: Iterable[Note]) -> Self:
        """The same report with these notes in place of its own, and with their cautions in its verdict."""
        notes = tuple(notes)
        return replace(self, verdict=self.typed_verdict.text(notes), **note_fields(notes))

    def with_verdict(self, verdict: Verdict) -> Self:
        return replace(self, verdict=verdict.text(self.typed_notes), typed_verdict=verdict)

    def worded(self, wording: OptionWording) -> Self:
        results = {name: result.worded(wording) for name, result in self.results.items()}
        return replace(super().worded(wording), results=results)
