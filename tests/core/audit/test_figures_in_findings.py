"""Every figure in a finding is counted again here, from the cells as they are written."""

import re

import numpy as np
import pytest

from randomness_core import audit_table


def summary(table, kind, group=None):
    return next((found.summary for found in audit_table(table, group).findings if found.kind == kind), None)


def figures(text):
    return [float(figure.replace(",", "")) for figure in re.findall(r"\d[\d,]*\.?\d*", re.sub("“.*?”", "", text))]


def test_one_decimal_among_whole_numbers_makes_no_heap():
    values = np.random.default_rng(0).normal(60, 15, 200).round()
    values[7] = 52.5
    assert summary({"minutes": values}, "heaps") is None


def test_heaps():
    rng = np.random.default_rng(1)
    values = rng.normal(160, 25, 300).round()
    values[::3] = (values[::3] / 5).round() * 5
    values[[4, 8, 10]] = 0, 152.5, np.nan
    written = [f"{value:g}" for value in values if not np.isnan(value)]
    share = np.mean([cell.endswith(("0", "5")) and "." not in cell for cell in written])
    assert figures(summary({"minutes": values}, "heaps")) == [round(100 * share), 5, 20]


def test_last_digits():
    rng = np.random.default_rng(2)
    counts = 10 * rng.integers(5, 40, (3, 150)) + rng.choice([0, 1, 2, 3, 3, 3, 4, 5, 6, 7, 7, 8, 9], (3, 150))
    counts[:, 20:30] = counts[:, 19:20]  # held values are not tested, but they are written
    table = {f"count {i}": column for i, column in enumerate(counts)}
    many, favourite, few, rare = figures(summary(table, "last_digits"))
    endings = [str(count)[-1] for count in counts.ravel()]
    assert (many, few) == (endings.count(f"{favourite:.0f}"), endings.count(f"{rare:.0f}"))

    table = {"mass": np.append(counts[0], rng.integers(50, 400, 600)), "who": ["A"] * 150 + ["B", "C"] * 300}
    own, digit, others = figures(summary(table, "last_digits", "who"))
    ends = [str(mass)[-1] == f"{digit:.0f}" for mass in table["mass"]]
    assert (own, others) == pytest.approx((100 * np.mean(ends[:150]), 100 * np.mean(ends[150:])), abs=0.5)


def test_a_recurring_value():
    rng = np.random.default_rng(3)
    values = np.where(rng.random(600) < 0.1, 503, rng.normal(500, 80, 600).round())
    assert figures(summary({"x": values}, "recurring_value")) == [503, values.tolist().count(503)]


def test_generated_values():
    rng = np.random.default_rng(4)
    start = rng.normal(80_000, 20_000, 500).round()
    start[:100] = start[:100].round(-3)
    table = {"start": start, "end": start + rng.integers(1, 9_000, 500)}
    used = table["end"] - start
    assert figures(summary(table, "uniform")) == [used.min(), used.max()]
    share = np.mean([f"{value:.0f}".endswith("000") for value in start])
    assert figures(summary(table, "unlike_rounding"))[:2] == [round(100 * share), 1_000]
    assert summary({"x": rng.normal(size=500), "rank": rng.permutation(500)}, "uniform") is None


@pytest.mark.parametrize(("size", "has_a_band"), [(1_000, False), (30_000, True)])
def test_benfords_bands_are_quoted_only_for_large_samples(size, has_a_band):
    rng = np.random.default_rng(5)
    amounts = np.where(rng.random(size) < 0.1, rng.uniform(4_900, 5_000, size), 10 ** rng.uniform(1, 5, size)).round(2)
    text = summary({"amount": amounts}, "benford")
    assert figures(text)[:2] == [49, sum(str(amount).startswith("49") for amount in amounts)]
    assert ("band" in text) == has_a_band
