"""The tests of a discrete distribution."""

from dataclasses import dataclass

import numpy as np

from ...common.arrays import Floats
from ...common.wording import about, count, number, percent
from ...engine.nulls.evidence import Alternative, Evidence
from ...engine.test import Explanation
from ...result import Lesson
from ...statistics.pearson import furthest_cell, pearson_statistic
from .kind import DiscreteTest, WholeNumbers
from .model import CountModel, Tallies

_TINY = 1e-12


def span_label(model: CountModel, first: int, last: int) -> str:
    """Of the cells from `first` to `last`."""
    start, end = model.dist.support()
    low = start if first == 0 else model.tops[first - 1] + 1
    high = end if last >= len(model.tops) else model.tops[last]
    if hasattr(model.dist.dist, "xk"):  # its values need not be whole
        low = model.tops[min(first, len(model.tops) - 1)]
    if low >= high:
        return number(high, 12)
    if np.isinf(low) or np.isinf(high):
        return f"{number(high, 12)} or less" if np.isinf(low) else f"{number(low, 12)} or more"
    return f"{number(low, 12)} to {number(high, 12)}"


def grouped(model: CountModel, batch: Tallies) -> tuple[Floats, Floats]:
    """Observed and expected counts, by the model's groups."""
    return np.add.reduceat(batch.counts, model.groups, 1), model.n * np.add.reduceat(batch.chances, model.groups, 1)


@dataclass(frozen=True, eq=False)
class GroupedCounts:
    """Observed and expected counts, with rare values pooled."""

    labels: list[str]
    counts: Floats
    expected: Floats


class Frequencies(DiscreteTest):
    name = "chi_square"
    lesson = Lesson(
        title="How often each value came up",
        textbook_name="chi-square test",
        asks="Did each value come up about as often as the distribution says?",
        catches="A favourite value, a missing one, or a second hump.",
        misses="A slight shift that is spread over many values.",
        maths=r"With rare values pooled, $$X^2=\sum_j\frac{(O_j-E_j)^2}{E_j}.$$",
        axis="Pearson's chi-square",
    )

    def statistics(self, batch: Tallies, model: CountModel) -> Floats:
        observed, expected = grouped(model, batch)
        return pearson_statistic(observed, expected, least_expected=_TINY)

    def explain(self, data: WholeNumbers, evidence: Evidence) -> Explanation:
        model = data.model
        observed, expected = (row[0] for row in grouped(model, data.tallies))
        ends = np.append(model.groups[1:], len(model.chances)) - 1
        labels = [span_label(model, first, last) for first, last in zip(model.groups, ends, strict=True)]
        worst = furthest_cell(observed, expected)
        summary = (
            f"The furthest off is {labels[worst]}: {count(int(observed[worst]), 'value')}, where about "
            f"{about(expected[worst])} are expected."
        )
        return Explanation(summary, details=GroupedCounts(labels, observed, expected))


class RunningTotal(DiscreteTest):
    name = "ad"
    lesson = Lesson(
        title="Running total",
        textbook_name="Anderson-Darling",
        asks="Does the share at or below each value follow the distribution's?",
        catches="A shift, a skew or a heavy tail.",
        misses="One value that is too common among many.",
        maths=r"""With running shares $S_j$ in the data and $H_j$ in the distribution, whose chances are $p_j$,

$$A^2=n\sum_j\frac{(S_j-H_j)^2}{H_j(1-H_j)}\,\frac{p_j+p_{j+1}}2.$$""",
        axis="A²",
    )

    def statistics(self, batch: Tallies, model: CountModel) -> Floats:
        seen, due = batch.counts.cumsum(axis=1)[:, :-1] / model.n, batch.chances.cumsum(axis=1)[:, :-1]
        weights = (batch.chances[:, 1:] + batch.chances[:, :-1]) / 2 / np.maximum(due * (1 - due), _TINY)
        return model.n * ((seen - due) ** 2 * weights).sum(axis=1)

    def explain(self, data: WholeNumbers, evidence: Evidence) -> Explanation:
        model, batch = data.model, data.tallies
        seen, due = batch.counts[0].cumsum()[:-1] / model.n, model.chances.cumsum()[:-1]
        at = int(np.argmax(np.abs(seen - due)))
        top = number(model.tops[at], 12)
        return Explanation(f"{percent(seen[at])} of the values are {top} or less, against {percent(due[at])} expected.")


@dataclass(frozen=True)
class Dispersion(DiscreteTest):
    alternative: Alternative = "two-sided"

    name = "dispersion"
    lesson = Lesson(
        title="Spread",
        textbook_name="dispersion test",
        asks="Do the values vary as much as the distribution says?",
        catches="Events that come in bursts, a rate that changes, or counts that are too steady.",
        misses="A wrong shape with the right variance.",
        maths=r"The data's variance over the distribution's, $s^2/\sigma^2$. Both tails count.",
        axis="Variance, over the expected",
    )

    def statistics(self, batch: Tallies, model: CountModel) -> Floats:
        return np.round(batch.spread, 9)  # equal samples must tie, however their variance was summed

    def weight(self, model: CountModel) -> float:
        return 0.0 if model.family and model.family.size > 1 else 3.0  # a second parameter fits the variance

    def explain(self, data: WholeNumbers, evidence: Evidence) -> Explanation:
        return Explanation(f"The variance is {evidence.statistic:,.2f} times what the distribution gives.")


@dataclass(frozen=True)
class Zeros(DiscreteTest):
    alternative: Alternative = "two-sided"

    name = "zeros"
    lesson = Lesson(
        title="Zeros",
        textbook_name="zero-inflation test",
        asks="Are there as many zeros as the distribution says?",
        catches="Times when nothing could happen, blanks written as 0, or zeros that went unrecorded.",
        misses="Anything about the other values.",
        maths=r"With $O$ zeros where $E$ are expected, $\exp(\sqrt{O}-\sqrt{E})$. Both tails count.",
        axis="Excess of zeros (1 is none)",
    )

    def statistics(self, batch: Tallies, model: CountModel) -> Floats:
        excess = np.sqrt(batch.counts[:, 0]) - np.sqrt(model.n * batch.chances[:, 0])
        return np.exp(np.clip(excess, -500, 500))

    def weight(self, model: CountModel) -> float:
        starts_at_zero = model.dist.support()[0] == 0 and model.tops[0] == 0
        return 1.5 if starts_at_zero else 0

    def explain(self, data: WholeNumbers, evidence: Evidence) -> Explanation:
        model, batch = data.model, data.tallies
        zeros, due = count(int(batch.counts[0, 0]), "zero"), about(model.n * model.chances[0])
        return Explanation(f"The data has {zeros}, where about {due} are expected.")


class Extreme(DiscreteTest):
    name = "extreme"
    lesson = Lesson(
        title="The most extreme value",
        textbook_name="outlier test",
        asks="Is any one value too far out for a sample of this size?",
        catches="A typing slip, or a code for missing.",
        misses="Anything about the bulk of the values.",
        maths=r"$-\log_{10}$ of the smaller of $P(X\le\min x)$ and $P(X\ge\max x)$.",
        axis="Rarity, in powers of ten",
    )

    def statistics(self, batch: Tallies, model: CountModel) -> Floats:
        tails = np.minimum(batch.chances.cumsum(axis=1), batch.chances[:, ::-1].cumsum(axis=1)[:, ::-1])
        return -np.log10(np.clip(np.where(batch.counts > 0, tails, 1).min(axis=1), _TINY, 1)) + 0.0

    def weight(self, model: CountModel) -> float:
        return 0.5

    def explain(self, data: WholeNumbers, evidence: Evidence) -> Explanation:
        rarity = "over 100 million" if evidence.statistic > 8 else f"about {number(10**evidence.statistic, 2)}"
        return Explanation(f"The furthest out of the {data.model.n:,} values is as rare as 1 in {rarity}.")
