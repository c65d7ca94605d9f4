"""Whether some places in a cycle of whole steps differ from the others, as December does from the other months."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import sparse, special

from ..common.arrays import Floats, Ints
from ..common.wording import FLAG_LEVEL, number
from ..engine.nulls.analytic import AnalyticNull
from ..engine.nulls.evidence import Evidence
from ..engine.test import Explanation
from ..result import Lesson
from .kind import OrderTest
from .series import Levels, Series, autocorrelations, normal_score, tidy

_LONGEST_PERIOD = 400
_HANDICAP = 2  # times the logarithm of the period
_COST_OF_A_PLACE = 1.5  # by chance, each place explains 1
_FEWEST_CYCLES = 3
_STANDS_OUT = 0.4  # of the differences between the places, for one place to be named


def _periods(n: int) -> Ints:
    return np.arange(2, min(max(n // 2, 2), _LONGEST_PERIOD) + 1)


@lru_cache(4)
def _multiples(n: int) -> sparse.csr_array:
    """For each period, the weight of the autocorrelation at each of its multiples."""
    lags = [np.arange(period, n, period) for period in _periods(n)]
    rows, every = np.repeat(np.arange(len(lags)), [len(own) for own in lags]), np.concatenate(lags)
    return sparse.csr_array((2 * np.sqrt(n - every) / n, (rows, every - 1)), shape=(len(lags), n - 1))


def _between_places(scores: Floats) -> Floats:
    """For each period, about the sum of squares between its places, which averages one less than the period."""
    n = scores.shape[1]
    periods = _periods(n)
    if n > 50 * _LONGEST_PERIOD:  # few periods are tried, so summing is quicker
        sums = ([np.add.reduce(row[: n - n % period].reshape(-1, period)) for row in scores] for period in periods)
        return np.column_stack([np.square(own).sum(axis=1) for own in sums]) / (n // periods)
    return np.maximum(periods - 1 + periods * (_multiples(n) @ autocorrelations(scores, n - 1).T).T, 0)


def _score(between: Floats, periods: Ints) -> Floats:
    z = normal_score(between / (periods - 1), periods - 1)
    return np.maximum(z, 0) ** 2 - _HANDICAP * np.log(periods - 1)


def _without_trend(scores: Floats) -> Floats:
    """Standardised again, so that a steady rise does not drown a season."""
    time = np.arange(scores.shape[1]) - (scores.shape[1] - 1) / 2
    rest = scores - np.outer(scores @ time / (time @ time), time)
    return rest / np.maximum(rest.std(axis=1, keepdims=True), 1e-6)


def _is_distinct(scores: Floats, period: int) -> bool:
    """Whether the pattern comes often, and is more than the wandering of values that remember each other."""
    place = np.arange(len(scores)) % period
    means = (np.bincount(place, scores) / np.bincount(place))[place]
    rest = scores - means
    unexplained = max(float(rest @ rest), 1e-12)
    memory = float(np.clip(rest[1:] @ rest[:-1] / unexplained, 0, 0.99))
    ratio = float(means @ means) / (period - 1) / (unexplained / (len(scores) - period))
    ratio *= (1 - memory) / (1 + memory)
    return len(scores) >= _FEWEST_CYCLES * period and special.fdtrc(period - 1, len(scores) - period, ratio) < 1e-3


def _period_of(scores: Floats) -> int:
    """A pattern that repeats every 30 values also repeats every 90, so a multiple must explain more to be named."""
    periods, (between,) = _periods(len(scores)), _between_places(scores[None])
    divides = periods[_score(between, periods).argmax()] % periods == 0
    return int(periods[divides][(between - _COST_OF_A_PLACE * periods)[divides].argmax()])


def _scales(levels: Levels) -> list[Floats]:
    return [levels.heights] if levels.sizes is None else [levels.sizes, levels.heights]


@dataclass(frozen=True)
class Season:
    period: int
    explained: float
    """The sum of squares between the places, of standardised values, less the cost of having so many."""
    is_distinct: bool


@dataclass(frozen=True)
class Seasons(OrderTest):
    name = "seasons"
    lesson = Lesson(
        title="Seasons",
        textbook_name="seasonal analysis of variance",
        asks="Does every seventh value, or every twelfth, or any such set, differ from the rest?",
        catches="A busy December, a quiet Sunday, and a spike at the end of each month.",
        misses="A cycle that is no whole number of values long, or longer than 400.",
        axis="Strongest season (score)",
        maths=r"""Take out any straight-line trend. Deal the values into $m$ piles in turn, and find the sum of
squares between the piles' means. Let $z_m$ be how far that exceeds $m-1$, in standard errors. The statistic is

$$\max_m\left(z_m^2-2\ln(m-1)\right).$$

It is found from the normal scores and, where ranks would flatten a spike, from the values too. Shuffles give the
p-value, so heavy tails do no harm.""",
    )

    def statistics(self, batch: Ints, levels: Levels) -> Floats:
        periods = _periods(levels.n)
        each = [
            tidy(_score(_between_places(_without_trend(scale[batch])), periods).max(axis=1))
            for scale in _scales(levels)
        ]
        return each[0] if len(each) == 1 else np.column_stack(each)

    def null(self, levels: Levels) -> AnalyticNull | None:
        handicaps = _HANDICAP * np.log(_periods(levels.n) - 1)
        return levels.limit(lambda s: special.ndtr(-np.sqrt(s[..., None] + handicaps)).sum(axis=-1), (0, 14))

    def explain(self, data: Series, evidence: Evidence) -> Explanation:
        scores = _without_trend(_scales(data.levels)[evidence.choice][data.places][None])[0]
        period = _period_of(scores)
        place = np.arange(len(scores)) % period
        squares = np.bincount(place, scores) ** 2 / np.bincount(place)
        details = Season(period, float(squares.sum()) - _COST_OF_A_PLACE * (period - 1), _is_distinct(scores, period))
        if evidence.pvalue > FLAG_LEVEL:
            return Explanation(f"No clear season. The strongest repeats every {period:,} values.", details=details)
        summary, odd = f"A pattern repeats every {period:,} values.", int(squares.argmax())
        own, rest = (float(np.median(data.values[chosen])) for chosen in (place == odd, place != odd))
        if squares[odd] > _STANDS_OUT * squares.sum() and (own - rest) * scores[place == odd].sum() > 0:
            summary += (
                f" Values {odd + 1:,}, {odd + 1 + period:,} and so on have a median of {number(own)}, "
                f"against {number(rest)} for the others."
            )
        return Explanation(summary, details=details)
