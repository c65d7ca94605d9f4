import hashlib
import json

import numpy as np
import pytest


@pytest.fixture
def heights(tmp_path):
    rng, path = np.random.default_rng(1), tmp_path / "heights.csv"
    rows = [f"{rng.normal(mean, 3):.1f},{part}" for part, mean in (("Alto", 60), ("Bass", 80)) for _ in range(60)]
    path.write_text("\n".join(["<script>height,part", *rows, "n/a,Alto"]))
    return path


def test_json_has_the_promised_shape_and_the_rows_left_out(command, heights):
    code, output, _ = command("fit", heights, "--dist", "normal", "--where", "PART=alto", "--json")
    report = json.loads(output)
    assert (code, report["n"]) == (0, 60)
    assert report["pvalue"] > 0.05
    assert list(report["results"]) == ["max_gap", "min_gap", "chi_square", "ks", "cvm", "ad", "ssp", "shapiro"]
    assert "line 122 “n/a”" in " ".join(report["notes"])
    assert list(json.loads(command("digits", heights, "--json")[1])["results"]) == ["first_digit", "last_digit"]


def test_exit_codes(command, heights):
    assert command("fit", heights, "--dist", "normal", "--fail-below", 0.01)[0] == 1
    for flags in (["--dist", "nope"], ["--column", "nope"], ["--where", "part=Tenor"], ["--html", heights]):
        code, output, errors = command("fit", heights, *flags)
        assert (code, output) == (2, "")
        assert errors.startswith("Error:")


def test_the_html_report_is_traceable_and_keeps_text_as_text(command, heights, tmp_path):
    command("fit", heights, "--dist", "normal", "--seed", 41, "--html", tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert hashlib.sha256(heights.read_bytes()).hexdigest() in page
    assert "<td>Seed</td><td>41</td>" in page
    assert "<script>height" not in page
    assert "<script src" not in page


def test_the_table_leads_with_the_strongest_test_and_keeps_asides_for_verbose(command, tmp_path, monkeypatch):
    monkeypatch.setenv("COLUMNS", "250")
    u = np.random.default_rng(0).random(600) * 0.94
    np.savetxt(tmp_path / "band.txt", u + 0.06 * (u > 0.5))
    brief, full = (command("fit", tmp_path / "band.txt", *flags)[1] for flags in ([], ["--verbose"]))
    assert brief.index("Widest gap") < min(map(brief.index, ("Narrowest gap", "Chi-square", "Anderson-Darling")))
    assert "max_gap" not in full
    assert "Read 600 values" in brief
    assert "Gumbel" not in brief
    assert "Gumbel" in full
