import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from randomness_core import InputError, grade
from randomness_core.symbols.reading import read_sequence


@pytest.mark.parametrize(
    ("typed", "read", "alphabet"),
    [
        ("3 1 6, 2\n4", "31624", "123456"),
        ("3-1-6-2", "3162", "123456"),
        ([3, 1.0, 6], "316", "123456"),
        (iter([3, 1, 6]), "316", "123456"),
        ("31415 92653 58", "314159265358", "0123456789"),
        ("123456789" * 5, "123456789" * 5, "123456789"),
        ("rock, Paper, scissors", "RPS", "RPS"),
        ("rpssr", "RPSSR", "RPS"),
    ],
)
def test_dice_digits_and_moves_are_recognised(typed, read, alphabet):
    symbols = read_sequence(typed)
    assert (str(symbols), "".join(symbols.alphabet)) == (read, alphabet)
    assert symbols.notes[0].text.startswith("Read these as")


@pytest.mark.parametrize(
    ("typed", "alphabet", "message"),
    [
        ("0101101201", None, "“2” at position 8 is not a flip"),
        ("1212112312121", None, "“3” at position 8 is not a flip"),
        ("123456" * 4 + "7", None, "“7” at position 25"),
        ("123x45612345", None, "“x” at position 4"),
        ("7 12 3 10 4", None, "one number or two"),
        ([10, 2, 3], None, "not a single digit"),
        ([3, 1, np.nan, 6, 2], None, "“nan” at position 3"),
        ("01101001011010012345", None, "“2” at position 17 is not a flip"),
        ("1 2 21", "1-20", "“21” at position 5"),
        ([1, 2, np.nan], "123456", "“nan” at position 3"),
        ("123", "1123", "twice"),
        ("123", range(37), "2 to 36"),
        ("1", "123456", "at least 2"),
    ],
)
def test_slips_are_named(typed, alphabet, message):
    with pytest.raises(InputError, match=message):
        grade(typed, alphabet=alphabet)


def test_two_symbols_are_a_coin_and_a_bias_is_for_coins():
    assert grade("abbaaab", alphabet="ab", p=0.6).pvalue == grade("HTTHHHT", p=0.6).pvalue
    with pytest.raises(InputError, match="for coins"):
        grade("316245", p=0.6)


def test_ranges_of_letters_and_padded_numbers():
    assert read_sequence("cafe", "a-f").alphabet == tuple("abcdef")
    assert str(read_sequence("09 12 01", "1-20")) == "9 12 1"
    assert str(read_sequence(["00", "0", "01"], ["00", "0", "1"])) == "00 0 1"


def test_a_face_that_never_came_is_named():
    assert "No 3 appears" in read_sequence("12456" * 8).notes[0].text


@pytest.mark.parametrize(("low", "high"), [(1, 4), (0, 5), (1, 7), (1, 8), (2, 6)])
def test_fair_rolls_are_graded_on_the_range_that_was_seen(low, high):
    rows = np.random.default_rng(high).integers(low, high + 1, (40, 100))
    reports = [grade("".join(map(str, row))) for row in rows]
    assert all(f"graded as numbers from {low} to {high}" in report.verdict for report in reports)
    assert sum(report.pvalue <= 0.05 for report in reports) <= 6


def test_a_stated_alphabet_is_never_narrowed_and_a_shuffle_is_named():
    assert grade("".join(map(str, np.random.default_rng(0).integers(1, 5, 100))), alphabet="d6").pvalue < 1e-3
    assert "what a shuffle gives" in grade("316254").verdict
    assert "shuffle" not in grade("316255").verdict


@given(
    st.sampled_from(
        ["123456", "RPS", "aAbB", [str(face) for face in range(1, 21)], ["-1", "0", "+1"], ["a b", "a", "c"]]
    ),
    st.lists(st.integers(0, 19), min_size=2),
    st.sampled_from([" ", ", ", "\n", ";"]),
)
def test_written_symbols_read_back(alphabet, places, separator):
    codes = [place % len(alphabet) for place in places]
    labels = [alphabet[code] for code in codes]
    assert read_sequence(labels, alphabet).codes.tolist() == codes
    assert read_sequence(separator.join(labels), alphabet).codes.tolist() == codes


@given(st.text("0123456789rpsht ,.-\n"))
def test_any_text_is_read_or_refused(text):
    try:
        assert len(read_sequence(text)) >= 2
    except InputError as error:
        assert str(error)
