"""Habits of the programs and people that write tables."""

import numpy as np
import pytest

from randomness_core import InputError
from randomness_lab.files.cells import numbers
from randomness_lab.layouts.request import Request
from tests.lab.reading import column_of, columns_of

from .reading import accounted, table_of, values

AMOUNTS = [465, 138, 854, 287, 386, 746, 34, 680]


def listed(cells, name="amount"):
    return f"name;{name}\n" + "".join(f"p{i};{cell}\n" for i, cell in enumerate(cells))


@pytest.mark.parametrize("form", ["{},-", "{}.-", "{},--", "{},– €", "CHF {}.–", '="{}"'])
def test_whole_amounts(form):
    assert values(listed(map(form.format, AMOUNTS)), "amount") == AMOUNTS


def test_a_dash_for_cents_beside_a_trailing_minus():
    assert values(listed(["1.200,-", "12,50-", "-30,-", "(8,-)", "7-"]), "amount") == [1200, -12.5, -30, -8, -7]


@pytest.mark.parametrize(
    ("first", "seconds"), [("1 day, 1:50:00", 93_000), ("1h 5m", 3_900), ("45s", 45), ("PT2M", 120), ("0", 0)]
)
def test_a_first_duration_spelt_unlike_the_rest_is_no_header(first, seconds):
    rest = ["7:40:00", "0:01:00", "2:00:00", "1 day, 0:00:01", "0:00:09", "0:10:00"]
    assert values(listed([first, *rest]), "amount") == [seconds, 27_600, 60, 7_200, 86_401, 9, 600]


@pytest.mark.parametrize("cells", [["58.3", "1:02.5", "1:03.5", "1:01.0"], ["1:02.5", "58.3", "59.1", "57.2"]])
def test_lap_times_on_either_side_of_a_minute(cells):
    assert values(listed(cells + cells[1:], "100m"), "100m")[:2] in ([58.3, 62.5], [62.5, 58.3])


def test_times_in_words_need_no_header():
    assert values("1h 5m\n2h 1m\n0h 2m\n3h 0m\n") == [3_900, 7_260, 120, 10_800]
    assert values("2 Jan 1970\n5 Jan 1970\n1 Feb 1970\n9 Jan 1970\n") == [1, 4, 31, 8]


@pytest.mark.parametrize("label", ["Итого", "ВСЕГО", "合计", "합계", "Celkem", "Összesen", "Totalt"])
def test_totals_in_other_languages(label):
    assert values(listed(AMOUNTS) + f"{label};{sum(AMOUNTS)}\n", "amount") == AMOUNTS


@pytest.mark.parametrize("header", ["name,sales,sales\n,2023,2024\n", "name,sales,\n,2023,2024\n"])
def test_years_under_a_shared_name_are_a_header(header):
    text = header + "".join(f"p{i},{x},{x + 1}\n" for i, x in enumerate(AMOUNTS))
    assert values(text, "2") == values(text, "sales 2023") == AMOUNTS
    assert values(text, "2024") == [x + 1 for x in AMOUNTS]
    assert accounted(table_of(text)) == list(range(1, 11))


def test_years_among_years_are_data():
    text = "name,year,year\n" + "".join(f"p{i},{1990 + i},{2001 + i}\n" for i in range(8))
    assert values(text, "2") == list(range(1990, 1998))


def test_quotation_marks_escaped_by_a_backslash():
    text = "name,amount\n" + "".join(f'"a \\"b\\", c",{x}\n' for x in AMOUNTS) + '"C:\\dir\\",5\n'
    assert values(text, "amount") == [*AMOUNTS, 5]
    assert table_of(text).texts("name")[-2:] == ['a "b", c', "C:\\dir\\"]


@pytest.mark.parametrize(("name", "encoding"), [("előleg", "cp1250"), ("Größe", "cp850"), ("ağırlık", "cp1254")])
def test_a_garbled_name_shows_its_code_page(name, encoding):
    content = listed(AMOUNTS, name).encode(encoding)
    with pytest.raises(InputError, match=f'encoding="{encoding}"'):
        table_of(content, encoding="cp1252").find(name)
    assert table_of(content, encoding=encoding).find(name) == name


def test_conditions_that_exclude_each_other():
    with pytest.raises(InputError, match="cannot be both “p1” and “p2”"):
        columns_of(listed(AMOUNTS), Request(where=(("name", "p1"), ("NAME", "p2"))))


def test_digits_as_written_are_the_same_in_pieces(monkeypatch):
    monkeypatch.setattr(numbers, "_STEP", 2)
    written = column_of(table_of("x\n1.50\n27\n3.25e-7\n4e2\n0.125\n"), "x", None, None).numbers.written()
    np.testing.assert_array_equal([written.places, written.final], [[2, 0, 9, -2, 3], [0, 7, 5, 4, 5]])


@pytest.mark.parametrize("above", ["", "Results\n\n", "site,count\na,3\nb,4\n\n"])
def test_headings_that_look_like_durations(above):
    text = above + "dose,1h,24h\n" + "".join(f"p{i},{x},{x + 1}\n" for i, x in enumerate(AMOUNTS))
    assert values(text, "1h") == AMOUNTS
    assert values(above + "5m,10m,20m\n" + "".join(f"{x},1,2\n" for x in AMOUNTS), "5m") == AMOUNTS
