"""The verdict on digits. The peer is chi-square against Benford's law."""

from collections.abc import Callable, Iterator

import numpy as np
from numpy.random import Generator
from scipy import stats

from randomness_core import check_digits
from randomness_core.common.arrays import Floats
from randomness_core.rounding.intervals import Rounding

from . import Row, flagged

Draw = Callable[[Generator, int], Floats]


def figures(x: Floats, kept: int) -> Floats:
    return np.array([float(f"{value:.{kept}g}") for value in x])


def with_claims(rng: Generator, others: Floats) -> Floats:
    return rng.permutation(np.append(others, rng.uniform(4_000, 4_999, len(others) // 20))).round(2)


HONEST: dict[str, Draw] = {
    "uniform on 0 to 1,000": lambda rng, n: rng.uniform(0, 1_000, n).round(2),
    "whole numbers, 0 to 123": lambda rng, n: rng.uniform(0, 123, n).round(),
    "exponential": lambda rng, n: rng.exponential(30, n).round(1),
    "exponential, whole numbers": lambda rng, n: np.floor(rng.exponential(25, n)),
    "log-uniform on 1 to 3,000": lambda rng, n: np.exp(rng.uniform(0, np.log(3_000), n)).round(2),
    "log-uniform, whole numbers": lambda rng, n: np.exp(rng.uniform(0, np.log(3_000), n)).round(),
    "two significant figures": lambda rng, n: figures(rng.lognormal(5, 2, n), 2),
    "cut to two figures": lambda rng, n: Rounding(figures=2, direction="down").record(rng.lognormal(9, 2, n)).round(9),
    "three significant figures": lambda rng, n: figures(rng.gamma(2, 200, n), 3),
    "to the nearest 100": lambda rng, n: rng.lognormal(10, 1, n).round(-2),
    "two humps": lambda rng, n: rng.lognormal(rng.choice([3, 8.4], n), 0.3).round(2),
    "three humps": lambda rng, n: rng.lognormal(rng.choice([1.2, 3.5, 5.8], n), 0.5).round(3),
    "two uniforms": lambda rng, n: rng.uniform(0, rng.choice([100, 5_000], n)).round(2),
    "Pareto from 50": lambda rng, n: (50 * (1 + rng.pareto(1.2, n))).round(),
    "normal around zero": lambda rng, n: rng.normal(10, 40, n).round(),
    "U-shaped percentages": lambda rng, n: (100 * rng.beta(0.5, 0.5, n)).round(2),
    "minutes written as hours": lambda rng, n: (rng.exponential(200, n).round() / 60).round(2),
    "Laplace": lambda rng, n: rng.laplace(450, 150, n).round(1),
}
ODD: dict[str, Draw] = {
    "5% just under 5,000, lognormal": lambda rng, n: with_claims(rng, rng.lognormal(7, 1.5, n)),
    "5% just under 5,000, log-uniform": lambda rng, n: with_claims(rng, 10 ** rng.uniform(1, 5, n)),
    "first digits equally likely": lambda rng, n: (rng.uniform(1, 10, n) * 10.0 ** rng.integers(1, 5, n)).round(2),
}


def benford(x: Floats) -> float:
    sizes = np.abs(x[x != 0])
    counts = np.bincount((sizes / 10 ** np.floor(np.log10(sizes) + 1e-12) + 1e-9).astype(int), minlength=10)[1:10]
    return stats.chisquare(counts, counts.sum() * np.log10(1 + 1 / np.arange(1, 10))).pvalue


def rows(runs: int = 400, sizes: tuple[int, ...] = (1_000, 5_000)) -> Iterator[Row]:
    rng = np.random.default_rng(0)
    cases = [(f"honest, {name}", draw, sizes) for name, draw in HONEST.items()]
    for name, draw, lengths in cases + [(name, draw, (3_000,)) for name, draw in ODD.items()]:
        samples = [draw(rng, n) for n in lengths for _ in range(runs // len(lengths))]
        ours = flagged([check_digits(x, draws=999).pvalue for x in samples])
        label = " and ".join(f"{n:,}" for n in lengths)
        yield f"Digits: {name}, n = {label}", ours, "`chisquare` against Benford", flagged(list(map(benford, samples)))
