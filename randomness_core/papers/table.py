"""The shape of every reproduced experiment."""

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    """One number of ours, with the published one where there is one. `error` is our standard error."""

    setting: str
    test: str
    ours: float
    published: float | None = None
    error: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Experiment:
    """`run(runs, seed)` gives the figures. `quick` runs take seconds; `full` runs are for the manual."""

    title: str
    source: str
    about: str
    measure: str
    differences: str
    run: Callable[[int, int], list[Figure]]
    quick: int
    full: int


def share_figure(setting: str, test: str, share: float, runs: int, published: float | None) -> Figure:
    """In percent."""
    return Figure(setting, test, 100 * share, published, 100 * (share * (1 - share) / runs) ** 0.5)
