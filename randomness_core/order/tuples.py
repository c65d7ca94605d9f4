"""Whether successive pairs and triples fill their square and cube evenly."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from ..common.arrays import Floats, Ints, tallies
from ..common.wording import FLAG_LEVEL
from ..engine.nulls.analytic import AnalyticNull
from ..engine.nulls.evidence import Evidence
from ..engine.test import Explanation
from ..result import Lesson
from ..statistics.pearson import pearson_statistic
from .kind import OrderTest
from .series import Levels, Series, normal_score, tidy


def _grids(levels: Levels) -> list[tuple[int, int]]:
    """How many values in a row, and how many bands each is cut into: coarse and fine."""
    cells = levels.n / (5 if levels.long else 1)
    finest = {2: min(int(np.sqrt(cells / 3)), 200), 3: min(int(np.cbrt(cells)), 50)}
    return sorted(
        {(2, 2 if cells < 50 else 4), (2, max(2, finest[2])), (3, 2 if cells < 100 else 3), (3, max(2, finest[3]))}
    )


def _bands(levels: Levels, most: int) -> tuple[Ints, Floats]:
    """Each level's band, and the bands' shares. A sliver between tied values joins the band before it."""
    wanted = (levels.middles * most).astype(int)
    shares = np.bincount(wanted, levels.counts, most) / levels.n
    bands = np.maximum(np.cumsum(shares >= 1 / (3 * most)) - 1, 0)[wanted]
    return bands, np.bincount(bands, levels.counts) / levels.n


def _score(batch: Ints, levels: Levels, length: int, most: int) -> Floats:
    """Good's serial statistic, round a circle, so that the triples' part is apart from the pairs'."""
    bands, shares = _bands(levels, most)
    k, banded = len(shares), bands[batch]
    if k == 1:
        return np.zeros(len(batch))
    cells, expected = banded, levels.n * shares
    pearson: list[Floats] = [np.zeros(len(batch))]  # of single values, which is 0; then of pairs, and of triples
    for place in range(1, length):
        cells, expected = cells * k + np.roll(banded, -place, axis=1), np.outer(expected, shares).ravel()
        pearson.append(pearson_statistic(tallies(cells, len(expected)), expected))
    freedom = k ** (length - 2) * (k - 1) ** 2
    return normal_score((pearson[-1] - 2 * pearson[-2]).round(6) / freedom, freedom)


def _scores(batch: Ints, levels: Levels) -> Floats:
    return np.column_stack([_score(batch, levels, *grid) for grid in _grids(levels)])


@dataclass(frozen=True)
class Tuples(OrderTest):
    name = "tuples"
    lesson = Lesson(
        title="Pairs and triples",
        textbook_name="serial test",
        asks="Do the last one or two values limit what the next can be?",
        catches="Formulas that only look random, such as the generator RANDU, and curved relations.",
        misses="Patterns that need four values or more to show.",
        axis="Unevenness (standard errors)",
        maths=r"""Plot each value against the next, by rank: a random order fills the square evenly, and triples fill a
cube. Cut both into coarse and into fine cells, and count. Good's serial statistic is Pearson's $\chi^2$ for the pairs;
for the triples it is $\chi^2_3-2\chi^2_2$, which takes out what the pairs explain. The statistic is the largest, in
standard errors.""",
    )

    def statistics(self, batch: Ints, levels: Levels) -> Floats:
        return tidy(_scores(batch, levels).max(axis=1))

    def null(self, levels: Levels) -> AnalyticNull | None:
        return levels.limit(lambda z: len(_grids(levels)) * special.ndtr(-z), (0, 4.5))

    def explain(self, data: Series, evidence: Evidence) -> Explanation:
        if evidence.pvalue > FLAG_LEVEL:
            return Explanation("Successive pairs and triples are spread as evenly as chance allows.")
        length, _ = _grids(data.levels)[int(_scores(data.places[None], data.levels).argmax())]
        what, before = ("pairs", "one value") if length == 2 else ("triples", "two values")
        return Explanation(
            f"Some successive {what} are too common, and others too rare: {before} can hint at the next."
        )
