"""One verdict on whether groups differ, and which of them do."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints
from ..ranking import Ranking, rank
from ..result import Report
from ..simulation import DEFAULT_SEED, Combination
from ..wording import FLAG_LEVEL, STRONG_LEVEL, how_often, number
from . import distances, ksample, two_sample
from .pooled import Pooled, Samples, read_samples

LESSONS = distances.LESSONS | {"ssp": ksample.LESSON}


@dataclass(frozen=True)
class Standing:
    """One group against all the others pooled. `share` of it, and `others` of them, lie at or below `at`."""

    name: str
    n: int
    median: float
    pvalue: float
    at: float
    share: float
    others: float

    @property
    def where(self) -> str:
        return f"{self.share:.0%} at or below {number(self.at)}, against {self.others:.0%} of the rest"


def compare_samples(samples: Samples, *, seed: int = DEFAULT_SEED, draws: int | None = None) -> Report:
    """Could these independent samples (a list, or a mapping by name) all come from one distribution?

    Two samples get the three two-sample tests and the partition test, combined on the same permutations.
    More get the partition test. A p-value of 0.01 means that one reshuffle in a hundred differs this much.
    """
    named = read_samples(samples)
    pooled = Pooled.of(named.values())
    blocks = pooled.in_blocks()
    partitions = ksample.GroupPartitions(blocks, None)
    pairwise = list(distances.LESSONS) if len(named) == 2 else []

    def statistics(below: Ints) -> Floats:
        pairs = [two_sample.statistics(name, blocks, below) for name in pairwise]
        return np.column_stack([_against_the_rest(blocks, below), *pairs, partitions.statistics(below)])

    k, tests = len(named), len(named) + len(pairwise)
    null, observed = blocks.null(statistics, draws, seed, partitions.cost), statistics(blocks.below[None])[0]
    parts = [*range(k, tests), slice(tests, None) if len(partitions.sizes) > 1 else tests]
    rankings = [rank(null[:, part]) for part in parts]
    results = {
        name: two_sample.two_sample_result(name, list(named), pooled, blocks, ranking, seed)
        for name, ranking in zip(pairwise, rankings, strict=False)
    }
    results["ssp"] = partitions.result(rankings[-1], seed)
    pvalue = results["ssp"].pvalue
    if pairwise:
        sharp = np.array([ranking.sharp(observed[part]) for ranking, part in zip(rankings, parts, strict=True)])
        together = Combination.calibrate(np.column_stack([ranking.own() for ranking in rankings]))
        pvalue = float(together.pvalues([result.pvalue for result in results.values()], sharp))
    each = [min(1.0, k * float(Ranking(null[:, g]).pvalues(observed[g]))) for g in range(k)]
    standings = _standings(named, pooled, each)
    notes = tuple(f"Every value of “{name}” is {number(x[0])}." for name, x in named.items() if np.ptp(x) == 0)
    if pvalue <= 1 / (1 + len(null)):
        notes += (f"None of {len(null):,} reshuffles differed this much, so the p-value is an upper bound.",)
    return Report(
        n=int(pooled.sizes.sum()),
        pvalue=pvalue,
        verdict=_verdict(pvalue, standings),
        method="simulated",
        notes=notes + blocks.notes,
        results=results,
        details={"samples": named, "standings": standings},
    )


def _against_the_rest(pooled: Pooled, below: Ints) -> Floats:
    totals, n = pooled.totals, pooled.sizes
    gaps = distances.edf_gaps(below, totals, n[:, None], totals[-1] - n[:, None])
    return distances.distance("ad", gaps, totals, np.diff(totals, prepend=0), n, totals[-1] - n)


def _standings(named: dict[str, Floats], pooled: Pooled, pvalues: list[float]) -> list[Standing]:
    totals, standings = pooled.totals, []
    for (name, x), below, pvalue in zip(named.items(), pooled.below, pvalues, strict=True):
        share, others = below / len(x), (totals - below) / (totals[-1] - len(x))
        at = int(np.argmax(np.abs(share - others)))
        standings.append(Standing(name, len(x), float(np.median(x)), pvalue, pooled.values[at], share[at], others[at]))
    return standings


def _verdict(pvalue: float, standings: list[Standing]) -> str:
    if pvalue > FLAG_LEVEL:
        small = " Groups this small can hide a lot." if min(group.n for group in standings) < 15 else ""
        return f"No difference shows between the groups. That does not prove that they are the same.{small}"
    furthest = min(standings, key=lambda group: (group.pvalue, -round(abs(group.share - group.others), 9)))
    return (
        f"The groups {'differ' if pvalue <= STRONG_LEVEL else 'may differ'}. “{furthest.name}” has {furthest.where}. "
        f"Chance gives such a difference {how_often(pvalue)}."
    )
