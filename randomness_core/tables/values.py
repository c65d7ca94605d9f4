"""The facts about a column's values from which its role is judged."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from ..common.arrays import Floats, Ints
from .names import Hint, hints_in

WrittenAs: TypeAlias = Literal["number", "percent", "date", "duration", "words"]

_FEWEST_STEADY = 8  # values that can show an even step other than 1
_LONGEST_ROUND = 200


@dataclass(frozen=True, eq=False)
class ColumnValues:
    """`values` has NaN for a gap. Words are numbered, so that equal words have equal values."""

    name: str
    values: Floats
    written_as: WrittenAs = "number"
    texts: Sequence[str] = ()
    """The cells that are not gaps, as they were written, if that is known."""

    def hints(self, any_of: Hint) -> bool:
        return bool(hints_in(self.name) & any_of)

    @property
    def is_numeric(self) -> bool:
        return self.written_as in ("number", "percent")

    @cached_property
    def known(self) -> Floats:
        return self.values[~np.isnan(self.values)]

    @cached_property
    def level_sizes(self) -> Ints:
        """How often each different value stands."""
        return np.unique(self.known, return_counts=True)[1]

    @property
    def distinct(self) -> int:
        return len(self.level_sizes)

    @property
    def all_differ(self) -> bool:
        return self.distinct == len(self.known)

    @property
    def repeats(self) -> bool:
        """Whether it has several values, which stand at least twice on average."""
        return 1 < self.distinct <= len(self.known) / 2

    @cached_property
    def is_whole(self) -> bool:
        return self.written_as == "number" and len(self.known) > 0 and bool((self.known % 1 == 0).all())

    @property
    def low(self) -> float:
        return float(self.known.min(initial=np.inf))

    @property
    def high(self) -> float:
        return float(self.known.max(initial=-np.inf))

    @cached_property
    def steps(self) -> Floats:
        return np.diff(self.known)

    @property
    def is_sorted(self) -> bool:
        return bool((self.steps >= 0).all() or (self.steps <= 0).all())

    @cached_property
    def counts_up(self) -> bool:
        """Whether nearly every value is one more than the last, or one less. The count may skip, or start again."""
        if not self.is_whole or len(self.known) < 3:
            return False
        return bool(max(np.mean(self.steps == 1), np.mean(self.steps == -1)) > 0.8)

    @cached_property
    def moves_steadily(self) -> bool:
        """Whether most changes are of one size, as when a study counts up, or goes through its settings."""
        moves = self.steps[self.steps != 0].round(9)
        if len(self.known) < _FEWEST_STEADY or not len(moves):
            return False
        return bool(np.unique(moves, return_counts=True)[1].max() > 0.6 * len(moves) > 3)

    @cached_property
    def in_blocks(self) -> bool:
        """Whether the rows with each value stand together."""
        return self.repeats and np.count_nonzero(self.steps) == self.distinct - 1

    @cached_property
    def goes_round(self) -> bool:
        """Whether the same values come again and again in the same order, each perhaps for several rows."""
        changed = self.known[np.append(True, self.steps != 0)] if len(self.known) else self.known
        if not self.repeats or self.distinct > _LONGEST_ROUND or len(changed) < 2 * self.distinct:
            return False
        # Any two values take turns, so for them the stretches must be equal too.
        stretches = np.diff(np.flatnonzero(np.append(True, self.steps != 0)))
        return bool((changed[self.distinct :] == changed[: -self.distinct]).all() and np.ptp(stretches) == 0)

    @property
    def is_arranged(self) -> bool:
        """Whether someone laid the values out, so that chance did not order them."""
        return self.in_blocks or self.goes_round


def look_like_faces(values: Floats) -> bool:
    """Whether numbers are those of a coin or a die: whole, and about as common at both ends of their range."""
    if not len(values) or values.min() < 0 or values.max() > 100 or (values % 1).any():
        return False
    seen = np.bincount(values.astype(int))[int(values.min()) :]
    level = min(seen[0], seen[-1]) >= 0.4 * seen.mean() >= 1.5 and seen[0] < 3 * seen[-1]
    return bool(values.max() <= 1 or (values.min() <= 1 and level) or (values.min() >= 1 and values.max() <= 6))
