"""Show a class how each test behaves."""

from ..ui.style import page_header
from . import experiments, lesson, power_lab, traps
from .setup import Setup

VIEWS = {
    "test": ("One test", lesson.show),
    "power": ("Power lab", power_lab.show),
    "traps": ("Traps", traps.show),
    "papers": ("Papers", experiments.show),
}


def show() -> None:
    page_header("Explore the tests", "Everything here is simulated as you watch. To keep a lesson, copy its address.")

    setup = Setup()
    view = setup.choice("view", "View", {name: title for name, (title, _) in VIEWS.items()}, "test", tabs=True)
    VIEWS[view][1](setup)
