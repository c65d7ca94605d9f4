import json

import numpy as np
import pytest
from scipy import stats
from streamlit.testing.v1 import AppTest

from randomness_lab.paths import page_path

TALLY = "face,count\n1,80\n2,85\n3,75\n4,82\n5,78\n6,200\n"
PEAS = "pea\n" + "yellow\n" * 75 + "green\n" * 25


@pytest.fixture
def run(command, tmp_path):
    def counts(text, *flags, name="counts"):
        (tmp_path / "data.csv").write_text(text, encoding="utf-8")
        code, output, errors = command(name, tmp_path / "data.csv", "--json", *flags)
        return errors if code == 2 else json.loads(output)

    return counts


def observed(report):
    return {cell["label"]: cell["observed"] for cell in report["cells"]}


def draws(rows, mark=" "):
    return "id,numbers\n" + "".join(f'd{i},"{mark.join(f"{n:02}" for n in row)}"\n' for i, row in enumerate(rows))


@pytest.mark.parametrize("flags", [(), ("--column", "face"), ("--count", "count")])
def test_a_tally_is_read_as_one(run, flags):
    report = run(TALLY, *flags)
    assert (report["n"], report["results"]["counts"]["statistic"]) == (600, pytest.approx(120.58))


def test_counts_are_not_taken_for_labels(run):
    assert "--count" in run(TALLY, "--column", "count")
    assert "not a count" in run("face,count\n1,50%\n2,50%\n", "--count", "count")
    assert observed(run("a,b,c\n10,20,30\n")) == {"a": 10, "b": 20, "c": 30}
    assert observed(run("trial,roll\n" + "".join(f"{i},{i % 2}\n" for i in range(20)))) == {"0": 10, "1": 10}
    assert observed(run("red\nblue\nred\ngreen\nblue\nred\n")) == {"blue": 2, "green": 1, "red": 3}


def test_shares_are_never_matched_in_silence(run):
    notes = " ".join(run(PEAS, "--expect", "3,1")["notes"])
    assert "green = 3, yellow = 1" in notes
    assert "another order would fit" in notes
    assert run(PEAS, "--expect", "Yellow=3,green=1")["pvalue"] == 1
    assert run(PEAS, "--expect", "3:1", "--labels", "yellow,green")["pvalue"] == 1
    assert run(PEAS, "--expect", "yellow=3,green=1", "--labels", "green,yellow")["pvalue"] == 1
    assert "also has green" in run(PEAS, "--expect", "yellow=3,gren=1")


def test_a_face_that_never_came_up_does_not_vanish(run):
    assert observed(run("roll\n" + "1\n2\n4\n5\n6\n" * 12))["3"] == 0
    no_six = "roll\n" + "1\n2\n3\n4\n5\n" * 12
    assert "6 never came up" in run(no_six)["verdict"]
    assert run(no_six, "--labels", "1-6")["pvalue"] < 0.05


@pytest.mark.parametrize("mark", [" ", "-", ", "])
def test_lotteries_are_split_and_replacement_is_seen(run, mark):
    rng = np.random.default_rng(0)
    lotto = np.sort(rng.random((80, 49)).argsort()[:, :6] + 1)
    pick = rng.integers(0, 10, (80, 3))
    bonus = np.column_stack([lotto, rng.integers(1, 11, 80)])
    for rows, used, factor in ((lotto, lotto - 1, 48 / 43), (pick, pick, 1), (bonus, lotto - 1, 48 / 43)):
        report, plain = run(draws(rows, mark), "--draws", 99), stats.chisquare(np.bincount(used.ravel()))
        assert (report["n"], report["results"]["counts"]["statistic"]) == (used.size, pytest.approx(plain[0] * factor))


def test_other_layouts_are_read_or_asked_about(run):
    rng = np.random.default_rng(0)
    lotto = [" ".join(map(str, row)) for row in np.sort(rng.random((30, 45)).argsort()[:, :5] + 1)]
    assert run("numbers\n" + "\n".join(lotto), "--column", "numbers", "--draws", 9)["n"] == 150
    assert run("a,b,c,d,e\n" + "\n".join(lotto).replace(" ", ","), "--draws", 9)["n"] == 150
    assert run("draw,pick\n" + "".join(f"{i},{n:03}\n" for i, n in enumerate(rng.integers(0, 1000, 60))))["n"] == 180
    assert run("face,rolls\n1,8\n2,9\n3,8\n4,8\n5,3\n6,9\n")["n"] == 45
    assert run("roll,seen\n1,18\n2,19\n3,18\n4,18\n5,13\n6,19\n")["n"] == 105
    question = run("group,sessions,sales\nA,500,30\nB,490,31\n")
    assert "--count sessions" in question
    assert "--count sales" in question


def test_fit_left_at_its_default_says_what_is_wanted(run):
    rolls = "roll\n" + "1\n5\n3\n6\n2\n4\n" * 5
    assert any("randomness-lab counts" in note for note in run(rolls, "--draws", 9, name="fit")["notes"])
    assert not any("--dist" in note for note in run(rolls, "--draws", 9, "--dist", "uniform:0,1", name="fit")["notes"])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "answer"),
    [
        (TALLY, "do not match equal shares"),
        (PEAS, "do not match equal shares"),
        ("1,2,3,4,5,6\n10,12,9,11,13,30\n", "85 counted"),
        (draws(np.random.default_rng(1).integers(0, 10, (40, 3))), "120 counted"),
        ("calls\n" + "\n".join(map(str, np.random.default_rng(1).poisson(3, 80))), "a Poisson distribution"),
    ],
    ids=["tally", "labels", "across", "draws", "events"],
)
def test_the_page_offers_the_right_question(text, answer):
    page = AppTest.from_file(page_path("fit"), default_timeout=60)
    page.session_state["fit_pasted"] = text
    page.run()
    assert not page.exception
    assert any(answer in part.proto.body for part in page.get("html"))


WHEEL = ["00", *map(str, range(37))]


@pytest.mark.parametrize("flags", [(), ("--labels", "00,0-36")])
def test_double_zero_is_its_own_pocket(run, flags):
    column, tally = "spin\n" + "\n".join(WHEEL * 100), "pocket,count\n" + "".join(f"{n},100\n" for n in WHEEL)
    for text in (column, tally, ",".join(WHEEL) + "\n" + ",".join(["100"] * 38) + "\n"):
        report = run(text, *flags)
        assert (len(report["cells"]), report["pvalue"]) == (38, 1)
    holed = observed(run(tally.replace("\n17,100", ""), "--draws", 9, *flags))
    assert (len(holed), holed["17"], holed["00"]) == (38, 0, 100)


def test_spellings_of_one_number_are_merged_aloud(run):
    report = run("ball\n" + "00\n0\n01\n1\n2\n2.0\n" * 5)
    assert observed(report) == {"0": 10, "1": 10, "2": 10}
    assert "“01” = “1”" in " ".join(report["notes"])
    assert observed(run("ball\n" + "00\n01\n02\n" * 5, "--labels", "0-2")) == {"0": 5, "1": 5, "2": 5}


def test_one_row_of_counts_under_numbers_is_a_tally(run):
    top, counts = "1,2,3,4,5,6", "10,12,9,11,13,30"
    right = run(f"{top}\n{counts}\n", "--header")["pvalue"]
    assert right == pytest.approx(0.0004, abs=2e-4)
    for text in (f"{top}\n{counts}\n", f"face,{top}\nrolls,{counts}\n", f"{top},total\n{counts},85\n"):
        assert run(text)["pvalue"] == right
    assert observed(run("0;1\n40;60\n")) == {"0": 40, "1": 60}
    assert "--header" in run(f"1,2,5,10,20,50\n{counts}\n")
    assert run(f"{top}\n{counts}\n", "--no-header", "--draws", 9)["n"] == 12


@pytest.mark.parametrize(
    ("name", "cells", "shares"),
    [
        ("expected", "313 104 104 35", (313, 104, 104, 35)),
        ("Expected count", "312.75 104.25 104.25 34.75", (9, 3, 3, 1)),
        ("expected_share", "9/16 3/16 3/16 1/16", (9, 3, 3, 1)),
        ("expected (%)", "56.25% 18.75% 18.75% 6.25%", (9, 3, 3, 1)),
    ],
)
def test_a_column_of_expected_counts_is_used(run, name, cells, shares):
    rows = zip("abcd", (315, 108, 101, 32), cells.split(), strict=True)
    text = f"pea,observed,{name}\n" + "".join(f"{a},{b},{c}\n" for a, b, c in rows)
    report = run(text)
    assert [cell["expected"] for cell in report["cells"]] == pytest.approx(556 * np.array(shares) / sum(shares))
    assert report["pvalue"] > 0.9
    assert f"shares from “{name}”" in " ".join(report["notes"])
    assert run(text, "--expect", "1,1,1,1")["pvalue"] < 1e-60


def test_no_header_keeps_the_first_word(run):
    assert observed(run("red\nblue\nred\ngreen\nblue\nred\n", "--no-header")) == {"blue": 2, "green": 1, "red": 3}
