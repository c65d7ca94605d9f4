import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from randomness_core import InputError, audit_table
from randomness_core.audit.check import audit_tables
from randomness_core.audit.example import example_table
from tests.helpers import assert_calibrated


def measured(seed, n=150):
    rng = np.random.default_rng(seed)
    return {name: rng.normal(50, 10, n).round(2) for name in ("mass", "length", "width", "depth", "pulse")}


def counted(report):
    return [(found.kind, found.columns, found.rows) for found in report.findings if found.counts]


def kinds(columns):
    return {found.kind for found in audit_table(columns).findings}


def test_a_copied_run_is_located_within_and_between_columns_and_tables():
    table, other, rows = measured(0), measured(1), (*range(10, 16), *range(90, 96))
    table["mass"][90:96] = table["mass"][10:16]
    assert counted(audit_table(pd.DataFrame(table))) == [("copied_run", ("mass",), rows)]
    other["width"][90:96] = other["length"][10:16]
    assert counted(audit_table(other)) == [("copied_run", ("length", "width"), rows)]
    one, two = measured(2), measured(3)
    two["pulse"][10:16] = one["pulse"][10:16]
    assert [place.sheet for place in audit_tables({"a": one, "b": two}).findings[0].places] == ["a", "b"]


def test_a_column_pasted_twice_is_flagged():
    assert audit_table({"mass": np.tile(measured(0)["mass"], 2)}).pvalue < 1e-100


def test_a_copied_row_is_found_though_a_cell_is_altered():
    table = measured(4)
    for name in ("mass", "length", "depth", "pulse"):
        table[name][100] = table[name][7]
    assert counted(audit_table(table)) == [("shared_row", ("mass", "length", "depth", "pulse"), (7, 100))]


def test_three_precise_values_in_a_small_table_are_enough():
    table = pd.DataFrame(measured(7, 30)).iloc[:, :3]
    table.iloc[20] = table.iloc[3]
    assert counted(audit_table(table))[0][::2] == ("shared_row", (3, 20))


def test_a_filtered_copy_of_a_sheet_and_scaled_counts_are_not_flagged():
    raw, rng = pd.DataFrame(measured(8)), np.random.default_rng(8)
    for kept in (raw.drop(index=50), raw[raw["mass"] > 50]):
        assert audit_tables({"raw": raw, "kept": kept}).pvalue > 0.05
    means = rng.uniform(30, 100, 150)
    assert audit_table({f"colonies {i}": (3.33 * rng.poisson(means)).round() for i in range(3)}).pvalue > 0.05


@pytest.mark.parametrize("first_row", [0, 3, 100])
def test_a_column_pasted_over_another_is_flagged(first_row):
    table = measured(11)
    table["width"][first_row:] = table["mass"][first_row:]
    kind = "copied_column" if first_row < 10 else "copied_run"
    assert counted(audit_table(table)) == [(kind, ("mass", "width"), tuple(range(first_row, 150)))]


@pytest.mark.parametrize("name", ["glucose level", "dose", "cell number", "mitotic index", "day", "patient", "rep"])
@pytest.mark.parametrize("decimals", [0, 1])
def test_a_name_never_stops_the_search(name, decimals):
    values = np.random.default_rng(14).normal(100, 15, 300).round(decimals)
    values[200:212] = values[20:32]
    assert audit_table({name: values}).pvalue == audit_table({"glucose": values}).pvalue < 1e-6


def test_blocks_are_located_wherever_they_were_pasted():
    table = pd.DataFrame(measured(15))
    table.iloc[40:44, 2:5] = table.iloc[10:14, :3].to_numpy()
    (found,) = audit_table(table).findings
    assert found.kind == "copied_block"
    assert [place[1:] for place in found.places] == [
        (("mass", "length", "width"), (10, 11, 12, 13)),
        (("width", "depth", "pulse"), (40, 41, 42, 43)),
    ]
    table = pd.DataFrame(measured(16))
    table.iloc[99] = table.iloc[20:25, 1].to_numpy()
    assert counted(audit_table(table))[0][::2] == ("copied_block", (20, 21, 22, 23, 24, 99))


def test_the_verdict_says_what_was_searched_and_never_denies_repeats():
    table = pd.DataFrame(measured(17)).assign(site=np.repeat(list("abc"), 50))
    assert "No copies" in audit_table(table).verdict
    table.iloc[[5, 60, 140], :5] = 0
    verdict = audit_table(table).verdict
    assert "No copies" not in verdict
    assert "The search covered 5 of 6 columns." in verdict


@pytest.mark.parametrize("endings", [[7], [3, 7], [1, 3, 7, 9], [2, 3, 7, 8]])
def test_blatant_endings_are_flagged(endings):
    rng = np.random.default_rng(12)
    counts = rng.poisson(rng.uniform(50, 200, 100), (3, 100)) // 10 * 10 + rng.choice(endings, (3, 100))
    assert audit_table({f"rep {i}": counts[i] for i in range(3)}).pvalue < 1e-4


def test_a_site_that_writes_fewer_decimals_is_not_flagged():
    x = measured(13, 300)["mass"]
    table = {"mass": np.append(x[:150].round(1), x[150:]), "site": np.repeat(["A", "B"], 150)}
    assert audit_table(table, group="site").pvalue > 0.05


@pytest.mark.slow
def test_honest_structure_is_not_flagged():
    def honest(seed):
        rng, table = np.random.default_rng(seed), measured(seed)
        sites, walk = rng.integers(0, 30, 150), rng.normal(size=151).cumsum().round(1)
        return table | {
            "id": range(150),
            "site": [f"s{site}" for site in sites],
            "rain": rng.gamma(3, 9, 30).round(1)[sites],
            "dose": np.tile([0.1, 0.3, 1, 3, 10, 30, 100, 300, 1e3, 3e3], 15),
            "area": table["length"] * table["width"],
            "level": walk[1:],
            "level before": walk[:-1],
            "count 1": rng.poisson(rng.uniform(50, 400, 150)),
            "count 2": rng.poisson(rng.uniform(50, 400, 150)),
        }

    reports = [audit_table(honest(seed), group="site") for seed in range(60)]
    assert_calibrated([report.pvalue for report in reports])
    roles = reports[0].details["roles"][""]
    assert [roles[name] for name in ("id", "site", "dose", "area")] == ["ID", "label", "design", "derived"]


def test_last_digits_of_replicates_and_of_one_person():
    rng = np.random.default_rng(5)
    tastes = np.array([1, 3, 1, 1, 1, 1, 1, 3, 1, 0.2])
    invented = 10 * rng.integers(5, 40, (3, 150)) + rng.choice(10, (3, 150), p=tastes / tastes.sum())
    assert counted(audit_table({f"count {i}": invented[i] for i in range(3)}))[0][0] == "last_digits"
    mass = np.concatenate([rng.integers(50, 400, 300), invented[0]])
    table = {"mass": mass, "who": np.repeat(["A", "B", "C"], 150)}
    assert audit_table(table).pvalue > 0.05
    assert "“C”" in audit_table(table, group="who").findings[0].summary


def test_what_is_worth_knowing_does_not_count():
    rng = np.random.default_rng(6)
    x = rng.normal(500, 80, 600).round()
    assert kinds({"x": np.sort(rng.normal(size=99))}) == {"sorted"}
    assert "heaps" in kinds({"x": np.where(rng.random(600) < 0.4, x.round(-1), x)})
    assert "gap" in kinds({"x": np.where(x > 500, x + 400, x)})
    assert "recurring_value" in kinds({"x": np.where(rng.random(600) < 0.1, 503, x)})
    assert "too_even" in kinds({"n 1": x, "n 2": x + rng.integers(-5, 6, 600)})
    amounts = np.concatenate([10 ** rng.uniform(1, 5, 2_000), rng.uniform(4_700, 5_000, 150), [2_000, 3_500] * 20])
    ledger = {"amount": rng.permutation(amounts).round(2), "payee": rng.choice(list("ABCDEFG"), len(amounts))}
    assert kinds(ledger) >= {"benford", "pile_up", "round_sums", "duplicate_payment"}
    assert audit_table(ledger).pvalue > 0.05


def test_the_example_has_one_copy_and_one_code():
    assert [found.kind for found in audit_table(example_table()).findings] == ["copied_run", "missing_code"]


def test_bad_input():
    assert "“bad”" in audit_table(measured(0) | {"bad": [[1, 2], [3]]}).notes[0]
    for columns, group in (({}, None), ([1, 2], None), (measured(0), "nobody")):
        with pytest.raises(InputError):
            audit_table(columns, group)


CELLS = st.one_of(st.none(), st.integers(0, 3), st.floats(), st.sampled_from(["a", "1.5"]))


@settings(max_examples=150)
@given(st.dictionaries(st.sampled_from(["a", "b 1", "b 2", "amount", "id"]), st.lists(CELLS, max_size=30)))
def test_any_table_is_audited_or_refused(columns):
    try:
        report = audit_table(columns)
    except InputError:
        return
    assert all(0 <= row < report.n for found in report.findings for row in found.rows)
