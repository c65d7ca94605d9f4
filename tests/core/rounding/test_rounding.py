import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from randomness_core.rounding.detect import detect_rounding, mixed_rounding_notes
from randomness_core.rounding.intervals import Rounding

RNG = np.random.default_rng(0)
X = RNG.normal(50, 10, 400)


@pytest.mark.parametrize(
    ("x", "step"),
    [
        (X, 0),
        (RNG.random(400), 0),
        (X * 1e-30, 0),
        (X.round(2), 0.01),
        ((X + 1000).round(1) - 1000, 0.1),
        (X.round(1).astype(np.float32).astype(float), 0.1),
        (5 * (X / 5).round(), 5),
        (np.floor(X) + 0.5, 1),
        ((4 * X).round() / 4, 0.25),
        (2.54 * X.round(), 2.54),
        ((X.round() - 50.123) / np.pi, 1 / np.pi),
        ((X.round() / 60).round(3), 1 / 60),
        (RNG.integers(0, 2**32, 400) / 2**32, 2**-32),
        (np.append(RNG.integers(0, 100, 400), 100.0), 1),
        (1.7e9 + X.round(3), 0.001),
        (np.diff((1.7e9 + X.cumsum()).round(3)), 0.001),
        (np.diff((1.7e9 + X.cumsum()).round(6)), 1e-6),
        (np.diff(1.7e9 + X.cumsum()), 2**-22),
        (np.append(X.round(1), X.round(1).astype(np.float32)), 0.1),
        (np.append(X, X[:20]), 0),
    ],
    ids=range(20),
)
def test_the_step_is_found(x, step):
    found = detect_rounding(x)
    assert (found.step, found.figures) == (pytest.approx(step, rel=2e-3, abs=0), 0)


def test_significant_figures_and_single_precision_are_found():
    wide = RNG.lognormal(0, 3, 400)
    assert detect_rounding(np.array([float(f"{value:.3g}") for value in wide])).figures == 3
    assert str(detect_rounding(wide.astype(np.float32).astype(float))) == "single precision"
    assert str(detect_rounding(wide.astype(np.float32).astype(str).astype(float))) == "single precision"


def test_mixed_rounding_is_pointed_out():
    x = np.append(X.round(), X[:80].round(3))
    assert "multiples of 1," in mixed_rounding_notes(x, detect_rounding(x))[0].text


@pytest.mark.parametrize("strays", [[50.125], [-999], [X.mean()] * 18, X[:10]], ids=range(4))
@pytest.mark.parametrize("step", [0.5, 5])
def test_a_few_strays_do_not_hide_the_step(strays, step):
    assert detect_rounding(np.append((X / step).round() * step, strays)).step == step


@given(st.floats(-1e6, 1e6), st.sampled_from([Rounding(0.25, 0.1), Rounding(figures=2), Rounding(0.01, figures=3)]))
def test_a_value_lies_in_the_cell_that_it_rounds_to(value, rounding):
    low, high = rounding.cells(rounding.apply(np.array([value])))
    assert low[0] - 1e-9 <= value <= high[0] + 1e-9
