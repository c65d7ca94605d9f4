import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from randomness_core import InputError, caks_test
from randomness_core.stream.caks_null import chunk_null, upper_tail
from tests.helpers import assert_calibrated, close, power

NORMAL = stats.norm()


@pytest.mark.parametrize(
    ("size", "mean", "variance"),
    [(1, 0.75, 1 / 48), (100, 0.8524354, 0.067357), (200, 0.8571322, 0.0675639), (1000, 0.8634981, 0.067731)],
)
def test_reference_moments(size, mean, variance):
    assert chunk_null(size).mean == pytest.approx(mean, abs=1e-6)
    assert chunk_null(size).variance == pytest.approx(variance, abs=2e-6)


def test_the_formula_holds_just_past_the_integrated_sizes():
    z = np.linspace(0, 4.5, 901)
    assert chunk_null(141).mean == pytest.approx(integrate.simpson(stats.kstwo.sf(z / 141**0.5, 141), x=z), abs=2e-6)


@pytest.mark.parametrize("size", [1, 7, 1000, 10_000])
def test_the_statistic_is_scipys_mean_distance(size):
    x = np.random.default_rng(size).normal(0.01, 1, (12, size))
    assert caks_test(x.ravel(), dist=NORMAL, chunk_size=size).statistic == close(
        stats.ks_1samp(x, NORMAL.cdf, axis=1, method="asymp").statistic.mean(), 1e-9
    )


def test_one_chunk_is_the_ordinary_test():
    x = np.random.default_rng(0).random(500)
    assert caks_test(x).pvalue == close(stats.kstest(x, "uniform").pvalue, 1e-6)


@pytest.mark.slow
@pytest.mark.parametrize("chunks", [2, 3, 10])
def test_the_tail_matches_simulation_with_few_chunks(chunks):
    u = np.sort(np.random.default_rng(chunks).random((200_000, chunks, 10)))
    sums = ((np.abs(u - (np.arange(10) + 0.5) / 10).max(axis=2) + 0.05) * 10**0.5 - chunk_null(10).mean).sum(axis=1)
    for level in (0.5, 0.05, 0.01):
        assert upper_tail(np.quantile(sums, 1 - level), [(chunks, 1.0, chunk_null(10))]) == close(level, 0.07)


@pytest.mark.parametrize("z", [-3, -0.03, 0.001, 0.03, 2, 6])
def test_the_tail_is_normal_with_ten_million_chunks(z):
    null = chunk_null(100)
    assert upper_tail(z * np.sqrt(1e7 * null.variance), [(10**7, 1.0, null)]) == close(NORMAL.sf(z), 0.02)


@pytest.mark.slow
@pytest.mark.parametrize(("n", "size", "decimals"), [(130, 50, 12), (3000, 10, 0), (5000, 1000, 1)])
def test_false_alarms(n, size, decimals):
    samples = np.random.default_rng(n).normal(size=(400, n)).round(decimals)
    assert_calibrated([caks_test(x, dist=NORMAL, chunk_size=size).pvalue for x in samples], at_least=0.02)


def test_power():
    samples = np.random.default_rng(0).normal(0, 0.95, (20, 50_000))
    assert power([caks_test(x, dist=NORMAL, chunk_size=1000).pvalue for x in samples]) > 0.9


LONG = np.random.default_rng(1).normal(size=600_001).round(2)


@pytest.mark.slow
@given(st.lists(st.integers(0, len(LONG)), max_size=6), st.sampled_from([999, 300_000]))
def test_splitting_changes_nothing(cuts, size):
    x = LONG if len(cuts) == 6 else LONG[:40_000]
    pieces = iter(np.split(x, sorted(cut % len(x) for cut in cuts)))
    assert caks_test(pieces, dist=NORMAL, chunk_size=size) == caks_test(x, dist=NORMAL, chunk_size=size)


def test_caveats_are_in_the_result():
    u = np.random.default_rng(0).random(1050)
    assert "last chunk has only 50" in " ".join(caks_test(u, chunk_size=100).notes)
    assert "sorted" in " ".join(caks_test(np.sort(u), chunk_size=100).notes)
    assert "Outside the range" in " ".join(caks_test(np.append(u, 2), chunk_size=100).notes)
    rounded = np.random.default_rng(0).random(40_000).round(2)
    assert caks_test(np.append(rounded, u), chunk_size=100).pvalue > 0.05  # a few strays do no harm
    finer = np.append(rounded, np.random.default_rng(1).random(3_000))
    assert "Do not trust" in " ".join(caks_test(finer, chunk_size=100).notes)


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        ([0.1, 0.2], {"dist": stats.norm}, "fitted"),
        (iter([]), {}, "empty"),
        ([[0.5] * 9], {}, "constant"),
        ([np.linspace(0, 1, 40_000), [np.nan]], {}, "40,001"),
        ([0.1, 0.2], {"chunk_size": 0}, "chunk_size"),
    ],
)
def test_refusals(data, options, message):
    with pytest.raises(InputError, match=message):
        caks_test(data, **options)


def test_rounding_that_grows_coarser_is_pointed_out():
    x = np.random.default_rng(0).normal(size=100_000)
    changing = caks_test([x[:50_000].round(4), x[50_000:].round(1)], dist=NORMAL)
    assert "grows coarser" in " ".join(changing.notes)
    assert not any("coarser" in note for places in (0, 2, 9) for note in caks_test(x.round(places), dist=NORMAL).notes)
