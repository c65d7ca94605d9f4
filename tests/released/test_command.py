"""Scripts that call a release's command keep working. Add to these tests; never loosen them."""

import json

import numpy as np
import pytest

from tests.released import surface
from tests.released.surface import SAMPLES, assert_holds, released, shape

RUNS = {
    "grade": "grade HTHHTTTHTHHHHTTHTHTT --bias 0.4 --seed 1 --draws 99",
    "fit": "fit data.csv --column a --where g=x --dist normal --resolution 0.001 --bins 5 --draws 99 --html out.html",
    "digits": "digits data.csv --column 1 --where g=x --delimiter comma --decimal point --header --encoding utf-8",
    "groups": "compare data.csv --column a --group g --draws 99",
    "columns": "compare data.csv --column a --column b --draws 99",
    "independence": "compare data.csv --independence --column a --column b --draws 99",
    "monitor": "compare data.csv --column a --column b --monitor --window 10 --ambient 30 --alpha 0.1 --statistic ks "
    "--save-detector out.json",
    "detector": "compare data.csv --column b --detector detector.json",
    "stream": "stream data.csv --column a --dist normal:0,1 --resolution 0.001 --chunk-size 20",
    "one pass": "stream data.csv --column a --dist normal:0,1 --no-max-gap",
}


def write_inputs(folder):
    rows = np.random.default_rng(0).normal([0, 2], 1, (60, 2))
    lines = (f"{a:.3f},{b:.3f},{'xyz'[i % 3]}\n" for i, (a, b) in enumerate(rows))
    (folder / "data.csv").write_text("a,b,g\n" + "".join(lines))
    (folder / "detector.json").write_bytes((SAMPLES / "detector_1.json").read_bytes())


@pytest.fixture(autouse=True)
def inputs(tmp_path, monkeypatch):
    write_inputs(tmp_path)
    monkeypatch.chdir(tmp_path)


def test_every_flag_is_still_there():
    assert_holds(surface.flags(), released()["flags"], "The command")


@pytest.mark.parametrize("name", RUNS)
def test_json_keeps_its_keys_and_types(command, name):
    code, out, _ = command(*RUNS[name].split(), "--json")
    assert (code, out.count("\n")) == (0, 1)
    assert_holds(shape(json.loads(out)), released()["json"][name])


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        ("--version", 0),
        ("grade HHHHHHHHHHHHHHHHHHHH", 0),
        ("grade HHHHHHHHHHHHHHHHHHHH --fail-below 0.01", 1),
        ("fit data.csv --column a", 0),
        ("fit data.csv --column a --fail-below 0.01", 1),
        ("fit data.csv --column a --dist normal:0,1 --fail-below 0.001", 0),
        ("compare data.csv --column a --column b --fail-below 0.01", 1),
        ("stream data.csv --column b --dist normal:0,1 --fail-below 0.01", 1),
        ("digits data.csv --column a --fail-below 0.001", 0),
        ("grade HTHHTTHTHTXHT", 2),
        ("fit missing.csv", 2),
        ("fit data.csv --column nothing", 2),
        ("stream data.csv --column a --dist normal", 2),
    ],
)
def test_exit_codes(command, arguments, code):
    found, _, error = command(*arguments.split())
    assert (found, bool(error)) == (code, code == 2)
