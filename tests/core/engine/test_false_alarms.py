"""Every test in the catalogue flags about 5% of honest samples, on both sides of each size where its method changes.

A test that is added to the catalogue is checked here without more ado. If it brings a threshold of its own, add that.
"""

from collections import defaultdict

import numpy as np
import pytest
from scipy import stats

from randomness_core import check_fit
from randomness_core.coins.kind import SIMULATED_FLIPS
from randomness_core.compare.groups.kind import Groups
from randomness_core.compare.independence.kind import ALL_PAIRS, Pairs, block_table
from randomness_core.compare.pooled import ALL_VALUES
from randomness_core.distributions.families import FAMILIES
from randomness_core.engine.battery import battery_for
from randomness_core.engine.catalogue import CATALOGUE, kind_named
from randomness_core.fit import null_model
from randomness_core.fit.null_model import NullModel
from randomness_core.order import series
from randomness_core.power.sources import SOURCES
from randomness_core.power.traps import fitted_scale
from randomness_core.stream.check import report_on, start_tally
from randomness_core.stream.kind import Plan
from randomness_core.stream.scale import Scale
from randomness_core.stream.scan import scan
from tests.helpers import assert_calibrated

pytestmark = pytest.mark.slow

RUNS = 800  # a rate of 10% then lies over two standard errors above what `assert_calibrated` allows
FEWER_RUNS = 600  # where each sample needs a call of its own
ROWS = 50

THRESHOLDS = {
    "coins": [161, SIMULATED_FLIPS, 40_001],  # the first and last are where the null of pairs changes
    "symbols": [500, SIMULATED_FLIPS],  # the model of people reads 500 rolls
    "values": [140, 500, null_model.SIMULATED_VALUES, 20_000],  # KS, the cut points of SSP, all, and KS again
    "discrete": [30],  # it has none
    "counts": [22, 599],  # every outcome is listed; then it is simulated; then the chi-square limit holds
    "order": [series.SIMULATED_VALUES],
    "digits": [499],
    "groups": [250, ALL_VALUES // 2],  # the cut points of SSP, and blocks
    "differences": [400],
    "pairs": [ALL_PAIRS],
    "stream": [140, null_model.SIMULATED_VALUES],
}
"""For each kind, the last size before each change of method."""

CAUTIOUS = {"repeat", "linear_complexity", "pile_up", "last_equalisation", "extreme", "zeros", "collector"}
"""Their p-values are bounds, or move in large steps, so they may flag far fewer than 5%."""


def sizes(kind):
    return [last + beyond for last in THRESHOLDS[kind] for beyond in (0, 1)]


def honest_samples(kind, n):
    rng, source = np.random.default_rng(n), next(iter(SOURCES[kind].values()))
    return (source.draw(rng, (ROWS, n), source.default) for _ in range(RUNS // ROWS))


def check(pvalues_by_test):
    for name, pvalues in pvalues_by_test.items():
        at_least = None if name in CAUTIOUS else 0.015
        try:
            assert_calibrated(pvalues, at_least=at_least)
        except AssertionError:
            pytest.fail(f"{name} flags {np.mean(np.asarray(pvalues) <= 0.05):.1%} of honest samples")


def check_batches(kind, given, batches):
    battery = battery_for(kind_named(kind), given)
    statistics = [np.concatenate(parts) for parts in zip(*map(battery.statistics, batches), strict=True)]
    each = {test.name: battery.null(test).pvalues(row) for test, row in zip(battery.tests, statistics, strict=True)}
    check(each | {"overall": battery.combined_pvalues(statistics)})


def check_reports(reports):
    pvalues = defaultdict(list)
    for report in reports:
        for name, answer in {**report.results, "overall": report}.items():
            pvalues[name].append(answer.pvalue)
    check(pvalues)


def test_every_kind_has_its_thresholds():
    assert THRESHOLDS.keys() == CATALOGUE.keys()


@pytest.mark.parametrize(
    ("kind", "n"),
    [(kind, n) for kind in CATALOGUE if kind not in ("groups", "pairs", "stream") for n in sizes(kind)],
)
def test_the_labs_honest_source(kind, n):
    declared = kind_named(kind)
    given = declared.standard_given(n, 0.5)
    check_batches(kind, given, (declared.samples_as_batch(samples, given) for samples in honest_samples(kind, n)))


@pytest.mark.parametrize("n", [SIMULATED_FLIPS, SIMULATED_FLIPS + 1])
def test_a_biased_coin(n):
    rng = np.random.default_rng(n)
    batches = ((rng.random((ROWS, n)) < 0.2).astype(np.uint8) for _ in range(RUNS // ROWS))
    check_batches("coins", kind_named("coins").standard_given(n, 0.2), batches)


@pytest.mark.parametrize("n", [1_999, 2_000, 2_001, 20_000])
def test_a_fitted_normal(n):
    rng = np.random.default_rng(n)
    batches = (fitted_scale(rng.normal(size=(ROWS, n))) for _ in range(RUNS // ROWS))
    check_batches("values", NullModel(n, FAMILIES["normal"], (0.0, 0.0)), batches)


@pytest.mark.parametrize("n", [30, 3_000])
def test_a_fitted_poisson(n):
    """Its null depends on the mean that was fitted, so each sample needs its own."""
    check_reports(check_fit(x, dist="poisson", draws=199) for x in np.random.default_rng(n).poisson(3, (FEWER_RUNS, n)))


@pytest.mark.parametrize("groups", [2, 4])
@pytest.mark.parametrize("pooled", [2 * n for n in sizes("groups")])
def test_groups(pooled, groups):
    rng = np.random.default_rng(pooled)

    def blocks():
        samples = np.array_split(rng.normal(size=pooled), groups)
        return Groups.of(dict(enumerate(samples))).blocks

    check_batches("groups", blocks(), [np.array([blocks().below for _ in range(RUNS)])])


@pytest.mark.parametrize("n", sizes("pairs"))
def test_pairs(n):
    kind, rng = kind_named("pairs"), np.random.default_rng(n)
    margins = Pairs(*rng.normal(size=(2, n)), seed=0, cautions=()).margins
    if n <= ALL_PAIRS:
        batches = [kind.samples_as_batch(samples, margins) for samples in honest_samples("pairs", n)]
    else:
        batches = [np.array([block_table(*rng.normal(size=(2, n)), len(margins.y_ends)) for _ in range(RUNS)])]
    check_batches("pairs", margins, batches)


@pytest.mark.parametrize(("n", "chunk"), [(140, 140), (141, 141), (2_000, 140), (2_001, 141)])
def test_streams(n, chunk):
    rng = np.random.default_rng(n)
    scale = Scale.of(rng.normal(size=n), stats.norm(), resolution=0, seed=0)

    def report(x):
        tally = scan(x, scale, lambda: start_tally(Plan(scale, chunk, n)))
        return report_on(tally, lambda make: scan(x, scale, make))

    assert len(report(rng.normal(size=n)).results) == len(CATALOGUE["stream"])
    check_reports(map(report, rng.normal(size=(FEWER_RUNS, n))))
