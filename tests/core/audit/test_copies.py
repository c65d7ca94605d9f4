"""What is copied is flagged, what is honest is not, and more copying never clears a table."""

import numpy as np
import pytest

from benchmarks.audit_scenarios import honest, tables, tampered
from randomness_core import audit_table
from randomness_core.audit.check import audit_tables
from randomness_core.audit.columns import read_table
from randomness_core.audit.roles import give_roles
from randomness_core.audit.searches.lines import Lines, repeated_runs
from randomness_core.audit.surprise import Grid

SEEDS = range(8)


def by_name(kind):
    return pytest.mark.parametrize("make", kind.values(), ids=lambda make: make.__name__)


@pytest.mark.slow
@by_name(tampered.TAMPERED)
def test_what_was_copied_is_flagged(make):
    assert sum(tables.pvalue(make, seed) > 0.05 for seed in SEEDS) <= 1


@pytest.mark.slow
@by_name(honest.HONEST)
def test_what_is_honest_is_not(make):
    assert [seed for seed in SEEDS if tables.pvalue(make, seed) <= 0.05] == []


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (honest.closed_or_out, "hold one value throughout"),
        (honest.straight_liners, "hold one value throughout"),
        (honest.detection_limits, "detection limit"),
        (honest.filled_down, "repeats the one above it"),
        (honest.lagged, "as a lag"),
        (honest.meters, "“previous” repeats “current”"),
        (honest.joined, "the same “patient_id”"),
        (honest.site_values, "the same “site”"),
        (honest.filtered_sheet, "filtered or sorted copy"),
    ],
)
def test_an_excuse_names_its_structure(make, words):
    made = make(np.random.default_rng(1))
    report = audit_tables(made if isinstance(made, dict) else {"": made})
    assert any(words in found.summary for found in report.findings if found.kind == "explained_repeats")
    assert "No copies" not in report.verdict


def paste_something(rng, table):
    rows, columns = table.shape
    height = int(rng.choice([1, 1, 2, 6, 6, rows // 5, rows // 2]))
    width = columns if height == 1 else int(rng.choice([1, 2, columns]))
    source = int(rng.integers(rows - height + 1)), int(rng.integers(columns - width + 1))
    for _ in range(rng.integers(1, 5)):
        column = source[1] if rng.random() < 0.7 else int(rng.integers(columns - width + 1))
        tables.paste(table, source, (int(rng.integers(rows - height + 1)), column), height, width)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_pasting_more_leaves_a_table_flagged(seed):
    rng = np.random.default_rng(seed)
    table = tables.survey(rng, 100) if seed % 4 == 3 else tables.measured(rng, 100, one_scale=True)
    design = {"arm": np.repeat(list("abcd"), 25), "rep": np.tile(np.arange(25), 4)} if seed % 2 else {}
    tables.paste(table, (10, 0), (70, 0), 6, table.shape[1])
    for _ in range(12):
        assert audit_table(table.assign(**design)).pvalue <= 0.05
        paste_something(rng, table)


@pytest.mark.parametrize("times", [2, 3, 10, 25])
def test_a_table_that_is_one_block_over_and_over_is_flagged(times):
    table = tables.measured(np.random.default_rng(times), 100)
    assert audit_table(table.iloc[np.arange(100) % (100 // times)]).pvalue < 1e-6


@pytest.mark.parametrize("times", [1, 9, 30, 60, 85])
def test_one_row_may_be_pasted_any_number_of_times(times):
    rng = np.random.default_rng(times)
    table = tables.measured(rng, 100)
    table.iloc[rng.choice(np.arange(2, 100), times, replace=False)] = table.iloc[0].to_numpy()
    assert audit_table(table).pvalue < 1e-4


def test_the_search_for_runs_agrees_with_brute_force():
    values = np.random.default_rng(0).integers(0, 12, 400).astype(float)
    values[300:309] = values[20:29]
    table, _ = read_table("", {"x": values})
    give_roles(table, {})
    runs = set(zip(*(part.tolist() for part in repeated_runs(Lines.of([Grid.of(table, [])]))), strict=True))
    assert all(np.array_equal(values[a : a + n], values[b : b + n]) for a, b, n in runs)
    long = {(a, b) for a in range(395) for b in range(a + 1, 395) if (values[a : a + 6] == values[b : b + 6]).all()}
    assert long == {(a + i, b + i) for a, b, n in runs for i in range(n - 5)}


def test_near_duplicates_are_paired_with_their_sources():
    rng = np.random.default_rng(2)
    table = tables.measured(rng, 200, decimals=3)
    order = rng.permutation(100)
    table.iloc[100:, :3] = (table.iloc[order, :3].to_numpy() + rng.normal(0, 0.02, (100, 3))).round(3)
    found = audit_table(table).findings[0]
    assert (found.kind, found.columns) == ("near_duplicate_rows", ("mass", "length", "width"))
    assert [order[copy - 100] for copy in found.places[1].rows] == list(found.places[0].rows)


def test_a_symmetric_matrix_and_values_rescaled_within_groups_are_explained():
    table = tables.measured(np.random.default_rng(3), 300, decimals=2)
    assert "symmetric matrix" in audit_table(table.corr().round(4)).findings[0].summary
    table["site"] = np.repeat(list("abc"), 100)
    table["z"] = table.groupby("site")["mass"].transform(lambda mass: (mass - mass.mean()) / mass.std())
    assert audit_table(table).details["roles"][""]["z"] == "derived"


def test_a_table_of_pairwise_comparisons_is_explained():
    means = np.random.default_rng(4).normal(50, 9, 5).round(4)
    first, second = np.triu_indices(5, 1)
    table = {"test": [f"g{a} vs. g{b}" for a, b in zip(first, second, strict=True)]}
    report = audit_table(table | {"Mean 1": means[first], "Mean 2": means[second]})
    assert (report.pvalue, "compare groups in pairs" in report.findings[0].summary) == (1, True)


def test_an_explanation_names_the_key_that_really_settles_a_column():
    rng = np.random.default_rng(5)
    table = {"treatment": np.repeat(list("abc"), 40), "plot": np.repeat([f"P{i}" for i in range(15)], 8)}
    table |= {"soil": rng.normal(6, 1, 15).round(4).repeat(8), "mass": rng.normal(50, 9, 120).round(2)}
    assert "the same “plot” have the same “soil”" in audit_table(table).findings[0].summary
