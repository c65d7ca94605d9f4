"""Every test, by the kind of data that it takes, in the order shown.

A test listed here joins its verdict, page and command, the lessons and the power lab. Names are imported on demand,
so that one kind's verdict does not wait for the others to load.
"""

from functools import cache
from importlib import import_module

from .test import Test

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
    ),
    "symbols": (
        "symbols.human.likelihood.Human",
        "symbols.counts.Counts",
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
    "order": (
        "order.memory.Memory",
        "order.drift.Trend",
        "order.drift.Change",
        "order.cycles.Cycles",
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
def listed(kind: str) -> tuple[Test, ...]:
    places = (path.rpartition(".") for path in CATALOGUE[kind])
    return tuple(getattr(import_module(f"randomness_core.{module}"), name)() for module, _, name in places)


def in_verdict(kind: str, given: object) -> tuple[Test, ...]:
    return tuple(test for test in listed(kind) if test.weight(given))
