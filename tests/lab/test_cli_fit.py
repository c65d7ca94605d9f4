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
    assert list(json.loads(command("digits", heights, "--json")[1])["results"]) == [
        "first_digit",
        "last_digit",
        "pile_up",
    ]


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
    assert "Read as 600 values" in brief
    assert "Gumbel" not in brief
    assert "Gumbel" in full


def test_columns_pool_and_every_condition_applies(command, tmp_path):
    rng, path = np.random.default_rng(0), tmp_path / "counts.csv"
    rows = (f"{a},{b},{'ew'[i % 2]},{2024 + i // 2 % 2}" for i, (a, b) in enumerate(rng.integers(100, 999, (80, 2))))
    path.write_text("\n".join(["first,second,site,year", *rows, ""]))
    for name in ("fit", "digits"):
        for flags, n in (
            ("--column first --column second", 160),
            ("--column first --where site=e --where year=2025", 20),
            ("--column 1 --column 2 --where site=e --where year=2025", 40),
        ):
            assert json.loads(command(name, path, *flags.split(), "--json", "--draws", 9)[1])["n"] == n
    assert "named twice" in command("fit", path, "--column", "first", "--column", "1")[2]


@pytest.mark.parametrize(
    "arguments",
    [
        "fit f --dist normal --dist=gamma",
        "stream f --column a --column b",
        "grade HT --seed 1 --seed 2",
        "digits f --header --no-header",
    ],
)
def test_a_flag_given_twice_is_refused(command, arguments):
    code, _, error = command(*arguments.split())
    assert (code, "given twice" in error) == (2, True)
    assert command("grade", "HTTH", "--seed", 1, "--seed", 1)[0] == 0


def test_detection_limits_are_intervals_in_fit_and_are_explained_elsewhere(command, tmp_path):
    x, path = np.random.default_rng(0).lognormal(0, 0.9, 200), tmp_path / "lead.csv"
    path.write_text(
        "lead,site\n" + "".join(f"{'<0.5' if v < 0.5 else f'{v:.2f}'},{'ab'[i % 2]}\n" for i, v in enumerate(x))
    )
    report = json.loads(
        command("fit", path, "--dist", "lognormal", "--json", "--draws", 199, "--html", tmp_path / "r.html")[1]
    )
    assert (report["n"], report["pvalue"] > 0.05) == (200, True)
    assert f"{(x < 0.5).sum()} below a limit" in " ".join(report["notes"])
    assert "Left out" not in " ".join(report["notes"])
    for arguments in (["digits"], ["compare", "--group", "site"], ["stream", "--dist", "lognormal:0,0.9"]):
        assert "cuts off that end" in command(*arguments, path, "--column", "lead", "--json")[1]
