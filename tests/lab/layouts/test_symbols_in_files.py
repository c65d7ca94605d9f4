import pytest

from randomness_core import InputError
from randomness_core.symbols.reading import read_sequence
from randomness_lab.grade import links
from tests.lab.reading import sequences_in

ROLLS = "3162451436"


def read(text, alphabet=None):
    return list(map(str, sequences_in(text, alphabet=alphabet).values()))


def rows(header, line):
    return header + "".join(line.format(i=i + 1, roll=roll, side="ab"[i % 2]) + "\n" for i, roll in enumerate(ROLLS))


@pytest.mark.parametrize("alphabet", [None, "123456"])
@pytest.mark.parametrize(
    "text",
    [
        ROLLS,
        ", ".join(ROLLS),
        rows("", "{roll}"),
        rows("", "{i},{roll}"),
        rows("value\n", "{roll}"),
        rows("value\n", "{roll}.0"),
        rows("trial;value\n", "{i};{roll}"),
        rows("player,roll\n", "{side},{roll}"),
        "roll,six\n" + "".join(f"{roll},{int(roll == '6')}\n" for roll in ROLLS),
        "id," + ",".join(f"r{i}" for i in range(10)) + "\n1," + ",".join(ROLLS),
        ",".join(map(str, range(10))) + "\n" + ",".join(ROLLS),
        f"name,sequence\nAda,{ROLLS}\n",
        "name," + ",".join(f"roll {i}" for i in range(10)) + "\nAda," + ",".join(ROLLS),
    ],
)
def test_every_layout_gives_the_same_rolls(text, alphabet):
    assert read(text, alphabet=alphabet) == [ROLLS]


def test_rows_share_one_alphabet():
    sequences = sequences_in("id,sequence\na,0123456789\nb,1234561234\n")
    assert [len(sequence.alphabet) for sequence in sequences.values()] == [10, 10]


def test_a_bare_list_of_moves_is_no_coin():
    moves = "SSRSRPSRPPSRPRSPPRSRRPSP"
    assert read("\n".join(moves)) == [moves]


def test_labels_and_larger_dice():
    assert read("colour\nred\nblue\nNA\nred\n", alphabet="red,blue,NA") == ["red blue NA red"]
    assert read("d20\n7\n12\n20\n", alphabet="1-20") == ["7 12 20"]


@pytest.mark.parametrize(
    ("text", "message"),
    [(ROLLS * 3 + "x", "“x”"), ("x\n1.5\n2.25\n3.75\n", "no column")],
)
def test_what_cannot_be_read_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(("typed", "alphabet"), [(ROLLS, "123456"), ("", "0123456789"), ("7 12 20", "1-20")])
def test_links_hold_symbols(typed, alphabet):
    sequence = read_sequence(typed, alphabet, least=0)
    linked = links.from_query(links.to_query(sequence))
    assert (str(linked), linked.alphabet) == (typed, sequence.alphabet)
