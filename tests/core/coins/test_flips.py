import contextlib

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from randomness_core import InputError
from randomness_core.coins.flips import read_flips


@pytest.mark.parametrize(
    "flips",
    [
        *["HTTH", "htth", "1001", "Heads, tails, TAILS, head", "headstailstailsheads", "“H” ‘T’\r\n'T';\"H\""],
        *["\ufeffH\u00a0T\u200bT\tH\n", "１００１", "Ht. Th. ", "H-T-T-H", "[1.0, 0.0, 0.0, 1.0]", "1.0.0.1"],
        *[[1, 0, 0, 1], np.array([True, False, False, True]), (1.0, 0.0, 0.0, 1.0), list("HTTH"), iter([1, 0, 0, 1])],
    ],
)
def test_usual_spellings(flips):
    read = read_flips(flips)
    assert (str(read), read.notes) == ("HTTH", ())


@pytest.mark.parametrize("text", ["ABBA", "y n n y", "TFFT", "1221", "1,-1,-1,1", "true false false true", "🍎🍏🍏🍎"])
def test_any_two_symbols_get_a_note(text):
    read = read_flips(text)
    assert str(read) == "HTTH"
    assert "as heads" in read.notes[0].text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("HTHxHT", "“x” at position 4"),
        ("HHHHXHHH", "“X” at position 5"),
        ("0 1 2 1 0", "“2” at position 5"),
        ("heads tails edge", "“e” at position 13"),
        ("HTHT\nHT?T", r"position 8 \(line 2, character 3\)"),
        ("HTH0HT", "“0” at position 4"),
        ("HT\x00H", r"U\+0000"),
        ("1.0101E+31", "Format the cells as Text"),
        ("1E+11", "Format the cells as Text"),
        (" ,\n", "no flips"),
        ("H", "only 1 flip"),
        pytest.param("H" * 1_000_001, "limit of 1,000,000", id="too long"),
        ([0, 1, 2], "2 at position 3"),
        ([0, np.nan], "nan at position 2"),
        ([0, None], "None at position 2"),
        ([[0, 1], [1, 0]], "2 dimensions"),
        (101, "type int"),
    ],
)
def test_refusals_name_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        read_flips(text)


@given(
    st.lists(st.booleans(), min_size=2),
    st.sampled_from([("T", "H"), ("0", "1"), ("tails", "Heads")]),
    st.text(" ,\n\t\"'", max_size=3),
)
def test_spelling_round_trips(flips, words, separator):
    assert read_flips(separator.join(words[flip] for flip in flips)).bits.tolist() == flips


@given(st.text() | st.text("HT01.-,e+ ads"))
def test_any_text_is_read_or_refused(text):
    with contextlib.suppress(InputError):
        assert set(read_flips(text).bits) <= {0, 1}
