import csv
import io

import pytest

from randomness_lab.reports.exports import to_csv


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@SUM(A1)", " =1", "\t=1"])
def test_text_never_starts_a_formula(text):
    rows = list(csv.reader(io.StringIO(to_csv(["name", "x"], [[text, -1.5]]).decode("utf-8-sig"))))
    assert rows[1][0].startswith("'")
    assert rows[1][1] == "-1.5"
