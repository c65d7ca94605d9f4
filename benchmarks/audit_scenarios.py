"""Simulated tables for the audit, with something copied or with honest repeats: `python -m benchmarks.audit_scenarios`.

Each scenario takes a random generator and returns a file's tables by name. The tests use them too.
"""

import sys
from collections.abc import Callable

import numpy as np
import pandas as pd
from numpy.random import Generator

from randomness_core.audit.check import audit_tables

Tables = dict[str, pd.DataFrame]
Scenario = Callable[[Generator], pd.DataFrame | Tables]

TAMPERED: dict[str, Scenario] = {}
HONEST: dict[str, Scenario] = {}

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


@scenario(HONEST)
def small_figures(rng: Generator) -> Tables:
    """Several small tables of percentages of about twenty cells, with one series of doses."""
    doses, tables = 100 / 3.0 ** np.arange(8), {}
    for figure in range(int(rng.integers(2, 9))):
        counted = rng.integers(18, 26, (8, 4))
        percentages = pd.DataFrame((100 * rng.binomial(counted, 0.4) / counted).round(6)).add_prefix("drug ")
        tables[f"Figure {figure}"] = percentages.assign(dose=doses.round(4))
    return tables


@scenario(HONEST)
def gene_counts(rng: Generator) -> pd.DataFrame:
    """Counts of genes, many of them low, with statistics that are worked out from them."""
    counts = rng.poisson(rng.lognormal(3, 2, (1_000, 1)) * rng.gamma(10, 0.1, (1_000, 6))) / rng.uniform(0.8, 1.2, 6)
    change = np.log2((counts[:, 3:].mean(axis=1) + 1) / (counts[:, :3].mean(axis=1) + 1))
    return pd.DataFrame(counts).add_prefix("sample ").assign(change=change, spread=counts.std(axis=1))


@scenario(HONEST)
def nothing_repeats(rng: Generator) -> pd.DataFrame:
    """Measurements, with none to three decimals."""
    return measured(rng).round(int(rng.integers(0, 4)))


@scenario(HONEST)
def replicates(rng: Generator) -> pd.DataFrame:
    """Replicates that lie close together."""
    rows = int(rng.integers(6, 200))
    values = rng.lognormal(3, 1, (rows, 1)) * rng.normal(1, rng.choice([0.003, 0.05]), (rows, rng.integers(2, 9)))
    return pd.DataFrame(values.round(rng.integers(1, 4))).add_prefix("rep ")


@scenario(HONEST)
def closed_or_out(rng: Generator) -> pd.DataFrame:
    """Rows of zeros or of -999, singly and in a stretch."""
    table = measured(rng)
    table.iloc[[*rng.choice(len(table), rng.integers(2, 20)), 30, 31, 32]] = rng.choice([0, -999])
    return with_dates(table)


@scenario(HONEST)
def detection_limits(rng: Generator) -> pd.DataFrame:
    """Samples at each column's detection limit, or at half of it."""
    table = measured(rng)
    limits = table.quantile(rng.uniform(0.02, 0.3)).round(2)
    table.iloc[rng.choice(len(table), 6)] = 0
    return table.where(table > limits, limits / rng.choice([1, 2]), axis=1)


@scenario(HONEST)
def straight_liners(rng: Generator) -> pd.DataFrame:
    """A survey in which some people give one answer throughout."""
    table = survey(rng)
    rows = rng.choice(len(table), rng.integers(2, 30))
    table.iloc[rows] = rng.integers(1, 6, (len(rows), 1)) * np.ones(table.shape[1])
    return table.assign(age=rng.integers(18, 80, len(table)))


@scenario(HONEST)
def filled_down(rng: Generator) -> pd.DataFrame:
    """Gaps that were filled down, in whole rows or in some columns."""
    table = measured(rng)
    table.iloc[np.flatnonzero(rng.random(len(table)) < rng.uniform(0.02, 0.5)), : rng.choice([3, 8])] = np.nan
    return table.ffill()


@scenario(HONEST)
def lagged(rng: Generator) -> pd.DataFrame:
    """Columns beside their own earlier values."""
    table = measured(rng).iloc[:, : rng.integers(1, 4)]
    table = table.cumsum().round(3) if rng.random() < 0.5 else table
    lags = [table.shift(lag).add_suffix(f" lag {lag}") for lag in rng.choice([1, 2, 3, 7, 12], 2, replace=False)]
    return pd.concat([table, *lags], axis=1)


@scenario(HONEST)
def meters(rng: Generator) -> pd.DataFrame:
    """The previous and current readings of several meters, by meter or by month."""
    how_many, months = int(rng.integers(1, 30)), int(rng.integers(6, 25))
    readings = rng.integers(0, 90_000, (how_many, 1)) + rng.poisson(300, (how_many, months + 1)).cumsum(axis=1)
    meter, month = np.divmod(np.arange(how_many * months), months)
    columns = {"previous": readings[:, :-1].ravel(), "current": readings[:, 1:].ravel()}
    table = pd.DataFrame({"meter": [f"M{number}" for number in meter], "month": month + 1, **columns})
    return table.sort_values("month", kind="stable") if rng.random() < 0.5 else table


@scenario(HONEST)
def joined(rng: Generator) -> pd.DataFrame:
    """A join that lists some patients again under their own ID."""
    table = measured(rng)
    numbers = 1_000 + rng.permutation(len(table))
    table["patient_id"] = numbers if rng.random() < 0.5 else [f"P{number}" for number in numbers]
    table = pd.concat([table, table.sample(int(rng.integers(1, 40)), random_state=rng)])
    table["drug"] = rng.choice(list("ABCDEF"), len(table))
    return table.sort_values("patient_id") if rng.random() < 0.5 else table


@scenario(HONEST)
def site_values(rng: Generator) -> pd.DataFrame:
    """Values that belong to a site, and repeat in each of its rows."""
    table = measured(rng)
    sites = np.resize(rng.permutation(int(rng.integers(5, 30))), len(table))
    sites = rng.permutation(sites) if rng.random() < 0.5 else sites
    table.iloc[:, :3] = table.iloc[sites, :3].to_numpy()
    return table.assign(site=[f"S{site}" for site in sites])


@scenario(HONEST)
def prices(rng: Generator) -> pd.DataFrame:
    """Prices that end in 9, at three shops."""
    tens = (rng.lognormal(3, 0.7, (rng.integers(30, 300), 1)) * rng.normal(1, 0.1, (1, 3))).clip(2)
    tens = (tens * rng.normal(1, 0.1, tens.shape)).round()
    cents = rng.random() < 0.5
    return pd.DataFrame((tens + 0.99).round(2) if cents else 10 * tens + 9).add_prefix("shop ")


@scenario(HONEST)
def worked_out(rng: Generator) -> pd.DataFrame:
    """Rounded ratios, logarithms and conversions of small counts."""
    rows = int(rng.integers(40, 400))
    sown = rng.integers(10, 31, rows)
    grown, inches = rng.binomial(sown, 0.6), rng.normal(30, 4, rows).round()
    ratios = {"share": grown / sown, "angle": np.arcsin(np.sqrt(grown / sown)), "log": np.log1p(grown)}
    return pd.DataFrame({"sown": sown, "grown": grown, **ratios, "cm": 2.54 * inches}).round(4)


@scenario(HONEST)
def filtered_sheet(rng: Generator) -> Tables:
    """A sheet beside a filtered or sorted copy of it."""
    table = measured(rng)
    table["site"] = rng.choice(list("ABC"), len(table))
    kept = table[table["mass"] > table["mass"].quantile(rng.uniform(0, 0.8))].iloc[:, rng.integers(2) :]
    return {"raw": table, "kept": kept.sort_values("width") if rng.random() < 0.5 else kept}


def pvalue(make: Scenario, seed: int) -> float:
    made = make(np.random.default_rng(seed))
    return audit_tables(made if isinstance(made, dict) else {"": made}).pvalue


def main(runs: int = 300, first_seed: int = 10_000) -> None:
    for heading, scenarios in (("Something was copied", TAMPERED), ("Nothing was copied", HONEST)):
        print(f"\n| {heading} | Flagged |\n|---|---|")
        for words, make in scenarios.items():
            flagged = [pvalue(make, first_seed + run) <= 0.05 for run in range(runs)]
            print(f"| {words} | {np.mean(flagged):.1%} |")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
