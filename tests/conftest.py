import os
import sys

# Test processes run side by side, and BLAS threads would only fight over the cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

# These are handed out first, so that no worker is left alone with a long file at the end. The browser's files stay
# together, because a worker keeps its browser and server only until it leaves that folder.
SLOW_FIRST = [
    "tests/released/",
    "tests/browser/",
    "tests/core/engine/test_false_alarms.py",
    "tests/core/coins/test_grade.py",
    "tests/core/power/test_study.py",
    "tests/core/test_no_wrong_verdict.py",
    "tests/core/fit/test_check.py",
    "tests/core/compare/test_detector.py",
    "tests/core/digits/test_digits.py",
    "tests/lab/test_cli_stream.py",
    "tests/core/stream/test_caks.py",
    "tests/core/fit/test_limits.py",
    "tests/toy/",
]


def place_in_queue(test):
    for place, start in enumerate(SLOW_FIRST):
        if test.nodeid.startswith(start):
            return place
    return len(SLOW_FIRST)


@pytest.hookimpl(tryfirst=True)  # before `-m` chooses by the marks
def pytest_collection_modifyitems(items):
    for test in items:
        if "browser" in test.fixturenames or test.nodeid.startswith("tests/browser/"):
            test.add_marker(pytest.mark.slow)
    items.sort(key=place_in_queue)


@pytest.fixture
def command(monkeypatch, capsys):
    """Runs the command in this process, and returns its exit code, output and errors."""
    from randomness_lab.cli.main import main

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["randomness-lab", *map(str, arguments)])
        with pytest.raises(SystemExit) as stopped:
            main()
        return stopped.value.code, *capsys.readouterr()

    return run


@pytest.fixture
def threads(monkeypatch):
    """Sets the number of threads."""
    from randomness_core.engine.threads import thread_count

    def use(count):
        monkeypatch.setenv("RANDOMNESS_LAB_THREADS", str(count))
        thread_count.cache_clear()

    yield use
    thread_count.cache_clear()
