import csv
import json

import numpy as np
import pytest
from streamlit.testing.v1 import AppTest

from randomness_core import grade, randomness_indices
from randomness_lab.paths import page_path


def flips(rng, switching):
    return "".join(np.array(["H", "T"])[(rng.random(100) < switching).cumsum() % 2])


@pytest.fixture
def homework(tmp_path):
    rng = np.random.default_rng(0)
    rows = [
        [f"Pupil {i}", "AB"[i // 8], "Yes" if i % 2 else "No", flips(rng, 0.85 if i % 2 else 0.5)] for i in range(16)
    ]
    rows[0][0] = "=<b>Ana</b>"
    rows.append(["Slip", "B", "No", rows[2][3][:50] + "J" + rows[2][3][51:]])
    with (path := tmp_path / "homework.csv").open("w", newline="") as file:
        csv.writer(file).writerows([["Name", "Class", "Did you fake it?", "Your flips"], *rows])
    return path, rows


def test_a_slip_is_listed_and_the_rest_are_graded(command, homework):
    path, rows = homework
    code, out, _ = command("grade", path)
    flagged = [grade(row[3]).pvalue <= 0.05 for row in rows[:16]]
    out = " ".join(out.split())
    assert code == 0
    assert f"{sum(flagged)} of 16 sequences" in out
    assert f"caught {sum(flagged[1::2])} of 8 that were fake, and passed {8 - sum(flagged[::2])} of 8" in out
    assert "Not graded (Slip)" in out


def test_a_file_of_mostly_slips_is_refused(command, tmp_path):
    (tmp_path / "a.csv").write_text("name,flips\n" + "".join(f"P{i},{'HT' * 20}{'J' * (i % 2)}\n" for i in range(8)))
    assert command("grade", tmp_path / "a.csv")[0] == 2


def test_json_has_each_group_and_the_indices(command, homework):
    path, rows = homework
    out = command("grade", path, "--group", "did you fake it?", "--where", "Class=A", "--json")[1]
    reports = [json.loads(line) for line in out.splitlines()]
    assert [(report["label"], report["group"]) for report in reports] == [(row[0], row[2]) for row in rows[:8]]
    assert reports[1]["indices"] == randomness_indices(rows[1][3])
    assert reports[1]["indices_by_chance"]["adjacency"] == pytest.approx(50, abs=1)
    assert "Choose one of" in command("grade", path, "--group", "nothing")[2]


def test_the_exports_keep_the_users_columns_and_text(command, homework, tmp_path):
    path, rows = homework
    written = tmp_path / "out.csv", tmp_path / "out.html"
    out = command("grade", path, "--group", "Did you fake it?", "--csv", written[0], "--html", written[1])[1]
    assert "“Yes” is higher than “No”" in " ".join(out.split())
    table = list(csv.DictReader(written[0].read_text(encoding="utf-8-sig").splitlines()))
    assert [(row["Name"], row["Class"]) for row in table] == [
        ("'=<b>Ana</b>", "A"),
        *(tuple(row[:2]) for row in rows[1:]),
    ]
    assert float(table[1]["p-value"]) == grade(rows[1][3]).pvalue
    assert table[-1]["Verdict"].startswith("Not graded")
    html = written[1].read_text(encoding="utf-8")
    assert (html.count('<section class="slip">'), "<b>Ana</b>" in html) == (16, False)


def test_each_person_counts_once_and_is_paired_across_conditions(command, tmp_path):
    rng = np.random.default_rng(1)
    habits = rng.uniform(0.4, 0.8, 12)
    rows = [
        f"p{person},{'AB'[person // 6]},{pace},{flips(rng, habit + 0.15 * (pace == 'fast'))}\n"
        for person, habit in enumerate(habits)
        for pace in ("slow", "fast")
    ]
    (tmp_path / "a.csv").write_text("participant,site,pace,sequence\n" + "".join(rows))
    assert "(n = 6)" in " ".join(command("grade", tmp_path / "a.csv", "--group", "site")[1].split())
    out = " ".join(command("grade", tmp_path / "a.csv", "--group", "pace")[1].split())
    assert "“fast” is higher than “slow” in" in out
    assert "12 people were paired by name" in out


@pytest.mark.slow
def test_the_page_answers_for_the_whole_class_until_the_file_is_removed(homework):
    def said():
        assert not page.exception
        return " ".join(shown.proto.body for shown in page.get("html"))

    page = AppTest.from_file(page_path("grade"), default_timeout=120).run()
    page.file_uploader[0].set_value(("homework.csv", homework[0].read_bytes(), "text/csv")).run()
    assert "of 16 sequences" in said()
    assert "Slip" in page.warning[0].value
    next(box for box in page.selectbox if box.label == "Look closely at").select("Pupil 3").run()
    assert "Pupil 3, one of 16" in said()
    next(button for button in page.button if button.label == "Back to everyone").click().run()
    assert "of 16 sequences" in said()
    page.file_uploader[0].set_value(None).run()
    assert "until you start" in said()
