"""Tests of fit against `scipy.stats.goodness_of_fit`."""

import itertools

import numpy as np
from scipy import stats

from randomness_core import ad_test, check_fit

from .timing import compare, in_turns, seconds


def main() -> None:
    x, seeds = np.random.default_rng(0).normal(size=200), itertools.count(1)  # a new seed, so that nothing is cached
    ours, peer = in_turns(
        lambda: ad_test(x, dist=stats.norm, draws=9999, seed=next(seeds)),
        lambda: stats.goodness_of_fit(stats.norm, x, statistic="ad", n_mc_samples=9999),
        repeats=21,
    )
    compare("Anderson-Darling, fitted normal, n = 200", ours, peer, "6x faster")
    compare("check_fit, n = 200", seconds(lambda: check_fit(x, dist=stats.norm, seed=next(seeds))), peer, "about 2 s")


if __name__ == "__main__":
    main()
