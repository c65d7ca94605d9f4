import pytest

from randomness_lab.files.cells.labels import group_rows, label_notes, labels_of, rows_where
from tests.lab.reading import table_of


def labelled(**sizes):
    return table_of("group,x\n" + "".join(f"{label},1.5\n" * size for label, size in sizes.items()))


@pytest.mark.parametrize("others", [["EU", "APAC"], ["ZA", "BW", "DE"], ["Europe", "Asia"]])
def test_na_is_a_label_among_its_like(others):
    table = labelled(**dict.fromkeys(others, 9), NA=3, **{"": 1, "n/a": 1})
    labels, places = group_rows(table, "group")
    assert (labels, (places < 0).sum()) == ([*others, "NA"], 2)
    assert "Took “NA”" in label_notes(table, "group")[0].text


@pytest.mark.parametrize("others", [["M", "F"], ["control", "treated"], ["YES", "NO"], ["WT", "KO"]])
def test_na_is_otherwise_missing_unless_asked_for(others):
    table = labelled(**dict.fromkeys(others, 9), NA=3)
    assert labels_of(table, "group") == others
    assert len(rows_where(table, "group", "NA").lines) == 3


@pytest.mark.parametrize(
    "pair", ["North|North.", "North|Nroth", "North|Nort", "New York|New-York", "Zürich|Zurich", "control|contrl"]
)
def test_labels_that_may_be_one_are_pointed_out(pair):
    first, second = pair.split("|")
    table = labelled(**{first: 15, second: 5, "South": 20})
    assert f"“{first}” (15 rows) and “{second}” (5 rows)" in label_notes(table, "group")[0].text
    assert "may be one" in rows_where(table, "group", first).notes[-1].text
    assert "may be one" not in rows_where(table, "group", "South").notes[-1].text


@pytest.mark.parametrize(
    "pair", ["A+|A-", "A|A-", "Site A|Site B", "dose1|dose2", "1.5|15", "male|female", "North|South", "Type I|Type II"]
)
def test_labels_that_differ_on_purpose_are_not(pair):
    assert label_notes(labelled(**dict(zip(pair.split("|"), (15, 5), strict=True))), "group") == ()
