"""One verdict on whether two columns are related."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import stats

from ...common.arrays import Floats
from ...common.choices import DEFAULT_SEED
from ...common.values import ValuesLike
from ...common.wording import FLAG_LEVEL, STRONG_LEVEL
from ...engine.battery import run_tests
from ...engine.outcome import Outcome
from ...engine.seeds import stream
from ...result import Report, Verdict
from ..effects import decided_by, relation_in_words
from .kind import BLOCKS, PAIRS, Pairs, block_table


@dataclass(frozen=True, eq=False)
class PairRanks:
    ranks: list[Floats]
    """Of each column, as shares from 0 to 1."""


def check_independence(
    y: ValuesLike,
    z: ValuesLike,
    *,
    names: Sequence[str] = ("y", "z"),
    seed: int = DEFAULT_SEED,
    draws: int | None = None,
) -> Report:
    """Every test of pairs, and one verdict. `names` are for the notes."""
    pairs = Pairs.of(y, z, seed, names)
    outcome = run_tests(PAIRS, pairs, seed=seed, draws=draws)
    n = len(pairs.y)
    ranks = [(stats.rankdata(x) - 0.5) / n for x in (pairs.y, pairs.z)]
    return outcome.report(n, _verdict(outcome, pairs, ranks), pairs.notes, PairRanks(ranks))


def _verdict(outcome: Outcome, pairs: Pairs, ranks: list[Floats]) -> Verdict:
    if outcome.pvalue > FLAG_LEVEL:
        if objections := outcome.objections():
            return Verdict("No clear relation shows between the columns.", objections)
        return Verdict("No relation shows between the columns.", "That does not prove that they are independent.")
    correlation = float(np.corrcoef(ranks[0], ranks[1])[0, 1])
    association = _association(pairs.y, pairs.z, pairs.seed)
    if abs(correlation) * np.sqrt(len(pairs.y) - 1) < 1.96:
        trend = "It is no simple trend, and correlation would miss it"
    elif association > max(0.06, 3 * abs(correlation)):
        trend = "It is mostly no simple trend"
    else:
        trend = f"One tends to {'rise' if correlation > 0 else 'fall'} as the other rises"
    places = 3 if abs(correlation) < 0.02 else 2
    size = relation_in_words(max(abs(correlation), association))
    return Verdict(
        f"The columns {'are' if outcome.pvalue <= STRONG_LEVEL else 'may be'} related.",
        f"{trend} (rank correlation {correlation:.{places}f}). The relation is {size}. {decided_by(outcome)}",
    )


def _association(y: Floats, z: Floats, seed: int) -> float:
    """Of any shape, on the scale of a correlation: the root of a table's statistic per pair, less chance's part."""
    # A relation that shows at all in few pairs is not trifling, whatever these tables make of it.
    excess = [4.0]
    for most, margin in (
        (int(np.clip(len(y) ** 0.25 + 2, 4, BLOCKS)), 0),
        (int(np.clip(len(y) ** 0.5, 4, BLOCKS)), 4),
    ):
        # A few pairs in a nearly empty corner inflate Pearson's statistic, but not the likelihood ratio.
        table = block_table(y, z, most)
        pearson, ratio = (stats.chi2_contingency(table, correction=False, lambda_=power) for power in (1, 0))
        excess.append(min(pearson.statistic, ratio.statistic) - ratio.dof - margin * np.sqrt(2 * ratio.dof))
    order = stream(seed, "ties").permutation(len(y))
    y, z = y[order], z[order]
    return float(np.sqrt(max(max(excess) / len(y), _determined(y, z), _determined(z, y))))


def _determined(y: Floats, by: Floats) -> float:
    """Chatterjee's coefficient, less chance's part. It sees a function that turns too often for any table."""
    n, ranks = len(y), stats.rankdata(y, "max")[np.argsort(by, kind="stable")] + 0.0
    at_least = n + 1.0 - stats.rankdata(y, "min")
    coefficient = 1 - n * np.abs(np.diff(ranks)).sum() / (2 * at_least @ (n - at_least))
    return float(coefficient - 4 * np.sqrt((0.4 if len(np.unique(y)) > n / 2 else 1) / n))
