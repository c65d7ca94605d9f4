"""What the commands say of how they read a file, and what they print when they must ask."""

import json
import shlex

import numpy as np
import pytest
from scipy import stats

from randomness_core import compare_samples
from randomness_lab.classroom.game.kinds import Coin
from tests.lab.reading import sheets_in

RNG = np.random.default_rng(0)
BEFORE = RNG.normal(130, 12, 30).round(1)
AFTER = (BEFORE - RNG.normal(3, 2, 30)).round(1)
SUMS = RNG.integers(1, 7, (300, 2)).sum(axis=1)


@pytest.fixture
def run(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def with_file(name, lines, *flags):
        (tmp_path / "my data.csv").write_text("\n".join(map(str, lines)) + "\n", encoding="utf-8")
        code, output, errors = command(name, "my data.csv", "--json", *flags)
        return errors if code == 2 else json.loads(output.splitlines()[0])

    return with_file


@pytest.mark.parametrize("name", ["fit", "digits", "order", "audit", "stream"])
def test_every_answer_says_how_the_file_was_read(run, command, name):
    flags = () if name in ("audit", "stream") else ("--draws", 19)
    values = RNG.random(1_200).round(6) if name == "stream" else BEFORE
    flags += ("--chunk-size", 100) if name == "stream" else ()
    reading = run(name, ["no,x", *(f"{i},{x}" for i, x in enumerate(values))], *flags)["reading"]
    expected = f"Read as {len(values):,} values in “x”; set aside “no”."
    assert reading == ("Read as 1 table, with 30 rows and 2 columns." if name == "audit" else expected)
    assert command(name, "my data.csv", *flags)[1].splitlines()[2] == reading


def test_a_question_prints_a_whole_command_for_each_reading(run, command):
    lines = ["".join(RNG.choice(["H", "T"], 60)) for _ in range(4)]
    offered = [line.strip() for line in run("grade", lines, "--draws", 19).splitlines() if "randomness-lab" in line]
    answers = [command(*shlex.split(line)[1:])[1].splitlines() for line in offered]
    assert [[json.loads(report)["n"] for report in reports] for reports in answers] == [[240], [60] * 4]


def test_an_unknown_layout_is_refused_with_the_known_ones(run):
    assert "Use one of: column, pooled, frequency." in run("fit", BEFORE, "--layout", "rows")


def test_pairs_are_matched_by_subject_in_one_file_or_two(run, command, tmp_path):
    right = compare_samples([BEFORE, AFTER], paired=True).pvalue
    first, second = ([f"S{i},{x}" for i, x in enumerate(values)] for values in (BEFORE, AFTER))
    second = list(RNG.permutation(second))
    long = ["subject,bp,time", *(f"{row},before" for row in first), *(f"{row},after" for row in second)]
    assert (
        run("compare", long, "--paired")["pvalue"]
        == run("compare", long, "--paired", "--by", "subject")["pvalue"]
        == right
    )
    assert "the paired test gives" in " ".join(run("compare", long, "--draws", 19)["notes"])
    (tmp_path / "after.csv").write_text("\n".join(["subject,bp", *second]))
    assert run("compare", ["subject,bp", *first], "after.csv", "--paired")["pvalue"] == right


def test_a_table_of_frequencies_gets_the_answer_of_its_values(run):
    values = RNG.poisson(2.5, 380)
    rows = [f"{value},{times}" for value, times in enumerate(np.bincount(values))]
    flags = ("--dist", "poisson", "--draws", 99)
    plain = run("fit", values, *flags)
    for report in (run("fit", ["goals,frequency", *rows], *flags), run("fit", ["a,b", *rows], "--count", "b", *flags)):
        assert (report["n"], report["pvalue"], report["verdict"]) == (380, plain["pvalue"], plain["verdict"])


def test_sums_of_dice(run):
    assert "look like sums of two dice" in run("counts", ["roll", *SUMS], "--draws", 19)["verdict"]
    right = stats.chisquare(np.bincount(SUMS)[2:], 300 * (6 - np.abs(np.arange(2, 13) - 7)) / 36).statistic
    for report in (
        run("counts", ["roll", *SUMS], "--expect", "2d6", "--draws", 19),
        run("counts", ["2d6", *SUMS], "--draws", 19),
    ):
        assert report["results"]["counts"]["statistic"] == pytest.approx(right)
    assert "sums" not in run("counts", ["roll", *RNG.integers(2, 13, 300)], "--draws", 19)["verdict"]


@pytest.mark.parametrize(("header", "cells"), [("pea,O,E", ("75", "25")), ("pea,found,Seller claims", ("75%", "25%"))])
def test_a_tallys_own_expected_shares_are_used(run, header, cells):
    report = run("counts", [header, f"yellow,70,{cells[0]}", f"green,30,{cells[1]}"])
    assert [cell["expected"] for cell in report["cells"]] == [75, 25]


def test_a_heading_or_the_alphabet_names_the_die(run):
    rolls = RNG.integers(1, 8, 60)
    assert len(run("counts", ["d8", *rolls], "--draws", 19)["cells"]) == 8
    assert "rolls of a d20" in run("grade", ["roll", *rolls], "--alphabet", "d20", "--draws", 19)["reading"]


def test_conversions_are_not_taken_for_a_split_without_a_caution(run):
    lines = ["variant,converted,visitors", "A,100,1000", "B,200,2000"]
    assert "test of independence" in run("counts", lines, "--count", "converted")["verdict"]
    assert "independence" not in run("counts", lines, "--count", "visitors", "--draws", 19)["verdict"]


def test_the_classroom_takes_a_forms_export_and_a_column_for_each_student():
    ana, bo = "HTTH" * 5, "TTHH" * 5
    form = f"Timestamp,Your name,Did you fake it?,Your flips\n1/2/2026 9:00,Ana,Yes,{ana}\n1/2/2026 9:01,Bo,No,{bo}\n"
    assert [(s.name, s.flips, s.truth) for s in sheets_in(form, Coin())] == [("Ana", ana, "fake"), ("Bo", bo, "real")]
    sheet = "toss,Ana,Bo\n" + "".join(f"{i + 1},{a},{b}\n" for i, (a, b) in enumerate(zip(ana, bo, strict=True)))
    assert [(s.name, s.flips) for s in sheets_in(sheet, Coin())] == [("Ana", ana), ("Bo", bo)]


def test_a_tally_of_single_digits_gets_no_all_clear(run):
    tally = ["digit,count", *(f"{digit},{500 // digit}" for digit in range(1, 10))]
    assert run("digits", tally, "--draws", 19)["verdict"].startswith("No digit test suits this data.")


@pytest.mark.parametrize(
    ("name", "lines", "doubt"),
    [
        ("counts", ["colour,count", "Red,20", "Blue,25", "Green,22", "No answer,4"], "But “No answer” was expected"),
        ("fit", ["Bin,Frequency", "20,3", "30,9", "40,20", "50,11", "60,2"], "may give the ends of classes"),
    ],
)
def test_a_doubt_about_a_tally_is_in_the_verdict(run, name, lines, doubt):
    assert doubt in run(name, lines, "--draws", 19, *(("--dist", "normal") if name == "fit" else ()))["verdict"]
