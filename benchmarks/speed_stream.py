"""CAKS and the gap tests at ten million values and more, against NumPy's faster sort."""

import os
import subprocess
import sys
from functools import partial

import numpy as np
from scipy import stats

from randomness_core import caks_test, max_gap_test
from randomness_core.common.arrays import Floats

from .closest_pair import narrowest_gap
from .timing import compare, seconds

_WITHOUT_AVX512 = {"NPY_DISABLE_CPU_FEATURES": "X86_V4 AVX512_ICL AVX512_SPR"}
_SORT = "import numpy, timeit; x = numpy.random.rand(10**7); print(min(timeit.repeat(lambda: numpy.sort(x), number=1)))"


def sorted_gaps(u: Floats) -> float:
    return np.diff(np.sort(u)).max()


def measure() -> None:
    rng, n, normal = np.random.default_rng(0), 10**7, stats.norm()
    x, u = rng.normal(size=n), rng.random(n)
    ours = seconds(lambda: caks_test(x, dist=normal, chunk_size=10_000))
    compare("CAKS against kstest", ours, seconds(lambda: stats.kstest(x, normal.cdf), 3), "8x faster")
    gap = seconds(lambda: max_gap_test(u), 15)
    compare("max-gap against sort and diff", gap, seconds(lambda: sorted_gaps(u), 15), "2x faster")
    binned = seconds(lambda: ((np.bincount((u * n).astype(np.intp), minlength=n) - 1) ** 2).sum(), 15)
    compare("max-gap against the N-bin chi-square", gap, binned, "no slower")
    long = rng.random(10 * n)
    compare("max-gap, per value, 10^8 against 10^7", seconds(lambda: max_gap_test(long)) / 10, gap, "within 2x")
    for values in (u[: n // 100], u, long[: 5 * n]):
        rabin, by_sorting = seconds(partial(narrowest_gap, values, rng), 1), seconds(partial(sorted_gaps, values), 1)
        compare(f"min-gap by Rabin's method, {len(values):,} values", rabin, by_sorting, "none")


def main() -> None:
    def sorting(settings: dict[str, str]) -> float:
        return float(subprocess.check_output([sys.executable, "-W", "ignore", "-c", _SORT], env=os.environ | settings))

    usual, without = sorting({}), sorting(_WITHOUT_AVX512)
    print(f"sorting ten million: {usual:.3f} s, or {without:.3f} s without AVX-512; using the faster", flush=True)
    settings = os.environ | (_WITHOUT_AVX512 if without < usual else {})
    run = "from benchmarks.speed_stream import measure; measure()"
    subprocess.run([sys.executable, "-c", run], env=settings, check=True)


if __name__ == "__main__":
    main()
