"""One verdict on whether groups differ, and which of them do."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Floats, Ints
from ..battery import Battery, over_draws
from ..catalogue import in_verdict
from ..declaration import Test
from ..ranking import Ranking
from ..result import Report, Result
from ..simulation import DEFAULT_SEED
from ..wording import FLAG_LEVEL, STRONG_LEVEL, how_often, number
from . import distances
from .pooled import Pooled, Samples, read_samples


@dataclass(frozen=True, eq=False)
class Groups:
    """The samples by name; pooled; and pooled in the blocks that are permuted, which tests are given."""

    named: dict[str, Floats]
    pooled: Pooled
    blocks: Pooled

    @classmethod
    def of(cls, samples: Samples) -> "Groups":
        named = read_samples(samples)
        pooled = Pooled.of(named.values())
        return cls(named, pooled, pooled.in_blocks())

    def permuted(self, tests: Sequence[Test], seed: int, draws: int | None) -> list[Floats]:
        """Each test's statistics under permuted labels."""
        cost = sum(test.cost(self.blocks) for test in tests)
        return over_draws(tests, self.blocks, lambda measure: self.blocks.null(measure, draws, seed, cost))

    def noted(self, result: Result) -> Result:
        return replace(result, notes=self.blocks.notes + result.notes)


def run_test(test: Test, samples: Samples, seed: int, draws: int | None) -> Result:
    groups = Groups.of(samples)
    alone = Battery([test], groups.blocks, lambda tests: groups.permuted(tests, seed, draws), seed)
    return groups.noted(alone.run(groups, groups.blocks.below)[1][test.name])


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
    """Could these samples all come from one distribution? Give one p-value and a verdict.

    Two samples get the three two-sample tests and the partition test, combined on the same permutations. More get the
    partition test. A p-value of 0.01 means that one reshuffle in a hundred differs this much.

    Null: all the values are independent draws from one distribution.
    Args:
        samples: Two or more samples, as a list or a mapping from names.
        seed, draws: The seed and the number of simulated reshuffles; None picks the number.
    Source: see `two_sample_test` and `ssp_ksample_test`. The combination is this project's own.
    Example:
        >>> import numpy as np
        >>> from randomness_core import compare_samples
        >>> rng = np.random.default_rng(1)
        >>> samples = {"before": rng.normal(0, 1, 40), "after": rng.normal(2, 1, 40)}  # simulated
        >>> compare_samples(samples, draws=999).pvalue < 0.01
        True

        Fewer than one reshuffle of the labels in a hundred sets the groups so far apart.
    """
    groups, against_the_rest = Groups.of(samples), _AgainstTheRest()
    named, blocks, tests = groups.named, groups.blocks, in_verdict("groups", groups.blocks)
    null, *shared = groups.permuted((against_the_rest, *tests), seed, draws)
    pvalue, results = Battery(tests, blocks, lambda _: shared, seed).run(groups, blocks.below)
    observed = against_the_rest.statistics(blocks.below[None], blocks)[0]
    each = [min(1.0, len(named) * float(Ranking(null[:, g]).pvalues(observed[g]))) for g in range(len(named))]
    standings = _standings(named, groups.pooled, each)
    notes = tuple(f"Every value of “{name}” is {number(x[0])}." for name, x in named.items() if np.ptp(x) == 0)
    if pvalue <= 1 / (1 + len(null)):
        notes += (f"None of {len(null):,} reshuffles differed this much, so the p-value is an upper bound.",)
    return Report(
        n=int(blocks.sizes.sum()),
        pvalue=pvalue,
        verdict=_verdict(pvalue, standings),
        method="simulated",
        notes=notes + blocks.notes,
        results={name: groups.noted(result) for name, result in results.items()},
        details={"samples": named, "standings": standings},
    )


class _AgainstTheRest(Test):
    def statistics(self, below: Ints, pooled: Pooled) -> Floats:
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
