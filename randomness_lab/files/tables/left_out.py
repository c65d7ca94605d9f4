"""The record of rows that were not used: every one is counted, and the first of each kind are listed."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from randomness_core.common.wording import count
from randomness_core.notes import Note, Notes

from ..notes import AboutFile

TOTAL = "a total or an average"
BELOW = "a legend or a note below the table"
ELSEWHERE = "in another table"
_LISTED = 1_000
_NAMED = 5


@dataclass(frozen=True, kw_only=True)
class LeftOutNote(Note):
    reason: str


@dataclass
class LeftOut:
    counts: Counter[str] = field(default_factory=Counter)
    listed: dict[str, list[tuple[int, str]]] = field(default_factory=dict)

    def add(self, reason: str, lines: Sequence[int] | np.ndarray, texts: Iterable[str | None]) -> None:
        if len(lines):
            self._record(reason, len(lines), zip(map(int, lines), texts, strict=False))

    def merge(self, other: "LeftOut") -> "LeftOut":
        """Add the rows of `other` to this record, and return it."""
        for reason, rows in other.listed.items():
            self._record(reason, other.counts[reason], rows)
        return self

    def _record(self, reason: str, number: int, rows: Iterable[tuple[int, str | None]]) -> None:
        self.counts[reason] += number
        listed = self.listed.setdefault(reason, [])
        listed.extend((line, (text or "")[:80]) for line, text in islice(rows, _LISTED - len(listed)))

    def rows(self) -> list[tuple[int, str, str]]:
        """Line, reason and text."""
        return sorted((line, reason, text) for reason, rows in self.listed.items() for line, text in rows)

    def notes(self, fate: str = "Left out") -> Notes:
        """One for each reason. `fate` says what became of the rows."""
        notes = []
        for reason, rows in self.listed.items():
            named = ", ".join(f"line {line}" + (f" “{text[:30]}”" if text else "") for line, text in rows[:_NAMED])
            more = ", and more" if self.counts[reason] > _NAMED else ""
            text = f"{fate} {count(self.counts[reason], 'row')} ({reason}): {named}{more}."
            notes.append(LeftOutNote(AboutFile.ROWS_LEFT_OUT, text, reason=reason))
        return tuple(notes)
