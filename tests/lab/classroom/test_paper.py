import csv
import io

import pytest

from randomness_core import InputError
from randomness_lab.classroom.game import results, teaching
from randomness_lab.classroom.game.kinds import Coin
from randomness_lab.classroom.game.paper import Sheet
from tests.helpers import workbook
from tests.lab.classroom.playing import FLIPS, advance, room_with
from tests.lab.reading import sheets_in

OTHER = "TTHH" * 5
HEADINGS = ",".join(f"flip {i}" for i in range(20))
SHEETS = [Sheet("=Ana", FLIPS, "fake"), Sheet("Bo", OTHER, "real")]


def read(content):
    return sheets_in(content, Coin())


@pytest.mark.parametrize(
    "content",
    [
        f"name,flips,truth\n=Ana,{FLIPS},fake\nBo,{OTHER},real\n",
        f"Real?;Student;Sequence\r\n0;=Ana;{FLIPS.lower()}\r\n1;Bo;00110011001100110011\r\n",
        f"=Ana,{FLIPS},Faked\nBo,{OTHER},coin\n",
        f"name,how,{HEADINGS}\n=Ana,fake,{','.join(FLIPS)}\nBo,real,{','.join(OTHER)}\n",
    ],
)
def test_layouts(content):
    assert read(content) == SHEETS


def test_workbooks_bare_lines_and_repeated_names():
    book = workbook(["name", "flips"], ["Bo", FLIPS], ["Bo", OTHER])
    assert [sheet.name for sheet in read(book)] == ["Bo", "Bo (2)"]
    assert read(f"{FLIPS}\n{OTHER}\n") == [Sheet("line 1", FLIPS, None), Sheet("line 2", OTHER, None)]
    with pytest.raises(InputError, match="Write real or fake"):
        read(f"name,flips,truth\nAna,{FLIPS},fake\nBo,{OTHER},rael\n")


@pytest.mark.parametrize("layout", ["flips,truth\n{},fake.\n{},real\n", "name,flips,truth\n,{},fake\n,{},real\n"])
def test_the_truth_is_never_taken_for_a_name(layout):
    assert read(layout.format(FLIPS, OTHER)) == [Sheet("Sheet 1", FLIPS, "fake"), Sheet("Sheet 2", OTHER, "real")]


def test_import_is_all_or_nothing_follows_students_and_exports_as_text():
    key, _ = room_with(0)
    with pytest.raises(InputError, match="far from"):
        teaching.import_sheets(key, [*SHEETS, Sheet("Cy", "HT", None)])
    teaching.import_sheets(key, SHEETS)
    advance(key, 4)
    teaching.import_sheets(key, SHEETS)
    entries = teaching.all_entries(key)
    assert len({entry.student for entry in entries}) == 2
    rows = csv.DictReader(io.StringIO(results.export_csv(entries, Coin()).decode("utf-8-sig")))
    assert sorted((row["nickname"], row["flips"]) for row in rows) == [("'=Ana", FLIPS)] * 2 + [("Bo", OTHER)] * 2
