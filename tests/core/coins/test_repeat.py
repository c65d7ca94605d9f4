import numpy as np
import pytest
from scipy import signal

from randomness_core import grade
from randomness_core.coins.kind import Coin, flip_coins, run_test
from randomness_core.coins.repeat import Repeat
from randomness_core.statistics.repeats import rarest_repeats
from tests.helpers import assert_calibrated, close


def by_every_shift(batch, surprisals):
    best = np.zeros(len(batch))
    for shift in range(1, batch.shape[1]):
        same = batch[:, shift:] == batch[:, :-shift]
        totals = np.cumsum(surprisals[batch[:, shift:]] * same, axis=1)
        best = np.maximum(best, (totals - np.maximum.accumulate(totals * ~same, axis=1)).max(axis=1))
    return best


def pvalues(batch, p):
    coin = Coin(batch.shape[1], p)
    return Repeat().null(coin).pvalues(Repeat().statistics(batch, coin))


@pytest.mark.parametrize("n", [2, 3, 17, 52, 53, 105, 256])
@pytest.mark.parametrize("chances", [[0.5, 0.5], [0.97, 0.03], [0.1, 0.9], [1 / 6] * 6, [0.82] + [0.02] * 9])
def test_the_search_agrees_with_trying_every_shift(n, chances):
    rng, surprisals = np.random.default_rng(n), -np.log2(chances)
    batch = rng.choice(len(chances), (60, n), p=chances)
    batch[0], batch[1] = 0, len(chances) - 1
    for row in batch[2:30]:
        start, stop = np.sort(rng.integers(0, n + 1, 2))
        row[start:stop] = np.resize(row[: rng.integers(1, n)], stop - start)
    found = rarest_repeats(batch, surprisals)
    assert found.surprisal == pytest.approx(by_every_shift(batch, surprisals))
    for row, first, second, length, surprisal in zip(batch, *found, strict=True):
        assert first < second
        assert row[first : first + length].tolist() == row[second : second + length].tolist()
        assert surprisals[row[first : first + length]].sum() == pytest.approx(surprisal)


@pytest.mark.parametrize("n", [2, 3, 4, 7, 14])
@pytest.mark.parametrize("p", [0.5, 0.49, 0.3, 0.97])
def test_the_bound_holds_over_every_sequence(n, p):
    every = (np.arange(2**n)[:, None] >> np.arange(n) & 1).astype(np.uint8)
    chances, scores = np.where(every, p, 1 - p).prod(axis=1), by_every_shift(every, -np.log2([1 - p, p])).round(9)
    which = np.unique(-scores, return_inverse=True)[1]
    exact, bound = np.cumsum(np.bincount(which, chances))[which], pvalues(every, p)
    assert (bound >= exact * (1 - 1e-9)).all()
    if p == 0.5:
        assert (bound <= 2 * exact).all()


@pytest.mark.parametrize(("n", "p", "least"), [(100, 0.5, 0.015), (300, 0.3, 0.015), (300, 0.95, 0), (5000, 0.5, 0.01)])
def test_real_coins_are_seldom_flagged(n, p, least):
    found = pvalues(flip_coins(np.random.default_rng(n), max(600, 400_000 // n), n, p), p)
    assert_calibrated(found, at_least=least)
    assert_calibrated(found, level=0.005)


@pytest.mark.parametrize(("n", "length", "p"), [(666, 333, 0.5), (200, 60, 0.5), (400, 150, 0.85)])
def test_a_copy_decides_the_grade(n, length, p):
    flips = flip_coins(np.random.default_rng(0), 1, n, p)[0]
    flips[-length:] = flips[:length]
    report = grade(flips, p=p, draws=199)
    assert report.pvalue < 1e-9
    assert report.decider.name == "repeat"
    assert f"Flips 1 to {length} come again as flips {n - length + 1} to {n}" in report.results["repeat"].summary


@pytest.mark.parametrize(("width", "n"), [(5, 100), (7, 200), (9, 600)])
def test_a_shift_register_is_caught_with_its_period(width, n):
    report = grade(signal.max_len_seq(width, length=n)[0], draws=199)
    assert report.pvalue < 1e-9
    assert report.results["repeat"].details["copies"] == (range(n - 2**width + 1), range(2**width - 1, n))


def test_a_copy_with_a_few_changes_is_caught_by_its_longest_piece():
    flips = np.tile(flip_coins(np.random.default_rng(0), 1, 200, 0.5)[0], 2)
    flips[[240, 300, 350]] ^= 1
    assert run_test(Repeat(), flips, 0.5).details["copies"] == (range(41, 100), range(241, 300))


def test_every_one_of_a_million_flips_is_read():
    flips = flip_coins(np.random.default_rng(0), 1, 10**6, 0.5)[0]
    flips[-80:], flips[-81] = flips[700_000:700_080], 1 - flips[699_999]
    result = run_test(Repeat(), flips, 0.5)
    assert result.details["copies"] == (range(700_000, 700_080), range(999_920, 10**6))
    assert result.pvalue == close(10**12 / 4 / 2**80, rel=1e-3)


def test_a_long_streak_of_the_likely_side_is_no_copy():
    assert run_test(Repeat(), "H" * 100, 0.99).pvalue == 1
    assert run_test(Repeat(), "HT", 0.5).summary == "No stretch stands twice."
