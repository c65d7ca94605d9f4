"""Which test catches which flaw, and how much data it needs."""

import streamlit as st

from randomness_core.power.sources import SOURCES
from randomness_core.power.study import LARGEST_SIZE, Setting, Study, interval, power_study, rejected
from randomness_core.power.subjects import KIND_TITLES, SUBJECTS

from ..reports.exports import to_csv
from ..ui.common import chart
from ..ui.report import banner, download
from .figures import catch_chart, characters_across, power_chart, pvalue_histogram
from .running import stoppable
from .setup import Setup, answer_and_controls

_SIZES = {n: f"{n:,}" for n in (10, 20, 50, 100, 200, 500, 1_000, LARGEST_SIZE)}
_RUNS = {n: f"{n:,}" for n in (200, 1_000, 2_000, 10_000)}
_CHARACTERS_ON_A_PHONE = 44  # of the heat map's headings, side by side
_DEFAULTS = {
    "coins": ("alternating", ["human", "binomial", "runs", "longest_run"]),
    "symbols": ("shy", ["human", "counts", "doubles"]),
    "values": ("band", ["max_gap", "chi_square", "ks", "ad"]),
    "discrete": ("bursts", ["chi_square", "ad", "dispersion"]),
    "counts": ("loaded", ["counts"]),
    "order": ("wave", ["memory", "trend", "cycles"]),
    "digits": ("limit", ["first_digit", "last_digit"]),
    "groups": ("spread", ["ks", "ad", "ssp"]),
    "differences": ("shift", ["signed_rank"]),
    "pairs": ("ring", ["correlation", "ssp2"]),
    "stream": ("drift", ["caks", "chi_square"]),
}


def show(setup: Setup) -> None:
    answer, controls = answer_and_controls()
    with controls:
        kind = setup.choice("kind", "Kind of data", KIND_TITLES, "coins")
        sources, titles = SOURCES[kind], {name: subject.title for name, subject in SUBJECTS[kind].items()}
        name = setup.choice(
            "source", "Source", {k: s.title for k, s in sources.items()}, _DEFAULTS[kind][0], scope=kind
        )
        source = sources[name]
        strength = setup.slider("strength", source.knob, scope=f"{kind}_{name}") if source.knob else 0.0
        tests = tuple(setup.several("tests", "Tests", titles, _DEFAULTS[kind][1], scope=kind))
        sizes = setup.several("sizes", "Sample sizes", _SIZES, [20, 50, 100, 200])
        runs, seed = setup.choice("runs", "Samples at each size", _RUNS, 1_000), setup.seed()
        setup.keep()
    curve = [Setting(name, strength, n) for n in sizes]
    flaws = [Setting(k, strength if k == name else s.default, n) for k, s in sources.items() for n in sizes[-1:]]

    def titled(found: Study) -> Study:
        return {setting: {titles[test]: p for test, p in row.items()} for setting, row in found.items()}

    def draw(found: Study, key: str) -> None:
        by_size = {setting.n: row for setting, row in titled(found).items() if setting in curve}
        chart(power_chart(by_size, sizes), key, "The share that each test rejects, by size")

    with answer:
        found = stoppable(
            (kind, tests, *curve, runs, seed), lambda: power_study(kind, tests, curve + flaws, runs, seed), draw
        )
        named = titled(found)
        largest = named[curve[-1]]
        ranked = sorted(largest, key=lambda title: -rejected(largest[title]))
        best, worst = ranked[0], ranked[-1]
        rival = f"; “{worst}” rejects {rejected(largest[worst]):.0%}" if worst != best else ""
        above = f"{source.title}: {runs:,} simulated samples of {sizes[-1]:,}"
        banner(f"“{best}” rejects {rejected(largest[best]):.0%}{rival}", source.about, above=above)
        draw(found, "power")
        st.caption("The dotted grey line is 5%. The bands are 95% intervals for the simulation's own error.")
    st.header(f"Which test catches which flaw, in samples of {sizes[-1]:,}", anchor=False)
    characters = characters_across(largest)
    st.html(f"<style>.st-key-catches {{ --characters: {characters}; }}</style>")
    if characters > _CHARACTERS_ON_A_PHONE:
        st.container(key="on_a_phone").caption("Scroll the heat map sideways to see every test.")
    with st.container(key="heat_map"):
        by_flaw = {sources[s.source].title: named[s] for s in flaws}
        chart(catch_chart(by_flaw), "catches", "Share rejected, by test and flaw")
    st.header(f"The p-values, in samples of {sizes[-1]:,}", anchor=False)
    st.markdown("With nothing wrong, they spread out from 0 to 1. A flaw that a test can see piles them up near 0.")
    chart(pvalue_histogram(largest), "pvalues", "A histogram of each test's p-values")
    download("Results as CSV", _csv(found, seed), "power.csv")


def _csv(found: Study, seed: int) -> bytes:
    return to_csv(
        ("source", "strength", "n", "test", "samples", "seed", "rejected", "low", "high"),
        (
            (setting.source, setting.strength, setting.n, test, len(p), seed, rejected(p), *interval(p))
            for setting, row in found.items()
            for test, p in row.items()
        ),
    )
