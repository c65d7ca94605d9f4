"""What a pass learns about a stream besides its statistics: its range, its order, and values that do not belong."""

from dataclasses import dataclass, field
from typing import Self

import numpy as np

from ..cautions.codes import LISTED, code_note, is_apart, looks_like_a_code, missing_codes
from ..cautions.neighbours import is_sorted
from ..common.arrays import Floats, Ints
from ..common.values import check_varied
from ..common.wording import count
from ..distributions.support import count_outside, outside_note
from ..notes import About, Note, Notes, Remedy
from ..rounding.detect import RESOLUTION, STRAYS
from .scale import PREFIX, Block, Scale, slices


@dataclass
class Survey:
    n: int = 0
    low: float = np.inf
    high: float = -np.inf
    rises: int = 0
    falls: int = 0
    outside: int = 0
    finer: int = 0
    ties: int = 0
    codes: dict[float, tuple[int, Ints]] = field(default_factory=dict)
    """Blocks' extremes that are spelled like missing-value codes: how many, and their first rows."""

    def update(self, block: Block) -> None:
        x, scale = block.x, block.scale
        rises, falls = np.count_nonzero(x[1:] > x[:-1]), np.count_nonzero(x[1:] < x[:-1])
        outside = 0 if block.inside else count_outside(x, scale.dist, scale.rounding)
        finer = 0
        if scale.rounding and scale.detected:
            for part in slices(x):
                finer += int((np.abs(scale.rounding.apply(part) - part) > 0.26 * scale.rounding.widths(part)).sum())
        ties = int(len(x) - 1 - rises - falls)
        suspects = {end: np.flatnonzero(x == end) for end in (block.low, block.high) if looks_like_a_code(end)}
        codes: dict = {code: (len(at), block.row + 1 + at[:LISTED]) for code, at in suspects.items()}
        self.merge(Survey(len(x), block.low, block.high, int(rises), int(falls), outside, finer, ties, codes))

    def merge(self, other: "Survey") -> Self:
        self.low, self.high = min(self.low, other.low), max(self.high, other.high)
        for name in ("n", "rises", "falls", "outside", "finer", "ties"):
            setattr(self, name, getattr(self, name) + getattr(other, name))
        for code, (times, rows) in other.codes.items():
            before, earlier = self.codes.get(code, (0, rows[:0]))
            self.codes[code] = before + times, np.union1d(earlier, rows)[:LISTED]
        return self

    def check(self) -> None:
        check_varied(self.low, self.high)

    @property
    def ordered(self) -> bool:
        """Whether the values are sorted, wholly or in long stretches."""
        return self.n >= 30 and is_sorted(self.rises, self.falls)

    def _code_notes(self, prefix: Floats) -> Notes:
        """Only the stream's own extremes, which no way of cutting it into blocks can hide."""
        rest = prefix[~np.isin(prefix, [self.low, self.high, *missing_codes(prefix)])]
        return tuple(
            code_note(code, *self.codes[code])
            for code in (self.low, self.high)
            if code in self.codes and len(rest) > 2 and is_apart(code, rest.min(), rest.max(), self.codes[code][0])
        )

    def notes(self, scale: Scale) -> Notes:
        notes = self._code_notes(scale.prefix) + scale.notes + scale.related
        if self.outside:
            notes += (outside_note(self.outside, scale.dist),)
        if self.finer > max(1, STRAYS * self.n / 2):  # only half of all finer values lie far enough off to count
            text = (
                f"The rounding was detected on the first {PREFIX:,} values, and misses at least "
                f"{count(self.finer, 'later one')}. Do not trust this p-value."
            )
            remedy = Remedy("Give the rounding step with ", RESOLUTION, ", and run again.")
            notes += (Note(About.DOUBTFUL_ROUNDING, text, remedy),)
        if self.ties > 20 + 3 * scale.tie_rate * self.n and not self.ordered:
            text = (
                f"Equal neighbours are far commoner later on than in the first {PREFIX:,} values. If the rounding "
                "grows coarser along the stream, do not trust this p-value: test each part alone."
            )
            notes += (Note(About.DOUBTFUL_ROUNDING, text),)
        return notes
