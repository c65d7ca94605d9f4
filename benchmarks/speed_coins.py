"""A whole grade against one `scipy.stats.binomtest` call."""

import numpy as np
from scipy import stats

from randomness_core import grade

from .timing import compare, seconds


def main() -> None:
    flips = np.random.default_rng(0).random(1_000_000) < 0.5
    peer = seconds(lambda: stats.binomtest(43, 100), 200)
    lengths = iter(range(96, 105))
    compare("100 flips, a new length", seconds(lambda: grade(flips[: next(lengths)]), 9), peer, "within 300x")
    compare("100 flips, length seen", seconds(lambda: grade(flips[:100]), 200), peer, "within 10x")
    compare("20,000 flips", seconds(lambda: grade(flips[:20_000]), 1), peer, "about 2 s")
    compare("1,000,000 flips", seconds(lambda: grade(flips), 1), peer, "none")


if __name__ == "__main__":
    main()
