"""A toy test of each kind, written as a newcomer would. test_a_new_test.py adds it to a copy of the library."""

import numpy as np
from scipy import stats

from randomness_core.coins.kind import CoinTest
from randomness_core.compare.groups.kind import GroupTest
from randomness_core.compare.independence.kind import PairTest
from randomness_core.compare.paired.kind import DifferenceTest
from randomness_core.counts.kind import CountsTest
from randomness_core.digits.kind import DigitTest
from randomness_core.engine.nulls.analytic import AnalyticNull
from randomness_core.engine.test import Explanation
from randomness_core.fit.discrete.kind import DiscreteTest
from randomness_core.fit.kind import FitTest
from randomness_core.order.kind import OrderTest
from randomness_core.result import Lesson
from randomness_core.stream.kind import StreamTest
from randomness_core.symbols.kind import SymbolTest


class Toy:
    lesson = Lesson(
        title="Toy",
        textbook_name="toy test",
        asks="Is it a toy?",
        catches="Toys.",
        misses="The rest.",
        maths="$1$",
        axis="Toys",
    )

    @property
    def name(self):
        return f"toy_{type(self).__name__.lower()}"

    def explain(self, data, evidence):
        return Explanation(f"The toy measured {evidence.statistic:.3g}.")


class Coins(Toy, CoinTest):
    def statistics(self, batch, coin):
        return (batch[:, 9:] == batch[:, :-9]).sum(axis=1)


class Symbols(Toy, SymbolTest):
    def statistics(self, batch, die):
        return batch @ np.sqrt(np.arange(batch.shape[1]))


class Values(Toy, FitTest):
    def statistics(self, u, model):
        return np.abs(u.mean(axis=1) - 0.5)


class Discrete(Toy, DiscreteTest):
    def statistics(self, batch, model):
        return np.abs((batch.counts / model.n - batch.chances) @ np.sqrt(model.values))


class Counts(Toy, CountsTest):
    def statistics(self, batch, chances):
        return np.abs((batch - chances.expected) @ np.sqrt(np.arange(batch.shape[1])))


class Order(Toy, OrderTest):
    def statistics(self, batch, levels):
        return np.abs(np.diff(levels.heights[batch])).mean(axis=1)


class Digits(Toy, DigitTest):
    def statistics(self, batch, column):
        return np.array([np.mean(written.last_digits[0] == 7) for written in batch])

    def null(self, column):
        n = len(column.written.values)
        share = stats.norm(0.1, 0.3 / np.sqrt(n))
        return AnalyticNull(lambda x: (share.cdf(x), share.sf(x)), share.interval(0.999), method="asymptotic")


class Groups(Toy, GroupTest):
    def statistics(self, below, pooled):
        return np.abs(below[:, 0].mean(axis=1) / pooled.sizes[0] - 0.5)


class Differences(Toy, DifferenceTest):
    def statistics(self, signs, sizes):
        return np.abs(signs @ np.sqrt(sizes.ranks))


class Pairs(Toy, PairTest):
    def statistics(self, batch, margins):
        if batch.ndim == 3:
            return np.abs(batch - margins.expected).sum(axis=(1, 2))
        return np.abs(batch - np.arange(margins.n)).mean(axis=1)


class Stream(Toy, StreamTest):
    def statistics(self, u, plan):
        return np.abs(u.mean(axis=1) - 0.5) * np.sqrt(12 * u.shape[1])

    def accumulator(self, plan):
        return Total(self)


class Total:
    def __init__(self, test):
        self.test, self.total = test, 0.0

    def update(self, block):
        self.total += block.u.sum()

    def merge(self, other):
        self.total += other.total
        return self

    def result(self, survey, rescan):
        null = AnalyticNull(lambda z: (stats.halfnorm.cdf(z), stats.halfnorm.sf(z)), (0, 4), method="asymptotic")
        z = abs(self.total / survey.n - 0.5) * np.sqrt(12 * survey.n)
        return self.test.result(self, null.evidence(z))
