from functools import partial

import numpy as np
import pytest
from scipy import stats

from benchmarks.closest_pair import narrowest_gap
from randomness_core import check_fit, max_gap_test
from randomness_core.stream.check import report_on, start_tally
from randomness_core.stream.kind import Plan
from randomness_core.stream.scale import Block, Scale
from randomness_core.stream.scan import scan
from tests.helpers import assert_calibrated, close

N = 200_000
SHAPES = {
    "uniform": lambda u: u,
    "clustered": lambda u: 0.3 + 1e-6 * u + 0.4 * (u > 0.5),
    "tied": lambda u: u.round(3),
    "regular": lambda u: (np.arange(N) + u) / N,
    "at one end": lambda u: u**9 / 2,
}


@pytest.mark.parametrize("shape", SHAPES)
def test_gaps_equal_the_sorted_answers(shape):
    rng = np.random.default_rng(0)
    u = SHAPES[shape](rng.random(N))
    assert max_gap_test(u, resolution=0).statistic == np.diff(np.sort(u), prepend=0, append=1).max()
    assert narrowest_gap(u, rng) == np.diff(np.sort(u)).min()


@pytest.mark.slow
def test_both_routes_give_one_pvalue():
    x = np.random.default_rng(1).normal(size=N)
    assert max_gap_test(x, dist=stats.norm()).pvalue == close(check_fit(x, dist=stats.norm()).results["max_gap"].pvalue)


def checked(x, size, tally=None):
    scale = Scale.of(x, stats.uniform(), None, 0)
    tally = tally or scan(x, scale, partial(start_tally, Plan(scale, size, len(x))), chunk=size)
    return report_on(tally, partial(scan, x, scale))


def test_tallies_merge_in_any_order():
    x = np.random.default_rng(2).random(50_000).round(3)
    scale = Scale.of(x, stats.uniform(), None, 0)
    tallies = [start_tally(Plan(scale, 700, len(x))) for _ in range(3)]
    for turn, start in enumerate(np.random.default_rng(0).permutation(100) * 500):
        tallies[turn % 3].update(Block(x[start : start + 500], start, scale))
    assert checked(x, 700, tallies[2].merge(tallies[0]).merge(tallies[1])) == checked(x, 700)


@pytest.mark.slow
def test_false_alarms_of_each_test_and_the_verdict():
    reports = [checked(x, 500) for x in np.random.default_rng(3).random((300, 4000)).round(2)]
    assert_calibrated([report.pvalue for report in reports])
    for name in ("max_gap", "chi_square"):
        assert_calibrated([report.results[name].pvalue for report in reports], at_least=0.015)


def test_sorted_data_does_not_sway_the_verdict():
    report = checked(np.sort(np.random.default_rng(4).random(20_000)), 500)
    assert report.results["caks"].pvalue < 1e-9 < 0.05 < report.pvalue


@pytest.mark.slow
@pytest.mark.parametrize(
    "dist", [stats.norm(1e5, 1), stats.cauchy(), stats.lognorm(3)], ids=lambda dist: dist.dist.name
)
@pytest.mark.parametrize("written", [np.asarray, np.sort, np.float32, partial(np.round, decimals=2)], ids=range(4))
def test_a_streams_gap_and_bins_equal_the_sorted_answers(dist, written, threads):
    threads(3)
    x = written(dist.rvs(size=600_000, random_state=0)).astype(float)
    scale = Scale.of(x, dist, None, 0)
    tally = scan(x, scale, partial(start_tally, Plan(scale, 270_000, len(x))), chunk=270_000)
    results, u = tally.results(partial(scan, x, scale)), np.sort(Block(x, 0, scale).u)
    assert results["max_gap"].statistic == np.diff(u, prepend=0, append=1).max()
    counts = results["chi_square"].details["counts"]
    assert counts.tolist() == np.histogram(u, len(counts), (0, 1))[0].tolist()
