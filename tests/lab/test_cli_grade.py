import io
import json

import pytest


def test_json_has_the_promised_shape(command):
    code, out, _ = command("grade", "0010110100", "--json", "--bias", "0.4")
    report = json.loads(out)
    assert (code, report["n"]) == (0, 10)
    assert {"pvalue", "verdict", "notes"} <= report.keys()
    assert {"statistic", "pvalue", "method", "notes"} <= report["results"]["runs"].keys()


def test_a_file_gives_a_line_or_a_row_for_each_sequence(command, tmp_path):
    path = tmp_path / "class.csv"
    path.write_text(f"id,sequence\n[bold]Ana,{'HT' * 30}\nBo,HTTHHHTH\n")
    assert [json.loads(line)["label"] for line in command("grade", path, "--json")[1].splitlines()] == [
        "[bold]Ana",
        "Bo",
    ]
    out = command("grade", path)[1]
    assert "[bold]Ana" in out
    assert "1 of 2 sequences" in out


def test_standard_input(command, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"H T T\nH\n")))
    assert json.loads(command("grade", "-", "--json")[1])["n"] == 4


def test_only_fail_below_exits_with_one(command):
    assert command("grade", "HT" * 200)[0] == 0
    assert command("grade", "HT" * 200, "--fail-below", "0.05")[0] == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(["HTXH"], "position 3"), (["nowhere.csv"], "Cannot read"), (["HT", "--bias", "1"], "strictly between")],
)
def test_bad_input_exits_with_two(command, arguments, message):
    code, out, errors = command("grade", *arguments)
    assert (code, out) == (2, "")
    assert message in errors
