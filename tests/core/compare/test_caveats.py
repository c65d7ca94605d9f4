import numpy as np
import pytest

from randomness_core import Detector, compare_samples, two_sample_test
from randomness_core.compare.monitor import monitor

RNG = np.random.default_rng(0)
X, Y = RNG.normal(5, 0.3, (2, 3000))


def notes_on(*samples):
    return " ".join(compare_samples(samples, draws=99).notes)


@pytest.mark.parametrize(
    "stored",
    [lambda y: y.astype(np.float32), lambda y: np.rint(10 * y) * 0.1, lambda y: y + 1.7e9 - 1.7e9],
    ids=["single precision", "multiplied", "subtracted"],
)
def test_how_values_are_stored_does_not_matter(stored):
    x, y = X.round(1), Y.round(1)
    plain, noisy = (two_sample_test(x[:300], other[:300], draws=199) for other in (y, stored(y)))
    assert (noisy.statistic, noisy.pvalue) == (plain.statistic, plain.pvalue)
    assert "counted as equal" in noisy.notes[0]
    plain, noisy = (Detector.train(baseline, draws=199) for baseline in (x, stored(x)))
    assert noisy.threshold == plain.threshold
    for detector, series in ((plain, stored(y)), (noisy, y)):
        assert sum(window.alarm for window in monitor(detector, series).details["windows"]) <= 5


def test_a_small_real_shift_is_not_taken_for_noise():
    assert two_sample_test(X.round(1), X.round(1) + 0.00001, draws=199).pvalue == 1 / 200


def test_unlike_rounding_is_pointed_out():
    assert "rounded differently" in notes_on(X.round(1), Y.round(2))
    assert "rounded differently" in " ".join(monitor(Detector.train(X, draws=99), Y.round(1)).notes)
    assert notes_on(X[:300].round(1), Y[:40].round(1)) == notes_on(X[:300], Y[:300]) == ""


def test_pairs_and_a_table_on_its_side_are_pointed_out():
    assert "paired test" in notes_on(X[:30], X[:30] + Y[:30] / 10)
    assert "paired test" not in notes_on(np.sort(X[:30]), np.sort(Y[:30]))
    assert "transpose" in notes_on(*X[:80].reshape(40, 2))
