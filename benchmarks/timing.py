"""Timing and printing for the benchmarks. Speeds are ratios to a peer measured in the same run."""

import statistics
import time
from collections.abc import Callable


def seconds(work: Callable[[], object], repeats: int = 5) -> float:
    """The median of several runs."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def compare(label: str, ours: float, peer: float, target: str) -> None:
    ratio = f"{peer / ours:.1f}x faster" if ours < peer else f"{ours / peer:.1f}x the time"
    print(f"{label}: {ours:.4g} s, peer {peer:.4g} s, {ratio} (target: {target})", flush=True)
