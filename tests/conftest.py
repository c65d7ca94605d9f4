import os
import sys

# Test processes run side by side, and BLAS threads would only fight over the cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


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
