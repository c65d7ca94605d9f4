import numpy as np
import pytest

from randomness_core import Detector, compare_samples, ssp_independence_test, ssp_ksample_test, two_sample_test
from randomness_core.cautions.neighbours import CAUTION
from randomness_core.compare.drift.monitor import monitor
from randomness_core.compare.independence.check import check_independence
from tests.helpers import related

RNG = np.random.default_rng(0)
X, Y = RNG.normal(5, 0.3, (2, 3000))


def notes_on(*samples):
    return " ".join(compare_samples(samples, draws=99).notes)


@pytest.mark.slow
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


def test_related_neighbours_end_every_verdict():
    x, y = related(np.random.default_rng(0), (2, 400), 0.6)
    for report in (
        compare_samples([x, y], draws=99),
        compare_samples([x, y], paired=True),
        check_independence(x, y, draws=9),
        check_independence(np.arange(400), y, draws=9),
        monitor(Detector.train(x, draws=99), Y[:400] - 5),
        monitor(Detector.train(X[:400], draws=99), y),
    ):
        assert report.verdict.endswith(CAUTION)
        assert "neighbouring values" in report.notes[0]
    for result in (
        two_sample_test(x, y, draws=9),
        ssp_ksample_test([x, y], draws=9),
        ssp_independence_test(x, y, draws=9),
    ):
        assert "neighbouring values" in result.notes[0]
    assert CAUTION not in check_independence(x, Y[:400], draws=9).verdict


@pytest.mark.parametrize("curve", [np.exp, np.square, np.sign, lambda y: np.sin(4 * y)])
@pytest.mark.parametrize("noise", [0, 0.02, 0.3])
def test_pairs_sorted_by_one_column_get_no_warning(curve, noise):
    rng = np.random.default_rng(0)
    y = np.sort(rng.normal(size=500))
    assert CAUTION not in check_independence(y, rng.normal(curve(y), noise), draws=1).verdict


def test_missing_value_codes_are_named():
    coded = np.insert(X[:99], 6, -999)
    for answer in (
        compare_samples([coded, Y[:100]], draws=9),
        compare_samples([coded, Y[:100]], paired=True),
        ssp_independence_test(Y[:100], coded, draws=9),
        monitor(Detector.train(Y[:100], draws=99), coded),
    ):
        assert any(note.startswith("-999 looks like") and "row 7" in note for note in answer.notes)
