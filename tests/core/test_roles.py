import numpy as np
import pytest

from randomness_core.symbols.reading import read_alphabet
from randomness_core.tables.names import range_in
from randomness_core.tables.roles import Role, role_of, roles_of
from randomness_core.tables.values import ColumnValues

RNG = np.random.default_rng(0)
ROLLS, HEIGHTS = RNG.integers(1, 7, 60), RNG.normal(170, 8, 60).round(1)


def column(name, cells):
    if not isinstance(cells[0], str):
        return ColumnValues(name, np.asarray(cells, float), texts=list(map(str, cells)))
    return ColumnValues(name, np.unique(cells, return_inverse=True)[1].astype(float), "words", cells)


@pytest.mark.parametrize(
    ("cells", "role"),
    [
        (np.arange(60), Role.ROW_NUMBER),
        (np.tile(np.arange(20), 3), Role.ROW_NUMBER),
        (1_700_000_000 + RNG.integers(1, 99, 60).cumsum(), Role.TIME),
        (["a@example.org", "b@example.org"], Role.PERSON),
        (["S1", "S1", "S2"], Role.PERSON),
        (np.repeat([10, 20, 50], 20), Role.LABEL),
        (["oak", "ash", "oak", "oak"], Role.LABEL),
        (ROLLS, Role.SYMBOL),
        (["Heads", "Tails", "Tails"], Role.SYMBOL),
        (["HTTHHT", "TTHHHT"], Role.SEQUENCE),
        (RNG.poisson(30, 60), Role.COUNT),
        ([0.2, 0.5, 0.3], Role.SHARE),
        (HEIGHTS, Role.MEASUREMENT),
        (["it fell off the table twice", "we did this one at home"], Role.FREE_TEXT),
    ],
)
def test_values_give_the_role_under_a_name_that_says_nothing(cells, role):
    assert role_of(column("x", cells)) is role


@pytest.mark.parametrize("name", ["id", "year", "count", "roll", "group", "student", "no"])
def test_no_name_makes_measurements_anything_else(name):
    assert role_of(column(name, HEIGHTS)) is Role.MEASUREMENT


def test_a_name_breaks_a_tie():
    names = ("roll", "Student 3", "group", "count")
    assert [role_of(column(name, ROLLS)) for name in names] == [Role.SYMBOL, Role.SYMBOL, Role.LABEL, Role.COUNT]


def test_columns_worked_out_from_others():
    a, b = RNG.poisson(20, (2, 12))
    cells = {"a": a, "b": b, "c": a + b, "d": a.cumsum(), "%": (100 * b / b.sum()).round(1), "e": RNG.poisson(20, 12)}
    roles = roles_of([column(name, values) for name, values in cells.items()])
    assert [name for name, role in roles.items() if role is Role.CALCULATED] == ["c", "d", "%"]


def test_dice_by_name():
    assert [range_in(name) for name in ("d8", "Roll (D20)", "Pick from 1 to 10", "2d6", "d3")] == [
        (1, 8),
        (1, 20),
        (1, 10),
        None,
        None,
    ]
    assert read_alphabet("d20") == read_alphabet("1-20")
