"""Files whose repeats are honest."""

import numpy as np
import pandas as pd
from numpy.random import Generator

from .tables import Scenario, Tables, measured, scenario, survey, with_dates

HONEST: dict[str, Scenario] = {}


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
