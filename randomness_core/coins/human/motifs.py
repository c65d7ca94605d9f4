"""Flippers with habits unlike any in the data: each learns from scratch what follows each run of recent flips."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.special import gammaln

from ...common.arrays import Bits, Floats, Ints


@dataclass(frozen=True)
class Motif:
    """A Markov chain on the last `order` flips, with a Beta prior worth `strength` flips of the coin."""

    name: str
    share: float
    order: int
    strength: float

    def log_ratios(self, counts: Ints, p: float, n: int) -> Floats:
        """Against the coin. `counts` is by history, side and row."""
        if len(counts) > 1 << self.order:
            counts = counts.reshape(-1, 1 << self.order, *counts.shape[1:]).sum(axis=0)
        tails, heads = counts[:, 0], counts[:, 1]
        for_tails, for_heads, for_both = _rising_logs(self.strength, p, n)
        return (for_tails.take(tails) + for_heads.take(heads) - for_both.take(tails + heads)).sum(axis=0)

    def chances(self, histories: Ints, sides: Bits, p: float) -> Floats:
        """Of heads after each history, knowing the sides that followed the earlier ones."""
        keys = histories % (1 << self.order)
        order = np.argsort(keys, kind="stable")
        firsts = np.searchsorted(keys[order], keys[order])
        in_order = np.append(sides, 0)[order]
        heads = np.cumsum(in_order) - in_order
        chances = np.empty(len(keys))
        chances[order] = (heads - heads[firsts] + self.strength * p) / (np.arange(len(keys)) - firsts + self.strength)
        return chances


@lru_cache(64)
def _rising_logs(strength: float, p: float, n: int) -> list[Floats]:
    k = np.arange(n + 1)
    return [gammaln(strength * share + k) - gammaln(strength * share) - k * np.log(share) for share in (1 - p, p, 1)]
