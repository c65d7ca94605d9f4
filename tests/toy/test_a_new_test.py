"""A new test of any kind is one module and one line."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from randomness_core import grade
from randomness_core.engine.catalogue import CATALOGUE

pytestmark = pytest.mark.slow

HERE = Path(__file__).parent


@pytest.fixture(scope="module")
def seen(tmp_path_factory):
    copy = tmp_path_factory.mktemp("toy")
    core = shutil.copytree(HERE.parents[1] / "randomness_core", copy / "randomness_core")
    shutil.copy(HERE / "toy.py", core)
    catalogue = (core / "engine" / "catalogue.py").read_text(encoding="utf-8")
    for kind in CATALOGUE:
        catalogue = catalogue.replace(f'"{kind}": (', f'"{kind}": (\n"toy.{kind.title()}",')
    (core / "engine" / "catalogue.py").write_text(catalogue, encoding="utf-8")
    environment = os.environ | {"PYTHONPATH": str(copy), "COLUMNS": "200"}
    return json.loads(subprocess.check_output([sys.executable, HERE / "look.py"], cwd=copy, env=environment))


@pytest.mark.parametrize("kind", CATALOGUE)
def test_it_appears_in_the_report_the_command_the_page_the_lesson_and_the_lab(seen, kind):
    found = seen[kind]
    summary = found["report"]["results"][f"toy_{kind}"]["summary"]
    assert summary.startswith("The toy measured")
    assert summary in found["table"]
    assert "Toy (toy test)" in found["page"]
    assert "Is it a toy?" in found["lesson"]
    assert 0.01 < found["level"] < 0.08
    assert 0.01 < found["false alarms"] < 0.1


def test_it_counts_in_the_verdict(seen):
    report = seen["coins"]["report"]
    assert report["pvalue"] != grade("HHTHTTTHT" * 5).pvalue
    assert report["results"]["toy_coins"]["statistic"] == 36
