"""A power study against a loop over SciPy."""

from itertools import count

import numpy as np
from scipy import stats

from randomness_core.power.study import Setting, power_study

from .timing import compare, seconds


def main() -> None:
    rng, seeds, sizes = np.random.default_rng(0), count(), count(101)
    peer = seconds(lambda: [stats.kstest(rng.normal(0.3, 1, 100), stats.norm.cdf) for _ in range(2_000)], 3)
    known = seconds(lambda: power_study("values", ("ks",), [Setting("shift", 0.3, 100)], 2_000, next(seeds)))
    compare("KS, 2,000 new samples of 100", known, peer, "20x faster")
    new = seconds(lambda: power_study("values", ("ks",), [Setting("shift", 0.3, next(sizes))], 2_000, 0))
    compare("the same, computing the null of a new size", new, peer, "20x faster")


if __name__ == "__main__":
    main()
