"""Fitting the kinds of people by penalised maximum likelihood."""

from typing import Any

import numpy as np
from scipy import optimize, sparse, special

from randomness_core.coins.human.model import Model, spread_points
from randomness_core.coins.human.situations import MEMORY, cues, situations
from randomness_core.common.arrays import Floats

from .people import Person, Pieces, pieces_of

KINDS, EACH, DIRECTIONS = 4, 64, 6
PENALTY = 0.3
STEPS = 80
TYPED_WEIGHT = 0.5
"""Of the short typed sequences, against 1 for all the long ones."""
TILT = 2.0
"""People who type freely switch more than those in the long studies, so frequent switchers count for more."""

# Set by hand, for behaviour that the data has too little of.
_FIXED = {
    "people of each kind": EACH,
    "chance of new habits": 0.1,
    "motifs": [
        {"name": "a favourite side", "share": 0.015, "order": 0, "strength": 6},
        {"name": "short finger patterns", "share": 0.02, "order": 3, "strength": 4},
        {"name": "long finger patterns", "share": 0.02, "order": 5, "strength": 3},
        {"name": "a block repeated", "share": 0.015, "order": 6, "strength": 0.4},
    ],
}
_CUES = cues(0.5)
_DESIGN = np.column_stack(list(_CUES.values()))
_POINTS = np.concatenate([np.ones((KINDS, EACH, 1)), spread_points(KINDS, EACH, DIRECTIONS)], axis=2)


def fit(people: list[Person], typed: Pieces) -> Model:
    long = pieces_of(people, 100)
    tilted = long.weights * np.exp(TILT * np.minimum((long.bits[:, 1:] != long.bits[:, :-1]).mean(axis=1), 0.7))
    counts = sparse.vstack([_counts(long), _counts(typed)]).tocsr()
    weights = np.concatenate([tilted / tilted.sum(), TYPED_WEIGHT * typed.weights])
    start = np.random.default_rng(0).normal(0, 0.04, KINDS * (1 + (1 + DIRECTIONS) * len(_CUES)))
    found = optimize.minimize(_loss, start, (counts, weights), "L-BFGS-B", jac=True, options={"maxiter": STEPS})
    log_shares, loadings = _unpack(found.x)
    kinds: list[dict[str, Any]] = [
        {"share": round(float(np.exp(log_share)), 3), "cues": dict(zip(_CUES, kind.T.round(3).tolist(), strict=True))}
        for log_share, kind in zip(log_shares, loadings, strict=True)
    ]
    return Model(_FIXED | {"kinds": kinds})


def _counts(pieces: Pieces) -> sparse.csr_array:
    """How often each piece gave each side in each situation. Only true openings count as openings."""
    cells = 2 * situations(pieces.bits, 0.5)[:, :-1] + pieces.bits
    rows, places = np.nonzero(pieces.opens[:, None] | (np.arange(cells.shape[1]) >= MEMORY))
    return sparse.csr_array((np.ones(len(rows)), (rows, cells[rows, places])), (len(cells), 2 * len(_DESIGN)))


def _unpack(flat: Floats) -> tuple[Floats, Floats]:
    return special.log_softmax(flat[:KINDS]), flat[KINDS:].reshape(KINDS, 1 + DIRECTIONS, -1)


def _loss(flat: Floats, counts: sparse.csr_array, weights: Floats) -> tuple[float, Floats]:
    log_shares, loadings = _unpack(flat)
    people = (_POINTS @ loadings).reshape(KINDS * EACH, -1)
    pull = _DESIGN @ people.T
    log_heads = special.log_expit(pull)
    logs = counts @ np.stack([log_heads - pull, log_heads], axis=1).reshape(-1, len(people))
    logs += np.repeat(log_shares, EACH)
    totals = special.logsumexp(logs, axis=1)
    blame = np.exp(logs - totals[:, None]) * weights[:, None]
    tails, heads = (counts.T @ blame).reshape(-1, 2, len(people)).swapaxes(0, 1)
    slope = 2 * PENALTY * people / len(people) - (heads - (heads + tails) * np.exp(log_heads)).T @ _DESIGN
    by_share = np.exp(log_shares) * weights.sum() - blame.sum(axis=0).reshape(KINDS, EACH).sum(axis=1)
    by_loading = _POINTS.swapaxes(1, 2) @ slope.reshape(KINDS, EACH, -1)
    return PENALTY * (people**2).sum() / len(people) - weights @ totals, np.append(by_share, by_loading)


def held_out_models(groups: dict[str, list[Person]], typed: Pieces) -> dict[str, Model]:
    """For each group, a model fitted on all the others."""
    return {
        held: fit([person for name, people in groups.items() if name != held for person in people], typed)
        for held in groups
    }
