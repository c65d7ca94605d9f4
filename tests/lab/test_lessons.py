"""The figures in the lesson plans, recomputed, and the band of false alarms that they quote."""

import re
from functools import reduce

import numpy as np
import pytest
from scipy import stats

from randomness_core.power import traps
from randomness_core.power.lesson import chance_band, draw_samples, true_level
from randomness_core.power.study import Setting, power_study, rejected
from randomness_lab.lessons.plans import FAKE_A_COIN, P_VALUE, PLANS
from randomness_lab.paths import APP


def assert_says(plan, *phrases):
    text = " ".join(part for step in plan.steps for part in (step.do, *step.asks.values()))
    assert [phrase for phrase in phrases if phrase not in text] == []


def test_the_minutes_add_up():
    short = sum(step.minutes for step in FAKE_A_COIN.steps[:6])
    assert f"in {short} minutes" in FAKE_A_COIN.before
    guide = (APP / "docs" / "teaching.md").read_text(encoding="utf-8")
    assert re.findall(r"\? \| (\d+)", guide) == [str(plan.minutes) for plan in PLANS]
    assert f"or {short} for" in guide


def test_the_figures_of_lesson_1():
    # Sequences with no run of six: ways to cut 100 flips into runs of 1 to 5.
    tame = reduce(lambda ways, _: [*ways, sum(ways[-5:])], range(100), [1])[-1] / 2**99
    usual = stats.binom.cdf(59, 99, 0.5) - stats.binom.cdf(39, 99, 0.5)
    coins, people = (draw_samples("coins", "runs", s, 100, 0.5, 1011, 0).pvalues for s in ("fair", "human"))
    assert true_level("coins", "runs", 100, 0.5) == pytest.approx(1 - usual, abs=1e-4)
    assert_says(
        FAKE_A_COIN,
        f"7 or more right {stats.binom.sf(6, 10, 0.5):.0%}",
        f"about {30 * stats.binom.sf(6, 10, 0.5):.0f} students",
        f"9 or more only {stats.binom.sf(8, 10, 0.5):.0%}",
        f"{usual:.0%} of real coins switch 40 to 59",
        f"{1 - tame:.0%} of real coins have six",
        f"{1 - usual:.1%} of real coins land",
        f"{np.sum(coins <= 0.05)} of 1,011 real",
        f"{np.sum(people <= 0.05)} of 1,011 simulated",
        "allows {} to {}".format(*chance_band(1011, 1 - usual)),
    )


@pytest.mark.slow
def test_the_figures_of_lesson_2():
    def power(n, p):
        heads = np.arange(n + 1)
        return stats.binom.pmf(heads, n, p)[2 * stats.binom.cdf(np.minimum(heads, n - heads), n, 0.5) <= 0.05].sum()

    level, setting = 2 * stats.binom.cdf(39, 100, 0.5), Setting("alternating", 0.62, 500)
    assert level == pytest.approx(power(100, 0.5))
    caught = power_study("coins", ("binomial", "runs"), [setting], 1000, 0)[setting]
    ignored, allowed = (np.sum(p[1:] <= 0.05) for p in traps.rounded_choirs(1.0, 0).values())
    assert_says(
        P_VALUE,
        "About {:.0f}, and chance allows {} to {}".format(1000 * level, *chance_band(1000, level)),
        f"{level:.1%} of real coins",
        f"catch it {power(200, 0.6):.0%}",
        f"only {power(100, 0.6):.0%}",
        f"passes {1 - power(20, 0.6):.0%}",
        f"coin {rejected(caught['runs']):.0%} of the time, and Heads count {rejected(caught['binomial']):.0%}",
        f"{rejected(traps.many_tests(100, 0)['Any of the six']):.0%} do",
        f"comes {1 - 0.95**20:.0%}",
        f": {np.sum(traps.fit_first(100, 0)['The textbook table'] <= 0.05)} of 2,000",
        f"rejects {ignored} of 100",
        f"and {allowed} of 100",
    )


@pytest.mark.parametrize(
    ("kind", "test", "source"),
    [("coins", "binomial", "fair"), ("values", "min_gap", "clean"), ("groups", "ks", "same")],
)
def test_honest_samples_fall_in_the_band(kind, test, source):
    low, high = chance_band(5000, true_level(kind, test, 50, 0.5))
    assert low <= np.sum(draw_samples(kind, test, source, 50, 0.5, 5000, 1).pvalues <= 0.05) <= high
