import numpy as np
import pytest
from scipy import linalg, stats

from randomness_core import walsh_test
from randomness_core.coins import walsh
from randomness_core.coins.kind import COINS, Coin
from randomness_core.engine.battery import battery_for
from tests.helpers import assert_calibrated, power


@pytest.mark.parametrize("size", [2, 8, 16, 32, 512, 1024])
def test_the_fast_transform_is_the_hadamard_product(size):
    values = np.random.default_rng(0).normal(size=(3, size))
    assert walsh.transform(values) == pytest.approx(values @ linalg.hadamard(size))


def test_the_pvector_follows_the_definition_with_padding():
    flips = np.random.default_rng(1).random(50) < 0.3
    scores = linalg.hadamard(64)[:, :50] @ (flips - 0.3) / np.sqrt(50 * 0.21)
    assert walsh_test(flips, p=0.3).details["pvector"] == pytest.approx(np.sort(2 * stats.norm.sf(abs(scores))))


def test_finds_the_pattern():
    result = walsh_test("THHT" * 15)
    assert result.details["pattern"].tolist() == [0, 1, 1, 0] * 15
    assert result.pvalue < 0.001


@pytest.mark.slow
@pytest.mark.parametrize(("n", "p"), [(9000, 0.5), (16_000, 0.8), (20_000, 0.002)])
def test_the_reduced_null_is_calibrated(n, p):
    batch = (np.random.default_rng(2).random((600, n)) < p).astype(np.uint8)
    battery = battery_for(COINS, Coin(n, p), [walsh.Walsh()], draws=1999)
    assert_calibrated(battery.pvalues(batch), at_least=0.02)
    assert "scaled" in walsh_test(batch[0], p=p).notes[0]


def test_catches_a_noisy_rhythm():
    noise = np.random.default_rng(3).random((100, 128)) < 0.15
    assert power([walsh_test(flips).pvalue for flips in noise ^ (np.arange(128) % 4 < 2)]) > 0.9
