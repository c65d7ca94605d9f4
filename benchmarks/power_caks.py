"""The power that chunking loses against one KS test of the whole: `python -m benchmarks.power_caks [RUNS]`."""

import sys

import numpy as np
from scipy import stats

from randomness_core import caks_test

VALUES = 10**7
CHUNKS = (1_000, 10_000, 100_000, 1_000_000, VALUES)
SHIFTS = (0, 0.001, 0.002, 0.004, 0.008)


def main(runs: int = 100) -> None:
    rng, flagged = np.random.default_rng(0), np.zeros((len(SHIFTS), len(CHUNKS)))
    for _ in range(runs):
        x = rng.normal(size=VALUES)
        for column, size in enumerate(CHUNKS):
            for row, shift in enumerate(SHIFTS):
                flagged[row, column] += caks_test(x, dist=stats.norm(-shift), chunk_size=size).pvalue <= 0.05
    print("| Shift (sd) |", " | ".join(f"{size:,}" for size in CHUNKS), "|")
    for shift, counts in zip(SHIFTS, flagged, strict=True):
        print(f"| {shift} |", " | ".join(f"{hits / runs:.0%}" for hits in counts), "|")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
