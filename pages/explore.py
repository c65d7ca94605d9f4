"""Show a class how each test behaves."""

from randomness_lab.explore import experiments, one_test, power_lab, traps
from randomness_lab.explore.setup import Setup
from randomness_lab.widgets.style import page_header

VIEWS = {
    "test": ("One test", one_test.show),
    "power": ("Power lab", power_lab.show),
    "traps": ("Traps", traps.show),
    "papers": ("Papers", experiments.show),
}

page_header("Explore the tests", "Everything here is simulated as you watch. To keep a lesson, copy its address.")

setup = Setup()
view = setup.choice("view", "View", {name: title for name, (title, _) in VIEWS.items()}, "test", tabs=True)
VIEWS[view][1](setup)
