"""A whole grade against one `scipy.stats.binomtest` call."""

from functools import partial

import numpy as np
from scipy import stats

from randomness_core import grade
from randomness_core.coins.kind import COINS, Coin

from .timing import compare, seconds


def main() -> None:
    flips = np.random.default_rng(0).random(1_000_000) < 0.5
    # In turns, so that both meet the same load on the machine.
    turns = [
        (seconds(partial(grade, flips[:n]), 1), seconds(lambda: stats.binomtest(43, 100), 50)) for n in range(93, 108)
    ]
    ours, peer = np.median(turns, axis=0)
    compare("100 flips, a new length", ours, peer, "within 300x")
    compare("100 flips, length seen", seconds(lambda: grade(flips[:100]), 200), peer, "within 10x")
    close_calls = (partial(grade, flips[:n], draws=COINS.borderline_draws(Coin(n, 0.5))) for n in range(93, 108))
    ours, beside = np.median(
        [(seconds(call, 1), seconds(lambda: stats.binomtest(43, 100), 50)) for call in close_calls], 0
    )
    compare("100 flips, the first close call at a length", ours, beside, "within 300x")
    for name, alphabet, n in (("50 digits", "0123456789", 50), ("100 moves", "RPS", 100)):
        graded = partial(grade, "".join(np.random.default_rng(1).choice(list(alphabet), n)), alphabet=alphabet)
        compare(f"{name}, a new length", seconds(graded, 1), peer, "none")
        turns = [(seconds(graded, 20), seconds(lambda: stats.binomtest(43, 100), 50)) for _ in range(9)]
        seen, beside = np.median(turns, axis=0)
        compare(f"{name}, length seen", seen, beside, "within 5x")
    compare("20,000 flips", seconds(lambda: grade(flips[:20_000]), 1), peer, "about 2 s")
    compare("1,000,000 flips", seconds(lambda: grade(flips), 1), peer, "none")


if __name__ == "__main__":
    main()
