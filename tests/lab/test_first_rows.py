import pytest

from randomness_lab.files.options import ReadOptions
from randomness_lab.files.reader import read_table
from randomness_lab.files.source import Source


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("zone,<18,18-65,>65\na,1,2,3\nb,4,5,6\nc,7,8,9\n", ["zone", "<18", "18-65", ">65"]),
        ("zone,<50,>=50\na,1,2\nb,4,5\nc,6,6\n", ["zone", "<50", ">=50"]),
        ("1h,2h,24h\n1,2,3\n4,5,6\n7,8,8\n", ["1h", "2h", "24h"]),
        ("a,<0.5\nb,1.2\nc,3\n", ["column 1", "column 2"]),
        ("<LOD\n1.2\n3.4\n", ["column 1"]),
        ("1h 5m\n2h 3m\n1h 45m\n", ["column 1"]),
        ("5 Jan 2025\n6 Jan 2025\n9 Feb 2025\n", ["column 1"]),
    ],
)
def test_limits_and_times_in_a_first_row_are_told_from_names(text, names):
    table = read_table(Source.of_text(text), ReadOptions())
    assert (list(table.columns), len(table.lines)) == (names, 3)
