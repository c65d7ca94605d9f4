import pytest

from randomness_core import InputError
from randomness_core.symbols.reading import read_sequence
from randomness_lab.files.formats.source import Source
from randomness_lab.files.options import ReadOptions
from randomness_lab.files.symbol_files import read_sequences
from randomness_lab.grade import links

ROLLS = "3162451436"


def read(text, column=None, alphabet=None):
    sequences = read_sequences(Source.of_text(text), column, ReadOptions(), alphabet).sequences
    return [str(sequence) for sequence in sequences.values()]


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
    file = read_sequences(Source.of_text("id,sequence\na,0123456789\nb,1234561234\n"), None, ReadOptions())
    assert [len(sequence.alphabet) for sequence in file.sequences.values()] == [10, 10]


def test_a_bare_list_of_moves_is_no_coin():
    moves = "SSRSRPSRPPSRPRSPPRSRRPSP"
    assert read("\n".join(moves)) == [moves]


def test_labels_and_larger_dice():
    assert read("colour\nred\nblue\nNA\nred\n", alphabet="red,blue,NA") == ["red blue NA red"]
    assert read("d20\n7\n12\n20\n", alphabet="1-20") == ["7 12 20"]


@pytest.mark.parametrize(
    ("text", "message"),
    [(ROLLS * 3 + "x", "“x”"), (rows("a,b\n", "{roll},{roll}"), "which column"), ("x\n1.5\n2.25\n3.75\n", "no column")],
)
def test_what_cannot_be_read_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(("typed", "alphabet"), [(ROLLS, "123456"), ("", "0123456789"), ("7 12 20", "1-20")])
def test_links_hold_symbols(typed, alphabet):
    sequence = read_sequence(typed, alphabet, least=0)
    linked = links.from_query(links.to_query(sequence))
    assert (str(linked), linked.alphabet) == (typed, sequence.alphabet)
