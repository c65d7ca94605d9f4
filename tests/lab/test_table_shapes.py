import numpy as np
import pytest

from randomness_core import InputError
from randomness_lab.files.cells.numbers import values_of
from randomness_lab.files.formats.text import blocks
from randomness_lab.files.options import ReadOptions
from randomness_lab.files.reader import read_blocks
from randomness_lab.files.tables.cutting import Wanted, grid_tables
from tests.helpers import workbook
from tests.lab.reading import accounted, source, table_of, values

BLUE = [72, 29, 36, 26, 60, 43, 21, 98]
PLATES = "Plate,Red,Blue\n" + "".join(f"{i},{100 - v},{v}\n" for i, v in enumerate(BLUE, 1))


@pytest.mark.parametrize(
    "other",
    [
        "Blue,Red,Plates\n51.9,54.2,8\n\n",
        "Blue,Red,Plates\n51.9,54.2,8\n",
        "Summary\nBlue,Red,Plates\n51.9,54.2,8\n,,\nRaw data,,\n",
        "Statistic,Blue\nMean,48\nSD,27\nMin,21\n\n\nCounts\n\n",
        "Statistic,Red,Blue\n" + "Mean,51,48\nSD,27,27\nMin,2,21\nMax,79,98\nN,8,8\n" * 2 + "\n",
        "Operator,Bo\nPlates,8\nHeat,21.5\n\n",
        "Site,2023,2024\nEast,4.5,5.5\n\n",
    ],
)
@pytest.mark.parametrize("above", [True, False])
def test_a_summary_is_not_the_data(other, above):
    text = other + PLATES if above else PLATES + "\n" + other
    assert values(text, "Blue") == BLUE
    assert accounted(table_of(text)) == list(range(1, text.count("\n") + 1))


def test_a_sheet_has_its_tables_too():
    sheet = workbook(["Blue", "Plates"], [51.9, 8], [], ["Plate", "Red", "Blue"], *([1, 2, v] for v in BLUE))
    table = table_of(sheet)
    assert (table.texts("Blue"), table.holding("plates").texts("Plates")) == (list(map(str, BLUE)), ["8"])


def test_a_name_in_two_tables_is_pointed_out_and_either_table_can_be_read():
    text = "Blue,Red,Plates\n51.9,54.2,8\n\n" + PLATES
    table = table_of(text)
    assert "Both have: Blue, Red" in table.notes[-1].text
    assert (table.find("plates"), values(text, "plates")) == ("Plates", [8])
    assert accounted(table.holding("Plates")) == list(range(1, 13))
    with pytest.raises(InputError, match="no one table"):
        table.holding("Plate", "Plates")
    with pytest.raises(InputError, match="other tables have: Blue, Red, Plates"):
        table.find("Green")


def test_every_table_keeps_its_lines_and_positions():
    text = "a,b\n1,2\n\n,x,y\n,3,4\n,5,6"
    rows = next(blocks.text_grids(None, text, ",", "f"))
    first, second = next(grid_tables(iter([rows]), Wanted("f", None, None, values_of))).tables
    assert (first.lines.tolist(), first.positions) == ([2], {"a": 1, "b": 2})
    assert (second.start, second.lines.tolist(), second.positions["y"]) == (4, [5, 6], 3)


def test_tables_are_followed_across_blocks(monkeypatch):
    monkeypatch.setattr(blocks, "BLOCK_CHARACTERS", 500)
    text = "n,x\n" + "1,2.5\n" * 200 + "\nid,y,z\n" + "7,8,9\n" * 300
    assert (values(text, "x"), values(text, "z")) == ([2.5] * 200, [9] * 300)
    assert accounted(table_of(text)) == list(range(1, 504))
    assert sum(len(part.lines) for part in read_blocks(source(text), ReadOptions(), "x")) == 200


@pytest.mark.parametrize("between", ["\nBo,absent\n", "\nname,score\n", "\nGroup B,\n", "Bo,left early\n", "\n\n"])
def test_a_remark_does_not_split_a_table(between):
    rows = "".join(f"p{i},{i}.5\n" for i in range(8))
    assert len(values(f"name,score\n{rows}{between}{rows}", "score")) == 16


def test_columns_in_another_order_are_another_table():
    table = table_of("a,b\n1,10\n2,20\n3,30\nb,a\n40,4\n50,5\n")
    assert (table.texts("a"), "Both have: b, a" in table.notes[-1].text) == (["1", "2", "3"], True)


@pytest.mark.parametrize(
    "below",
    [
        'Start Date,Pick a number,How sure?\n"{""Id"":""start""}","{""Id"":""QID1""}","{""Id"":""QID2""}"',
        "Start Date,Pick a number,How sure?",
        "date,int,int",
    ],
)
def test_several_header_rows(below):
    text = f"StartDate,Q1,Q2\n{below}\n2025-05-01,28,1\n2025-05-02,67,5\n2025-05-03,46,2\n"
    assert (list(table_of(text).columns), values(text, "Q1")) == (["StartDate", "Q1", "Q2"], [28, 67, 46])
    if "Pick" in below:
        assert values(text, "pick a number") == [28, 67, 46]
    else:
        with pytest.raises(InputError, match=r"more than one column “int”\. Choose one of: Q1, Q2"):
            values(text, "int")


def test_neither_a_title_nor_a_record_with_a_gap_is_a_header_row():
    table = table_of("Acme,Sales,Report\nitem name,sold by,unit price\nnut,Bo,\nbolt,Cy,2.5\nnail,Di,1.5\n")
    assert table.texts("unit price") == ["", "2.5", "1.5"]


def test_columns_of_one_name_are_pointed_out():
    text = ",Before,,After,\nid,h,w,h,w\n1,2,3,4,5\n6,7,8,9,10\n"
    assert "“h” is column 2, “h (2)” is column 4" in table_of(text).notes[0].text
    assert (values(text, "h"), values(text, "after h")) == ([2, 7], [4, 9])


@pytest.mark.parametrize(
    ("rows", "kept"),
    [
        ("n,a,12.5|n,b,30.1|n,North total,42.6|s,c,9.9|s,South total,9.9|,Grand Total,52.5", [12.5, 30.1, 9.9]),
        ("n,a,1|n,b,2|n,Total,3|s,a,4|s,b,5|s,Total,9|w,a,2|w,b,2|w,Total,4", [1, 2, 4, 5, 2, 2]),
        ("n,a,1|n,b,2|n,c,4|,Total,99", [1, 2, 4]),
        ("all,Total (EUR),7|n,a,1|n,b,2|n,c,4", [1, 2, 4]),
        ("n,a,1.1|n,b,2.1|Total North,x,3.3|s,a,5.0|s,Total Energies,2.0", [1.1, 2.1, 5, 2]),
        ("n,a,1|n,b,2|n,c,4|,Average,2.33|,SD,1.5", [1, 2, 4]),
        ("n,a,1|n,b,2|n,c,3|n,d,6", [1, 2, 3, 6]),
        ("n,a,1|n,b,2|n,Totally Ltd,3|n,Total Recall,2", [1, 2, 3, 2]),
        ("Shell,a,5|BP,a,6|Total,a,4|Eni,a,7", [5, 6, 4, 7]),
        ("n,BP,1|n,Eni,2|n,Total,3|s,BP,4|s,Eni,5|s,Total,2|w,BP,3|w,Eni,3|w,Total,4", [1, 2, 3, 4, 5, 2, 3, 3, 4]),
        ("n,Good,4|n,Poor,2|n,Average,3|n,Good,5", [4, 2, 3, 5]),
        ("Shell,a,5|BP,a,6|Eni,a,9|Total,a,2", [5, 6, 9, 2]),
        ("a,a,5|b,a,6|c,a,9|Total Fitness,a,600", [5, 6, 9, 600]),
    ],
    ids=range(13),
)
def test_totals_go_and_their_namesakes_stay(rows, kept):
    text = "site,item,amount\n" + rows.replace("|", "\n") + "\n"
    assert values(text, "amount") == values(text.replace(",", ";").replace(".", ","), "amount") == kept
    assert accounted(table_of(text)) == list(range(1, text.count("\n") + 1))


def test_totals_can_be_asked_for():
    text = "sex,n\n" + "".join(f"F,{a}\nM,{b}\nTotal,{a + b}\n" for a, b in np.arange(10, 18).reshape(4, 2))
    assert values(text, "n", ("sex", "total")) == [21, 25, 29, 33]
