import pytest

from randomness_lab.files.formats.source import Source
from randomness_lab.files.options import ReadOptions
from randomness_lab.files.reader import read_table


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


@pytest.mark.parametrize("marker", ["NA", "n/a", "NaN", "#N/A", "#DIV/0!", "-", ""])
@pytest.mark.parametrize("title", ["", "Results,spring\n\n"])
@pytest.mark.parametrize(
    "text",
    [
        "name,score\nAnn,{0}\nBo,3\nCy,4\nDi,5\nEd,6\nFay,7\n",
        "name,score\nAnn,{0}\nBo,{0}\nCy,4\nDi,5\nEd,6\nFay,7\n",
        "score,name\n{0},Ann\n3,Bo\n4,Cy\n5,Di\n6,Ed\n7,Fay\n",
        "name,team,score,age\nAnn,red,{0},{0}\nBo,red,3,9\nCy,blue,4,8\nDi,red,5,7\nEd,blue,6,9\nFay,red,7,8\n",
    ],
)
def test_a_first_record_whose_numbers_are_missing_is_no_header(text, title, marker):
    table = read_table(Source.of_text(title + text.format(marker)), ReadOptions())
    assert (list(table.columns), len(table.lines)) == (text.splitlines()[0].split(","), 6)


def test_a_column_may_be_named_like_a_missing_value():
    table = read_table(Source.of_text("product,NA\ntea,3\nrice,4\nsalt,5\n"), ReadOptions())
    assert (list(table.columns), len(table.lines)) == (["product", "NA"], 3)
