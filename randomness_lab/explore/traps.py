"""Three traps, shown live on honest data."""

from collections.abc import Callable

import streamlit as st

from randomness_core.common.arrays import Floats
from randomness_core.common.wording import format_pvalue
from randomness_core.power import traps
from randomness_core.power.sources import Knob
from randomness_core.power.study import rejected

from ..reports.exports import columns_csv
from ..ui.charts import BLUE, ORANGE
from ..ui.common import chart
from ..ui.report import banner, download
from .figures import alarms_chart, pvalue_histogram
from .lesson_figures import heights_chart
from .running import stoppable
from .setup import Setup, answer_and_controls

_TRAPS = {"many": "Run six tests", "fitted": "Fit first, then test", "rounded": "Forget the rounding"}


def show(setup: Setup) -> None:
    answer, controls = answer_and_controls()
    with controls:
        trap = setup.choice("trap", "Trap", _TRAPS, "many")
        if trap == "rounded":
            amount = setup.slider("step", Knob("Simulated heights rounded to (inches)", 1.0, 0.05, 2.0, 0.05))
        else:
            amount = setup.slider("n", Knob("Length of each sample", 100, 20, 500, 10), scope="trap")
        seed = setup.seed()
        setup.keep()
    parts: dict[str, tuple[Callable, Callable]] = {
        "many": (traps.many_tests, _many),
        "fitted": (traps.fit_first, _fitted),
        "rounded": (traps.rounded_choirs, _rounded),
    }
    run, draw = parts[trap]
    with answer:
        pvalues = stoppable((trap, amount, seed), lambda: run(amount, seed))
        draw(pvalues)
    with controls:
        download("P-values as CSV", columns_csv(**pvalues), f"{trap}.csv")


def _many(pvalues: dict[str, Floats]) -> None:
    *_, raw, combined = map(rejected, pvalues.values())
    banner(
        f"{raw:.0%} of real coins fail at least one test",
        f"Each test cries wolf about 1 time in 20, and six tests get six tries. Judge the smallest p-value against "
        f"the smallest that real coins get, and only {combined:.1%} fail.",
        tone="flagged",
        above=f"{traps.RUNS:,} simulated fair coins",
    )
    chart(alarms_chart(pvalues), "alarms", "The share of real coins that each method rejects")


def _fitted(pvalues: dict[str, Floats]) -> None:
    textbook, refitted = map(rejected, pvalues.values())
    st.markdown(traps.KS_IN_WORDS)
    banner(
        f"KS rejects {textbook:.1%} of honest samples, when it should reject 5%",
        "Fitting moves the curve towards the data, so the gap always looks small, and real flaws slip through too. "
        f"Refit in every simulated draw, and the test is honest again: {refitted:.1%}.",
        tone="flagged",
        above=f"{traps.RUNS:,} simulated samples from a bell curve, each tested against its own best fit",
    )
    chart(
        pvalue_histogram(pvalues, (ORANGE, BLUE)), "pvalues", "Textbook p-values pile up near 1; refitted ones are flat"
    )


def _rounded(pvalues: dict[str, Floats]) -> None:
    ignored, allowed = (format_pvalue(p[0]) for p in pvalues.values())
    st.markdown(traps.KERNEL_DENSITY_IN_WORDS)
    banner(
        "Two peaks? No: whole inches",
        f"Partitions (SSP test), which looks for clumps, rejects the bell curve, with p = {ignored}, and the "
        "picture seems to agree. But its clumps are only heights that were rounded to the same inch. Spread each "
        f"height over its inch, and p = {allowed}.",
        tone="flagged",
        above=f"{len(traps.ALTOS)} altos of the New York Choral Society (Chambers and others, 1983)",
    )
    chart(heights_chart(traps.ALTOS), "heights", "A histogram and a kernel density of the heights, with two humps")
    st.header("The proof", anchor=False)
    st.markdown(f"{traps.CHOIRS} simulated choirs, whose heights truly follow a bell curve, and are then rounded.")
    chart(alarms_chart({name: p[1:] for name, p in pvalues.items()}), "alarms", "The share of normal choirs rejected")
