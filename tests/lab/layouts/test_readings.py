"""Simulated tables of the kinds that people save, each with how it must be read."""

import random

import pytest

from randomness_core import InputError
from randomness_lab.files.options import ReadOptions
from randomness_lab.layouts.groups.layouts import GROUPS
from randomness_lab.layouts.reading import WhichReadingError
from randomness_lab.layouts.request import Request
from randomness_lab.layouts.sample.layouts import SAMPLES
from randomness_lab.layouts.sample.series import one_series
from randomness_lab.layouts.sequences.read import read_sequences
from randomness_lab.layouts.tally.layouts import TALLIES
from tests.lab.reading import columns_of, sequences_in, source

RNG = random.Random(3)
NAMES = ["Ana", "Bo", "Cy", "Dev", "Eli", "Fay", "Gus", "Hal", "Ivy", "Jo", "Kai", "Lou"]
GOALS = "0,30\n1,50\n2,45\n3,20\n4,8\n5,3\n"
number = RNG.randint


def flips(n, between="", sides="HT"):
    return between.join(RNG.choices(sides, k=n))


def rolls(n, between=""):
    return flips(n, between, "123456")


def measured(mean=50):
    return f"{RNG.gauss(mean, 5):.1f}"


def table(header, rows, row):
    return "\n".join([header, *map(row, range(rows))]).strip("\n") + "\n"


def outcome(read):
    """The sentence; or the layouts on offer; or the message."""
    try:
        return read().sentence
    except WhichReadingError as error:
        return "Asks: " + ", ".join(reading.layout.name for reading in error.readings)
    except InputError as error:
        return str(error)


SEQUENCES = [
    (table("Seat,Round,Shown", 150, lambda i: f"{i % 5 + 1},{i // 5 + 1},{rolls(1)}"), "5 sequences of 30 rolls"),
    (table("Toss,Heads,Tails", 50, lambda i: f"{i + 1},{RNG.choice(['x,', ',x'])}"), "one sequence of 50 flips"),
    (table("name,flips", 5, lambda i: f"{NAMES[i]},{'absent' if i == 2 else flips(30)}"), "4 sequences of 30 flips"),
    (
        table("name,flips\nExample,HTHT...", 5, lambda i: f"{NAMES[i]},{flips(30)}"),
        "5 sequences of 30 flips, one a cell in “flips”",
    ),
    (table("", 4, lambda i: f"[{30 * i + 1}] {rolls(30, ' ')}"), "one sequence of 120 rolls"),
    (
        table("toss,Ana,Bo,Cy", 50, lambda i: f"{i + 1},{flips(3, ',')}"),
        "3 sequences of 50 flips, one a column; set aside “toss”.",
    ),
    (table("toss,Ana,Bo", 50, lambda i: f"{i + 1},{flips(2, ',')}") + "heads,24,25\n", "2 sequences of 50 flips"),
    (table("Wurf;Anna;Ben", 50, lambda i: f"{i + 1};{flips(2, ';', 'KZ')}"), "2 sequences of 50 flips"),
    (table("toss,side,toss,side", 50, lambda i: f"{i + 1},{flips(1)},{i + 51},{flips(1)}"), "one sequence of 100"),
    (table("toss,side", 200, lambda i: f"{i % 50 + 1},{flips(1)}"), "4 sequences of 50 flips"),
    (
        table("id,block,trial,key", 400, lambda i: f"{i // 100},{i // 50 % 2},{i % 50},{flips(1, '', '01')}"),
        "8 sequences of 50",
    ),
    (table("session,roll", 100, lambda i: f"{i // 20},{rolls(1)}"), "Asks: one, long"),
    (table("name,real flips,fake flips", 5, lambda i: f"{NAMES[i]},{flips(50)},{flips(50)}"), "10 sequences of 50"),
    (table("date,roll", 200, lambda i: f"2025-01-{i % 28 + 1:02},{number(1, 20)}"), "200 rolls of a d20 in “roll”"),
    (table("roll", 30, lambda i: str(number(2, 19))), 'alphabet="d20"'),
    (table("sum", 200, lambda i: str(number(1, 6) + number(1, 6))), "sums of two dice"),
    (table("d8", 30, lambda i: str(number(1, 7))), "30 rolls of a d8"),
    (table("", 50, lambda i: f"{i + 1}. {rolls(1)}"), "one sequence of 50 rolls of a d6"),
    (table("My flips", 50, lambda i: f"{i + 1}) {RNG.choice(['Heads', 'Tails'])}"), "one sequence of 50 flips"),
    (" ".join(f"{i + 1}. {flips(1)}" for i in range(30)), "one sequence of 30 flips"),
    (table("", 50, lambda i: f"{i + 51}\t{rolls(1)}"), "one sequence of 50 rolls"),
    ("-".join(flips(5) for _ in range(20)), "one sequence of 100 flips."),
    (table("", 10, lambda i: flips(10)), "one sequence of 100 flips, on 10 lines."),
    (table("", 10, lambda i: flips(10, ",")), "one sequence of 100 flips, row after row."),
    (table("", 8, lambda i: flips(100)), "Asks: one, rows"),
    (table("", 100, lambda i: flips(10, ",")), "Asks: one, rows, columns"),
    (table("Class 9", 5, lambda i: f"Student {i + 1} - {flips(60, ' ')}"), "5 sequences of 60 flips"),
    (table("", 5, lambda i: f"{NAMES[i]} Hart {flips(50)} {flips(50)}"), "5 sequences of 100 flips"),
    (table("", 5, lambda i: f"{NAMES[i]}\n{flips(100)}\n"), "5 sequences of 100 flips"),
    (
        table("Name: Ana\nDate: 3/4/2024", 6, lambda i: f"{10 * i + 1}-{10 * i + 10}: {flips(10, ' ')}"),
        "one sequence of 60 flips",
    ),
    (table("rolls,1,2,3,4,5", 20, lambda i: f"{5 * i + 1}-{5 * i + 5},{rolls(5, ',')}"), "one sequence of 100 rolls"),
    (table("student,1,2,3,4,5,6", 9, lambda i: f"S{i},3,8,4,6,{i},{9 - i}"), "a tally in each row"),
]


@pytest.mark.parametrize(("text", "expected"), SEQUENCES, ids=range(len(SEQUENCES)))
def test_sequences(text, expected):
    assert expected in outcome(lambda: read_sequences(source(text), Request(), ReadOptions()))


def test_sequences_are_named_by_people_and_not_by_times_or_numbers():
    row = "{0},2026/03/02 6:1{0}:00 PM GMT,{1}@example.org,{1},Hart,{2}".format
    text = table("No,Timestamp,Email,First name,Last name,Your flips", 3, lambda i: row(i + 1, NAMES[i], flips(40)))
    assert list(sequences_in(text)) == ["Ana Hart", "Bo Hart", "Cy Hart"]
    assert list(sequences_in(text, by=("No",))) == ["1", "2", "3"]


def test_shuffled_rows_are_put_back_in_the_order_of_their_trials():
    right = {name: flips(30) for name in NAMES[:3]}
    rows = [f"{name},{i + 1},{side}" for name, sides in right.items() for i, side in enumerate(sides)]
    text = "student,trial,flip\n" + "\n".join(sorted(rows, key=lambda row: row[::-1]))
    assert {name: str(sequence) for name, sequence in sequences_in(text).items()} == right


TALLY_TEXTS = [
    ("Face;Effectif\n1;8\n2;11\n3;18\n4;29\n5;20\n6;29\nLa classe;115\n", "115 observations of 6 labels"),
    ("Face,A,B,Both\n1,15,5,20\n2,5,12,17\n3,8,15,23\n4,12,7,19\n", "79 observations of 4 labels"),
    ("Colour,n (%)\nRed,16 (40.0%)\nBlue,24 (60.0%)\n", "40 observations of 2 labels"),
    (
        "Answer,Responses,\nRed,22.50%,9\nBlue,37.50%,15\nGreen,15.00%,6\nPink,25.00%,10\n",
        "40 observations of 4 labels",
    ),
    ("Sweets in my bag\n- Red: 22\n- Light blue: 10\n- Green: 18\n", "50 observations of 3 labels"),
    ("Heads = 47, Tails = 53", "100 observations of 2 labels"),
    ("colour\nRed     14\nBlue     9\nGreen   25\nName: count, dtype: int64\n", "48 observations of 3 labels"),
    (table("n,roll", 120, lambda i: f"{i + 1},{rolls(1)}"), "120 observations of 6 labels in “roll”, one a row"),
    (table("student,roll", 120, lambda i: f"{NAMES[i // 20]},{rolls(1)}"), "120 observations of 6 labels in “roll”"),
    (table("toss,Ana,Bo,Cy", 40, lambda i: f"{i + 1},{rolls(3, ',')}"), "120 observations of 6 labels"),
    (table("name,flips", 12, lambda i: f"{NAMES[i]},{flips(50)}"), "600 observations of 2 labels"),
    (table("student,1,2,3,4,5,6", 10, lambda i: f"S{i},3,8,4,6,{i % 9},{9 - i % 9}"), "300 observations of 6 labels"),
    (
        table("bag,colour,sweets", 9, lambda i: f"{i // 3},{['red', 'green', 'blue'][i % 3]},{10 + 4 * i % 9}"),
        "126 observations",
    ),
    ("colour,red,green,blue\ncount,10,20,20\npercent,20,40,40\n", "50 observations of 3 labels"),
    ("face,count\n-,-\n1,1.2E+01\n2,１４\n3,9\n", "35 observations of 3 labels"),
    ("face,tally,frequency,cumulative\n1,||||,4,4\n2,|||||,5,9\n3,|||,3,12\n", "12 observations of 3 labels"),
    ("face,count,Remarks\n1,55,ok\n2,40,\n3,51,chipped\n", "146 observations of 3 labels"),
    ("face,percent\n1,24\n2,26\n3,30\n4,20\n", "holds percentages"),
    ("group,sessions,sales\nA,500,30\nB,490,31\n", "Asks: tally, tally"),
    (table("Total,Frequency", 11, lambda i: f"{i + 2},{18 - 3 * abs(i - 5)}"), "108 observations of 11 labels"),
    ("Sum,2,3,4,5,6,7,8,9,10,11,12\nFrequency,3,6,9,10,15,18,13,11,8,5,2\n", "counted in one row under the labels"),
    (",Heads,Tails\nObserved,58,42\nExpected,50,50\nO-E,8,-8\n(O-E)^2/E,1.28,1.28\n", "100 observations of 2 labels"),
    (
        ",,Frequency\nValid,Rock,40\n,Paper,35\n,Scissors,25\n,Total,100\nMissing,System,5\nTotal,,105\n",
        "100 observations of 3 labels",
    ),
]


@pytest.mark.parametrize(("text", "expected"), TALLY_TEXTS, ids=range(len(TALLY_TEXTS)))
def test_tallies(text, expected):
    assert expected in outcome(lambda: TALLIES.read(columns_of(text)))


SAMPLE_TEXTS = [
    (table("Messung;Länge", 50, lambda i: f"{i + 1};{measured()}") + "Zentrum;50.2\nStreuung;4.8\n", (), "50 values"),
    (table("name,mark\nPoints Possible,100", 12, lambda i: f"{NAMES[i]},{measured()}"), (), "12 values"),
    ("Scores: 84, 63, 60, 66, 71, 62", (), "6 values"),
    (table("", 6, lambda i: ",".join(measured() for _ in range(10))), (), "60 values, pooled"),
    ("goals,matches\n" + GOALS, (), "156 values of “goals”"),
    ("goals,matches\n" + GOALS, ("goals",), "156 values of “goals”"),
    ("goals,frequency\n" + GOALS, ("frequency",), "6 values in “frequency”"),
    ("goals,0,1,2,3,4,5\nmatches,30,50,45,20,8,3\n", (), "156 values"),
    ("goals,matches\n" + GOALS.replace("5,3", "5+,3"), (), "“5+” is a class"),
    ("height,count\n150-159,5\n160-169,20\n170-179,30\n", (), "“150-159” is a class"),
    (table("year,count", 30, lambda i: f"{1990 + i},{number(2, 9)}"), (), "30 values in “count”"),
    (table("quadrat,count", 30, lambda i: f"{i + 1},{number(2, 9)}"), (), "30 values in “count”"),
    (
        table("id,sex,height", 30, lambda i: f"{number(1000, 9999)},{number(1, 2)},{measured()}"),
        (),
        "30 values in “height”",
    ),
    (table("mass,frequency", 30, lambda i: f"{measured()},{number(400, 500)}"), (), "Asks: column, column, frequency"),
    *(
        (
            table("size,runners", 5, lambda i, form=form: f"{form.format(10 * i, 10 * i + 10)},{number(3, 30)}"),
            (),
            "is a class",
        )
        for form in ("{} ≤ h < {}", "{}<m<={}", "{} to under {}", "{} kg - {} kg")
    ),
    ("siblings,pupils\nNone,8\nOne,17\nTwo,12\nThree,6\nFour,2\n", (), "a tally of “siblings”"),
    ("Stem | Leaf\n4 | 2 7\n5 | 1 3 5 8\n6 | 0 2 2\n", (), "stem-and-leaf"),
    ("lower,upper,midpoint,f\n0,10,5,3\n10,20,15,9\n20,30,25,20\n30,40,35,11\n40,50,45,2\n", (), "of “midpoint”"),
    (table("x1,x2", 20, lambda i: f"{measured()},{measured()}"), (), "Asks: column, column, pooled"),
    ("x\n" + "4.25\n5.5\n6.25\n7.5\n" * 3 + "\n5.875\n1.23\n", (), "12 values"),
]


@pytest.mark.parametrize(("text", "named", "expected"), SAMPLE_TEXTS, ids=range(len(SAMPLE_TEXTS)))
def test_samples(text, named, expected):
    assert expected in outcome(lambda: SAMPLES.read(columns_of(text, Request(column=named))))


def test_frequencies_have_no_order():
    assert "does not show the order" in outcome(lambda: one_series(columns_of("goals,frequency\n" + GOALS)))


@pytest.mark.parametrize(
    "header", ["", "year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec"], ids=["one row", "a row for each year"]
)
def test_a_series_may_run_along_the_rows(header):
    values = [float(measured()) for _ in range(36)]
    text = table(header, 3, lambda i: ",".join(map(str, [2020 + i, *values[12 * i : 12 * i + 12]])))
    if not header:
        text = f"day,{','.join(map(str, range(1, 37)))}\nsales,{','.join(map(str, values))}\n"
    assert one_series(columns_of(text)).data.numbers.values.tolist() == values


def test_expected_sums_are_held_against_the_column_that_adds_up_the_dice():
    dice = [(number(1, 6), number(1, 6)) for _ in range(70)]
    text = table("red die,blue die,sum", 70, lambda i: f"{dice[i][0]},{dice[i][1]},{sum(dice[i])}")
    assert list(TALLIES.read(columns_of(text, Request(sums=True))).uses) == ["sum"]


GROUP_TEXTS = [
    (
        "answer,before,after\nDisagree,14,5\nNeutral,10,9\nAgree,6,15\nStrongly agree,2,9\nNever,1,1\n",
        False,
        "table of counts",
    ),
    (table("score,boys,girls", 7, lambda i: f"{i}0-{i}9,{number(1, 30)},{number(1, 30)}"), False, "table of counts"),
    (
        "student,pre,post\nMax points,50,50\nAna,20,30\nBo,34,41\nCy,27,45\nDev,19,32\nClass average,25,37\n",
        True,
        "4 pairs",
    ),
    ("Boys: 54.3, 43.9, 60.8, 53.8\nGirls: 55.4, 55.6, 48.7, 30.1, 53.6\n", False, "2 groups of 4 to 5 values"),
    (table("0,5,10", 10, lambda i: ",".join(measured() for _ in range(3))), False, "3 groups of 10 values"),
    (
        table("heat,Trial 1,Trial 2,Trial 3", 4, lambda i: f"{10 * i},{measured()},{measured()},{measured()}"),
        False,
        "4 groups of 3",
    ),
    ("a,b,c\nAna,42.2,61.3\nBo,52.6,50.1\nCy,47.4,55.5\nDev,59.8,44.3\nMitte,50.5,52.8\n", True, "4 pairs"),
    ("Group,n,Mean,SD\nA,20,51.2,9.1\nB,22,55.9,8.7\n", False, "holds only summaries"),
    (",Recovered,Not recovered\nDrug,60,40\nPlacebo,45,55\n", False, "a table of counts"),
    (table("smoker,y", 40, lambda i: f"{number(0, 1)},{measured()}"), False, "from “y” by “smoker”"),
    (
        table("voice,height,weight", 40, lambda i: f"{'ab'[i % 2]},{measured(170)},{measured(70)}"),
        False,
        "Asks: long, long",
    ),
    (table("feed,y", 45, lambda i: f"{'' if i % 15 else 'abc'[i // 15]},{measured()}"), False, "3 groups of 15 values"),
    (
        table("group,score,count", 10, lambda i: f"{'AB'[i // 5]},{i % 5 + 1},{number(13, 30)}"),
        False,
        "Asks: long, frequency",
    ),
    ("score,boys,girls\n0,2,1\n1,9,5\n2,20,14\n3,25,28\n4,12,20\n5,3,6\n", False, "Asks: columns, frequency"),
    (
        table("id,age,pre,post", 20, lambda i: f"{i},{number(20, 70)},{measured()},{measured()}"),
        True,
        "20 pairs of “pre” and “post”",
    ),
    (
        table("id,arm,time,y", 40, lambda i: f"{i // 2},{'AB'[i // 20]},{['pre', 'post'][i % 2]},{measured()}"),
        True,
        "matched by “id”",
    ),
    (table("mouse,diet,y", 40, lambda i: f"m{i // 5},{'AB'[i // 20]},{measured()}"), True, "has several values"),
    (table("id,time,y", 30, lambda i: f"{i // 3},t{i % 3},{measured()}"), True, "needs two groups"),
]


@pytest.mark.parametrize(("text", "paired", "expected"), GROUP_TEXTS, ids=range(len(GROUP_TEXTS)))
def test_groups_and_pairs(text, paired, expected):
    assert expected in outcome(lambda: GROUPS.read(columns_of(text, Request(paired=paired))))


def test_a_column_that_splits_the_rows_is_not_ignored_in_silence():
    reading = SAMPLES.read(columns_of(table("site,mass", 30, lambda i: f"{'ab'[i // 15]},{measured()}")))
    assert "The rows differ in “site”" in " ".join(map(str, reading.notes))


def test_a_role_that_the_user_sets_wins():
    text = table("age,mass", 30, lambda i: f"{number(20, 70)},{measured()}")
    assert outcome(lambda: SAMPLES.read(columns_of(text))) == "Asks: column, column"
    assert "in “mass”" in outcome(lambda: SAMPLES.read(columns_of(text, Request(roles=(("age", "free text"),)))))
