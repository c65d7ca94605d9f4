"""Scripts that call a release's command keep working. Add to these tests; never loosen them."""

import json

import pytest

from tests.released import surface
from tests.released.calls import RUNS, write_inputs
from tests.released.surface import RELEASES, assert_holds, recorded, released, shape


@pytest.fixture(autouse=True)
def inputs(tmp_path, monkeypatch):
    write_inputs(tmp_path)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("release", RELEASES)
def test_every_flag_is_still_there(release):
    assert_holds(surface.flags(), released(release)["flags"], "The command")


@pytest.mark.parametrize(("release", "name"), recorded("json"))
def test_json_keeps_its_keys_and_types(command, release, name):
    code, out, _ = command(*RUNS[name].split(), "--json")
    assert (code, out.count("\n")) == (0, 1)
    assert_holds(shape(json.loads(out)), released(release)["json"][name])


def test_an_audit_numbers_rows_as_the_file_does(command):
    report = json.loads(command("audit", "table.csv", "--json")[1])
    first, second = list(range(12, 18)), list(range(72, 78))
    finding = report["findings"][0]
    assert (finding["kind"], finding["counts"], finding["sheet"]) == ("copied_run", True, "")
    assert (finding["columns"], finding["rows"]) == (["mass"], first + second)
    assert [place["rows"] for place in finding["places"]] == [first, second]
    assert report["results"] == {}


def test_counts_lists_every_cell(command):
    report = json.loads(command(*RUNS["tally"].split(), "--json")[1])
    cells = [(cell["label"], cell["observed"], cell["expected"], cell["off"]) for cell in report["cells"]]
    assert (report["n"], cells) == (100, [("red", 70, 75, False), ("white", 30, 25, False)])


@pytest.mark.slow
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
        ("grade 111111111111111111112 --alphabet 123456 --draws 999", 0),
        ("grade 111111111111111111112 --alphabet 123456 --draws 999 --fail-below 0.05", 1),
        ("grade 1234567 --alphabet 123456", 2),
        ("audit table.csv", 0),
        ("audit table.csv --fail-below 0.01", 1),
        ("audit data.csv --fail-below 0.001", 0),
        ("audit table.csv --group nothing", 2),
        ("order data.csv --column a --draws 999 --fail-below 0.001", 0),
        ("order lottery.csv --column first --draws 999 --fail-below 0.05", 1),
        ("order data.csv --column nothing", 2),
        ("counts tally.csv --column colour --count seen", 0),
        ("counts tally.csv --column colour --count seen --fail-below 0.01", 1),
        ("counts tally.csv --column colour --count seen --expect 1,2,3", 2),
        ("fit table.csv --column calls --dist poisson:2 --draws 999 --fail-below 0.001", 0),
        ("fit table.csv --column calls --dist poisson:5 --draws 999 --fail-below 0.05", 1),
        ("fit data.csv --column a --dist poisson", 2),
        ("compare data.csv --paired --column a --column b --fail-below 0.01", 1),
        ("compare data.csv --paired --column a", 2),
        ("fit data.csv --column a --seed 1 --seed 2", 2),
    ],
)
def test_exit_codes(command, arguments, code):
    found, _, error = command(*arguments.split())
    assert (found, bool(error)) == (code, code == 2)
