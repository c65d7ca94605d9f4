import itertools

import numpy as np
import pytest
from scipy import stats

from randomness_core import InputError, compare_samples, two_sample_test
from randomness_core.compare.distances import distances_of_rows
from tests.helpers import assert_calibrated, close, power

STATISTICS = ["ks", "cvm", "ad"]


def by_definition(statistic, x, y):
    pooled = np.concatenate([x, y])
    f, g, h = ((np.asarray(sample)[:, None] <= pooled).mean(axis=0) for sample in (x, y, pooled))
    weights = 1 if statistic == "cvm" else np.where(h < 1, 1 / np.maximum(h * (1 - h), 1e-99), 0)
    return np.abs(f - g).max() if statistic == "ks" else len(x) * len(y) / len(pooled) * np.mean((f - g) ** 2 * weights)


def test_statistics_agree_with_scipy():
    x, y = np.split(np.random.default_rng(0).normal(size=70), [40])
    for statistic, theirs in (("ks", stats.ks_2samp(x, y)), ("cvm", stats.cramervonmises_2samp(x, y))):
        ours = two_sample_test(x, y, statistic=statistic)
        assert (ours.statistic, ours.pvalue) == (close(theirs.statistic), pytest.approx(theirs.pvalue, abs=0.02))


@pytest.mark.parametrize("statistic", STATISTICS)
def test_heavy_ties_against_every_permutation(statistic):
    pooled = np.array([1, 1, 1, 2, 2, 1, 2, 3, 3, 3, 4])
    every = [
        by_definition(statistic, pooled[list(c)], np.delete(pooled, c)) for c in itertools.combinations(range(11), 5)
    ]
    result = two_sample_test(pooled[:5], pooled[5:], statistic=statistic)
    assert result.statistic == close(every[0]) == distances_of_rows([statistic], *np.hsplit(pooled[None], [5])).item()
    assert result.pvalue == pytest.approx(np.mean(np.array(every) >= every[0] - 1e-12), abs=0.012)


@pytest.mark.slow
@pytest.mark.parametrize(("n", "m", "decimals"), [(15, 8, 9), (40, 40, 0), (4000, 700, 9), (5, 9000, 0)])
def test_false_alarms(n, m, decimals):
    samples = np.random.default_rng(n).normal(size=(150, n + m)).round(decimals)
    reports = [compare_samples([x[:n], x[n:]], seed=seed, draws=39) for seed, x in enumerate(samples)]
    for pvalues in (
        [r.pvalue for r in reports],
        *([r.results[name].pvalue for r in reports] for name in [*STATISTICS, "ssp"]),
    ):
        assert_calibrated(pvalues)
        assert 0.42 < np.mean(pvalues) < 0.7


@pytest.mark.parametrize("statistic", STATISTICS)
def test_power_against_a_shift(statistic):
    pairs = np.random.default_rng(0).normal(size=(40, 2, 60))
    assert power([two_sample_test(x, y + 0.8, statistic=statistic, draws=199).pvalue for x, y in pairs]) > 0.85


def test_long_samples_name_their_method_and_agree_with_the_limit():
    x, y = np.random.default_rng(1).normal(size=(2, 50_000))
    ours, theirs = two_sample_test(x, y, statistic="ks", draws=1999), stats.ks_2samp(x, y)
    assert "blocks" in ours.notes[0]
    assert (ours.statistic, ours.pvalue) == (close(theirs.statistic), pytest.approx(theirs.pvalue, abs=0.05))


@pytest.mark.parametrize(
    ("samples", "message"),
    [
        ([[1, 2]], "only one group"),
        ([[1, 2], []], "empty"),
        ([[3, 3], [3, 3]], "constant"),
        ([[1, 2]] * 300, "300 groups"),
    ],
)
def test_bad_groups_are_named(samples, message):
    with pytest.raises(InputError, match=message):
        compare_samples(samples)
