"""CAKS and the gap tests at ten million values and more, against NumPy's faster sort."""

import os
import subprocess
import sys

import numpy as np
from scipy import stats

from randomness_core import caks_test, max_gap_test
from randomness_core.stream.closest_pair import narrowest_gap

from .timing import compare, seconds

_WITHOUT_AVX512 = {"NPY_DISABLE_CPU_FEATURES": "X86_V4 AVX512_ICL AVX512_SPR"}
_SORT = "import numpy, timeit; x = numpy.random.rand(10**7); print(min(timeit.repeat(lambda: numpy.sort(x), number=1)))"


def main() -> None:
    if "NPY_DISABLE_CPU_FEATURES" not in os.environ:
        usual, without = (
            float(
                subprocess.check_output(
                    [sys.executable, "-c", _SORT], env=os.environ | extra, stderr=subprocess.DEVNULL
                )
            )
            for extra in ({}, _WITHOUT_AVX512)
        )
        print(f"sorting ten million: {usual:.3f} s, or {without:.3f} s without AVX-512; using the faster", flush=True)
        if without < usual:
            os.execve(sys.executable, [sys.executable, "-m", "benchmarks.speed_stream"], os.environ | _WITHOUT_AVX512)
    rng, n, normal = np.random.default_rng(0), 10**7, stats.norm()
    x, u = rng.normal(size=n), rng.random(n)
    ours = seconds(lambda: caks_test(x, dist=normal, chunk_size=10_000))
    compare("CAKS against kstest", ours, seconds(lambda: stats.kstest(x, normal.cdf), 3), "8x faster")
    gap = seconds(lambda: max_gap_test(u), 9)
    compare("max-gap against sort and diff", gap, seconds(lambda: np.diff(np.sort(u)).max()), "2x faster")
    binned = seconds(lambda: ((np.bincount((u * n).astype(np.intp), minlength=n) - 1) ** 2).sum())
    compare("max-gap against the N-bin chi-square", gap, binned, "no slower")
    long = rng.random(10 * n)
    compare("max-gap, per value, 10^8 against 10^7", seconds(lambda: max_gap_test(long), 3) / 10, gap, "within 2x")
    for label, values in (("10^5", u[: n // 100]), ("10^7", u), ("10^8", long), ("10^7 with ties", u.round(6))):
        rabin = seconds(lambda: narrowest_gap(values, rng), 1)  # noqa: B023
        compare(f"min-gap by Rabin, {label}", rabin, seconds(lambda: np.diff(np.sort(values)).min(), 1), "none")  # noqa: B023


if __name__ == "__main__":
    main()
