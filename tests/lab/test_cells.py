import pytest

from randomness_core import InputError
from randomness_lab.files.numbers import BEYOND_A_LIMIT, choose_column, read_numbers
from randomness_lab.files.reader import read_table
from randomness_lab.files.source import Source


def table_of(content):
    return read_table(Source.of_bytes("f", content if isinstance(content, bytes) else content.encode()))


def read(content, column=None, decimal=None):
    table = table_of(content)
    return read_numbers(table, choose_column(table, column), decimal)


def column(*cells, decimal=None):
    return read("who,x\n" + "".join(f'a,"{cell}"\n' for cell in cells), "x", decimal)


@pytest.mark.parametrize("below", ["<0.5", "< 0.5", "≤0.5", "<=0.5", "＜0.5", "<\u00a00.5"])
def test_detection_limits_are_kept_apart_from_values(below):
    numbers = read(f"{below}\n0.75\n>800\n1.25\n{below}\n")
    assert numbers.values.tolist() == [0.75, 1.25]
    limits = numbers.limits
    assert (limits.rows.tolist(), limits.values.tolist()) == ([0, 2, 4], [0.5, 800, 0.5])
    assert limits.sides.tolist() == [-1, 1, -1]
    assert numbers.left_out.counts == {BEYOND_A_LIMIT: 3}


def test_limits_follow_the_decimal_comma():
    assert read("site;lead\na;< 0,5\nb;2\nc;3\n").limits.values.tolist() == [0.5]


def test_a_limit_with_no_number_says_what_leaving_it_out_does():
    numbers = read("<LOD\n0.75\nBDL\nND\n1.5\nn.d.\n")
    assert (numbers.values.tolist(), numbers.limits) == ([0.75, 1.5], None)
    [note] = numbers.left_out.notes()
    assert "4 rows (below a detection limit" in note
    assert "upwards" in note


def test_bands_are_labels():
    text = "age,x\n<50,1.5\n>=50,2.5\n<50,0.5\n"
    assert read(text).column == "x"
    with pytest.raises(InputError, match="only limits"):
        read(text, "age")
