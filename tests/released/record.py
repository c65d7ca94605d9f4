"""Prints the record of this checkout's interface: `python -m tests.released.record > interface_COMMIT.json`.

Run it at a release, keep the file beside this one, and add it to `surface.RELEASES`.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from randomness_core.papers.registry import EXPERIMENTS
from randomness_core.power.sources import SOURCES
from randomness_core.power.subjects import SUBJECTS
from tests.released import surface
from tests.released.calls import CALLS, RUNS, results_of, write_inputs


def links():
    """The names that an Explore link can hold, and the ends of each source's strength."""
    names = {"papers": list(EXPERIMENTS), "tests": {}, "lessons": {}, "sources": {}}
    for kind, subjects in SUBJECTS.items():
        names["tests"][kind] = list(subjects)
        names["lessons"][kind] = [name for name, subject in subjects.items() if subject.lesson]
        names["sources"][kind] = {}
        for name, source in SOURCES[kind].items():
            names["sources"][kind][name] = [source.knob.low, source.knob.high] if source.knob else None
    return names


def statistics(name):
    """Each result's statistic, or None where it is no part of the interface."""
    first, second = results_of(name, seed=1), results_of(name, seed=2)
    found = {}
    for key, result in first.items():
        # The model of a person may be trained again, and a statistic that moves with the seed is one of many.
        if key == "human" or result.statistic != second[key].statistic:
            found[key] = None
        else:
            found[key] = result.statistic
    return found


def json_shapes():
    shapes = {}
    with tempfile.TemporaryDirectory() as folder:
        write_inputs(Path(folder))
        for name, arguments in RUNS.items():
            command = [sys.executable, "-m", "randomness_lab", *arguments.split(), "--json"]
            shapes[name] = surface.shape(json.loads(subprocess.check_output(command, cwd=folder)))
    return shapes


def main():
    record = {
        "functions": surface.functions(),
        "fields": surface.fields(),
        "statistics": {name: statistics(name) for name in CALLS},
        "flags": surface.flags(),
        "json": json_shapes(),
        "links": links(),
    }
    # A line for each entry keeps the file short enough to read.
    sections = []
    for section, entries in record.items():
        lines = [f"    {json.dumps(name)}: {json.dumps(entry)}" for name, entry in entries.items()]
        sections.append(f'  "{section}": {{\n' + ",\n".join(lines) + "\n  }")
    print("{\n" + ",\n".join(sections) + "\n}")


if __name__ == "__main__":
    main()
