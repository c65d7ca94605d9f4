import json
import re

import numpy as np
import pytest

from randomness_core import InputError, grade
from randomness_lab.classroom.game import results, slides, students, teaching
from randomness_lab.classroom.game.kinds import Die
from randomness_lab.classroom.game.paper import Sheet
from tests.helpers import workbook
from tests.lab.classroom.playing import FLIPS, HERE, advance, room_with, token
from tests.lab.reading import sheets_in

ROLLS, OTHER = "13524613524613524613", "44162533616221541355"
SHEETS = [Sheet("Ana", ROLLS, "fake"), Sheet("Bo", OTHER, "real")]
HEADINGS = ",".join(f"roll {i}" for i in range(1, 21))


def read(content):
    return sheets_in(content, Die())


def test_a_room_takes_only_its_own_symbols():
    for alphabet, wrong, words in (
        ("123456", FLIPS, "rolls"),
        ("123456", "7" * 20, "1 to 6"),
        ("HT", ROLLS, "H and T"),
    ):
        _, code = room_with(1, alphabet=alphabet)
        with pytest.raises(InputError, match=words):
            students.submit(code, token(0), 1, wrong, HERE)
    for bias, alphabet in ((0.5, "RPS"), (0.7, "123456")):
        with pytest.raises(InputError):
            teaching.create_room(30, bias, HERE, alphabet=alphabet)


def test_a_round_is_graded_worded_and_exported_as_rolls():
    key, code = room_with(1, alphabet="123456", all_fake=True)
    students.submit(code, token(0), 1, ROLLS, HERE)
    advance(key, 3)
    result, shown = students.state(code, token(0), HERE)["result"], slides.slides(code)
    assert result["pvalue"] == grade(ROLLS, alphabet="123456").pvalue
    assert "(a simulated die)" in [sequence["name"] for sequence in shown["sequences"]]
    assert not re.search("coin|flip", json.dumps([result, shown]).replace('"flips":', ""), re.IGNORECASE)
    repeats, wait = shown["charts"]
    assert [0, "fake"] in repeats["dots"]
    assert [6, "fake"] in wait["dots"]
    assert dict(wait["chance"])[6] == pytest.approx(720 / 6**6, abs=1e-5)
    export = results.export_csv(teaching.all_entries(key), Die())
    assert " ".join(ROLLS) in export.decode()
    assert Sheet("student 0", ROLLS, "fake") in read(export)


@pytest.mark.slow
def test_the_simulated_class_rolls_for_two_rounds():
    key, code = room_with(0, alphabet="123456", simulated=True)
    advance(key, 7)
    shown = slides.slides(code)
    assert all(re.fullmatch("[1-6]{20}", sequence["flips"]) for sequence in shown["sequences"])
    assert sum(len(group["players"]) for group in shown["progress"]) == 24
    real, faked = (make(np.random.default_rng(0), 300, 30) for make in (Die().real, Die().faked))
    assert np.mean(np.diff(faked) == 0) < np.mean(np.diff(real) == 0) == pytest.approx(1 / 6, abs=0.02)


@pytest.mark.slow
@pytest.mark.parametrize(
    "content",
    [
        f"name,rolls,truth\nAna,{ROLLS},fake\nAbsent,,\nBo,{OTHER},real\n",
        f"no,name,flips,truth\n1,Ana,{ROLLS},fake\n2,Bo,{' '.join(OTHER)},die\n",
        f"Ana,{ROLLS},fake\nBo,{OTHER},real\n",
        f"name,how,{HEADINGS}\nAna,fake,{','.join(ROLLS)}\nBo,real,{','.join(OTHER)}\n",
        f"name,how,{HEADINGS.replace('roll ', '')}\nAna,fake,{','.join(ROLLS)}\nBo,real,{','.join(OTHER)}\n",
        workbook(["name", "rolls", "truth"], ["Ana", ROLLS, "fake"], ["Bo", " ".join(OTHER), "real"]),
    ],
    ids=range(6),
)
def test_layouts_on_paper(content):
    assert read(content) == SHEETS


def test_bare_lines_are_a_student_each():
    assert read(f"{ROLLS}\n{' '.join(OTHER)}\n") == [Sheet("line 1", ROLLS, None), Sheet("line 2", OTHER, None)]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("content", "words"),
    [
        (f"name,rolls\nAna,{ROLLS}\nBo,{OTHER}7\n", "“7”"),
        (f"name,rolls\nAna,{ROLLS}\nBo,123\n", "too few"),
        (f"name,flips,truth\nAna,{FLIPS},fake\nBo,{FLIPS},real\n", "1 to 6|1, 2, 3"),
        (workbook(["name", "rolls"], ["Ana", float(ROLLS)], ["Bo", float(OTHER)]), "stored as numbers"),
    ],
    ids=range(4),
)
def test_slips_on_paper_are_named(content, words):
    with pytest.raises(InputError, match=words):
        read(content)
