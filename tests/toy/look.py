"""Prints all that the commands, the pages and the lab show, as JSON."""

import contextlib
import json
import tempfile

import numpy as np
from streamlit.testing.v1 import AppTest
from typer.testing import CliRunner

from randomness_core.power.lesson import rejection_region
from randomness_core.power.sources import SOURCES
from randomness_core.power.study import Setting, power_study, rejected
from randomness_lab.cli.main import app
from randomness_lab.paths import page_path

COMMANDS = {
    "coins": "grade HHTHTTTHT" + "HHTHTTTHT" * 4,
    "symbols": "grade 3162453142665",
    "values": "fit data.csv --column 1",
    "discrete": "fit events.csv --dist poisson",
    "counts": "counts events.csv",
    "order": "order data.csv --column 1",
    "digits": "digits data.csv --column 1",
    "groups": "compare data.csv",
    "differences": "compare data.csv --paired",
    "pairs": "compare data.csv --independence",
    "stream": "stream data.csv --column 1",
}
PAGES = {
    "coins": "grade",
    "symbols": "grade",
    "values": "fit",
    "discrete": "fit",
    "counts": "fit",
    "order": "fit",
    "digits": "fit",
    "groups": "compare",
    "differences": "compare",
    "pairs": "compare",
    "stream": "stream",
}
QUERIES = {"symbols": {"alphabet": "123456"}, "pairs": {"ask": "Are they related?"}, "differences": {"paired": "true"}}


PASTED = {"discrete": "\n".join("0123112405320121" * 3), "counts": "\n".join("316245" * 7 + "66")}


def page(name, pasted="", **query):
    shown = AppTest.from_file(page_path(name), default_timeout=120)
    shown.query_params.update(query)
    shown.session_state["fit_pasted"] = pasted
    shown.run()
    assert not shown.exception, shown.exception
    return " ".join(part.value for part in (*shown.subheader, *shown.markdown))


def look(kind):
    name = f"toy_{kind}"
    honest = Setting(next(iter(SOURCES[kind])), 0.0, 60)
    null = rejection_region(kind, name, 60, 0.5)
    return {
        "report": json.loads(CliRunner().invoke(app, [*COMMANDS[kind].split(), "--json"]).stdout),
        "table": CliRunner().invoke(app, COMMANDS[kind].split()).stdout,
        "page": page(PAGES[kind], PASTED.get(kind, ""), **QUERIES.get(kind, {})),
        "lesson": page("explore", view="test", test=f"{kind}.{name}"),
        "level": float(null.probabilities[null.extreme].sum()),
        "false alarms": rejected(power_study(kind, (name,), [honest], 500, 0)[honest][name]),
    }


with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
    np.savetxt("data.csv", np.random.default_rng(0).random((50, 2)), "%.5f", ",", header="a,b", comments="")
    np.savetxt("events.csv", np.random.default_rng(0).poisson(2, 50), "%d", header="calls", comments="")
    print(json.dumps({kind: look(kind) for kind in COMMANDS}))
