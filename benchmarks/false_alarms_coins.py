"""The share of simulated coins that the grade flags at the 5% level, with its default seed."""

import numpy as np

from randomness_core.coins.grade import overall_pvalues
from randomness_core.coins.kind import flip_coins

COINS = 40_000
LENGTHS = (10, 20, 32, 64, 100, 200, 1_000)


def main() -> None:
    rng = np.random.default_rng(1)
    print("| Bias |", " | ".join(f"{n:,}" for n in LENGTHS), "|")
    for p in (0.5, 0.3, 0.9):
        rates = [
            np.mean([overall_pvalues(flip_coins(rng, 500, n, p), p) <= 0.05 for _ in range(COINS // 500)])
            for n in LENGTHS
        ]
        print(f"| {p} |", " | ".join(f"{100 * rate:.1f}" for rate in rates), "|", flush=True)


if __name__ == "__main__":
    main()
