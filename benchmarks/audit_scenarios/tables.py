"""What every scenario is made from: honest tables, and ways to paste within them."""

from collections.abc import Callable

import numpy as np
import pandas as pd
from numpy.random import Generator

from randomness_core.audit.check import audit_tables

Tables = dict[str, pd.DataFrame]
Scenario = Callable[[Generator], pd.DataFrame | Tables]

_NAMES = ("mass", "length", "width", "depth", "pulse", "glucose level", "height", "girth")


def scenario(kind: dict[str, Scenario]) -> Callable[[Scenario], Scenario]:
    """Files a scenario under its docstring."""
    return lambda make: kind.setdefault(str(make.__doc__).rstrip("."), make)


def measured(
    rng: Generator, rows: int | None = None, decimals: int | None = None, one_scale: bool = False
) -> pd.DataFrame:
    """From 60 to 400 rows of 4 to 8 correlated columns, which have 2 to 4 decimals."""
    rows, columns = rows or int(rng.integers(60, 401)), int(rng.integers(4, 9))
    scores = 0.5 * rng.normal(size=(rows, 1)) + 0.87 * rng.normal(size=(rows, columns))
    scales = 10 if one_scale else rng.uniform(3, 30, columns)
    values = scales * np.exp(1.6 + 0.2 * scores)
    return pd.DataFrame(values.round(decimals or rng.integers(2, 5)), columns=_NAMES[:columns])


def survey(rng: Generator, rows: int | None = None) -> pd.DataFrame:
    """From 20 to 40 items on a scale from 1 to 5, which measure three traits. Every fourth item is reversed."""
    rows, items = rows or int(rng.integers(100, 1_001)), int(rng.integers(20, 41))
    traits = rng.normal(size=(rows, 3))[:, np.arange(items) % 3] * np.where(np.arange(items) % 4, 1, -1)
    answers = (3 + rng.normal(0, 0.3, items) + 0.7 * traits + 0.9 * rng.normal(size=(rows, items))).round()
    return pd.DataFrame(answers.clip(1, 5), columns=[f"Q{item + 1}" for item in range(items)])


def with_dates(table: pd.DataFrame) -> pd.DataFrame:
    return table.assign(date=pd.date_range("2024-01-01", periods=len(table)))


def starts(rng: Generator, table: pd.DataFrame, length: int, how_many: int) -> np.ndarray:
    """Where stretches of this length may start, without touching each other."""
    return (length + 1) * rng.choice(len(table) // (length + 1), how_many, replace=False)


def paste_rows(rng: Generator, table: pd.DataFrame, how_many: int, columns: slice = slice(None)) -> pd.DataFrame:
    rows = starts(rng, table, 1, 2 * how_many)
    table.iloc[rows[:how_many], columns] = table.iloc[rows[how_many:], columns].to_numpy()
    return table


def paste(
    table: pd.DataFrame, source: tuple[int, int], target: tuple[int, int], rows: int, columns: int
) -> pd.DataFrame:
    """`source` and `target` are the row and column of the block's first cell."""
    block = table.iloc[source[0] : source[0] + rows, source[1] : source[1] + columns].to_numpy()
    table.iloc[target[0] : target[0] + rows, target[1] : target[1] + columns] = block
    return table


def pvalue(make: Scenario, seed: int) -> float:
    made = make(np.random.default_rng(seed))
    return audit_tables(made if isinstance(made, dict) else {"": made}).pvalue
