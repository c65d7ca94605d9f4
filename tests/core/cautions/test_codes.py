import numpy as np
import pytest

from randomness_core.cautions.codes import by_line, code_notes, missing_codes

RNG = np.random.default_rng(0)


@pytest.mark.parametrize("code", [99999999, -999, 9999.9, -1, 9998, 2147483647, 1e9, 9.969209968386869e36])
def test_a_code_is_found_with_its_rows(code):
    x = RNG.normal(50, 5, 100)
    x[[3, 17]] = code
    assert {value: at.tolist() for value, at in missing_codes(x).items()} == {code: [3, 17]}
    assert "rows 4, 18" in code_notes(x)[0].text
    assert "lines 5, 19" in by_line(code_notes(x), np.arange(100) + 2)[0].text


def test_several_codes_are_found():
    assert set(missing_codes(np.append(RNG.integers(1, 8, 50), [99, 998, 999, -9, -9]) + 0.0)) == {99, 998, 999, -9}


@pytest.mark.parametrize(
    "x", [np.arange(100), np.arange(-1, 5).repeat(3), np.arange(-99, 100), np.append(np.arange(50), 5000), [99] * 9]
)
def test_values_among_the_rest_are_no_codes(x):
    assert missing_codes(np.array(x, dtype=float)) == {}
