import json

import numpy as np
import pytest

X, Y = np.random.default_rng(0).normal(size=(2, 300)).round(3)


@pytest.fixture
def report(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, lines in {
        "a.csv": ["v", *X],
        "b.csv": ["v", *(Y + 1).round(3)],
        "wide.csv": ["x,y", *(f"{x},{y + 1:.3f}" for x, y in zip(X, Y, strict=True)), "NA,", ",oops"],
        "long.csv": [
            "g,v",
            *(f"a,{x}" for x in X),
            *(f"{' bB'[i % 2 + 1]},{y + 1:.3f}" for i, y in enumerate(Y)),
            ",5",
        ],
        "holes.csv": ["x,y", *(f"{x},{x if i % 3 else ''}" for i, x in enumerate(X))],
    }.items():
        (tmp_path / name).write_text("\n".join(map(str, lines)))
    return lambda *arguments: json.loads(command("compare", *arguments, "--json", "--draws", 199)[1])


def test_every_layout_gives_the_same_answer(report):
    files, wide, long = report("a.csv", "b.csv"), report("wide.csv"), report("long.csv")
    assert files["results"]["ad"] == wide["results"]["ad"] == long["results"]["ad"]
    assert files["pvalue"] == 0.005
    assert "no group" in " ".join(long["notes"])


def test_half_pairs_are_dropped_together(report):
    paired = report("holes.csv", "--independence")
    assert paired["n"] == 200
    assert "rank correlation 1.00" in paired["verdict"]
    assert "Left out 100 rows" in " ".join(paired["notes"])


def test_paired_columns_are_matched_across_their_gaps(report, tmp_path):
    rows = (
        f"{x if i != 3 else ''},{f'{x + 0.1 + y / 9:.3f}' if i != 7 else ''}"
        for i, (x, y) in enumerate(zip(X, Y, strict=True))
    )
    (tmp_path / "twice.csv").write_text("\n".join(["x,y", ",", *rows]))
    paired = report("twice.csv", "--paired")
    assert (paired["n"], list(paired["results"])) == (298, ["signed_rank"])
    (offer,) = (note for note in report("twice.csv")["notes"] if "paired test" in note)
    assert f"gives p = {paired['pvalue']:.1e}" in offer


@pytest.mark.parametrize("mode", [[], ["--paired"], ["--independence"], ["--monitor"]])
def test_codes_are_placed_by_line(report, tmp_path, mode):
    rows = (f"{x},{9999 if i == 5 else y}" for i, (x, y) in enumerate(zip(X[:120], Y[:120], strict=True)))
    (tmp_path / "coded.csv").write_text("\n".join(["a,b", "NA,NA", *rows]))
    assert any(n.startswith("9999 looks") and "at line 8." in n for n in report("coded.csv", *mode)["notes"])


@pytest.mark.slow
def test_a_saved_detector_raises_the_same_alarms(report, command):
    trained = report("a.csv", "b.csv", "--monitor", "--window", 50, "--save-detector", "d.json")
    assert trained["alarms"] == report("b.csv", "--detector", "d.json")["alarms"]
    assert [(alarm["first_line"], alarm["last_line"]) for alarm in trained["alarms"]][:2] == [(2, 51), (52, 101)]
    assert "###### alarm above" in command("compare", "b.csv", "--detector", "d.json")[1]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["a.csv", "wide.csv", "--column", 1, "--paired"], "same number of rows"),
        (["a.csv"], "only one group"),
        (["wide.csv", "--group", "x"], "the limit is 50 groups"),
        (["a.csv", "b.csv", "--window", 9], "--monitor"),
        (["a.csv", "--detector", "b.csv"], "not a saved detector"),
        (["a.csv", "b.csv", "--monitor", "--save-detector", "a.csv"], "one of the data files"),
    ],
)
def test_refusals(report, command, arguments, message):
    code, _, errors = command("compare", *arguments)
    assert code == 2
    assert message in errors


def test_rounding_down_can_be_declared(report, tmp_path):
    (tmp_path / "ages.csv").write_text("\n".join(map(str, ["v", *np.floor(Y)])))
    for mode in ((), ("--monitor",)):
        assert "rounded down" in report("a.csv", "ages.csv", *mode)["verdict"]
        assert report("a.csv", "ages.csv", "--rounding", "down", *mode)["pvalue"] > 0.05


def test_pairs_beyond_a_limit_are_not_dropped_in_silence(report, tmp_path):
    (tmp_path / "limit.csv").write_text("\n".join(["x,y", "1,<0.5", *map("{},{}".format, X, Y)]))
    assert "detection limit cuts off" in " ".join(report("limit.csv", "--independence")["notes"])
