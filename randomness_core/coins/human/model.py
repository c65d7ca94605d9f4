"""A person's next flip: a mixture of many possible people, reweighted by each flip seen."""

import json
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from importlib import resources
from typing import Any

import numpy as np
from scipy import sparse, special

from ...common.arrays import Bits, Floats, Ints
from .motifs import Motif
from .situations import HISTORIES, MEMORY, RECENT, cues, situation, situations

SPELL = 50
"""After each spell of this many flips, a person may take up new habits."""

_SMALLEST = 1e-30
_PRIMES = (2, 3, 5, 7, 11, 13, 17, 19)


def spread_points(kinds: int, each: int, directions: int) -> Floats:
    """Evenly spread standard normal points, by kind, person and direction."""
    steps = np.arange(1, kinds * each + 1)[:, None] * np.sqrt(_PRIMES[:directions])
    return special.ndtri(steps % 1).reshape(kinds, each, directions)


def possible_people(parameters: dict[str, Any], names: tuple[str, ...]) -> Floats:
    """Each kind of person has a mean weight on each cue, and directions in which its people differ."""
    kinds = np.array([[kind["cues"][name] for name in names] for kind in parameters["kinds"]])
    points = spread_points(len(kinds), parameters["people of each kind"], kinds.shape[2] - 1)
    return np.vstack(list(kinds[:, None, :, 0] + points @ kinds[..., 1:].swapaxes(1, 2)))


@dataclass(frozen=True, eq=False)
class Model:
    """`parameters` is the content of people.json."""

    parameters: dict[str, Any]

    @cached_property
    def weights(self) -> Floats:
        """On the cues, a row for each possible person."""
        return possible_people(self.parameters, tuple(cues(0.5)))

    @cached_property
    def prior(self) -> Floats:
        shares = np.repeat([kind["share"] for kind in self.parameters["kinds"]], self.parameters["people of each kind"])
        return shares / shares.sum()

    @cached_property
    def motifs(self) -> list[Motif]:
        return [Motif(**motif) for motif in self.parameters["motifs"]]

    @cached_property
    def shares(self) -> Floats:
        """Of all the possible people together, and then of each motif."""
        shares = [motif.share for motif in self.motifs]
        return np.array([1 - sum(shares), *shares])

    @property
    def change(self) -> float:
        return self.parameters["chance of new habits"]

    def log_ratios(self, batch: Bits, p: float) -> Floats:
        """The log likelihood ratio of each row against the coin."""
        rows, n = batch.shape
        cells, table = 2 * situations(batch, p)[:, :-1] + batch, _log_ratio_table(self, p)
        prior = belief = self.prior.astype(np.float32)
        total = np.zeros(rows)
        for start, logs in zip(range(0, n, SPELL), _spell_sums(cells, table), strict=True):
            if min(p, 1 - p) ** SPELL < _SMALLEST:  # or else no ratio can overflow
                total += (best := logs.max(axis=1))
                logs -= best[:, None]
            ratios = np.exp(logs.clip(-50, 90, out=logs), out=logs)  # tiny floats are slow
            mass = np.vecdot(ratios, belief)
            total += np.log(mass)
            if start + SPELL < n:
                ratios *= belief
                ratios *= ((1 - self.change) / mass)[:, None]
                belief = np.add(ratios, self.change * prior, out=ratios)
        places = (cells[:, MEMORY:] & (2 * HISTORIES - 1)) * np.intp(rows) + np.arange(rows)[:, None]
        counts = np.bincount(places.ravel(), minlength=rows * 2 * HISTORIES).reshape(HISTORIES, 2, rows)
        parts = [total, *(motif.log_ratios(counts, p, n) for motif in self.motifs)]
        return np.logaddexp.reduce(np.array(parts) + np.log(self.shares)[:, None])

    def chances(self, bits: Bits, p: float) -> Floats:
        """Of heads before each flip and after the last, each knowing only the flips before it."""
        seen = situations(bits[None], p)[0]
        parts = np.full((len(self.shares), len(seen)), p)
        parts[0] = self._habit_chances(seen, bits, p)
        for part, motif in zip(parts[1:], self.motifs, strict=True):
            part[MEMORY:] = motif.chances(seen[MEMORY:], bits[MEMORY:], p) if len(bits) >= MEMORY else p
        logs = np.log(np.maximum(np.where(bits, parts[:, :-1], 1 - parts[:, :-1]), 1e-300))
        logs = np.column_stack([np.log(self.shares), logs]).cumsum(axis=1)
        return (special.softmax(logs, axis=0) * parts).sum(axis=0)

    def _habit_chances(self, seen: np.ndarray, bits: Bits, p: float) -> Floats:
        table, belief, chances = _log_ratio_table(self, p), self.prior, []
        for start in range(0, len(seen), SPELL):
            spell, sides = seen[start : start + SPELL], bits[start : start + SPELL]
            logs = np.vstack([np.log(belief), table[2 * spell[: len(sides)] + sides]])
            beliefs = special.softmax(logs.cumsum(axis=0), axis=1)
            chances.append(p * (beliefs[: len(spell)] * np.exp(table[2 * spell + 1])).sum(axis=1))
            belief = (1 - self.change) * beliefs[-1] + self.change * self.prior
        return np.minimum(np.concatenate(chances), 1)

    def simulate(self, rng: np.random.Generator, rows: int, n: int, p: float = 0.5) -> Bits:
        """Simulated people, each with one set of habits throughout."""
        people, table = rng.choice(len(self.prior), rows, p=self.prior), _log_ratio_table(self, p)
        bits, heads, history = np.zeros((rows, n), np.uint8), np.zeros((n + 1, rows), int), np.zeros(rows, int)
        for t in range(n):
            seen = situation(history, heads[t] - heads[max(0, t - RECENT)], heads[t], np.array(t), p)
            bits[:, t] = rng.random(rows) < p * np.exp(table[2 * seen + 1, people])
            heads[t + 1], history = heads[t] + bits[:, t], (2 * history + bits[:, t]) % HISTORIES
        return bits


def _spell_sums(cells: Ints, table: Floats) -> Floats:
    """The sum of the table's rows that `cells` name: by spell, sequence and person."""
    (rows, n), spells = cells.shape, -(-cells.shape[1] // SPELL)
    sums = np.arange(n, dtype=np.int32) // SPELL * rows + np.arange(rows, dtype=np.int32)[:, None]
    starts = np.arange(0, cells.size + 1, n, dtype=np.int32)
    # Going by the table's rows reads each from memory once.
    by_cell = sparse.csr_array((sums.ravel(), cells.ravel().astype(np.int32), starts), (rows, len(table))).tocsc()
    adding = sparse.csc_array(
        (np.ones(cells.size, np.float32), by_cell.data, by_cell.indptr), (spells * rows, len(table))
    )
    return (adding @ table).reshape(spells, rows, -1)


@lru_cache(8)
def _log_ratio_table(model: Model, p: float) -> Floats:
    """Row 2s + side, for situation s; a column for each possible person."""
    pull = np.column_stack(list(cues(p).values())) @ model.weights.T
    tails = -np.log1p(p * np.expm1(pull))
    return np.stack([tails, tails + pull], axis=1).reshape(-1, pull.shape[1]).astype(np.float32)


@cache
def shipped_model() -> Model:
    return Model(json.loads(resources.files(__package__).joinpath("people.json").read_text(encoding="utf-8")))
