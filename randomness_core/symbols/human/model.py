"""A person's next symbol: a mixture of many possible people, each a multinomial logit on the cues."""

import json
from dataclasses import dataclass
from functools import cache, cached_property
from importlib import resources
from typing import Any

import numpy as np
from scipy import special

from ...coins.human.model import possible_people
from ...common.arrays import Floats, Ints
from .cues import NAMES, cues

_BATCH_CANDIDATES = 1 << 13  # times the people, this stays in the processor's cache


def group_of(k: int) -> str:
    """Kinds of people have one set of shares among three symbols, where the data is from games, and one among more."""
    return "three" if k == 3 else "more"


def symbols_read(k: int) -> int:
    """How many symbols the model reads. Few people type more, and each costs time in every simulated draw."""
    return max(100, min(500, 3_000 // k))


@dataclass(frozen=True, eq=False)
class Model:
    """`parameters` is the content of people.json."""

    parameters: dict[str, Any]

    @cached_property
    def weights(self) -> Floats:
        """On the cues, a row for each possible person."""
        return possible_people(self.parameters, NAMES).astype(np.float32)

    def prior(self, k: int) -> Floats:
        shares = [kind["share"][group_of(k)] for kind in self.parameters["kinds"]]
        return np.repeat(shares, self.parameters["people of each kind"]) / sum(shares) * len(shares) / len(self.weights)

    def _pulls(self, found: Floats) -> Floats:
        """By place, candidate and person: in proportion to the chance."""
        pulls = found.reshape(len(NAMES), -1).T @ self.weights.T
        return np.exp(pulls, out=pulls).reshape(*found.shape[1:], -1)

    def log_ratios(self, batch: Ints, k: int) -> Floats:
        """The log likelihood ratio of each row against a fair die."""
        n, parts = batch.shape[1], []
        rows = max(1, _BATCH_CANDIDATES // (n * k))
        for start in range(0, len(batch), rows):
            some = batch[start : start + rows]
            pulls = self._pulls(cues(some, k))
            chances = pulls[np.arange(some.size), some.ravel()] / pulls.sum(axis=1)
            parts.append(np.log(chances).reshape(len(some), n, -1).sum(axis=1, dtype=float))
        logs = np.concatenate(parts)
        best = logs.max(axis=1)
        return best + np.log(np.exp(logs - best[:, None]) @ self.prior(k)) + n * np.log(k)

    def chances(self, codes: Ints, k: int) -> Floats:
        """Of each symbol, before each place and after the last, each knowing only the symbols before it."""
        each = self._pulls(cues(np.append(codes, 0)[None], k)).astype(float)
        each /= each.sum(axis=1, keepdims=True)
        logs = np.log(np.vstack([self.prior(k), each[np.arange(len(codes)), codes]]))
        return np.einsum("tkm,tm->tk", each, special.softmax(logs.cumsum(axis=0), axis=1))

    def simulate(self, rng: np.random.Generator, rows: int, n: int, k: int) -> Ints:
        """Simulated people. To be quick, each remembers only their last few symbols."""
        weights = self.weights[rng.choice(len(self.weights), rows, p=self.prior(k))]
        codes = np.zeros((rows, n), np.uint8)
        for t in range(n):
            found = cues(codes[:, max(0, t - k - 2) : t + 1], k).reshape(len(NAMES), rows, -1, k)[:, :, -1]
            codes[:, t] = (np.einsum("crk,rc->rk", found, weights) + rng.gumbel(size=(rows, k))).argmax(axis=1)
        return codes


@cache
def shipped_model() -> Model:
    return Model(json.loads(resources.files(__package__).joinpath("people.json").read_text(encoding="utf-8")))
