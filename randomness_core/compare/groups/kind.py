"""Two or more independent samples, as a kind of data."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...common.arrays import Ints
from ...engine.kind import Kind, Sampler
from ...engine.test import Test
from ..common_rounding import Named
from ..pooled import Pooled


@dataclass(frozen=True, eq=False)
class Groups:
    """The samples by name; pooled; and pooled in the blocks that are permuted, which is what the tests are given."""

    named: Named
    pooled: Pooled
    blocks: Pooled

    @classmethod
    def of(cls, named: Named) -> "Groups":
        pooled = Pooled.of(named.values())
        return cls(named, pooled, pooled.in_blocks())


class GroupTest(Test[Pooled, Ints, Groups]):
    """A batch holds running counts: by sample, group and value, how many of the group are at most that value."""


class SeveralGroups(Kind[Pooled, Ints, Groups]):
    """Large samples are permuted in blocks of nearby values, which is still an exact permutation test."""

    name = "groups"
    title = "Two samples"
    samples_called = "reshuffles"
    microseconds_per_value = 1 / 8
    microseconds_per_cost = 1 / 80

    def given(self, groups: Groups) -> Pooled:
        return groups.blocks

    def as_batch(self, groups: Groups) -> Ints:
        return groups.blocks.below[None]

    def sampler(self, pooled: Pooled, tests: Sequence[object], seed: int) -> Sampler[Ints]:
        return pooled.permutations(seed)

    def default_draws(self, pooled: Pooled, tests: Sequence[Test[Pooled, Ints, Groups]]) -> int:
        return pooled.affordable_permutations(sum(test.cost(pooled) for test in tests))

    def standard_given(self, n: int, bias: float) -> Pooled:
        return Pooled.of(np.arange(2.0 * n).reshape(2, n))  # without ties, the values themselves do not matter

    def samples_as_batch(self, samples: np.ndarray, pooled: Pooled) -> Ints:
        # With the group in each value's last bit, a sort does the work of an argsort, several times as fast.
        keys = (samples.view(np.int64) & -2 | [[1], [0]]).reshape(len(samples), -1)
        keys.view(float).sort()
        first = np.cumsum(keys & 1, axis=1, dtype=np.int32)
        both = np.arange(1, first.shape[1] + 1, dtype=np.int32)
        return np.stack([first, both - first], axis=1)


GROUPS = SeveralGroups()
