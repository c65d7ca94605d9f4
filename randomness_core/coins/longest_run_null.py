"""The distribution of the longest run, with relative accuracy in both tails."""

import numpy as np

from ..common.arrays import Floats, Ints
from ..result import Method

_EXACT_WORK = 9e8  # multiply-adds; enough for 1,500 flips at any bias
_NEGLIGIBLE = 1e-12


def longest_run_pmf(n: int, p: float) -> tuple[Floats, Method]:
    """The chance that the longest run in n flips is 0, 1, ..., n."""
    q = 1 - p
    lengths = np.arange(n + 1)
    # Where two such runs cannot fit, or are too rare to matter, the chance is the expected number of them.
    others = n - lengths - 1
    pmf = p**lengths * q * (2 + others * q) + q**lengths * p * (2 + others * p)
    pmf[0], pmf[n] = 0.0, p**n + q**n
    last = int(np.count_nonzero(n * max(p, q) ** lengths[1 : n // 2 + 1] > _NEGLIGIBLE))
    if last * last * n <= _EXACT_WORK:
        within, beyond = np.array([(0.0, 1.0), *(_recursion(n, m, p) for m in range(1, last + 1))]).T
        pmf[1 : last + 1] = np.where(within[1:] < 0.5, np.diff(within), -np.diff(beyond))
        return pmf, "exact"
    pmf[1 : last + 1] = _approximate(n, lengths[: last + 1], p)
    return pmf, "asymptotic"


def _recursion(n: int, m: int, p: float) -> tuple[float, float]:
    """P(longest <= m) and P(longest > m), each a sum of positive terms.

    Schilling's generating function with its common factors cancelled: as printed, it subtracts.
    """
    q = 1 - p
    heads, tails = p ** np.arange(m + 1), q ** np.arange(m + 1)  # a run of 0 to m
    whole_cycles = _renewals(np.concatenate(([0.0, 0.0], np.convolve(heads[1:], tails[1:]))), n)
    within = np.convolve(heads, tails) @ whole_cycles[::-1][: 2 * m + 1]
    # A run first passes m after a valid start that is empty or ends on the other side.
    starts = np.cumsum(whole_cycles[: n - m])[::-1][: m + 1]
    beyond = (p ** (m + 1) * tails + q ** (m + 1) * heads)[: len(starts)] @ starts
    return float(within), float(beyond)


def _renewals(cycle: Floats, n: int) -> Floats:
    """The chance that a cycle ends at each of 0 to n, from that of each length. Each step doubles the known part."""
    ends, longest = np.ones(1), len(cycle) - 1
    while len(ends) <= n:
        # By where the first cycle to pass the known part ends.
        last = ends[-longest:]
        first = np.convolve(last, cycle)[len(last) :]
        ends = np.concatenate((ends, np.convolve(first, ends[: n + 1 - len(ends)])[: len(ends)]))
    return ends[: n + 1]


def _approximate(n: int, lengths: Ints, p: float) -> Floats:
    """The pmf at `lengths[1:]`, treating long runs of heads and of tails as independent."""
    heads, tails = _exceeds(n, lengths, p, 1 - p), _exceeds(n, lengths, 1 - p, p)
    beyond = heads + tails - heads * tails
    pmf = -np.diff(beyond)
    unreliable = np.flatnonzero(beyond > 1 - 1e-6)[-1] + 1
    pmf[:unreliable] = np.diff(_dominant_root(n, lengths[1 : unreliable + 1], p), prepend=0.0)
    return np.maximum(pmf, 0.0)


def _exceeds(n: int, lengths: Ints, side: float, other: float) -> Floats:
    """P(some run of one side is longer than m), by inclusion and exclusion; 1 where that would cancel."""
    run = side ** (lengths + 1)
    usable = (1 + (n - lengths - 1) * other) * run < 9
    size, run = lengths[usable] + 1, run[usable]
    total = np.zeros(len(size))
    live = np.arange(len(size))
    for k in range(1, 70):
        spare = n - k * size[live]
        term = run[live] * np.maximum(1 + (spare - k + 1) * other / k, 0) * (spare >= k - 1)
        for j in range(1, k):
            term *= (spare - j + 1) * other * run[live] / j
        total[live] += term if k % 2 else -term
        live = live[term > 1e-17 * np.abs(total[live])]
    chance = np.ones(len(lengths))
    chance[usable] = total
    return chance


def _dominant_root(n: int, lengths: Ints, p: float) -> Floats:
    """P(longest <= m) from the smallest pole of the generating function, for the short-run tail."""

    def log_run(log_z: Floats, log_side: float) -> Floats:
        step = log_z + log_side
        size = np.maximum(np.abs(step), 1e-300)
        return np.maximum(step, lengths * step) + np.log(np.expm1(-lengths * size) / np.expm1(-size))

    def log_runs(log_z: Floats) -> tuple[Floats, Floats]:
        return log_run(log_z, np.log(p)), log_run(log_z, np.log1p(-p))

    low, high = np.zeros(len(lengths)), np.full(len(lengths), -np.log(p * (1 - p)) / 2)
    for _ in range(60):
        middle = (low + high) / 2
        inside = np.add(*log_runs(middle)) < 0
        low, high = np.where(inside, middle, low), np.where(inside, high, middle)
    heads, tails = log_runs(low)
    nudge = 1e-5 / lengths
    slope = (np.add(*log_runs(low + nudge)) - heads - tails) / nudge
    return np.exp(np.logaddexp(0, heads) + np.logaddexp(0, tails) - n * low) / slope
