"""The shape of every reproduced experiment."""

from collections.abc import Callable
from dataclasses import dataclass

from ..common.wording import number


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


def side_by_side(figures: list[Figure]) -> list[dict[str, str]]:
    """A row for each setting and a column for each test, with the published figure in brackets."""
    rows: dict[str, dict[str, str]] = {}
    for figure in figures:
        theirs = "" if figure.published is None else f" ({figure.published:g})"
        rows.setdefault(figure.setting, {"Setting": figure.setting})[figure.test] = number(figure.ours, 3) + theirs
    return list(rows.values())


def share_figure(setting: str, test: str, share: float, runs: int, published: float | None) -> Figure:
    """In percent."""
    return Figure(setting, test, 100 * share, published, 100 * (share * (1 - share) / runs) ** 0.5)
