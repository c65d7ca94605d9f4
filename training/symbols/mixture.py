"""Fitting the kinds of people by penalised maximum likelihood."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from scipy import optimize, special

from randomness_core.coins.human.model import spread_points
from randomness_core.common.arrays import Floats
from randomness_core.symbols.human.cues import NAMES, cues
from randomness_core.symbols.human.model import Model, group_of

from ..people import pieces_of
from .people import TYPED, Study

PENALTY = 0.05
STEPS = 60
TYPED_WEIGHT = 3.0
"""Of a study in which people typed freely, against 1 for the others: the app's users type."""
LEAST_SHARE = 0.08
"""Of each kind in each group, so that no habit is ruled out for want of data."""
_GROUPS = ("three", "more")
_MOST_PIECES = 160


class Family(NamedTuple):
    kinds: int = 1
    each: int = 32
    directions: int = 4


SHIPPED = Family()


@dataclass(frozen=True)
class _Fitted:
    """One study's pieces: the cues of every candidate, those of the chosen ones summed, and each piece's weight."""

    k: int
    candidates: Floats
    chosen: Floats
    weights: Floats

    @classmethod
    def of(cls, study: Study, weight: float) -> "_Fitted":
        pieces = pieces_of(study.giving(study.length), study.length, most=2)
        some = slice(None, None, max(1, len(pieces.bits) * study.length // (100 * _MOST_PIECES)))
        codes, weights = pieces.bits[some], pieces.weights[some]
        found = cues(codes, study.k)
        chosen = found[:, np.arange(codes.size), codes.ravel()].reshape(len(NAMES), *codes.shape).sum(axis=2).T
        return cls(study.k, found.reshape(len(NAMES), -1).T, chosen, weight * weights / weights.sum())

    def fit(self, people: Floats, log_prior: Floats) -> tuple[float, Floats, Floats]:
        """The log likelihood, its slope in the people's weights, and how much of the study each person explains."""
        pulls = np.exp((self.candidates @ people.T.astype(np.float32)).clip(-40, 40))
        pulls = pulls.reshape(len(self.chosen), -1, self.k, len(people))
        totals = pulls.sum(axis=2)
        logs = self.chosen @ people.T - np.log(totals).sum(axis=1, dtype=float) + log_prior
        mixed = special.logsumexp(logs, axis=1)
        blame = np.exp((logs - mixed[:, None]).clip(-25)) * self.weights[:, None]
        pulls *= (blame[:, None].astype(np.float32) / totals)[:, :, None]
        slope = blame.T @ self.chosen - pulls.reshape(-1, len(people)).T @ self.candidates
        return self.weights @ mixed, slope, blame.sum(axis=0)


def fit(studies: dict[str, Study], family: Family = SHIPPED) -> Model:
    weights = {name: TYPED_WEIGHT if name in TYPED else 1.0 for name in studies}
    data = [_Fitted.of(study, weights[name] / sum(weights.values())) for name, study in studies.items()]
    points = np.concatenate([np.ones((*family[:2], 1)), spread_points(*family)], axis=2)

    def unpack(flat: Floats) -> tuple[Floats, Floats]:
        shares, loadings = np.split(flat, [len(_GROUPS) * family.kinds])
        log_shares = special.log_softmax(shares.reshape(len(_GROUPS), -1), axis=1)
        return log_shares, loadings.reshape(family.kinds, -1, len(NAMES))

    def loss(flat: Floats) -> tuple[float, Floats]:
        log_shares, loadings = unpack(flat)
        people = (points @ loadings).reshape(-1, len(NAMES))
        total, slope = PENALTY * (people**2).sum() / len(people), 2 * PENALTY * people / len(people)
        by_share = np.zeros_like(log_shares)
        for study in data:
            group = _GROUPS.index(group_of(study.k))
            fitted, gain, blame = study.fit(people, np.repeat(log_shares[group], family.each))
            total, slope = total - fitted, slope - gain
            by_share[group] += np.exp(log_shares[group]) * blame.sum() - blame.reshape(family.kinds, -1).sum(axis=1)
        return total, np.append(by_share, points.swapaxes(1, 2) @ slope.reshape(*family[:2], -1))

    start = np.random.default_rng(0).normal(0, 0.05, family.kinds * (2 + (1 + family.directions) * len(NAMES)))
    found = optimize.minimize(loss, start, method="L-BFGS-B", jac=True, options={"maxiter": STEPS, "maxcor": 30})
    log_shares, loadings = unpack(found.x)
    kinds: list[dict[str, Any]] = [
        {
            "share": dict(zip(_GROUPS, np.maximum(np.exp(shares), LEAST_SHARE).round(3).tolist(), strict=True)),
            "cues": dict(zip(NAMES, kind.T.round(3).tolist(), strict=True)),
        }
        for shares, kind in zip(log_shares.T, loadings, strict=True)
    ]
    return Model({"people of each kind": family.each, "kinds": kinds})


def held_out_models(studies: dict[str, Study], family: Family = SHIPPED) -> dict[str, Model]:
    """For each study, a model fitted on all the others."""
    return {held: fit({name: study for name, study in studies.items() if name != held}, family) for held in studies}
