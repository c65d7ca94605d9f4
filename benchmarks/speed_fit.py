"""Tests of fit against `scipy.stats.goodness_of_fit`, and the `fit` command from file to verdict."""

import itertools
import tempfile
from pathlib import Path

import numpy as np
from scipy import stats

from randomness_core import ad_test, check_fit

from .timing import compare, run_command, seconds


def main() -> None:
    rng, seeds = np.random.default_rng(0), itertools.count(1)  # a new seed each time, so nothing is cached
    x = rng.normal(size=200)
    peer = seconds(lambda: stats.goodness_of_fit(stats.norm, x, statistic="ad", n_mc_samples=9999))
    ours = seconds(lambda: ad_test(x, dist=stats.norm, draws=9999, seed=next(seeds)))
    compare("Anderson-Darling, fitted normal, n = 200", ours, peer, "2x faster")
    compare("check_fit, n = 200", seconds(lambda: check_fit(x, dist=stats.norm, seed=next(seeds))), peer, "about 2 s")
    with tempfile.TemporaryDirectory() as folder:
        smaller = 0.0
        for rows in (100_000, 1_000_000):
            path = Path(folder, "values.csv")
            table = np.column_stack([np.arange(rows), rng.normal(50, 10, rows)])
            np.savetxt(path, table, ("%d", "%.4f"), ",", header="id,value", comments="")
            taken, megabytes = run_command("fit", str(path), "--dist", "normal")
            print(f"fit, {rows:,} rows: {taken:.1f} s, {megabytes:.0f} MB (target at a million: 10 s, 1,000 MB)")
            if smaller:
                compare("ten times the rows", taken, smaller, "at most 12x")
            smaller = taken


if __name__ == "__main__":
    main()
