import gzip
import io

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from hypothesis import given
from hypothesis import strategies as st

from randomness_core import InputError
from randomness_lab.files.formats.source import Source
from randomness_lab.files.options import AmbiguousError, ReadOptions
from randomness_lab.files.reader import read_table
from tests.helpers import workbook
from tests.lab.reading import column_of

VALUES = [1234.5, -0.25, 7.0]
CLEAN = "id,amount\n1,1234.50\n2,-0.25\n3,7.00\n"


def read(content, column=None, **options):
    data = content if isinstance(content, bytes) else content.encode()
    table = read_table(Source.of_bytes("f", data), ReadOptions(**options))
    return column_of(table, column, None, options.get("decimal"))


def parquet(**columns):
    data = io.BytesIO()
    pq.write_table(pa.table(columns), data)
    return data.getvalue()


@pytest.mark.slow
@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-le")),
        *(CLEAN.replace(",", mark) for mark in "\t; |"),
        gzip.compress(CLEAN.encode()),
        "Bericht\n\nid;Betrag €\n1;1.234,50 €\n2;-0,25 €\n\n3;7,00 €\n".encode("cp1252"),
        'id,amount\r\n1,"$1,234.50"\r\nid,amount\r\n2,($0.25)\r\n3,$7.00\r\n4,N/A\r\nTotal,1241.25\r\n',
        "amount\n1 234,5\n−0,25\n７\n",
        "1,234.50\n0.25-\n+7%\n",
        "1234.5, -0.25, 7",
        "[1.2345e3, -.25, 7.]",
        workbook(["Title"], [], ["amount"], *([value] for value in VALUES)),
        parquet(amount=[1234.5, None, -0.25, 7.0]),
    ],
    ids=range(16),
)
def test_every_form_gives_the_clean_values(content):
    assert read(content).numbers.values.tolist() == VALUES


def test_rows_left_out_are_listed_by_line():
    column = read("a,Amount \nx,1\ny,\n\nz,oops\nw,2\nv,3\n", " amount")
    assert column.left_out.rows() == [(3, "missing", ""), (4, "blank", ""), (5, "not a number", "oops")]
    assert column.numbers.lines.tolist() == [2, 6, 7]


@pytest.mark.parametrize("content", ["a;x\np;1.234\nq;2.500\nr;7.125\n", "a\tx\np\t1,234\nq\t2,500\nr\t7,125\n"])
def test_a_real_ambiguity_is_offered_as_a_choice(content):
    with pytest.raises(AmbiguousError, match=r"could be 1\.234 or 1234"):
        read(content)
    assert {read(content, decimal=mark).numbers.values[0] for mark in ("point", "comma")} == {1.234, 1234}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("x\n1\ninf\n2\n", "line 3"),
        ("x\n1\n1e999\n2\n", "line 3"),
        ("x,y\n1.5,2\n3.5,9\n", "column=.x., or with .* column=.y."),
        ("x\n", "no rows"),
        ("x\na\nb\nc\n", "holds text"),
        (",".join(f"c{j}" for j in range(2001)) + "\n" + "1," * 2000 + "1\n", "command line"),
        (parquet(x=[1.0, 2.0])[:-9], "truncated"),
    ],
    ids=range(7),
)
def test_refusals_name_the_cause(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_trailing_zeros_survive():
    written = read("x\n$1.50\n-2.05\n1.20e3\n70\n").numbers.written()
    assert (written.places.tolist(), written.final.tolist()) == ([2, 2, -1, 0], [0, 5, 0, 0])


@given(st.lists(st.integers(-(10**11), 10**11), min_size=3, max_size=20), st.sampled_from([",.", ".,", " ,", "'."]))
def test_grouped_amounts_read_back(cents, marks):
    cells = [f"{amount / 100:,.2f}".translate(str.maketrans(",.", marks)) for amount in cents]
    values = read("name;amount\n" + "".join(f"a;{cell}\n" for cell in cells)).numbers.values
    assert np.array_equal(values, np.array(cents) / 100)


@given(st.text('0123456789.,;-e" \n\tx%()', max_size=60))
def test_any_text_is_read_or_refused(text):
    try:
        numbers = read(text, "1").numbers
    except InputError as error:
        assert str(error).endswith(".")
    else:
        assert np.isfinite(numbers.values).all()
        assert len(numbers.written().values) == len(numbers.lines)


def test_a_gap_in_a_space_aligned_table_shifts_nothing():
    column = read(
        "id  height  weight\n1   170.2   68.1\n2           71.0\n3   165.0   59.9\n4   181.3   80.2\n", "height"
    )
    assert column.numbers.values.tolist() == [170.2, 165.0, 181.3]
    assert "line 3" in column.notes[-1].text


def test_units_and_summaries_are_not_data_but_a_person_called_max_is():
    column = read("id,height\n#,cm\nMax,170\nBo,160\nCy,180\n\nMean,170\nStd Dev,10\nN,3\n", "height")
    assert column.numbers.values.tolist() == [170, 160, 180]
    assert read("id,height\nBo,160\nCy,180\nMax,170\n", "height").numbers.values.tolist() == [160, 180, 170]


def test_an_unlabelled_total_is_pointed_out():
    assert "line 8, is the sum" in read("v\n3\n1\n4\n1\n5\n2\n16\n").notes[-1].text


def test_minus_is_a_label_beside_plus():
    table = read("v,test\n1.5,+\n2.5,-\n3.5,+\n", "v").table
    assert column_of(table, "v", ("test", "-"), None).numbers.values.tolist() == [2.5]


def test_no_break_spaces_separate_columns_but_not_thousands():
    text = "id\u00a0amount\u00a0place\n1 1\u00a0234.50 a\n2 -0.25 b\n3 7.00 c\n"
    assert read(text, "amount").numbers.values.tolist() == VALUES
