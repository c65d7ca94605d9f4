"""Timing and printing for the benchmarks. Speeds are ratios to a peer measured in the same run."""

import statistics
import subprocess
import sys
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


def in_turns(*works: Callable[[], object], repeats: int = 5) -> list[float]:
    """The median time of each. They take turns, so that all meet the same load on the machine."""
    turns = [[seconds(work, 1) for work in works] for _ in range(repeats)]
    return [statistics.median(times) for times in zip(*turns, strict=True)]


def compare(label: str, ours: float, peer: float, target: str) -> None:
    ratio = f"{peer / ours:.1f}x faster" if ours < peer else f"{ours / peer:.1f}x the time"
    print(f"{label}: {ours:.4g} s, peer {peer:.4g} s, {ratio} (target: {target})", flush=True)


def run_command(*arguments: str) -> tuple[float, float]:
    """Seconds and peak megabytes of one whole `randomness-lab` process."""
    return run_python(f"from randomness_lab.cli.main import main; sys.argv[1:] = {arguments!r}; main()")


def run_python(code: str) -> tuple[float, float]:
    """Seconds and peak megabytes of a new process. Linux only: the usual counter includes the parent's memory."""
    report = "atexit.register(lambda: print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0]))"
    start = time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-c", f"import atexit, sys; {report}\n{code}"], stdout=subprocess.PIPE, check=True
    )
    return time.perf_counter() - start, int(done.stdout.split()[-1]) * 1024 / 1e6
