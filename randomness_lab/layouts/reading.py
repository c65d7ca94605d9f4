"""A layout is a rule that finds readings of a table. This module chooses among them, or asks."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum
from functools import cached_property
from typing import Generic, Protocol, TypeVar

from randomness_core import InputError
from randomness_core.common.wording import with_and
from randomness_core.notes import About, Note, Notes, Option, Remedy
from randomness_core.tables.names import Hint
from randomness_core.tables.roles import Role

from ..files.notes import AboutFile
from ..files.spelling.names import list_names
from .columns import Columns
from .request import Request

MOST_OFFERED = 12
PREVIEW_ROWS = 5
_MOST_COMPARED = 100_000  # rows, of a table whose readings are all loaded to see whether they differ
_MOST_NAMED = 4  # columns, in a sentence
_WIDEST_EXPLAINED = 40  # columns, of a table in which those set aside are looked at


class Testable(Protocol):
    """The data that a question takes."""

    def preview(self) -> dict[str, list[str]]:
        """A few rows of what would be tested, by column."""

    def fingerprint(self) -> Hashable:
        """Equal for two sets of data that would get the same answer."""


Data = TypeVar("Data", bound=Testable)


class Fit(IntEnum):
    """How well a reading suits the table. Only the readings of the highest grade found are considered."""

    POSSIBLE = 1
    LIKELY = 2
    CLEAR = 3


@dataclass(frozen=True, eq=False)
class Reading(Generic[Data]):
    """One way to understand a table. Its data is read only when it is wanted."""

    fit: Fit
    load: Callable[[], Data]
    describe: Callable[[Data], str]
    """Completes "Read as …"."""
    uses: Mapping[str, str]
    """What each column that it uses is taken for. The rest are set aside."""
    named: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """By option, the columns that select it, along with the name of its layout."""
    layout: "Layout[Data] | None" = None
    columns: Columns | None = None
    """None for text that is nothing but symbols."""

    @cached_property
    def data(self) -> Data:
        return self.load()

    @property
    def options(self) -> tuple[Option, ...]:
        assert self.layout is not None
        named = (Option(option, name) for option, names in self.named.items() for name in names)
        return (Option("layout", self.layout.name), *named)

    @property
    def set_aside(self) -> list[str]:
        if self.columns is None:
            return []
        filtering = {self.columns.table.find(name) for name, _ in self.columns.request.where}
        return [name for name in self.columns.names if name not in self.uses and name not in filtering]

    @property
    def roles(self) -> dict[str, Role]:
        """Each column's role. Numbers that count up are labels, once they are known to list a tally's values."""
        roles = self.columns.roles if self.columns else {}
        listing = [name for name, use in self.uses.items() if use in ("the values", "the labels")]
        return {
            name: Role.LABEL if role is Role.ROW_NUMBER and name in listing else role for name, role in roles.items()
        }

    @cached_property
    def sentence(self) -> str:
        where = self.columns.request.where if self.columns else ()
        rows = " and ".join(f"“{name}” is “{label}”" for name, label in where)
        aside = f"; set aside {quoted(self.set_aside)}" if self.set_aside else ""
        return f"Read as {self.describe(self.data)}{', where ' if rows else ''}{rows}{aside}."

    @property
    def offer(self) -> str:
        """The words by which it is offered in a question. They are there even if its data has a fault."""
        assert self.layout is not None
        if self.fault:
            return f"{self.layout.title}: {quoted(list(self.uses))}" if self.uses else self.layout.title
        words = self.describe(self.data)
        return words[0].upper() + words[1:]

    @property
    def fault(self) -> InputError | None:
        try:
            self.data  # noqa: B018
        except InputError as error:
            return error
        return None

    @property
    def notes(self) -> Notes:
        """Its sentence, and a note on each column that may not be ignored in silence."""
        return (Note(AboutFile.READING, self.sentence), *self._ignored())

    def _ignored(self) -> Iterable[Note]:
        columns = self.columns
        if columns is None or len(columns.names) > _WIDEST_EXPLAINED or self.layout is None:
            return
        # A subject's two rows are no group to test on its own.
        splitting = [
            name for name in self.set_aside if splits_rows(columns, name) and columns[name].level_sizes.max() > 2
        ]
        if splitting and self.layout.pools_rows:
            text = f"The rows differ in {quoted(splitting)}, and were taken together."
            yield Note(AboutFile.COLUMN_IGNORED, text, self.layout.pools_rows)
        counting = [
            name for name in self.set_aside if columns.roles[name] is Role.COUNT and columns[name].hints(Hint.COUNT)
        ]
        if counting and "count" not in self.named:
            yield Note(AboutFile.COLUMN_IGNORED, f"Each row counted once, whatever {quoted(counting)} says.")


@dataclass(frozen=True)
class Asks:
    """An option that names columns for a layout, and the label of its control on a page, if it needs one."""

    option: str
    label: str
    several: bool = False
    numbers: bool = False
    """Whether only columns of numbers will do."""


@dataclass(frozen=True, eq=False)
class Layout(Generic[Data]):
    """One way in which people lay out their data. It knows nothing of the others."""

    name: str
    """As the layout option takes it."""
    title: str
    example: str
    find: Callable[[Columns], Iterable[Reading[Data]]]
    asks: tuple[Asks, ...]
    pools_rows: Remedy | None = None
    """Given if it takes all the rows together. It says how to take them apart."""

    def allows(self, request: Request) -> bool:
        """Whether it has a use for everything that the user named."""
        asked = {asks.option: asks for asks in self.asks}
        fitting = (
            option in asked and (asked[option].several or len(request.names(option)) == 1) for option in request.named
        )
        return request.layout in (None, self.name) and all(fitting)


@dataclass(frozen=True)
class Question(Generic[Data]):
    """The layouts that can hold one kind of data."""

    layouts: tuple[Layout[Data], ...]
    lacking: Callable[[Columns], InputError]
    """Says what is missing from a table in which no layout finds anything."""
    objection: Callable[[Columns], str | None] = lambda columns: None
    """Says why a table is of another kind altogether. The user can overrule it by naming a layout or a column."""

    def layout(self, name: str) -> Layout[Data]:
        for layout in self.layouts:
            if layout.name == name:
                return layout
        names = ", ".join(layout.name for layout in self.layouts)
        raise InputError(f"There is no layout “{name}” here. Use one of: {names}.", kind=About.BAD_OPTION)

    def readings(self, columns: Columns) -> list[Reading[Data]]:
        if columns.request.layout is not None:
            self.layout(columns.request.layout)
        allowed = [layout for layout in self.layouts if layout.allows(columns.request)]
        return [replace(found, layout=layout, columns=columns) for layout in allowed for found in layout.find(columns)]

    def read(self, columns: Columns) -> Reading[Data]:
        if not columns.request.layout and not columns.request.named and (reason := self.objection(columns)):
            raise InputError(reason, remedy=Remedy("If it does hold the values, say how with ", Option("layout"), "."))
        if readings := self.readings(columns):
            return choose(readings, columns.table.name)
        if columns.request.layout is None:
            raise self.lacking(columns)
        layout = self.layout(columns.request.layout)
        cause = f"{columns.table.name} cannot be read in the layout “{layout.title}”. {what_was_seen(columns)}"
        raise InputError(cause, remedy=Remedy("Choose another with ", Option("layout"), ", or other columns."))


class WhichReadingError(InputError):
    """Several readings fit, and would give different answers."""

    def __init__(self, file_name: str, readings: Sequence[Reading]) -> None:
        self.readings, self.unlisted = readings[:MOST_OFFERED], max(0, len(readings) - MOST_OFFERED)
        one_layout = len({reading.layout for reading in readings}) == 1
        asked = "which column is meant" if one_layout else "which is meant"
        self.why = f"There are {len(readings):,} ways to read {file_name}, and nothing shows {asked}."
        ways: list[str | Option] = []
        for reading in self.readings:
            ways += [", or with" if ways else "Read it with", *(part for o in reading.options for part in (" ", o))]
        remedy = Remedy(*ways, ".", otherwise="Keep only the columns that are meant.")
        super().__init__(self.why, kind=AboutFile.AMBIGUOUS, remedy=remedy)


def choose(readings: Sequence[Reading[Data]], file_name: str) -> Reading[Data]:
    """The reading that fits best. If several do, they must give the same answer."""
    highest = max(reading.fit for reading in readings)
    best = [reading for reading in readings if reading.fit == highest]
    small = best[0].columns is None or best[0].columns.rows <= _MOST_COMPARED
    if 1 < len(best) <= MOST_OFFERED and small:
        different: dict[Hashable, Reading[Data]] = {}
        for reading in best:
            different.setdefault(_fingerprint(reading), reading)
        best = list(different.values())
    if len(best) > 1:
        raise WhichReadingError(file_name, best)
    return best[0]


def _fingerprint(reading: Reading) -> Hashable:
    """A reading whose data has a fault stays on offer, or else a typing slip could hand the choice to a wrong one."""
    return str(fault) if (fault := reading.fault) else reading.data.fingerprint()


def followed_by(words: str) -> Callable[[object], str]:
    """Describes data by its own words, such as "8 sequences of 100 flips", and then by these."""
    return lambda data: f"{data}{words}"


def in_column(columns: Columns, name: str) -> str:
    """Nothing, for a plain list."""
    return f" in “{name[:60]}”" if columns.table.has_header or len(columns.names) > 1 else ""


def splits_rows(columns: Columns, name: str) -> bool:
    """Whether a column sorts the rows into people or groups."""
    return columns.roles[name] in (Role.PERSON, Role.LABEL) and columns[name].repeats


def what_was_seen(columns: Columns) -> str:
    return f"Its columns are: {list_names([f'{name[:20]} ({role})' for name, role in columns.roles.items()])}."


def quoted(names: Sequence[str]) -> str:
    """Such as “a”, “b” and “c”; or the first few, and how many more."""
    shown = [f"“{name[:40]}”" for name in names]
    if len(shown) > _MOST_NAMED:
        shown = [*shown[: _MOST_NAMED - 1], f"{len(shown) - _MOST_NAMED + 1:,} more columns"]
    return with_and(shown)
