"""Each public docstring has the same parts, names its arguments, and holds an example that runs."""

import doctest
import inspect
import re
from operator import attrgetter

import pytest

import randomness_core

FUNCTIONS = [name for name in randomness_core.__all__ if inspect.isfunction(getattr(randomness_core, name))]
PARTS = dict.fromkeys(FUNCTIONS, ("Null", "Args", "Source", "Example")) | {
    "Detector": ("Null", "Source", "Example"),
    "Detector.train": ("Args", "Example"),
    "Detector.test": ("Null", "Args", "Example"),
    "Detector.to_json": ("Example",),
    "Detector.from_json": ("Args", "Example"),
}


def public(name):
    return attrgetter(name)(randomness_core)


def docstring(name):
    return inspect.getdoc(public(name)) or ""


@pytest.mark.parametrize("name", PARTS)
def test_has_its_parts_in_order(name):
    assert tuple(re.findall(r"^(Null|Args|Source|Example):", docstring(name), re.MULTILINE)) == PARTS[name]


@pytest.mark.parametrize("name", [name for name in PARTS if name != "Detector"])
def test_args_names_every_parameter(name):
    block = re.search(r"^Args:\n((?: .*\n)+)", docstring(name), re.MULTILINE)
    lines = re.findall(r"^ {4}(\w+(?:, \w+)*): \S", block[1] if block else "", re.MULTILINE)
    named = [parameter for line in lines for parameter in line.split(", ")]
    assert named == [parameter for parameter in inspect.signature(public(name)).parameters if parameter != "self"]


@pytest.mark.parametrize("name", PARTS)
def test_example_runs_on_its_own_and_is_explained(name):
    parser, text, report = doctest.DocTestParser(), docstring(name), []
    example = parser.get_doctest(text, {}, name, None, 0)  # no globals, so it needs its own imports
    outcome = doctest.DocTestRunner(verbose=False).run(example, out=report.append)
    assert not outcome.failed, "".join(report)
    assert any(step.want for step in example.examples), "The example shows no answer."
    assert parser.parse(text)[-1].strip(), "No sentence says what the answer means."
