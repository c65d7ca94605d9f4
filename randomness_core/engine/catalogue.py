"""Every kind of data, and its tests in the order shown.

A test listed here joins its verdict, page and command, the lessons and the power lab. Names are imported on demand,
so that one kind's verdict does not wait for the others to load.
"""

from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .kind import Kind
    from .test import Test

KIND_HOMES = {
    "coins": "coins.kind.COINS",
    "symbols": "symbols.kind.SYMBOLS",
    "values": "fit.kind.VALUES",
    "discrete": "fit.discrete.kind.DISCRETE",
    "counts": "counts.kind.COUNTS",
    "order": "order.kind.ORDER",
    "digits": "digits.kind.DIGITS_OF_NUMBERS",
    "groups": "compare.groups.kind.GROUPS",
    "differences": "compare.paired.kind.DIFFERENCES",
    "pairs": "compare.independence.kind.PAIRS",
    "stream": "stream.kind.STREAM",
}

CATALOGUE = {
    "coins": (
        "coins.human.likelihood.Human",
        "coins.binomial.Binomial",
        "coins.runs.Runs",
        "coins.longest_run.LongestRun",
        "coins.pairs.Pairs",
        "coins.last_equalisation.LastEqualisation",
        "coins.walsh.Walsh",
        "coins.repeat.Repeat",
        "coins.linear_complexity.LinearComplexity",
    ),
    "symbols": (
        "symbols.human.likelihood.Human",
        "symbols.counts.Counts",
        "symbols.counts.Loaded",
        "symbols.neighbours.Doubles",
        "symbols.neighbours.Steps",
        "symbols.pairs.Pairs",
        "symbols.collector.Collector",
        "symbols.repeat.Repeat",
    ),
    "values": (
        "fit.max_gap.MaxGap",
        "fit.min_gap.MinGap",
        "fit.chi_square.ChiSquare",
        "fit.ks.KolmogorovSmirnov",
        "fit.cvm.CramerVonMises",
        "fit.ad.AndersonDarling",
        "fit.ssp.Partitions",
        "fit.shapiro.ShapiroWilk",
    ),
    "discrete": (
        "fit.discrete.measures.Frequencies",
        "fit.discrete.measures.RunningTotal",
        "fit.discrete.measures.Dispersion",
        "fit.discrete.measures.Zeros",
        "fit.discrete.measures.Extreme",
    ),
    "counts": ("counts.pearson.Pearson",),
    "order": (
        "order.memory.Memory",
        "order.drift.Trend",
        "order.drift.Change",
        "order.cycles.Cycles",
        "order.seasons.Seasons",
        "order.spells.Spells",
        "order.tuples.Tuples",
    ),
    "digits": (
        "digits.first.FirstDigit",
        "digits.last.FairLastDigit",
        "digits.pile_up.PileUp",
    ),
    "groups": (
        "compare.groups.two_sample.KolmogorovSmirnov",
        "compare.groups.two_sample.CramerVonMises",
        "compare.groups.two_sample.AndersonDarling",
        "compare.groups.ksample.GroupPartitions",
        "compare.groups.odd_group.OddGroup",
        "compare.groups.scores.Shift",
        "compare.groups.scores.Spread",
    ),
    "differences": ("compare.paired.signed_rank.SignedRank",),
    "pairs": (
        "compare.independence.correlation.RankCorrelation",
        "compare.independence.partitions.PairPartitions",
    ),
    "stream": (
        "stream.caks.Caks",
        "stream.max_gap.StreamMaxGap",
        "stream.bins.StreamChiSquare",
        "stream.extreme.Extreme",
    ),
}


@cache
def listed(kind: str) -> "tuple[Test[Any, Any, Any], ...]":
    """The tests of one kind of data, each with its default options."""
    return tuple(_load(path)() for path in CATALOGUE[kind])


def kind_named(name: str) -> "Kind[Any, Any, Any]":
    return _load(KIND_HOMES[name])


def _load(path: str) -> Any:
    module, _, name = path.rpartition(".")
    return getattr(import_module(f"randomness_core.{module}"), name)
