import itertools
import json

import numpy as np
import pytest
from scipy import signal, stats

from randomness_core import InputError, check_fit, check_order
from randomness_core.order.check import plainest
from randomness_core.power.sources import SOURCES
from tests.helpers import assert_calibrated, close, power

T = np.arange(600)
FLAWS = {
    "memory": lambda rng: signal.lfilter([1], [1, -0.2], rng.normal(size=600)),
    "change": lambda rng: rng.normal(0.45 * (T >= 300)),
    "cycles": lambda rng: rng.normal(0.4 * np.sin(T * 2 * np.pi / rng.uniform(3, 100))),
    "spells": lambda rng: rng.normal(0, 1 + T // 50 % 2),
    "trend": lambda rng: rng.normal(T / 600),
}


@pytest.mark.parametrize("name", FLAWS)
def test_each_flaw_is_caught_and_named(name):
    rng = np.random.default_rng(0)
    reports = [check_order(FLAWS[name](rng), draws=999) for _ in range(40)]
    assert power([report.pvalue for report in reports]) >= 0.85
    assert np.mean([plainest(report.results).name == name for report in reports]) > 0.65


@pytest.mark.slow
@pytest.mark.parametrize("values", [np.arange(40.0), np.repeat([0, 1], [34, 6]), np.repeat([1, 2, 99], [20, 18, 2])])
def test_shuffles_are_flagged_one_time_in_twenty_with_or_without_ties(values):
    rng = np.random.default_rng(1)
    assert_calibrated([check_order(rng.permutation(values), draws=1999).pvalue for _ in range(400)], at_least=0.02)


@pytest.mark.slow
def test_long_series_keep_their_level():
    rng = np.random.default_rng(2)
    reports = [check_order(rng.integers(0, 6, 20_001)) for _ in range(100)]
    assert reports[0].method == "asymptotic"
    assert_calibrated([report.pvalue for report in reports])


def test_trend_agrees_with_every_order():
    x = np.array([1, 3, 2, 2, 5, 4, 6])
    scores = stats.norm.ppf((stats.rankdata(x) - 0.5) / 7)
    every = np.abs(np.array(list(itertools.permutations(scores))) @ np.arange(-3, 4))
    trend = check_order(x).results["trend"]
    assert trend.statistic == close(abs(stats.pearsonr(scores, range(7)).statistic) * 6**0.5)
    assert trend.pvalue == pytest.approx(np.mean(every >= abs(scores @ np.arange(-3, 4)) - 1e-9), abs=0.005)


def test_it_says_where():
    rng = np.random.default_rng(3)
    assert abs(check_order(rng.normal(2.0 * (T >= 200)), draws=99).results["change"].details["after"] - 200) < 5
    assert check_order(rng.normal(np.sin(T * np.pi / 6)), draws=99).results["cycles"].details["period"] == close(
        12, 0.02
    )


def test_randu_is_caught_and_numpy_passes():
    rng = np.random.default_rng(4)
    randu = check_order(SOURCES["order"]["formula"].draw(rng, (1, 10_000), 65_539)[0], draws=199)
    assert randu.pvalue <= 0.005
    assert "triples" in randu.verdict
    assert check_order(rng.random(10_000), draws=199).pvalue > 0.05


def test_only_ranks_matter_except_to_seasons():
    x = np.random.default_rng(5).normal(size=50)
    plain, stretched = (check_order(values, draws=199).results for values in (x, np.exp(5 * x)))
    assert all(plain[name].pvalue == stretched[name].pvalue for name in plain if name != "seasons")


def test_sorted_values_fit_and_are_called_sorted(command, tmp_path):
    x = np.sort(np.random.default_rng(6).random(50))
    assert "sorted" in " ".join(check_fit(x, draws=99).notes)
    np.savetxt(tmp_path / "x.csv", x)
    code, out, _ = command("order", tmp_path / "x.csv", "--json", "--fail-below", "0.01")
    assert code == 1
    assert "sorted, smallest first" in json.loads(out)["verdict"]


@pytest.mark.parametrize("x", [[1, 2], [4, 4, 4], [1, 2, np.nan]])
def test_bad_input_is_refused(x):
    with pytest.raises(InputError):
        check_order(x)
