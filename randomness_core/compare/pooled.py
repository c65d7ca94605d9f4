"""Samples pooled in order, and the tables of counts that reshuffling their labels gives."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np

from ..common.arrays import Floats, Ints
from ..common.values import ValuesLike, check_varied, read_values
from ..engine.kind import Sampler
from ..engine.seeds import stream
from ..engine.simulation import affordable_draws
from ..engine.threads import lazy
from ..errors import InputError
from ..notes import About, Note, Notes
from .distances import distance, edf_gaps

MAX_GROUPS = 50
ALL_VALUES = 4_000
"""Larger pools are permuted in blocks of neighbouring values."""

_BUDGET = 6e7  # values shuffled
_COST_OF_A_CELL = 6  # of a random table, in values shuffled

Samples = Iterable[ValuesLike] | Mapping[str, ValuesLike]


def read_samples(samples: Samples) -> dict[str, Floats]:
    if isinstance(samples, str) or not isinstance(samples, Iterable):
        raise InputError("samples is not a list of samples. Give two or more sequences of numbers.")
    named = dict(samples.items()) if hasattr(samples, "items") else {f"sample {i}": x for i, x in enumerate(samples, 1)}
    if len(named) < 2:
        raise InputError(f"There {'is only one group' if named else 'are no groups'}. Give at least two to compare.")
    if len(named) > MAX_GROUPS:
        raise InputError(f"There are {len(named):,} groups; the limit is {MAX_GROUPS}. Merge some, or choose fewer.")
    return {str(name): read_values(x, f"The group “{name}”", least=1, varied=False) for name, x in named.items()}


@dataclass(frozen=True, eq=False)
class Pooled:
    """`below[g, j]` counts the values of group g that are at most `values[j]`. Ties share one column."""

    values: Floats
    below: Ints
    notes: Notes = ()

    @classmethod
    def of(cls, samples: Iterable[Floats]) -> "Pooled":
        ordered = [np.sort(sample) for sample in samples]
        values = np.unique(np.concatenate(ordered))
        check_varied(values[0], values[-1])
        if sum(map(len, ordered)) < 4:
            raise InputError("There are only 2 or 3 values in all. Give at least 4.")
        if len(ordered) * len(values) > 3e7:  # many long groups would not fit in memory
            values = values[thinned(np.arange(1, len(values) + 1), 100_000)]
        return cls(values, np.array([np.searchsorted(sample, values, side="right") for sample in ordered]))

    @property
    def sizes(self) -> Ints:
        return self.below[:, -1]

    @lazy
    def totals(self) -> Ints:
        return self.below.sum(axis=0)

    def against_the_rest(self, below: Ints) -> Floats:
        """Each group's Anderson-Darling distance from all the others pooled."""
        totals, n = self.totals, self.sizes
        gaps = edf_gaps(below, totals, n[:, None], totals[-1] - n[:, None])
        return distance("ad", gaps, totals, np.diff(totals, prepend=0), n, totals[-1] - n)

    def in_blocks(self) -> "Pooled":
        """Coarse enough to permute quickly. The test on it is still an exact permutation test."""
        most = max(200, 2_000 // len(self.sizes))
        if self.sizes.sum() <= ALL_VALUES or len(self.values) <= most:
            return self
        kept = thinned(self.totals, most)
        note = f"At this size, the data and its permutations are compared in {len(kept):,} blocks of nearby values."
        return Pooled(self.values[kept], self.below[:, kept], (Note(About.METHOD, note),))

    @property
    def _is_quicker_by_table(self) -> bool:
        """Whether ties are so heavy that drawing a table of counts is quicker than shuffling every value."""
        return self.sizes.sum() > _COST_OF_A_CELL * self.below.size

    def affordable_permutations(self, cost: float) -> int:
        """`cost` is that of one permutation's statistics, in values shuffled."""
        if self._is_quicker_by_table:
            cost += _COST_OF_A_CELL * self.below.size
        else:
            cost += self.sizes.sum() + self.below.size / 2
        return affordable_draws(cost, _BUDGET, least=1999)

    def permutations(self, seed: int) -> Sampler[Ints]:
        """Draws the `below` of the same values with their labels reshuffled."""
        rng, cells, n = stream(seed, "permutations"), self.below.size, int(self.sizes.sum())
        if self._is_quicker_by_table:
            return Sampler(partial(self._tables, rng), width=cells)

        def keys(rows: int) -> Ints:
            return rng.bit_generator.random_raw((rows * n + 1) // 2).view(np.uint32)[: rows * n].reshape(rows, n)

        return Sampler(keys, max(n, cells) // 8 + 1, self._shuffled)

    def _shuffled(self, keys: Ints) -> Ints:
        groups = np.arange(len(self.sizes), dtype=np.uint32)
        # Sorting random keys, with the label in their lowest bits, is the quickest shuffle in NumPy.
        keys &= np.uint32(2**32 - 64)
        keys |= np.repeat(groups, self.sizes)
        keys.sort()
        keys &= 63
        totals = self.totals
        below = np.empty((len(groups), len(keys), len(totals)), dtype=np.int32)
        left, tied = totals.astype(np.int32), len(totals) < keys.shape[1]
        for group in groups[:-1]:
            counts = np.equal(keys, group, out=np.empty(keys.shape, np.int32) if tied else below[group])
            counts[1:, 0] -= self.sizes[group]  # one long sum, as NumPy holds the GIL for a few short ones
            counts.ravel().cumsum(out=counts.ravel())
            if tied:
                below[group] = counts[:, totals - 1]
            left = np.subtract(left, below[group], out=below[-1])
        return below.swapaxes(0, 1)

    def _tables(self, rng: np.random.Generator, rows: int) -> Ints:
        blocks = len(self.values)
        left = np.zeros((rows, 1 << (blocks - 1).bit_length()), dtype=np.int64)
        left[:, :blocks] = np.diff(self.totals, prepend=0)
        counts = []
        for size in self.sizes[:-1]:
            counts.append(_deal(rng, left, int(size)))
            left = left - counts[-1]
        return np.cumsum(np.stack([*counts, left], axis=1)[..., :blocks], axis=2)


def _deal(rng: np.random.Generator, available: Ints, size: int) -> Ints:
    """Draw `size` items without replacement from each row's blocks, halving the blocks at each step."""
    if available.shape[1] == 1:
        return np.full(available.shape, size)
    first, second = available[:, ::2], available[:, 1::2]
    both = _deal(rng, first + second, size)
    taken = rng.hypergeometric(first, second, both)
    return np.stack((taken, both - taken), axis=2).reshape(available.shape)


def thinned(totals: Ints, most: int) -> Ints:
    """Up to `most` columns, the last included, spread through the pool and closer together in its tails."""
    shares = np.sin(np.linspace(0, np.pi / 2, most + 1)[1:]) ** 2
    kept = np.minimum(np.searchsorted(totals, shares * totals[-1]), len(totals) - 1)
    ties = kept[np.diff(totals, prepend=0)[kept] > 4 * totals[-1] / most]
    return np.union1d(kept, ties[ties > 0] - 1)  # a large tie gets a block to itself
