from datetime import UTC, datetime

import numpy as np
import pytest

from randomness_core import InputError
from randomness_lab.files.cells.numbers import (
    BEYOND_A_LIMIT,
)
from randomness_lab.files.formats.source import Source
from randomness_lab.files.options import AmbiguousError, ReadOptions
from randomness_lab.files.reader import read_table
from randomness_lab.files.spelling.values import is_number
from randomness_lab.layouts.columns import Columns
from randomness_lab.streaming.column import ColumnStream, Reading
from tests.lab.reading import column_of


def table_of(content):
    return read_table(Source.of_bytes("f", content if isinstance(content, bytes) else content.encode()))


def read(content, column=None, decimal=None):
    table = table_of(content)
    return column_of(table, column, None, decimal).numbers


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
    numbers = read("BDL\n0.75\n<LOD\nND\n1.5\nn.d.\n")
    assert (numbers.values.tolist(), numbers.limits) == ([0.75, 1.5], None)
    [note] = numbers.left_out.notes()
    assert "4 rows (below a detection limit" in note.text
    assert "upwards" in note.text


def test_bands_are_labels():
    text = "age,x\n<50,1.5\n>=50,2.5\n<50,0.5\n"
    assert read(text).column == "x"
    with pytest.raises(InputError, match="only limits"):
        read(text, "age")


@pytest.mark.parametrize(
    "cells",
    [
        ("NGN 1,313.08", "NGN -7.50", "NGN 20.00"),
        ("1.313,08 HUF", "-7,50 HUF", "20,00HUF"),
        ("ZAR1313.08", "(ZAR 7.50)", "ZAR\u00a020"),
        ("1,313.08 CR", "7.50 DR", "20.00 CR"),
        ("$1,313.08Cr", "$7.50 Dr.", "20.00"),
        ("CR 1313.08", "DR 7.50", "KES 20.00 (CR)"),
        ("1,313.08", "7.50 CR", "20.00"),
    ],
)
def test_amounts_with_codes(cells):
    numbers = read("who,x\n" + "".join(f'a,"{cell}"\n' for cell in cells))
    assert numbers.values.tolist() == [1313.08, -7.5, 20]


def test_the_sign_taken_for_debits_is_stated():
    assert column("1.00 CR", "2.00 DR").notes[0].text == "Read DR as negative and CR as positive, as in “2.00 DR”."
    assert column("1.00", "2.00 CR").notes[0].text.startswith("Read CR as negative")


@pytest.mark.parametrize("name", ["TOP10", "SDG3", "PEN001", "CR1", "ABC 12"])
def test_names_are_not_amounts(name):
    assert not is_number(name)


@pytest.mark.parametrize(
    ("cells", "seconds"),
    [
        (("4:58.54", "12:03.1"), [298.54, 723.1]),
        (("4:58,54", "-0:03,1"), [298.54, -3.1]),
        (("1:02:03", "58:12", "26:00:00.5"), [3723, 3492, 93600.5]),
        (("58.3", "59.1", "1:02.5"), [58.3, 59.1, 62.5]),
        (("PT1H5M", "P1DT0.5S"), [3900, 86400.5]),
        (("1h 5m", "45m", "2 min 3 s", "250ms", "0"), [3900, 2700, 123, 0.25, 0]),
        (("1 day, 2:00:00", "0 days 00:00:01.5", "-1 day, 23:00:00"), [93600, 1.5, -3600]),
        (("12:05 AM", "1:30\u202fPM", "12:00:01 p.m."), [300, 48600, 43201]),
    ],
)
def test_durations_are_seconds(cells, seconds):
    numbers = column(*cells)
    assert numbers.values.tolist() == seconds
    assert "as seconds" in numbers.notes[0].text


def test_minutes_or_hours_is_never_guessed_in_silence():
    assert "read as minutes and seconds" in column("4:58", "5:10").notes[1].text
    assert "read as hours and minutes" in column("09:30", "17:45").notes[1].text
    named = read("who,x (h:mm)\na,4:58\nb,5:10\n")
    assert (named.values.tolist(), len(named.notes)) == ([17880, 18600], 1)


def test_metres_and_stray_times_are_not_durations():
    assert column("5m", "7m", "12m").values.tolist() == [5, 7, 12]
    assert column("1.5", "2.5", "12:30", "2025-01-01", "3", "4", "5").values.tolist() == [1.5, 2.5, 3, 4, 5]


@pytest.mark.parametrize("form", ["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%y", "%d.%m.%Y", "%d-%b-%y", "%A, %B %d, %Y"])
@pytest.mark.parametrize(("time", "unit"), [("", "days"), (" %H:%M:%S", "seconds"), (" %I:%M:%S %p", "seconds")])
def test_dates_count_from_1970(form, time, unit):
    seconds = np.random.default_rng(0).integers(0, 2 * 10**9, 30)
    numbers = column(*(datetime.fromtimestamp(second, UTC).strftime(form + time) for second in seconds))
    assert numbers.values.tolist() == (seconds if time else seconds // 86400).tolist()
    assert f"as {unit} since 1970-01-01" in numbers.notes[0].text


def test_zones_are_applied_and_impossible_dates_left_out():
    numbers = column("1970-01-02T00:00:00.25Z", "1970-01-02T01:00-00:30", "1970-01-02 05:30+0530", "2025-02-30")
    assert numbers.values.tolist() == [86400.25, 91800, 86400]
    assert numbers.left_out.counts == {"not a number": 1}


def test_day_or_month_is_never_guessed_in_silence():
    assert "Nothing shows whether the day or the month" in column("03/04/2025", "05/06/2025").notes[1].text
    with pytest.raises(InputError, match="day first in some"):
        column("13/04/2025", "04/13/2025")


@pytest.mark.slow
def test_later_blocks_keep_the_first_block_s_unit():
    text = "when\n" + "1970-01-03\n" * 200_000 + "1970-01-03 12:00\n"
    text = "".join(f"a,{line}\n" for line in text.splitlines())
    pieces = list(ColumnStream(Source.of_text(text), ReadOptions(), "when").pieces(Reading()))
    assert len(pieces) > 1
    assert set(np.concatenate(pieces)) == {2, 2.5}


def test_times_are_offered_last_and_are_the_default_only_alone():
    table = table_of("day,lap,x\n2025-01-01,1:02.5,7.5\n2025-01-02,1:03.5,2.5\n")
    assert (Columns.of(table).numeric(), Columns.of(table).measured()) == (["x", "day", "lap"], ["x"])
    assert read("day,lap\n2025-01-01,1:02.5\n2025-01-02,1:03.5\n").column == "lap"


@pytest.mark.parametrize(
    "cells", [("850", "1.200", "4.300"), ("4.317", "11.342", "420"), ("450.100", "850", "700.250")]
)
def test_points_that_may_mark_thousands_are_asked_about(cells):
    with pytest.raises(AmbiguousError, match='decimal="comma"'):
        column(*cells)
    assert column(*cells, decimal="comma").values.tolist() == [int(cell.replace(".", "")) for cell in cells]


@pytest.mark.parametrize(
    "cells",
    [("0.125", "4.300", "850"), ("1.25", "3", "2.125"), ("3", "2.125"), ("4.300", "1.200", "0", "-999", "5")],
)
def test_three_decimals_stay_decimals(cells):
    assert column(*cells).values.tolist() == list(map(float, cells))


def test_errors_in_text_are_named():
    numbers = read("#DIV/0!\n1.5\n#VALUE!\n2.5\n#N/A\n")
    assert [reason for _, reason, _ in numbers.left_out.rows()] == ["spreadsheet error"] * 2 + ["missing"]
