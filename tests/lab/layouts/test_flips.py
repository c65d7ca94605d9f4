import pytest

from randomness_core import InputError
from tests.helpers import workbook
from tests.lab.reading import sequences_in


def read(content, column=None):
    return {label: str(flips) for label, flips in sequences_in(content, column=(column,) if column else ()).items()}


@pytest.mark.parametrize(
    "content",
    [
        *["0010", "T,T,H,T\r\n", "00\n10\n", "0\n0\n1\n0", "flip\n0\n0\n1\n0\n", "Coin test\n\nside\nT\nT\nH\nT\n"],
        *["n,side\n1,tails\n2,tails\n3,heads\n4,tails", "1,0\n2,0\n3,1\n4,0\n", "x\n0.0\n0.0\n1.0\n0.0\n"],
        "toss\n0\n0\n1\n0".encode("utf-16"),
        workbook(["flip"], [0], [0], [1], [0]),
    ],
    ids=range(11),
)
def test_one_sequence(content):
    assert list(read(content).values()) == ["TTHT"]


@pytest.mark.parametrize(
    "content",
    [
        "id,sequence\nAna,00101100\nBo,11110000\n",
        "Ana,00101100\nBo,11110000\n",
        "Ana\tTTHTHHTT\nBo\tHHHHTTTT\n",
        'Class 9\n\nname;flips\nAna;"T,T,H,T,H,H,T,T"\n\nBo;H H H H T T T T\n',
        "Ana,0,0,1,0,1,1,0,0\nBo,1,1,1,1,0,0,0,0\n",
        workbook(["id", "sequence"], ["Ana", "00101100"], ["Bo", "11110000"]),
    ],
    ids=range(6),
)
def test_labelled_rows_keep_leading_zeros(content):
    assert read(content) == {"Ana": "TTHTHHTT", "Bo": "HHHHTTTT"}


def test_a_numeric_label_is_not_a_flip():
    assert read("1,00101100\n10,11110000\n") == {"1": "TTHTHHTT", "10": "HHHHTTTT"}


def test_repeated_labels_lose_no_row():
    assert list(read("id,flips\nA,HTHT\nA,HHTT\n")) == ["A", "A (line 3)"]


def test_a_column_is_chosen_by_name():
    assert read("a,Second \n0,1\n0,1\n1,0\n", " second") == {"f": "HHT"}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("id,sequence\nAna,0101\nBo,1.0101E+31\n", "line 3.*Format the cells as Text"),
        ("1.0101E+31\n", "Format the cells as Text"),
        (workbook(["id", "sequence"], ["Ana", 101100]), "stored as numbers"),
        ("HTHTHXHT\n", "“X” at position 6"),
        ("flip\n" + "H\nT\n" * 9 + "X\n", "line 20: “X”"),
        ("a,b\n" + "0,3\n1,5\n1,2\n0,6\n0,1\n1,1\n" * 2, "which column"),
        ("", "empty"),
    ],
    ids=range(7),
)
def test_refusals(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_a_bad_label_in_the_first_record_does_not_make_it_the_header():
    assert list(read("toss,side\n#REF!,T\n2,T\n3,H\n4,T\n").values()) == ["TTHT"]


@pytest.mark.parametrize("content", ["toss,side\n", "toss,side\n1,\n2,\n3,\n4,\n5,\n"])
def test_a_table_without_flips_says_so(content):
    with pytest.raises(InputError, match=r"no column of flips|at most a header"):
        read(content)
