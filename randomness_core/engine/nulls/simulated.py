"""Simulated p-values for either tail of a statistic, or for the best of several statistics."""

from dataclasses import replace
from typing import Any, Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from ...common.arrays import Floats
from ...errors import one_of
from ...result import NullDistribution
from ..simulation import Combination, SimulatedNull

Alternative = Literal["two-sided", "greater", "less"]

_SIGNS = {"greater": (1,), "less": (-1,), "two-sided": (1, -1)}


def check_alternative(alternative: str) -> None:
    one_of(alternative, "alternative", get_args(Alternative))


def tail_pvalues(lower: ArrayLike, upper: ArrayLike, alternative: Alternative) -> Floats:
    """Two-sided is twice the smaller tail."""
    both = 2 * np.minimum(lower, upper)
    return np.clip({"greater": upper, "less": lower, "two-sided": both}[alternative], 0.0, 1.0)


class Ranking:
    """Null draws of a statistic that is never negative.

    `sharp` p-values go on falling beyond the last draw. They only break ties in a `Combination`, and are
    never reported.
    """

    def __init__(self, statistics: Floats, alternative: Alternative = "greater") -> None:
        self.draws = len(statistics)
        self.typical = float(np.median(statistics))
        self._tails = {sign: SimulatedNull(sign * statistics) for sign in _SIGNS[alternative]}

    def _smaller_tail(self, tails: list[Floats]) -> Floats:
        return np.minimum(2 * np.minimum(*tails) if len(tails) == 2 else tails[0], 1.0)

    def pvalues(self, observed: Floats) -> Floats:
        return self._smaller_tail([null.pvalues(sign * observed) for sign, null in self._tails.items()])

    def sharp(self, observed: Floats) -> Floats:
        return self._smaller_tail(
            [null.pvalues(sign * observed) * _beyond(null, sign * observed, 1) for sign, null in self._tails.items()]
        )

    def own(self) -> Floats:
        """Each draw's sharp p-value among the others."""
        return self._smaller_tail([n.own_pvalues() * _beyond(n, n.statistics, 2) for n in self._tails.values()])

    def floor_notes(self, observed: Floats) -> tuple[str, ...]:
        return sum((null.floor_notes(sign * float(observed)) for sign, null in self._tails.items()), ())

    def pick(self, observed: Floats) -> tuple[int, "Ranking"]:
        """Which of the statistics to show, and its ranking."""
        return 0, self

    def evidence(self, observed: Floats) -> dict[str, Any]:
        choice, shown = self.pick(observed)
        statistic = float(np.ravel(observed)[choice])
        fields = {"statistic": statistic, "observed": statistic, "expected": shown.typical, "method": "simulated"}
        fields |= {"pvalue": self.pvalues(observed), "null": shown.distribution(statistic), "draws": self.draws}
        return fields | {"notes": self.floor_notes(observed), "details": {"choice": choice}}

    def distribution(self, observed: float) -> NullDistribution:
        sign, null = next(iter(self._tails.items()))
        bars = null.distribution(sign * observed)
        if len(self._tails) == 2:
            return replace(bars, extreme=self.pvalues(bars.values) <= self.pvalues(np.asarray(observed)))
        return NullDistribution(sign * bars.values[::sign], bars.probabilities[::sign], bars.extreme[::sign])


class BestOf(Ranking):
    """The smallest p-value over several statistics (the last axis), calibrated on the same draws."""

    def __init__(self, statistics: Floats) -> None:
        self._parts = [Ranking(np.ascontiguousarray(column)) for column in statistics.T]
        self._combination = Combination.calibrate(np.column_stack([part.own() for part in self._parts]))
        super().__init__(np.exp(self._combination.null.statistics))

    def _each(self, observed: Floats) -> Floats:
        return np.stack([part.sharp(observed[..., j]) for j, part in enumerate(self._parts)], axis=-1)

    def _score(self, observed: Floats) -> Floats:
        return np.exp(self._combination.surprise(self._each(observed)))

    def pvalues(self, observed: Floats) -> Floats:
        return super().pvalues(self._score(observed))

    def sharp(self, observed: Floats) -> Floats:
        return super().sharp(self._score(observed))

    def floor_notes(self, observed: Floats) -> tuple[str, ...]:
        return super().floor_notes(self._score(observed))

    def pick(self, observed: Floats) -> tuple[int, Ranking]:
        best = int(np.argmin(self._each(observed)))
        return best, self._parts[best]


def rank(statistics: Floats, alternative: Alternative = "greater") -> Ranking:
    return BestOf(statistics) if statistics.ndim == 2 else Ranking(statistics, alternative)


def _beyond(null: SimulatedNull, values: Floats, place: int) -> Floats:
    """How much rarer than the `place`-th largest draw each value is, if the log's tail were exponential."""

    values = np.asarray(values)

    def logs(statistics: Floats) -> Floats:
        return np.log(np.clip(np.abs(statistics), 1e-300, 1e300))

    top = null.ordered[: max(1, null.draws + 1 - place)][-max(3, null.draws // 20) :]
    edge = top[-1]
    if not (values > edge).any():
        return np.ones(values.shape)
    spread = max(float(np.abs(logs(top) - logs(top[0])).mean()), 0.02)
    return np.where(values > edge, np.exp(-np.minimum(np.abs(logs(values) - logs(edge)) / spread, 600)), 1.0)
