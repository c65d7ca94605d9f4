"""Permutation tests against `scipy.stats.anderson_ksamp` with the same number of permutations."""

import warnings

import numpy as np
from scipy import stats

from randomness_core import compare_samples, ssp_independence_test, two_sample_test

from .timing import compare, in_turns, seconds


def main() -> None:
    x, y = np.random.default_rng(0).normal(size=(2, 100_000))
    with warnings.catch_warnings(action="ignore"):
        method = stats.PermutationMethod(n_resamples=9999)
        ours, peer = in_turns(
            lambda: two_sample_test(x[:500], y[:100], draws=9999),
            lambda: stats.anderson_ksamp([x[:500], y[:100]], method=method),
            repeats=9,
        )
    compare("Anderson-Darling, 500 and 100", ours, peer, "25x faster")
    for label, work, target in (
        ("Anderson-Darling, 100,000 each", lambda: two_sample_test(x, y), "seconds"),
        ("all four tests, 100,000 each", lambda: compare_samples([x, y]), "seconds"),
        ("independence 2x2, n = 200", lambda: ssp_independence_test(x[:200], y[:200]), "about 2 s"),
        ("independence, any size, n = 200", lambda: ssp_independence_test(x[:200], y[:200], size=None), "about 2 s"),
        ("independence, any size, n = 100,000", lambda: ssp_independence_test(x, y, size=None), "seconds"),
    ):
        compare(label, seconds(work, 3), peer, target)


if __name__ == "__main__":
    main()
