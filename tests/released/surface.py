"""The interface as plain data, to hold against what `record.py` wrote down at each release."""

import dataclasses
import inspect
import json
from pathlib import Path

import typer

import randomness_core
from randomness_lab.cli.main import app

SAMPLES = Path(__file__).with_name("samples")
# Each release's commit, and its record. Never edit a record.
RELEASES = {"08511ce": "interface.json", "caa99fc": "interface_caa99fc.json"}


def released(release):
    return json.loads(Path(__file__).with_name(RELEASES[release]).read_text(encoding="utf-8"))


def recorded(section):
    """Each release with each name in that section of its record, as the parameters of a test."""
    return [(release, name) for release in RELEASES for name in released(release).get(section, {})]


def arguments(function):
    def default(value):
        if value is inspect.Parameter.empty:
            return "required"
        return value if isinstance(value, str | int | float | None) else repr(value) * isinstance(value, tuple)

    return [[p.name, p.kind.name, default(p.default)] for p in inspect.signature(function).parameters.values()]


def functions():
    named = {name: getattr(randomness_core, name) for name in randomness_core.__all__ if name != "InputError"}
    named |= {f"Detector.{n}": getattr(named["Detector"], n) for n in ("train", "test", "to_json", "from_json")}
    return {name: arguments(function) for name, function in named.items() if name != "Detector"}


def fields():
    classes = (randomness_core.Result, randomness_core.Report, randomness_core.Detector)
    return {c.__name__: [f.name for f in dataclasses.fields(c) if not f.name.startswith("_")] for c in classes}


def flags():
    """For each command, each spelling of each flag, and whether it takes a value."""
    group = typer.main.get_command(app)
    return {
        name: {
            spelling: not getattr(option, "is_flag", False)
            for option in command.params
            for spelling in (*option.opts, *option.secondary_opts)
            if spelling.startswith("-")
        }
        for name, command in {"": group, **group.commands}.items()
    }


def shape(value):
    """JSON with each value replaced by its type."""
    if isinstance(value, dict):
        return {key: shape(part) for key, part in value.items()}
    if isinstance(value, list):
        return [shape(part) for part in value[:1] if isinstance(part, dict)]
    return {bool: "boolean", int: "number", float: "number", str: "text", type(None): "null"}[type(value)]


def assert_holds(now, then, path="JSON"):
    """Keys may be added; none may go, or change its type."""
    if isinstance(then, dict):
        for key, part in then.items():
            assert key in now, f"{path} has lost {key}"
            assert_holds(now[key], part, f"{path}.{key}")
    elif isinstance(then, list):
        assert isinstance(now, list), path
        for part in then:
            assert_holds(now[0], part, path)
    else:
        assert now == then, path
