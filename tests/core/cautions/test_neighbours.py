import numpy as np
import pytest

from randomness_core.cautions.neighbours import neighbour_correlation, neighbour_notes
from tests.helpers import related

RNG = np.random.default_rng(0)


def warned(samples):
    return np.mean([neighbour_correlation([x]) > 0 for x in samples])


@pytest.mark.parametrize(
    ("n", "strength", "least"), [(50, 0.5, 0.65), (100, 0.5, 0.95), (30, 0.9, 0.85), (2000, 0.15, 0.95)]
)
def test_related_neighbours_are_noticed(n, strength, least):
    assert warned(related(RNG, (200, n), strength)) >= least


def test_the_correlation_is_measured_in_a_long_series_and_through_wild_values():
    x = related(RNG, 300_000, 0.5)
    x[::1000] = 99999999
    assert neighbour_correlation([x]) == pytest.approx(0.48, abs=0.02)  # 0.5 as a rank correlation


@pytest.mark.slow
@pytest.mark.parametrize("n", [10, 40, 1000])
@pytest.mark.parametrize(
    "arrange",
    [
        lambda x: x,
        lambda x: x > 1.6,
        lambda x: np.sort(x)[::-1],
        lambda x: np.sort(x).round(),
        lambda x: np.concatenate([np.sort(part) for part in np.array_split(x, 1 + (len(x) > 20) * 3)]),
        lambda x: x[np.argsort(x + RNG.normal(size=len(x)))],
        lambda x: x[np.argsort(x + 0.3 * RNG.normal(size=len(x)))],
        lambda x: np.diff(x, prepend=0),
    ],
    ids=["as drawn", "rare", "sorted", "tied", "in stretches", "by a related column", "by a close one", "opposed"],
)
def test_independent_or_merely_sorted_values_get_no_warning(n, arrange):
    assert warned(arrange(x) + 0.0 for x in RNG.normal(size=(300, n))) <= 0.04


@pytest.mark.slow
def test_many_short_groups_are_judged_together():
    assert neighbour_correlation(related(RNG, (30, 15), 0.5)) > 0
    assert np.mean([neighbour_correlation(groups) > 0 for groups in RNG.normal(size=(100, 30, 15))]) <= 0.05


def test_batches_and_slow_drift_are_noticed_and_a_steady_trend_gets_its_own_words():
    def notes(x):
        return " ".join(map(str, neighbour_notes([x])))

    batches = RNG.normal(size=(30, 1000)) + np.repeat([0, 0.4, -0.3, 0.2], 250)
    assert all("neighbouring values" in notes(x) for x in batches)
    trends = [notes(x) for x in RNG.normal(np.linspace(0, 1, 1000), 1, (30, 1000))]
    assert sum("steadily" in note for note in trends) >= 27
    assert np.mean([bool(notes(x)) for x in RNG.normal(size=(400, 200))]) <= 0.035
