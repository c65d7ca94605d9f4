"""Units, legends, remarks and wrappings, none of which may change a column's values."""

import pytest

from randomness_core import InputError
from tests.lab.reading import accounted, table_of, values

HEIGHTS = [159.8, 166.6, 171.2, 180.4, 175.1, 168.3]


def lines(header, row, below=""):
    return (
        header + "".join(row.format(i=i, x=x, comma=str(x).replace(".", ",")) for i, x in enumerate(HEIGHTS, 1)) + below
    )


@pytest.mark.parametrize(
    "text",
    [
        lines("id,height\n", "{i},{x} cm\n"),
        lines("height\n", "{x} cm\n"),
        lines("height\n", "{comma} cm\n"),
        lines("id;height\n", "{i};{comma}cm\n"),
        lines('"id,height,age"\n', '"{i},{x},20"\n'),
        lines("id,name,height\n", '"{i},""Lee, A"",{x}"\n'),
        lines("```\n| id | height |\n|---|---:|\n", "| {i} | {x} |\n", "```\n"),
        lines("day;height;age\n", "{i};{comma};20\n", "\ncode;height;age\nname;tall;old\nunits quoted;1;100\n"),
        lines("day,height\n", "{i},{x}\n", "\nKey:,\n1,999\n2,998\n"),
        lines("day,height\n", "{i},{x}\n", "\nmissing is,999\n"),
        lines("day,height,,\n", "{i},{x},,\n").replace("166.6,,", "166.6,,measured twice"),
    ],
    ids=range(11),
)
def test_the_values_stay_the_same(text):
    assert values(text, "height") == HEIGHTS


def test_a_legend_is_listed_as_left_out():
    assert accounted(table_of(lines("day,height\n", "{i},{x}\n", "\nNote: 999 is missing\n1,999\n"))) == [*range(1, 11)]


def test_records_after_a_gap_are_no_legend():
    assert values(lines("day,height\n", "{i},{x}\n", "\n7,150.5\n8,oops\n"), "height") == [*HEIGHTS, 150.5]
    assert values(lines("dose,height\n", "10,{x}\n", "\n" + "control,150\n" * 2), "height") == [*HEIGHTS, 150, 150]


def test_mixed_units_are_refused_by_name():
    with pytest.raises(InputError, match="mixes the units “cm” and “m”"):
        values(lines("id,height\n", "{i},{x} cm\n", "7,1.72 m\n"), "height")
    assert values("w\n3 lb\n4 lbs\n5 pounds\n7\n") == [3, 4, 5, 7]


def test_a_quoted_cell_with_commas_is_still_one_cell():
    assert list(table_of('numbers\n"1,2,3"\n"4,5,6"\n').columns) == ["numbers"]


def test_fractions_join_percentages_on_one_scale():
    assert values("rate\n35%\n41%\n0.38\n0.29\n") == values("rate\n35%\n41%\n38\n29\n") == [35, 41, 38, 29]
    with pytest.raises(InputError, match="a fraction or a percentage"):
        values("rate\n5%\n6%\n0.5\n0.6\n")


def test_a_number_after_a_timestamp_is_no_fraction_of_a_second():
    rows = "10/14/2025 9:00:12,7\n10/14/2025 9:00:24,1\n10/14/2025 9:00:31,10\n"
    assert values("Timestamp,Pick\n" + rows) == values(rows) == [7, 1, 10]
    assert values("lap\n1:02,5\n1:03,5\n1:01,0\n") == [62.5, 63.5, 61]
