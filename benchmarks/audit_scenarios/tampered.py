"""Files in which something was copied."""

import numpy as np
import pandas as pd
from numpy.random import Generator

from .tables import Scenario, Tables, measured, paste, paste_rows, scenario, starts, survey, with_dates

TAMPERED: dict[str, Scenario] = {}


@scenario(TAMPERED)
def rows_pasted(rng: Generator) -> pd.DataFrame:
    """From 1 to 24 rows of 100 are pasted over others."""
    return paste_rows(rng, measured(rng, 100), int(rng.integers(1, 25)))


@scenario(TAMPERED)
def runs_pasted(rng: Generator) -> pd.DataFrame:
    """A run of six values is pasted from one to seven times in its column."""
    table = measured(rng)
    source, *targets = starts(rng, table, 6, int(rng.integers(2, 9)))
    for target in targets:
        paste(table, (source, 1), (target, 1), 6, 1)
    return table


@scenario(TAMPERED)
def arm_copied(rng: Generator) -> pd.DataFrame:
    """A treatment arm is copied from the control, beside numbers that start again in each arm."""
    size, arms = int(rng.integers(5, 31)), int(rng.integers(2, 5))
    table = measured(rng, size * arms)
    paste(table, (0, 0), (size * (arms - 1), 0), size, table.shape[1])
    numbers = {str(rng.choice(["rep", "replicate", "mouse", "id", "well"])): np.tile(np.arange(1, size + 1), arms)}
    return table.assign(arm=np.repeat(["control", "low", "middle", "high"][:arms], size), **numbers)


@scenario(TAMPERED)
def column_pasted(rng: Generator) -> pd.DataFrame:
    """A column is pasted over another."""
    table = measured(rng, int(rng.integers(6, 100)), one_scale=True)
    return paste(table, (0, 0), (0, 3), len(table), 1)


@scenario(TAMPERED)
def block_sideways(rng: Generator) -> pd.DataFrame:
    """A block of 4 rows and 2 columns is pasted sideways."""
    table = measured(rng, one_scale=True)
    (row,) = starts(rng, table, 4, 1)
    return paste(table, (row, 0), (row, 2), 4, 2)


@scenario(TAMPERED)
def block_down_and_across(rng: Generator) -> pd.DataFrame:
    """A block of 3 rows and 3 columns is pasted down and across."""
    table = measured(rng, one_scale=True)
    source, target = starts(rng, table, 3, 2)
    return paste(table, (source, 0), (target, 1), 3, 3)


@scenario(TAMPERED)
def along_a_row(rng: Generator) -> pd.DataFrame:
    """Five replicates are pasted further along their row."""
    table = pd.DataFrame(rng.normal(5, 1, (rng.integers(4, 40), 12)).round(4)).add_prefix("rep ")
    row = int(rng.integers(len(table)))
    return paste(table, (row, 0), (row, 6), 1, 5)


@scenario(TAMPERED)
def within_rows(rng: Generator) -> pd.DataFrame:
    """In five rows, one replicate is filled in from another."""
    table = pd.DataFrame(rng.normal(5, 1, (rng.integers(10, 60), rng.integers(3, 9))).round(4)).add_prefix("rep ")
    for row in starts(rng, table, 1, 5):
        source, target = rng.choice(table.shape[1], 2, replace=False)
        paste(table, (row, source), (row, target), 1, 1)
    return table


@scenario(TAMPERED)
def month_with_dates(rng: Generator) -> pd.DataFrame:
    """Four weeks of a die's rolls are pasted with their dates."""
    table = with_dates(pd.DataFrame({"roll": rng.integers(1, rng.choice([7, 21]), 365)}))
    source, target = starts(rng, table, 28, 2)
    table.iloc[target : target + 28] = table.iloc[source : source + 28].to_numpy()
    return table


@scenario(TAMPERED)
def rows_with_dates(rng: Generator) -> pd.DataFrame:
    """Five scattered rows of a diary stand twice, with their dates."""
    table = with_dates(measured(rng, decimals=1).iloc[:, : rng.integers(1, 4)])
    return pd.concat([table, table.sample(5, random_state=rng)]).sort_values("date")


@scenario(TAMPERED)
def respondents_pasted(rng: Generator) -> pd.DataFrame:
    """From 3 to 20 respondents are pasted over others in a survey."""
    return paste_rows(rng, survey(rng), int(rng.integers(3, 21)))


@scenario(TAMPERED)
def two_precise_values(rng: Generator) -> pd.DataFrame:
    """Two rows share two four-decimal values, beside coarse columns and labels."""
    table = paste_rows(rng, measured(rng, decimals=4), 1, slice(0, 4, 3))
    coarse = {f"count {i}": rng.poisson(6, len(table)) for i in range(10)}
    return table.assign(site=rng.choice(list("ABCDE"), len(table)), **coarse)


@scenario(TAMPERED)
def near_duplicates(rng: Generator) -> pd.DataFrame:
    """A tenth to a half of the rows are copies with 1% noise, in three columns or in all."""
    table = measured(rng, decimals=3)
    copied, rows = table.columns[: rng.choice([3, 8])], rng.permutation(len(table))
    size = int(rng.uniform(0.1, 0.5) * len(table))
    noise = 0.01 * table[copied].std().to_numpy() * rng.normal(size=(size, len(copied)))
    table.loc[rows[:size], copied] = (table.loc[rows[size : 2 * size], copied].to_numpy() + noise).round(3)
    return table


@scenario(TAMPERED)
def between_sheets(rng: Generator) -> Tables:
    """The control of one sheet is pasted as the control of another."""
    one, other = (
        measured(rng, 12, one_scale=True).iloc[:, :3].set_axis(["control", "low", "high"], axis=1) for _ in "ab"
    )
    return {"Drug A": one, "Drug B": other.assign(control=one["control"])}


@scenario(TAMPERED)
def whole_sheet(rng: Generator) -> Tables:
    """A small table is pasted whole onto another sheet."""
    table = measured(rng, int(rng.integers(3, 12)), one_scale=True)
    return {"Figure 1": table, "Figure 4": table.copy()}


@scenario(TAMPERED)
def column_shuffled(rng: Generator) -> pd.DataFrame:
    """A column of ten four-decimal values is pasted over another in a new order."""
    table = measured(rng, 10, decimals=4, one_scale=True)
    return table.assign(depth=rng.permutation(table["mass"]))
